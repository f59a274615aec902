//! ε-closure and ε-removal: a machine comes in, and its closures go out, or a machine with the same
//! states and language but no empty move. One search for each state: O(states × moves), times a
//! logarithm for keeping the results in order.

use super::graph::Graph;
use crate::machine::{Machine, Transition};
use crate::support::budget::{Budget, LimitError, Meter};
use crate::support::ids::StateId;
use std::collections::BTreeSet;

impl Machine {
    /// E(q) for each state q: the states that empty moves alone lead to, q among them, in order.
    ///
    /// ```
    /// use automata_core::{Budget, Machine};
    ///
    /// let moves = [("p", "", "q"), ("q", "a", "r")];
    /// let machine = Machine::new(["p", "q", "r"], 'a'.into(), moves, "p", ["r"])?;
    /// let closures = machine.epsilon_closures(Budget::default())?;
    /// assert!(closures[0].iter().map(|&state| machine.name(state)).eq(["p", "q"]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn epsilon_closures(&self, budget: Budget) -> Result<Vec<Vec<StateId>>, LimitError> {
        self.closures_within(&mut budget.meter())
    }

    /// Removes the empty moves and keeps the states. Each state takes over the other moves of its
    /// closure, and is final if its closure has a final state.
    pub fn remove_epsilon(&self, budget: Budget) -> Result<Machine, LimitError> {
        let mut meter = budget.meter();
        let mut moves = self.moves_by_state();
        moves.iter_mut().for_each(|moves| moves.retain(|t| !t.reads.reads_nothing()));
        let mut machine = Machine { transitions: Vec::new(), ..self.clone() };
        for (from, closure) in self.states().zip(self.closures_within(&mut meter)?) {
            machine.accepting[from.index()] = closure.iter().any(|&state| self.is_accepting(state));
            let mut taken = BTreeSet::new();
            for Transition { reads, to, .. } in closure.iter().flat_map(|q| &moves[q.index()]) {
                meter.spend(reads.storage_cost())?;
                if taken.insert((to, reads)) {
                    machine.transitions.push(Transition { from, reads: reads.clone(), to: *to });
                }
            }
        }
        Ok(machine)
    }

    fn closures_within(&self, meter: &mut Meter) -> Result<Vec<Vec<StateId>>, LimitError> {
        let empty = self.transitions.iter().filter(|t| t.reads.reads_nothing());
        let graph = Graph::new(self.names.len(), empty.map(|t| (t.from, t.to)));
        let mut last_seen_from = vec![None; self.names.len()];
        let mut closures = Vec::new();
        for root in self.states() {
            let (mut closure, mut stack) = (Vec::new(), vec![root]);
            while let Some(state) = stack.pop() {
                meter.spend(2)?;
                if last_seen_from[state.index()].replace(root) != Some(root) {
                    closure.push(state);
                    stack.extend(graph.successors(state));
                }
            }
            closure.sort_unstable();
            closures.push(closure);
        }
        Ok(closures)
    }
}
