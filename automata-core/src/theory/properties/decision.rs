//! Emptiness, universality and finiteness: a DFA comes in and a yes or no goes out, in
//! O(states × classes).

use crate::dfa::Dfa;
use crate::support::ids::StateId;

impl Dfa {
    /// Whether no word is accepted. If one is, [`Self::shortest_member`] is the witness.
    pub fn is_empty(&self) -> bool {
        self.shortest_member().is_none()
    }

    /// Whether every word over the alphabet is accepted. If not, [`Self::shortest_non_member`] is
    /// the witness.
    pub fn is_universal(&self) -> bool {
        self.shortest_non_member().is_none()
    }

    /// Whether the language is finite. If not, [`Self::shortest_pumpable`] is the witness.
    pub fn is_finite(&self) -> bool {
        self.useful_states_from_cycles_on().is_empty()
    }

    /// The states of accepting runs that lie on a cycle or after one: those that Kahn's topological
    /// sort is left with.
    pub(crate) fn useful_states_from_cycles_on(&self) -> Vec<StateId> {
        let (graph, live) = (self.graph(), self.search_from_finals());
        let mut useful = graph.search([self.start]).order;
        useful.retain(|&state| live.reached(state));
        let mut entries = vec![0usize; self.state_count()];
        for to in useful.iter().flat_map(|&state| graph.successors(state)) {
            entries[to.index()] += 1;
        }
        let mut ready: Vec<_> =
            useful.iter().copied().filter(|q| entries[q.index()] == 0).collect();
        while let Some(state) = ready.pop() {
            for &to in graph.successors(state).iter().filter(|&&to| live.reached(to)) {
                entries[to.index()] -= 1;
                if entries[to.index()] == 0 {
                    ready.push(to);
                }
            }
        }
        useful.retain(|state| entries[state.index()] > 0);
        useful
    }
}
