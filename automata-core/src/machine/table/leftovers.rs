//! A table and its machine come in, and a warning goes out for each line around the table that
//! looks like moves, or like another machine, and that the machine does not bear out.

use super::cells::{Brackets, Separator};
use super::list;
use super::row::{Arrows, Row, Table};
use super::spelling::{self, is_no_move};
use super::states::States;
use crate::machine::{Machine, Reads};
use crate::support::ids::StateId;
use crate::typed::declaration::is_word;
use crate::typed::warning::{Warnings, quoted};
use std::collections::HashSet;

pub(super) fn check(table: &Table, machine: &Machine, warnings: &mut Warnings) {
    let Ok(states) = States::new(&table.rows) else { return };
    let one = |name: &str| states.targets(name).ok()?.first().copied();
    let moves: HashSet<_> = machine.transitions.iter().map(|t| (t.from, &t.reads, t.to)).collect();
    let has_classes = moves.iter().any(|(_, reads, _)| matches!(reads, Reads::AnyOf(_)));
    // A string may be a run of several moves, as may staying put on ε.
    let is_missing = |from: StateId, label: &str, to: &str| match spelling::label(label) {
        Ok(Reads::Word(word)) if word.chars().nth(1).is_none() && !has_classes => {
            let (is_empty, reads) = (word.is_empty(), Reads::Word(word));
            let is_known =
                |to: &StateId| moves.contains(&(from, &reads, *to)) || is_empty && *to == from;
            !states.targets(to).is_ok_and(|targets| targets.iter().all(is_known))
        }
        _ => false,
    };
    let is_row = |row: &Row| {
        let mut cells = row.cells.iter().filter(|cell| !cell.is_empty());
        let is_number = |name: &String| name.bytes().all(|byte| byte.is_ascii_digit());
        if row.marks.is_start && one(&row.name).is_none() {
            return cells.clone().count() == table.labels.len() && cells.all(|cell| !is_word(cell));
        }
        // Words and verdicts may be numbers too.
        one(&row.name).is_some()
            && (row.marks.any() || !is_number(&row.name))
            && cells.clone().any(|cell| !is_no_move(cell))
            && cells.all(|cell| states.targets(cell).is_ok() || is_alike(cell, &row.name))
    };
    for (line, text) in &table.asides {
        let triples = list::triples(text);
        let listed: Vec<_> =
            triples.iter().filter_map(|[p, label, q]| Some((one(p)?, label, q))).collect();
        let rows = Separator::ALL.into_iter().filter(|separator| separator.occurs_in(text));
        let mut rows = rows.filter_map(|separator| {
            Row::new(*line, separator.split(text, Brackets::Group).ok()?, Arrows::Usual).ok()
        });
        let is_lost = match listed[..] {
            [] => rows.any(|row| is_row(&row)),
            _ => listed.iter().any(|(from, label, to)| is_missing(*from, label, to)),
        };
        if is_lost {
            let message =
                format!("{} is passed over, though it looks like moves", quoted(text.trim()));
            let help = "put the moves of the machine in one table, and `#` before any other line";
            warnings.on_line(*line, message, help);
        }
    }
}

/// Whether two names are of one series, as `q1` and `q7` are, or `A` and `D`.
fn is_alike(name: &str, other: &str) -> bool {
    let is_capital = |name: &str| name.parse().is_ok_and(char::is_uppercase);
    let stem = |name| {
        str::strip_suffix(name, char::is_numeric).map(|s| s.trim_end_matches(char::is_numeric))
    };
    is_capital(name) && is_capital(other) || stem(name).is_some_and(|own| Some(own) == stem(other))
}
