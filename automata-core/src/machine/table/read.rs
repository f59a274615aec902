//! A header and rows come in, and the machine that they describe goes out.

use super::error::{Fault, TableError};
use super::row::Table;
use super::states::States;
use super::{doubts, roles, spelling};
use crate::machine::{Machine, Reads, Transition};
use crate::support::ids::StateId;
use crate::symbols::set::SymbolSet;
use crate::typed::warning::{Warnings, quoted};
use std::collections::BTreeSet;

/// Every move holds a copy of its label, so a small text could otherwise fill the memory.
const MAX_LABEL_BYTES: usize = 256 << 20;

pub(super) fn machine(table: &Table, warnings: &mut Warnings) -> Result<Machine, TableError> {
    let columns = columns(&table.labels).map_err(|fault| fault.at(table.header_line))?;
    let states = States::new(&table.rows)?;
    let start = roles::start(table, &states, warnings)?;
    let finals = roles::finals(table, &states, warnings)?;
    doubts::check(table, warnings);

    let mut moves = Moves::default();
    for (from, row) in table.rows.iter().enumerate() {
        for (reads, cell) in columns.iter().zip(&row.cells) {
            for to in states.targets(cell).map_err(|fault| fault.at(row.line))? {
                moves.add(StateId::new(from), reads, to).map_err(|fault| fault.at(row.line))?;
            }
        }
    }
    Ok(moves.into_machine(states.names, mentioned(&columns), start, &finals))
}

/// The moves so far, within the limit on their labels.
#[derive(Default)]
pub(super) struct Moves {
    transitions: Vec<Transition>,
    label_bytes: usize,
}

impl Moves {
    pub(super) fn add(&mut self, from: StateId, reads: &Reads, to: StateId) -> Result<(), Fault> {
        self.label_bytes += match reads {
            Reads::Word(word) => word.len(),
            Reads::AnyOf(symbols) => size_of_val(symbols.ranges()),
        };
        if self.label_bytes > MAX_LABEL_BYTES {
            let limit = MAX_LABEL_BYTES >> 20;
            let message = format!("the labels of the moves pass the limit of {limit} MiB");
            return Err(Fault::new(message, "use shorter labels"));
        }
        self.transitions.push(Transition { from, reads: reads.clone(), to });
        Ok(())
    }

    pub(super) fn into_machine(
        self,
        names: Vec<String>,
        sigma: SymbolSet,
        start: StateId,
        finals: &BTreeSet<StateId>,
    ) -> Machine {
        let accepting = (0..names.len()).map(|at| finals.contains(&StateId::new(at))).collect();
        Machine { names, sigma, transitions: self.transitions, start, accepting }
    }
}

fn columns(labels: &[String]) -> Result<Vec<Reads>, Fault> {
    let (mut columns, mut seen) = (Vec::new(), BTreeSet::new());
    for label in labels {
        let reads = spelling::label(label)?;
        if !seen.insert(reads.clone()) {
            let message = format!("two columns have the label {}", quoted(label));
            return Err(Fault::new(message, "join them, with sets such as `{p, q}` as cells"));
        }
        columns.push(reads);
    }
    Ok(columns)
}

/// Every symbol of these labels.
pub(super) fn mentioned<'a>(labels: impl IntoIterator<Item = &'a Reads>) -> SymbolSet {
    let mut ranges = Vec::new();
    for label in labels {
        match label {
            Reads::Word(word) => ranges.extend(word.chars().map(|symbol| (symbol, symbol))),
            Reads::AnyOf(symbols) => ranges.extend(symbols.ranges()),
        }
    }
    SymbolSet::from_ranges(ranges)
}
