//! Decisions with evidence, by breadth-first search. Classes are tried in the order of their first
//! symbols, so every witness is the shortest, and of those the first by code point.

use super::Dfa;
use super::product::{Operation, Product};
use crate::support::budget::{Budget, LimitError, Meter};
use crate::support::ids::{ClassId, StateId};

/// One of two languages that are being compared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// The language on which the method was called.
    First,
    /// Its argument.
    Second,
}

/// A word that is in one language and not in the other.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Counterexample {
    /// The word.
    pub word: String,
    /// The language that has it.
    pub accepted_by: Side,
}

impl Dfa {
    /// The shortest member, or `None` if the language is empty.
    pub fn shortest_member(&self) -> Option<String> {
        self.shortest_word_to(|state| self.is_accepting(state))
    }

    /// The shortest word over the alphabet that is rejected, or `None` if the language is Σ*.
    pub fn shortest_non_member(&self) -> Option<String> {
        self.shortest_word_to(|state| !self.is_accepting(state))
    }

    /// The shortest word on which the languages differ, or `None` if they are equal.
    pub fn counterexample(
        &self,
        other: &Dfa,
        budget: Budget,
    ) -> Result<Option<Counterexample>, LimitError> {
        let word = self.witness(other, Operation::SymmetricDifference, &mut budget.meter())?;
        Ok(word.map(|word| {
            let accepted_by = if self.accepts(&word) { Side::First } else { Side::Second };
            Counterexample { word, accepted_by }
        }))
    }

    /// The shortest member that `other` lacks, or `None` if this language is included in it.
    pub fn shortest_not_in(
        &self,
        other: &Dfa,
        budget: Budget,
    ) -> Result<Option<String>, LimitError> {
        self.witness(other, Operation::Difference, &mut budget.meter())
    }

    /// The shortest member of both languages, or `None` if they are disjoint.
    pub fn shortest_shared(
        &self,
        other: &Dfa,
        budget: Budget,
    ) -> Result<Option<String>, LimitError> {
        self.witness(other, Operation::Intersection, &mut budget.meter())
    }

    /// The shortest member of a product, of which no more is built than it takes to find one.
    fn witness(
        &self,
        other: &Dfa,
        operation: Operation,
        meter: &mut Meter,
    ) -> Result<Option<String>, LimitError> {
        let mut product = Product::new(self, other, meter)?;
        while !product.is_complete() {
            if product.expand(operation, meter)? {
                return Ok(product.finish().shortest_member());
            }
        }
        Ok(None)
    }

    pub(crate) fn shortest_word_to(&self, is_goal: impl Fn(StateId) -> bool) -> Option<String> {
        let tree = self.breadth_first_tree();
        let goal = tree.order.iter().copied().find(|&state| is_goal(state))?;
        Some(tree.word_to(goal, self))
    }

    pub(crate) fn breadth_first_tree(&self) -> BreadthFirstTree {
        let mut parent = vec![None; self.state_count()];
        let mut order = vec![self.start];
        let mut visited = 0;
        while let Some(&state) = order.get(visited) {
            for (class, &to) in self.alphabet.classes().zip(self.grid.row(state)) {
                if to != self.start && parent[to.index()].is_none() {
                    parent[to.index()] = Some((state, class));
                    order.push(to);
                }
            }
            visited += 1;
        }
        BreadthFirstTree { order, parent }
    }
}

/// The reachable states in the order of their shortest words, and the last move of each word.
pub(crate) struct BreadthFirstTree {
    pub(crate) order: Vec<StateId>,
    parent: Vec<Option<(StateId, ClassId)>>,
}

impl BreadthFirstTree {
    pub(crate) fn word_to(&self, mut state: StateId, dfa: &Dfa) -> String {
        let mut backwards = Vec::new();
        while let Some((from, class)) = self.parent[state.index()] {
            backwards.push(dfa.alphabet.representative(class));
            state = from;
        }
        backwards.into_iter().rev().collect()
    }
}
