//! The subset construction on demand, for several NFAs over the same columns. Each has states of its
//! own, and a row is worked out only when the product first needs it.
//!
//! A state is a pattern, the kind of the last symbol, and a set of threads. A match is seen one
//! symbol late, since assertions look at both sides.

use crate::search::columns::{Columns, grouped_by_after};
use crate::search::dfa::closure::{AfterMatch, Closure};
use automata_core::internals::access::*;
use automata_core::internals::{Interner, Meter, Neighbour};
use automata_core::{LimitError, Nfa};

/// Twice the next state, and 1 more if the pattern matched before the symbol.
pub(super) type Cell = u32;
/// The state of an anchored pattern that is decided.
pub(super) const DONE: u32 = 0;

pub(super) struct Subsets<'a> {
    nfas: &'a [Nfa],
    closures: Vec<Closure<'a>>,
    columns: &'a Columns,
    groups: Vec<(Neighbour, Vec<usize>)>,
    is_anchored: bool,
    states: Interner,
    /// Empty for a state that has not been needed.
    pub(super) rows: Vec<Vec<Cell>>,
}

impl<'a> Subsets<'a> {
    pub(super) fn new(nfas: &'a [Nfa], columns: &'a Columns, is_anchored: bool) -> Self {
        let closure = |nfa| Closure::new(nfa, columns.width(), AfterMatch::Cut);
        let (closures, groups) =
            (nfas.iter().map(closure).collect(), grouped_by_after(&columns.sides));
        let mut states = Interner::default();
        states.intern(&[]);
        Self { nfas, closures, columns, groups, is_anchored, states, rows: Vec::new() }
    }

    pub(super) fn start(&mut self, pattern: usize, behind: Neighbour) -> u32 {
        let mut key = vec![pattern as u32, behind as u32];
        key.extend(self.is_anchored.then(|| self.nfas[pattern].start().number()));
        self.states.intern(&key) as u32
    }

    /// The place of a state's NFA among the others.
    pub(super) fn pattern(&self, state: u32) -> u32 {
        self.states.get(state as usize)[0]
    }

    /// Fills in `rows[state]`.
    pub(super) fn expand(&mut self, state: u32, meter: &mut Meter) -> Result<(), LimitError> {
        if matches!(self.rows.as_slice().get(state as usize), Some(row) if !row.is_empty()) {
            return Ok(());
        }
        self.rows.resize(self.states.len(), Vec::new());
        let mut key = self.states.get(state as usize).to_vec();
        let (pattern, behind) = (key[0] as usize, Neighbour::ALL[key[1] as usize]);
        let mut threads = key.split_off(2);
        threads.extend((!self.is_anchored).then(|| self.nfas[pattern].start().number()));
        let (closure, mut row) = (&mut self.closures[pattern], vec![DONE; self.columns.width()]);
        for (ahead, members) in &self.groups {
            closure.run(&threads, behind, *ahead, meter)?;
            let has_matched = closure.matched.is_some();
            for &column in members {
                let paths = if has_matched { &[] } else { closure.reading[column].as_slice() };
                row[column] = has_matched as u32;
                if column != self.columns.reader.edge && !(self.is_anchored && paths.is_empty()) {
                    key.truncate(1);
                    key.push(self.columns.sides[column].before as u32);
                    for path in paths {
                        key.push(path.state.number());
                    }
                    if paths.len() > 1 {
                        key[2..].sort_unstable();
                    }
                    row[column] += 2 * self.states.intern(&key) as u32;
                    meter.spend(6 + paths.len())?;
                }
            }
        }
        self.rows[state as usize] = row;
        Ok(())
    }
}
