//! Runs: a machine and a word come in, and the configurations that the machine goes through go
//! out. Breadth-first search over configurations, in O(moves × length).

use crate::machine::Machine;
use crate::support::budget::{Budget, LimitError};
use crate::support::ids::StateId;
use std::collections::HashSet;

/// A moment in a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Configuration<'w> {
    /// The state that the machine is in.
    pub state: StateId,
    /// The input that it has yet to read.
    pub unread: &'w str,
}

/// What a machine does with a word.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Run<'w> {
    /// Whether some path reads the whole word and ends in a final state.
    pub accepted: bool,
    /// An accepting path with the fewest moves or, failing that, a path that reads the most.
    pub path: Vec<Configuration<'w>>,
    /// The configurations of all paths, by the input read and then by state.
    pub reachable: Vec<Configuration<'w>>,
}

impl Machine {
    /// Runs the machine on `word`, along all paths at once.
    ///
    /// ```
    /// use automata_core::{Budget, Machine};
    ///
    /// let moves = [("p", "a", "p"), ("p", "aa", "q")];
    /// let machine = Machine::new(["p", "q"], 'a'.into(), moves, "p", ["q"])?;
    /// let run = machine.run("aaa", Budget::default())?;
    /// let path = run.path.iter().map(|step| (machine.name(step.state), step.unread));
    /// assert!(run.accepted && path.eq([("p", "aaa"), ("p", "aa"), ("q", "")]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn run<'w>(&self, word: &'w str, budget: Budget) -> Result<Run<'w>, LimitError> {
        let mut meter = budget.meter();
        let moves = self.moves_by_state();
        let mut reachable = vec![Configuration { state: self.start, unread: word }];
        let mut parents = vec![None];
        let mut seen = HashSet::from([(self.start, word.len())]);
        let accepts = |at: Configuration| at.unread.is_empty() && self.is_accepting(at.state);
        let progress = |at: Configuration| (word.len() - at.unread.len(), accepts(at));
        let (mut visited, mut best) = (0, 0);
        while let Some(&at) = reachable.get(visited) {
            if progress(at) > progress(reachable[best]) {
                best = visited;
            }
            for transition in &moves[at.state.index()] {
                meter.spend(1 + transition.reads.storage_cost() / 256)?;
                let Some(unread) = transition.reads.consume(at.unread) else { continue };
                meter.spend(8)?;
                if seen.insert((transition.to, unread.len())) {
                    reachable.push(Configuration { state: transition.to, unread });
                    parents.push(Some(visited));
                }
            }
            visited += 1;
        }
        let accepted = accepts(reachable[best]);
        let backwards = std::iter::successors(Some(best), |&at| parents[at]);
        let mut path: Vec<_> = backwards.map(|at| reachable[at]).collect();
        path.reverse();
        reachable.sort_by_key(|at| (word.len() - at.unread.len(), at.state));
        Ok(Run { accepted, path, reachable })
    }
}
