//! Moore's minimization by k-congruence refinement: a DFA comes in, and the minimal one goes out
//! with every partition on the way. At most n rounds of O(n × classes) each, for n states.

use crate::dfa::Dfa;
use crate::support::budget::{Budget, LimitError};
use crate::support::ids::StateId;
use crate::support::interner::Interner;

/// The working of [`Dfa::minimize_by_refinement`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Refinement {
    /// `rounds[k]` lists the blocks of states that no word of length k or less tells apart, by
    /// their first members. The last partition is the first that another round would not change.
    pub rounds: Vec<Vec<Vec<StateId>>>,
    /// The same machine as [`Dfa::minimize`] gives.
    pub minimal: Dfa,
}

impl Dfa {
    /// Minimizes by Moore's algorithm. Inaccessible states appear in the working only.
    ///
    /// ```
    /// use automata_core::{Budget, Machine, StateId};
    ///
    /// let moves = [("p", 'a', "q"), ("q", 'a', "r"), ("r", 'a', "q")];
    /// let machine = Machine::new(["p", "q", "r"], 'a'.into(), moves, "p", ["q"])?;
    /// let working = machine.to_dfa(Budget::default())?.minimize_by_refinement(Budget::default())?;
    /// let [p, q, r] = [0, 1, 2].map(StateId::new);
    /// assert_eq!(working.rounds, [[vec![p, r], vec![q]]]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn minimize_by_refinement(&self, budget: Budget) -> Result<Refinement, LimitError> {
        let mut meter = budget.meter();
        let mut block_of = self.group_by(|state| Vec::from_iter(self.label(state).map(|l| l.0)));
        let mut rounds = Vec::new();
        loop {
            meter.spend(self.grid.next.len() + 8 * self.state_count())?;
            rounds.push(blocks(&block_of));
            let finer = self.group_by(|state| {
                let and_successors = [&state].into_iter().chain(self.grid.row(state));
                and_successors.map(|state| block_of[state.index()]).collect()
            });
            if finer == block_of {
                return Ok(Refinement { rounds, minimal: self.quotient(&block_of) });
            }
            block_of = finer;
        }
    }

    /// Gives states with equal signatures the same number, in order of first appearance.
    fn group_by(&self, signature: impl Fn(StateId) -> Vec<u32>) -> Vec<u32> {
        let mut signatures = Interner::default();
        self.states().map(|state| signatures.intern(&signature(state)) as u32).collect()
    }
}

/// The members of each block.
pub(crate) fn blocks(block_of: &[u32]) -> Vec<Vec<StateId>> {
    let mut blocks = vec![Vec::new(); block_of.iter().max().map_or(0, |&last| last as usize + 1)];
    for (state, &block) in block_of.iter().enumerate() {
        blocks[block as usize].push(StateId::new(state));
    }
    blocks
}
