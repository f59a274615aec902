//! Completion: a machine comes in, and one with the same language goes out in which every state
//! has a move on every symbol. O(m log m) for m moves in the result.

use super::names::Names;
use crate::machine::{Machine, Reads, Transition};
use crate::support::budget::{Budget, LimitError};
use crate::support::ids::StateId;
use crate::symbols::set::SymbolSet;

impl Machine {
    /// Sends every missing move to a new last state, named `trap`. A machine that lacks no move
    /// stays as it is. [`Self::trim`] takes the trap away again.
    ///
    /// ```
    /// use automata_core::{Budget, Machine};
    ///
    /// let partial = Machine::new(["p", "q"], 'a'.into(), [("p", 'a', "q")], "p", ["q"])?;
    /// let complete = partial.complete(Budget::default())?;
    /// assert_eq!(complete.transitions().len(), 3);
    /// assert_eq!(complete.trim(), partial);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn complete(&self, budget: Budget) -> Result<Machine, LimitError> {
        let mut meter = budget.meter();
        let mut complete = self.clone();
        let trap = StateId::new(self.names.len());
        for (from, moves) in self.states().zip(self.moves_by_state()) {
            meter.spend(self.sigma.ranges().len())?;
            let read: Vec<_> = moves.iter().filter_map(|t| t.reads.single_symbols()).collect();
            let read = SymbolSet::from_ranges(read.iter().flat_map(SymbolSet::ranges).copied());
            let missing = self.sigma.difference(&read);
            if !missing.is_empty() {
                let reads = Reads::one_of(missing);
                complete.transitions.push(Transition { from, reads, to: trap });
            }
        }
        if complete.transitions.len() > self.transitions.len() {
            complete.push_state(Names::avoiding(&self.names).fresh("trap"), false);
            let reads = Reads::one_of(self.sigma.clone());
            complete.transitions.push(Transition { from: trap, reads, to: trap });
        }
        Ok(complete)
    }
}
