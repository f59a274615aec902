//! A machine typed as a list of moves, such as `δ(p, a) = q` or `p --a--> q`, comes in, and the
//! machine goes out. Its labels, its markers and lines such as `Start: p` are those of a table.
//!
//! A line that is left out could change the language, so one that may be a move is refused or
//! draws a warning ([`survey`]).

mod names;
mod notation;
mod pieces;
mod survey;

use super::cells::{Brackets, Line, find_outside, members};
use super::error::{Fault, TableError};
use super::read::{Moves, mentioned};
use super::row::Table;
use super::states::States;
use super::{Reading, doubts, roles, spelling};
use crate::machine::Machine;
use crate::support::ids::StateId;
use crate::typed::declaration::{declarations, tokens};
use crate::typed::signs::is_one_of;
use crate::typed::warning::{Warnings, quoted};
use names::Names;
use notation::{Form, Move};
use std::collections::{BTreeMap, BTreeSet, HashSet};
use survey::{Other, Survey};

/// A set of labels and a set of targets multiply, so a small text could otherwise fill the memory.
const MAX_MOVES: usize = 2_000_000;
/// Of the moves that one equation beside a table stands for, this many are compared with the table.
const MOST_COMPARED: usize = 16;
const HOW_TO_TYPE: &str = "write each move as `δ(p, a) = q` or `p --a--> q`, with `ε` for an empty \
                           move, and put `#` before a comment";

pub(super) fn is_list(lines: &[Line]) -> bool {
    Survey::new(&unstyled(lines)).is_some()
}

/// `None` if the lines are no list of moves.
pub(super) fn read(lines: &[Line]) -> Option<Reading> {
    let (lines, mut warnings) = (unstyled(lines), Warnings::default());
    let machine = machine(&Survey::new(&lines)?, &mut warnings);
    Some(machine.map(|machine| (machine, warnings.into_vec())))
}

/// Each state, label and target of the moves on a line beside a table.
pub(super) fn triples(line: &str) -> Vec<[String; 3]> {
    let (line, mut triples) = (unstyled_text(line), Vec::new());
    for listed in notation::moves(&line).into_iter().flatten() {
        let with_targets = |label| listed.targets.iter().map(move |to| (label, *to));
        let pairs = choices(&listed).into_iter().flat_map(with_targets).take(MOST_COMPARED);
        triples.extend(pairs.map(|(label, to)| [listed.from, label, to].map(str::to_owned)));
    }
    triples
}

fn unstyled(lines: &[Line]) -> Vec<Line> {
    lines.iter().map(|line| Line { number: line.number, text: unstyled_text(&line.text) }).collect()
}

/// A line without the code, bold, quotes or displayed mathematics around its parts.
fn unstyled_text(text: &str) -> String {
    let mut text = text.trim();
    for (open, close) in [("\"", "\""), ("$", "$"), ("\\[", "\\]"), ("\\(", "\\)")] {
        let inside = text.strip_prefix(open).and_then(|rest| rest.strip_suffix(close));
        text = inside.filter(|inside| !inside.contains(open)).unwrap_or(text);
    }
    let pairs = [("`", "`", "", ""), ("**", "**", "", ""), ("\\{", "\\}", "{", "}")];
    pairs.iter().fold(text.to_owned(), |text, (open, close, new_open, new_close)| {
        match text.split_once(open).is_some_and(|(_, rest)| rest.contains(close)) {
            true => text.replace(open, new_open).replace(close, new_close),
            false => text,
        }
    })
}

fn machine(survey: &Survey, warnings: &mut Warnings) -> Result<Machine, TableError> {
    check_one_function(survey)?;
    let (mut names, mut asides) = (Names::default(), Vec::new());
    let mut sources = Vec::new();
    for (line, listed) in &survey.moves {
        sources.push(names.source(*line, listed.from).map_err(|fault| fault.at(*line))?);
    }
    let mut vouched: HashSet<_> = sources.iter().copied().collect();
    for (Line { number, text }, other) in &survey.others {
        vouched
            .extend(note(*number, text, *other, &mut names, warnings).map_err(|f| f.at(*number))?);
        asides.push((*number, text.clone()));
    }

    let (mut moves, mut labels, mut seen) = (Moves::default(), BTreeMap::new(), HashSet::new());
    let mut count = 0;
    for (&(line, ref listed), from) in survey.moves.iter().zip(sources) {
        let mut add = || {
            let mut targets = Vec::new();
            for typed in &listed.targets {
                targets.extend(names.targets(line, typed)?);
            }
            let choices = choices(listed);
            count = targets.len().saturating_mul(choices.len()).saturating_add(count);
            if count > MAX_MOVES {
                let message = format!("the list passes the limit of {MAX_MOVES} moves");
                return Err(Fault::new(message, "use a class such as `[a-z]` for many symbols"));
            }
            for label in choices {
                if label.is_empty() {
                    return Err(Fault::new("the move has no label", HOW_TO_TYPE));
                }
                let reads = spelling::label(label)?;
                doubts::check_label(line, label, warnings);
                for &to in targets.iter().filter(|&&to| seen.insert((from, label, to))) {
                    moves.add(from, &reads, to)?;
                }
                labels.entry(label.to_owned()).or_insert((line, reads));
            }
            Ok(())
        };
        add().map_err(|fault| fault.at(line))?;
    }
    let sigma = mentioned(labels.values().map(|(_, reads)| reads));
    let typed: Vec<_> = labels.keys().cloned().collect();
    if let Some(label) = doubts::plain_epsilon(&typed).map(|at| &typed[at]) {
        doubts::warn(labels[label].0, label, "empty moves", "`ε`", warnings);
    }

    let table = Table { header_line: survey.moves[0].0, labels: typed, rows: names.rows, asides };
    let states = States::new(&table.rows)?;
    let (start, finals) = start_and_finals(&table, &states, warnings)?;
    for (at, row) in table.rows.iter().enumerate() {
        let is_trap = is_one_of(&row.name, &["dead", "trap", "sink", "reject", "error"]);
        if !is_trap && !vouched.contains(&StateId::new(at)) && !finals.contains(&StateId::new(at)) {
            let message = format!("the state {} has no moves and is not final", quoted(&row.name));
            let help = "check its spelling, or list every state in a line such as `Q = {p, q}`";
            warnings.on_line(row.line, message, help);
        }
    }
    Ok(moves.into_machine(states.names, sigma, start, &finals))
}

