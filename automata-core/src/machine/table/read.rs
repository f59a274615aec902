//! A header and rows come in, and the machine that they describe goes out.

use super::cells::members;
use super::error::{Fault, TableError, quoted};
use super::layout::{Row, Table};
use super::spelling;
use super::spelling::NO_MOVE;
use crate::machine::{Machine, Reads, Transition};
use crate::support::ids::StateId;
use crate::symbols::set::SymbolSet;
use std::collections::{BTreeMap, BTreeSet};

/// Every move holds a copy of its label, so a small text could otherwise fill the memory.
const MAX_LABEL_BYTES: usize = 256 << 20;

pub(super) fn machine(table: &Table) -> Result<Machine, TableError> {
    let columns = columns(&table.labels).map_err(|fault| fault.at(table.header_line))?;
    let states = States::new(&table.rows)?;
    if let Some(second) = table.rows.iter().filter(|row| row.is_start).nth(1) {
        let message = format!("{} is a second start state", quoted(&second.name));
        let help = "keep one `->`; for several starts, add a state with ε-moves to them";
        return Err(Fault::new(message, help).at(second.line));
    }

    let (mut transitions, mut label_bytes) = (Vec::new(), 0);
    for (from, row) in table.rows.iter().enumerate() {
        for (reads, cell) in columns.iter().zip(&row.cells) {
            for to in states.targets(cell).map_err(|fault| fault.at(row.line))? {
                label_bytes += match reads {
                    Reads::Word(word) => word.len(),
                    Reads::AnyOf(symbols) => size_of_val(symbols.ranges()),
                };
                if label_bytes > MAX_LABEL_BYTES {
                    let limit = MAX_LABEL_BYTES >> 20;
                    let message = format!("the labels of the moves pass the limit of {limit} MiB");
                    return Err(Fault::new(message, "use shorter labels").at(row.line));
                }
                transitions.push(Transition { from: StateId::new(from), reads: reads.clone(), to });
            }
        }
    }
    Ok(Machine {
        names: states.names,
        sigma: mentioned(&columns),
        transitions,
        start: StateId::new(table.start),
        accepting: table.rows.iter().map(|row| row.is_final).collect(),
    })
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

/// The states that the rows declare.
struct States<'a> {
    rows: &'a [&'a Row],
    names: Vec<String>,
    ids: BTreeMap<String, StateId>,
}

impl<'a> States<'a> {
    fn new(rows: &'a [&'a Row]) -> Result<Self, TableError> {
        let (mut names, mut ids) = (Vec::new(), BTreeMap::new());
        for row in rows {
            let name = spelling::row_name(&row.name).map_err(|fault| fault.at(row.line))?;
            if let Some(first) = ids.insert(name.clone(), StateId::new(names.len())) {
                let (name, line) = (quoted(&row.name), rows[first.index()].line);
                let message = format!("the state {name} already has a row, on line {line}");
                return Err(Fault::new(message, "join the two rows, or rename one").at(row.line));
            }
            names.push(name);
        }
        Ok(Self { rows, names, ids })
    }

    fn find(&self, cell: &str) -> Result<StateId, Fault> {
        if cell.is_empty() {
            let help = "put a state on each side of a comma, and braces around a set: `{p, q}`";
            return Err(Fault::new("a list of states has a gap", help));
        }
        self.ids.get(&spelling::name(cell)?).copied().ok_or_else(|| {
            let message = format!("the state {} has no row", quoted(cell));
            Fault::new(message, "check its spelling, or add a row for it")
        })
    }

    /// The states that a cell leads to.
    fn targets(&self, cell: &str) -> Result<BTreeSet<StateId>, Fault> {
        if NO_MOVE.contains(&cell) {
            return Ok(self.find(cell).into_iter().filter(|_| cell != NO_MOVE[0]).collect());
        }
        let listed = members(cell)?.into_iter().map(|member| self.find(member)).collect();
        let is_braced = |id: &StateId| self.rows[id.index()].name.starts_with('{');
        match (self.find(cell).ok().filter(|id| cell.starts_with('{') && is_braced(id)), listed) {
            (None, listed) => listed,
            (Some(named), Err(_)) => Ok(BTreeSet::from([named])),
            (Some(_), Ok(_)) => Err(Fault::new(
                format!("{} is both the name of a state and a set of states", quoted(cell)),
                "rename that state",
            )),
        }
    }
}
