//! Automata as directed graphs: edges come in, and distances go out, by breadth-first search in
//! O(states + edges).

use crate::dfa::Dfa;
use crate::machine::{Machine, Transition};
use crate::support::ids::StateId;

/// The successors of each state.
pub(crate) struct Graph(Vec<Vec<StateId>>);

/// The states that a search reached, nearest first, and how far away each is.
pub(crate) struct Search {
    pub(crate) order: Vec<StateId>,
    distances: Vec<Option<usize>>,
}

impl Search {
    pub(crate) fn distance(&self, state: StateId) -> Option<usize> {
        self.distances[state.index()]
    }

    pub(crate) fn reached(&self, state: StateId) -> bool {
        self.distance(state).is_some()
    }
}

impl Graph {
    pub(crate) fn new(states: usize, edges: impl Iterator<Item = (StateId, StateId)>) -> Self {
        let mut successors = vec![Vec::new(); states];
        for (from, to) in edges {
            // Neighbouring classes mostly lead to the same state.
            if successors[from.index()].last() != Some(&to) {
                successors[from.index()].push(to);
            }
        }
        Self(successors)
    }

    pub(crate) fn successors(&self, state: StateId) -> &[StateId] {
        &self.0[state.index()]
    }

    pub(crate) fn reversed(&self) -> Self {
        let edges = (0..self.0.len())
            .map(StateId::new)
            .flat_map(|from| self.successors(from).iter().map(move |&to| (to, from)));
        Self::new(self.0.len(), edges)
    }

    /// Searches from the distinct states `roots`.
    pub(crate) fn search(&self, roots: impl IntoIterator<Item = StateId>) -> Search {
        let mut order = Vec::from_iter(roots);
        let mut distances = vec![None; self.0.len()];
        order.iter().for_each(|root| distances[root.index()] = Some(0));
        let mut visited = 0;
        while let Some(&state) = order.get(visited) {
            for &to in self.successors(state) {
                if distances[to.index()].is_none() {
                    distances[to.index()] = distances[state.index()].map(|steps| steps + 1);
                    order.push(to);
                }
            }
            visited += 1;
        }
        Search { order, distances }
    }
}

impl Dfa {
    pub(crate) fn graph(&self) -> Graph {
        let edges = |from| self.grid.row(from).iter().map(move |&to| (from, to));
        Graph::new(self.state_count(), self.states().flat_map(edges))
    }

    /// The states from which a final one can be reached, with the length of the shortest way.
    pub(crate) fn search_from_finals(&self) -> Search {
        self.graph().reversed().search(self.states().filter(|&state| self.is_accepting(state)))
    }
}

impl Machine {
    /// The moves that can be taken, which leaves out any that reads from an empty set.
    pub(crate) fn graph(&self) -> Graph {
        let possible = self.transitions.iter().filter(|t| t.reads.is_possible());
        Graph::new(self.names.len(), possible.map(|t| (t.from, t.to)))
    }

    /// The moves out of each state.
    pub(crate) fn moves_by_state(&self) -> Vec<Vec<&Transition>> {
        let mut moves = vec![Vec::new(); self.names.len()];
        self.transitions.iter().for_each(|t| moves[t.from.index()].push(t));
        moves
    }
}
