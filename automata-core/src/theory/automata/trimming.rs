//! Trimming: a machine comes in, and goes out without states that it does not need, in linear
//! time. The others keep their names and their order.

use crate::machine::{Machine, Transition};
use crate::support::ids::StateId;

impl Machine {
    /// Removes the states that no word leads to.
    pub fn remove_inaccessible(&self) -> Machine {
        let accessible = self.graph().search([self.start]);
        self.restricted_to(&Vec::from_iter(self.states().map(|state| accessible.reached(state))))
    }

    /// Removes the states that no accepted word passes through, traps among them. The start always
    /// stays.
    pub fn trim(&self) -> Machine {
        self.restricted_to(&self.useful_states())
    }

    /// For each state, whether it lies on a path from the start to a final state.
    pub(crate) fn useful_states(&self) -> Vec<bool> {
        let graph = self.graph();
        let accessible = graph.search([self.start]);
        let live = graph.reversed().search(self.states().filter(|&state| self.is_accepting(state)));
        self.states().map(|state| accessible.reached(state) && live.reached(state)).collect()
    }

    /// The start, the `kept` states, and the moves between kept states.
    fn restricted_to(&self, kept: &[bool]) -> Machine {
        let sigma = self.sigma.clone();
        let (names, transitions, accepting) = (Vec::new(), Vec::new(), Vec::new());
        let mut machine = Machine { names, sigma, transitions, start: StateId(0), accepting };
        let mut number = vec![None; kept.len()];
        for state in self.states().filter(|&state| kept[state.index()] || state == self.start) {
            let new = machine.push_state(self.name(state).to_owned(), self.is_accepting(state));
            number[state.index()] = kept[state.index()].then_some(new);
            if state == self.start {
                machine.start = new;
            }
        }
        for Transition { from, reads, to } in &self.transitions {
            if let (Some(from), Some(to)) = (number[from.index()], number[to.index()]) {
                machine.transitions.push(Transition { from, reads: reads.clone(), to });
            }
        }
        machine
    }
}