/// Takes in a line that is no move, and gives the states that it declares.
fn note(
    line: usize,
    text: &str,
    other: Other,
    names: &mut Names,
    warnings: &mut Warnings,
) -> Result<Vec<StateId>, Fault> {
    match (other, survey::marked(text), &tokens(text)[..]) {
        (Other::Stray, ..) => {
            return Err(Fault::new(format!("{} is no move", quoted(text.trim())), HOW_TO_TYPE));
        }
        (Other::Doubtful, ..) => {
            let message = format!("{} is passed over as prose", quoted(text.trim()));
            warnings.on_line(line, message, HOW_TO_TYPE);
        }
        (Other::Marked, Some((marks, name)), _) => {
            let state = names.source(line, name)?;
            names.mark(state, marks);
        }
        (_, _, [name, ":" | "=", listed @ ..]) if is_one_of(name, &["Q", "K", "states"]) => {
            let listed = listed.iter().take_while(|item| pieces::is_name(item));
            let first = listed.clone().next().filter(|item| item.starts_with('{'));
            let items = first.map_or(Ok(listed.copied().collect()), |set| members(set))?;
            let items = items.into_iter().filter(|item| pieces::is_name(item));
            return items.map(|item| names.source(line, item)).collect();
        }
        _ => {}
    }
    Ok(Vec::new())
}

/// The start and the final states, with mistakes told in the terms of a list.
fn start_and_finals(
    table: &Table,
    states: &States,
    warnings: &mut Warnings,
) -> Result<(StateId, BTreeSet<StateId>), TableError> {
    let is_name = |name: &str| states.targets(name).is_ok();
    for (line, text) in &table.asides {
        let mut items = declarations(text, &is_name).into_iter().flat_map(|d| d.items);
        if let Some(item) = items.find(|item| !is_name(item)) {
            let message = format!("{} names a state that is in no move", quoted(item));
            let help = "check its spelling, or list every state in a line such as `Q = {p, q}`";
            return Err(Fault::new(message, help).at(*line));
        }
    }
    Ok((roles::start(table, states, warnings)?, roles::finals(table, states, warnings)?))
}

fn check_one_function(survey: &Survey) -> Result<(), TableError> {
    let mut functions = survey.moves.iter().filter_map(|(line, listed)| match listed.form {
        Form::Equation(name) => Some((*line, name.trim_start_matches(char::is_alphabetic))),
        _ => None,
    });
    let first = functions.next().map(|(_, index)| index);
    functions.find(|(_, index)| Some(*index) != first).map_or(Ok(()), |(line, _)| {
        let help = "keep one machine in a file, and give its function one name";
        Err(Fault::new("this move belongs to a second transition function", help).at(line))
    })
}

/// The labels in `a, b`, `a|b` or `{a, b}`, without their quotes.
fn choices<'a>(listed: &Move<'a>) -> Vec<&'a str> {
    let unquoted = |text: &'a str| {
        let pairs = [('"', '"'), ('\'', '\''), ('“', '”'), ('‘', '’'), ('{', '}')];
        let inside = |(open, close)| text.strip_prefix::<char>(open)?.strip_suffix::<char>(close);
        let is_one = |inside: &&str| !inside.is_empty() && !inside.contains(['"', '\'']);
        pairs.into_iter().find_map(inside).filter(is_one).unwrap_or(text)
    };
    let (mut rest, mut choices) = (unquoted(listed.label), Vec::new());
    // A third argument is the top of a stack, which a label must not pass for.
    let is_call = matches!(listed.form, Form::Equation(_)) && !listed.label.starts_with('{');
    while let Ok(end) = find_outside(rest, Brackets::Group, |symbol| ",|".contains(symbol))
        && !is_call
        && end > 0
        && end + 1 < rest.len()
    {
        choices.push(unquoted(rest[..end].trim()));
        rest = rest[end + 1..].trim_start();
    }
    choices.push(unquoted(rest));
    choices
}
