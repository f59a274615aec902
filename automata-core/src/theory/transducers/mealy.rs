//! Mealy machines, whose moves have outputs, and the conversions between them and Moore machines.
//! Each conversion is O(m log m) for the m moves of its result.

use super::moore::Moore;
use super::transducer::{Stuck, Transducer};
use crate::machine::Machine;
use crate::support::budget::{Budget, LimitError};
use crate::support::ids::StateId;
use crate::symbols::set::SymbolSet;
use crate::theory::automata::deterministic::DfaError;
use crate::theory::automata::names::Names;
use std::collections::BTreeMap;

/// A deterministic machine that gives an output on each move.
///
/// ```
/// use automata_core::{Budget, Mealy};
///
/// // Says whether each bit differs from the one before.
/// let moves = [
///     ("p", '0', "=", "p"), ("p", '1', "≠", "q"),
///     ("q", '0', "≠", "p"), ("q", '1', "=", "q"),
/// ];
/// let mealy = Mealy::new(["p", "q"], "01".chars().collect(), moves, "p")?;
/// assert_eq!(mealy.run("0110")?.concat(), "=≠=≠");
/// assert_eq!(mealy.to_moore(Budget::default())?.run("0110")?.concat(), "=≠=≠");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mealy(Transducer<String>);

impl Mealy {
    /// Checks the parts and puts them together. A move is (from, symbol, output, to), and moves may
    /// be missing. The output alphabet is whatever the moves give.
    pub fn new<'a>(
        states: impl IntoIterator<Item = &'a str>,
        sigma: SymbolSet,
        moves: impl IntoIterator<Item = (&'a str, char, &'a str, &'a str)>,
        start: &str,
    ) -> Result<Self, DfaError> {
        let moves = moves.into_iter().map(|(from, on, output, to)| (from, on, output.into(), to));
        Transducer::new(states, sigma, moves.collect(), start).map(Self)
    }

    /// The states and moves, without the outputs. No state is final.
    pub fn machine(&self) -> &Machine {
        &self.0.machine
    }

    /// The state that a move enters and its output, if there is such a move.
    pub fn next(&self, state: StateId, symbol: char) -> Option<(StateId, &str)> {
        self.0.next(state, symbol).map(|(to, output)| (to, output.as_str()))
    }

    /// The outputs for a word, one for each symbol.
    pub fn run(&self, word: &str) -> Result<Vec<&str>, Stuck> {
        Ok(self.0.run(word)?.into_iter().map(|(_, output)| output.as_str()).collect())
    }

    /// A Moore machine that gives the empty string and then the same outputs. It has a state `q/x`
    /// for each accessible state q and output x with which q is entered.
    pub fn to_moore(&self, budget: Budget) -> Result<Moore, LimitError> {
        let (mut meter, machine) = (budget.meter(), self.machine());
        let mut pairs = vec![(machine.start, "")];
        let mut numbers = BTreeMap::from([(pairs[0], StateId(0))]);
        let (mut fresh, mut names, mut moves) = (Names::default(), Vec::new(), BTreeMap::new());
        while let Some(&(state, output)) = pairs.get(names.len()) {
            meter.allow_states(pairs.len())?;
            meter.spend(machine.name(state).len())?;
            let from = StateId::new(names.len());
            let slash = if output.is_empty() { "" } else { "/" };
            names.push(fresh.fresh(&format!("{}{slash}{output}", machine.name(state))));
            for (symbol, to, output) in self.0.moves(state) {
                meter.spend(16 + output.len() / 8)?;
                let to = *numbers.entry((to, output)).or_insert_with(|| {
                    pairs.push((to, output));
                    StateId::new(pairs.len() - 1)
                });
                moves.insert((from, symbol), (to, ()));
            }
        }
        Ok(Moore {
            moves: Transducer::assemble(names, machine.sigma.clone(), moves, StateId(0)),
            outputs: pairs.into_iter().map(|(_, output)| output.to_owned()).collect(),
        })
    }
}

impl Moore {
    /// A Mealy machine with the same states, whose moves give the output of the state that they
    /// enter. So it gives the same outputs but for the first.
    pub fn to_mealy(&self) -> Mealy {
        let mut moves = BTreeMap::new();
        for from in self.machine().states() {
            for (symbol, to, ()) in self.moves.moves(from) {
                moves.insert((from, symbol), (to, self.output(to).to_owned()));
            }
        }
        let Machine { names, sigma, start, .. } = self.machine().clone();
        Mealy(Transducer::assemble(names, sigma, moves, start))
    }
}
