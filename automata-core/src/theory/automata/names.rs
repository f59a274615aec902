//! Names for the states that a construction adds: a wish comes in, and an unused name goes out.

use crate::machine::Machine;
use crate::support::ids::StateId;
use std::collections::HashSet;

#[derive(Default)]
pub(crate) struct Names {
    taken: HashSet<String>,
    clashes: usize,
}

impl Names {
    pub(crate) fn avoiding(names: &[String]) -> Self {
        Self { taken: names.iter().cloned().collect(), clashes: 0 }
    }

    /// `wish` if it is free, and otherwise `wish` with a number.
    pub(crate) fn fresh(&mut self, wish: &str) -> String {
        let mut name = wish.to_owned();
        while !self.taken.insert(name.clone()) {
            self.clashes += 1;
            name = format!("{wish}_{}", self.clashes);
        }
        name
    }
}

impl Machine {
    /// Adds a state with no moves, under a name that no other has.
    pub(crate) fn push_state(&mut self, name: String, accepting: bool) -> StateId {
        self.names.push(name);
        self.accepting.push(accepting);
        StateId::new(self.names.len() - 1)
    }
}
