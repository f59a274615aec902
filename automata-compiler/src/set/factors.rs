//! The DFAs of several patterns over the same columns, which are the factors of a product. Their states
//! are numbered together, and a row is worked out only when the product first needs it.

use automata_common::determinizer::{DEAD, Determinizer, Mode, Report};
use automata_common::graph::Graph;
use automata_core::LimitError;
use automata_core::internals::Meter;

/// Twice the next state, and 1 more if the pattern matched before the symbol.
pub(super) type Cell = u32;
/// The state of an anchored pattern that is decided.
pub(super) const DONE: u32 = 0;

pub(super) struct Factors {
    /// Each with the number that each of its states has here, or [`DONE`] if it has none yet.
    dfas: Vec<(Determinizer, Vec<u32>)>,
    mode: Mode,
    edge: usize,
    width: usize,
    /// Each is the place of a pattern, and a state of its DFA.
    states: Vec<(u32, u32)>,
    /// Empty for a state that has not been needed.
    pub(super) rows: Vec<Vec<Cell>>,
}

impl Factors {
    pub(super) fn new(graphs: Vec<Graph>, edge: usize, mode: Mode) -> Self {
        let width = graphs[0].width();
        let dfas =
            graphs.into_iter().map(|graph| (Determinizer::new(graph, edge, mode), Vec::new()));
        Self {
            dfas: dfas.collect(),
            mode,
            edge,
            width,
            states: vec![(0, DEAD)],
            rows: vec![Vec::new()],
        }
    }

    /// Next to a symbol of `column`.
    pub(super) fn start(&mut self, pattern: usize, column: usize) -> u32 {
        let own = self.dfas[pattern].0.start(column);
        self.number(pattern, own)
    }

    fn number(&mut self, pattern: usize, own: u32) -> u32 {
        let (dfa, numbers) = &mut self.dfas.as_mut_slice()[pattern];
        if numbers.len() <= own as usize {
            numbers.resize(dfa.count(), DONE);
        }
        let number = &mut numbers.as_mut_slice()[own as usize];
        if *number == DONE {
            *number = self.states.len() as u32;
            self.states.push((pattern as u32, own));
            self.rows.push(Vec::new());
        }
        *number
    }

    /// The place of a state's pattern among the others.
    pub(super) fn pattern(&self, state: u32) -> u32 {
        self.states[state as usize].0
    }

    /// Fills in `rows[state]`.
    pub(super) fn expand(&mut self, state: u32, meter: &mut Meter) -> Result<(), LimitError> {
        if !self.rows.as_slice()[state as usize].is_empty() {
            return Ok(());
        }
        let ((pattern, own), mut row) = (self.states[state as usize], vec![DEAD; self.width]);
        let pattern = pattern as usize;
        self.dfas[pattern].0.row(own, &mut row);
        meter.spend(self.dfas[pattern].0.take_steps())?;
        for (column, cell) in row.iter_mut().enumerate().filter(|(_, cell)| **cell != DEAD) {
            *cell = match self.dfas.as_slice()[pattern].0.report(*cell) {
                Report::Nothing | Report::Idle => 2 * self.number(pattern, *cell),
                _ if self.mode.is_anchored || column == self.edge => 1,
                // It starts again, so that the product need not remember that it has matched.
                _ => 2 * self.start(pattern, column) + 1,
            };
        }
        self.rows[state as usize] = row;
        Ok(())
    }
}
