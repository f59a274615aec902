//! The subset construction with its working: a machine comes in, and a DFA goes out together with
//! the subset that each of its states stands for. The cost is that of `Nfa::determinize`.

use super::names::Names;
use crate::dfa::Dfa;
use crate::machine::Machine;
use crate::support::budget::{Budget, LimitError};
use crate::support::ids::StateId;

/// The working of [`Machine::subset_construction`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SubsetConstruction {
    source: Machine,
    subsets: Vec<Vec<StateId>>,
    dfa: Dfa,
}

impl Machine {
    /// Determinizes the machine, and keeps the ε-closed subsets that can be reached.
    ///
    /// ```
    /// use automata_core::{Budget, Machine};
    ///
    /// let moves = [("p", 'a', "p"), ("p", 'a', "q")];
    /// let machine = Machine::new(["p", "q"], 'a'.into(), moves, "p", ["q"])?;
    /// let working = machine.subset_construction(Budget::default())?;
    /// let named = working.to_machine(Budget::default())?;
    /// assert!(named.states().map(|state| named.name(state)).eq(["{p}", "{p,q}"]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn subset_construction(&self, budget: Budget) -> Result<SubsetConstruction, LimitError> {
        let mut meter = budget.meter();
        let (dfa, members) = self.nfa_over(&self.sigma, &mut meter)?.subsets(&mut meter)?;
        let subset = |state: StateId| {
            let mut subset = Vec::from_iter(members.get(state.index()).iter().map(|&q| StateId(q)));
            subset.sort_unstable();
            subset
        };
        let subsets = dfa.states().map(subset).collect();
        Ok(SubsetConstruction { source: self.split_labels(), subsets, dfa })
    }
}

impl SubsetConstruction {
    /// The machine that names the members of the subsets: the given one, with its string labels
    /// split.
    pub fn source(&self) -> &Machine {
        &self.source
    }

    /// The result, with its states in the order in which they were found.
    pub fn dfa(&self) -> &Dfa {
        &self.dfa
    }

    /// For each state of the result, the states of [`Self::source`] that it stands for, in order.
    pub fn subsets(&self) -> &[Vec<StateId>] {
        &self.subsets
    }

    /// The result, with states named such as `{p,q}` and `∅`.
    pub fn to_machine(&self, budget: Budget) -> Result<Machine, LimitError> {
        let (mut meter, mut names) = (budget.meter(), Names::default());
        let mut machine = self.dfa.to_machine(budget)?;
        for (name, subset) in machine.names.iter_mut().zip(&self.subsets) {
            let members: Vec<_> = subset.iter().map(|&state| self.source.name(state)).collect();
            meter.spend(members.iter().map(|name| 1 + name.len() / 8).sum())?;
            *name = match members[..] {
                [] => names.fresh("∅"),
                _ => names.fresh(&format!("{{{}}}", members.join(","))),
            };
        }
        Ok(machine)
    }
}
