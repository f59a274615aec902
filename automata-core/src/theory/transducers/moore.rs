//! Moore machines, whose states have outputs. With its outputs for labels such a machine is a DFA,
//! so Hopcroft's algorithm minimizes it.

use super::transducer::{Stuck, Transducer};
use crate::dfa::hopcroft::equivalence;
use crate::machine::Machine;
use crate::support::budget::Budget;
use crate::support::ids::{Label, StateId};
use crate::symbols::set::SymbolSet;
use crate::theory::automata::deterministic::DfaError;
use std::collections::{BTreeMap, HashMap};

/// A deterministic machine that gives an output in each state, the start included.
///
/// ```
/// use automata_core::Moore;
///
/// let moves = [("even", 'a', "odd"), ("odd", 'a', "even")];
/// let moore = Moore::new([("even", "0"), ("odd", "1")], 'a'.into(), moves, "even")?;
/// assert_eq!(moore.run("aaa")?, ["0", "1", "0", "1"]);
/// assert_eq!(moore.to_mealy().run("aaa")?, ["1", "0", "1"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Moore {
    pub(crate) moves: Transducer<()>,
    pub(crate) outputs: Vec<String>,
}

impl Moore {
    /// Checks the parts and puts them together. A state is (name, output), and moves may be
    /// missing. The output alphabet is whatever the states give.
    pub fn new<'a>(
        states: impl IntoIterator<Item = (&'a str, &'a str)>,
        sigma: SymbolSet,
        moves: impl IntoIterator<Item = (&'a str, char, &'a str)>,
        start: &str,
    ) -> Result<Self, DfaError> {
        let (names, outputs): (Vec<_>, _) =
            states.into_iter().map(|(name, output)| (name, output.to_owned())).unzip();
        let moves = moves.into_iter().map(|(from, symbol, to)| (from, symbol, (), to)).collect();
        Ok(Self { moves: Transducer::new(names, sigma, moves, start)?, outputs })
    }

    /// The states and moves, without the outputs. No state is final.
    pub fn machine(&self) -> &Machine {
        &self.moves.machine
    }

    /// The output of a state. Panics on a state of a larger machine.
    pub fn output(&self, state: StateId) -> &str {
        &self.outputs[state.index()]
    }

    /// The outputs for a word: that of the start, and then one for each symbol.
    pub fn run(&self, word: &str) -> Result<Vec<&str>, Stuck> {
        let entered = self.moves.run(word)?.into_iter().map(|(state, ())| state);
        Ok([self.machine().start].into_iter().chain(entered).map(|q| self.output(q)).collect())
    }

    /// The smallest machine that gives the same outputs and is stuck on the same words. Each of its
    /// states has the name of the one nearest to the start among those that it replaces.
    ///
    /// The only error is [`DfaError::Limit`].
    pub fn minimize(&self, budget: Budget) -> Result<Moore, DfaError> {
        let machine = self.machine();
        let mut dfa = machine.to_dfa(budget)?;
        // The trap for missing moves keeps no label, which sets it apart from every state.
        let mut labels = HashMap::new();
        for (label, output) in dfa.grid.labels.iter_mut().zip(&self.outputs) {
            let unused = Label::new(labels.len());
            *label = Some(*labels.entry(output).or_insert(unused));
        }
        let block_of = equivalence(&dfa.grid);

        let mut kept = vec![machine.start];
        let mut numbers = HashMap::from([(block_of[machine.start.index()], StateId(0))]);
        let (mut names, mut moves) = (Vec::new(), BTreeMap::new());
        while let Some(&state) = kept.get(names.len()) {
            for (symbol, to, ()) in self.moves.moves(state) {
                let to = *numbers.entry(block_of[to.index()]).or_insert_with(|| {
                    kept.push(to);
                    StateId::new(kept.len() - 1)
                });
                moves.insert((StateId::new(names.len()), symbol), (to, ()));
            }
            names.push(machine.name(state).to_owned());
        }
        Ok(Moore {
            moves: Transducer::assemble(names, machine.sigma.clone(), moves, StateId(0)),
            outputs: kept.into_iter().map(|state| self.output(state).to_owned()).collect(),
        })
    }
}
