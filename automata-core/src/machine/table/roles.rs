//! A table comes in, and its start and final states go out: those that its rows mark or, if none
//! does, those that the text around it declares.

use super::error::{Fault, TableError};
use super::row::{Row, Table};
use super::spelling::answer;
use super::states::States;
use crate::support::ids::StateId;
use crate::typed::declaration::{Role, declarations};
use crate::typed::warning::{Warnings, quoted};
use std::collections::BTreeSet;

/// Turns a column such as `Final?`, of `yes` and `no`, into markers.
pub(super) fn take_role_columns(table: &mut Table) {
    for column in (0..table.labels.len()).rev() {
        let Some(role) = of_column(&table.labels[column]) else { continue };
        let answers: Option<Vec<_>> = table.rows.iter().map(|r| answer(&r.cells[column])).collect();
        let Some(answers) = answers.filter(|answers| answers.contains(&true)) else { continue };
        let marked = table.rows.iter().map(|row| has_role(row, role));
        if marked.clone().any(|is_marked| is_marked) && !marked.eq(answers.iter().copied()) {
            continue;
        }
        table.labels.remove(column);
        for (row, answer) in table.rows.iter_mut().zip(answers) {
            row.cells.remove(column);
            match role {
                Role::Start => row.marks.is_start = answer,
                Role::Final => row.marks.is_final = answer,
            }
        }
    }
}

/// The role that a label such as `Final?` or `Start state` names.
pub(super) fn of_column(label: &str) -> Option<Role> {
    let label = label.trim_end_matches('?');
    Role::named_by(
        label.strip_suffix("tate").map_or(label, |l| l.trim_end_matches(['s', 'S', ' '])),
    )
}

fn has_role(row: &Row, role: Role) -> bool {
    if role == Role::Start { row.marks.is_start } else { row.marks.is_final }
}

pub(super) fn start(
    table: &Table,
    states: &States,
    warnings: &mut Warnings,
) -> Result<StateId, TableError> {
    let mut starts = holders(Role::Start, table, states, warnings)?.into_iter().flatten();
    match (starts.next(), starts.next().map(|second| &table.rows[second.index()])) {
        (Some(start), None) => Ok(start),
        (None, _) if table.is_list() => {
            let fault = Fault::new("no state is the start", "add a line such as `Start: q0`");
            Err(fault.at(table.header_line))
        }
        (None, _) => Err(no_start().at(table.rows[0].line)),
        (_, Some(second)) => {
            let message = format!("{} is a second start state", quoted(&second.name));
            let help = "keep one `->`; for several starts, add a state with ε-moves to them";
            Err(Fault::new(message, help).at(second.line))
        }
    }
}

pub(super) fn no_start() -> Fault {
    let help = "begin the start state's row with `->`, or add a line such as `Start: q0`";
    Fault::new("no row is marked as the start", help)
}

pub(super) fn finals(
    table: &Table,
    states: &States,
    warnings: &mut Warnings,
) -> Result<BTreeSet<StateId>, TableError> {
    Ok(holders(Role::Final, table, states, warnings)?.unwrap_or_else(|| {
        warnings.on_line(
            table.rows[0].line,
            "no state is marked as final, so the language is empty".to_owned(),
            match table.is_list() {
                true => "add a line such as `Final: q1 q2`, or `Final: -` if there is none",
                false => "begin the row of each final state with `*`, or add the line `Final: -` if there is none",
            },
        );
        BTreeSet::new()
    }))
}

/// The states that have a role, or `None` if the text says nothing about it.
fn holders(
    role: Role,
    table: &Table,
    states: &States,
    warnings: &mut Warnings,
) -> Result<Option<BTreeSet<StateId>>, TableError> {
    let rows = table.rows.iter().enumerate().filter(|(_, row)| has_role(row, role));
    let marked: BTreeSet<_> = rows.map(|(at, _)| StateId::new(at)).collect();
    let (mut first_line, mut declared) = (None, Ok(BTreeSet::new()));
    for (line, text) in &table.asides {
        let all = declarations(text, &|name| states.targets(name).is_ok());
        for item in all.iter().filter(|d| d.role == role).flat_map(|d| &d.items) {
            first_line.get_or_insert(*line);
            declared = declared.and_then(|mut declared| {
                declared.extend(states.targets(item).map_err(|fault| fault.at(*line))?);
                Ok(declared)
            });
        }
    }
    let Some(line) = first_line else { return Ok((!marked.is_empty()).then_some(marked)) };
    if marked.is_empty() {
        return declared.map(Some);
    }
    if declared.as_ref() != Ok(&marked) {
        let (what, marker) =
            if role == Role::Start { ("start state", "->") } else { ("final states", "*") };
        let message =
            format!("this line and the rows disagree on the {what}; `{marker}` is followed");
        warnings.on_line(line, message, format!("correct or delete this line, or the `{marker}`"));
    }
    Ok(Some(marked))
}
