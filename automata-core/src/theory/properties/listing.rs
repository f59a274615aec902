//! Listing: a DFA comes in, and its members go out one at a time, shortest first and then by code
//! point.
//!
//! A table says which states can finish in exactly r more symbols, so no choice is ever undone.
//! It grows backwards from the final states, by at most one entry a state for each length that has
//! a member. A word then costs O(length × ranges of the alphabet), however large the classes are.

use crate::dfa::Dfa;
use crate::support::ids::StateId;
use crate::symbols::set::successor;
use crate::theory::automata::graph::{Graph, Search};
use std::collections::{BTreeSet, HashSet};

/// The members of a language. See [`Dfa::words`].
pub struct Words<'a> {
    dfa: &'a Dfa,
    from_start: Search,
    backwards: Graph,
    /// The pairs (q, r) such that some word of r symbols leads from q to a final state.
    finishes: HashSet<(StateId, usize)>,
    /// Such pairs that are not entered yet, each under the shortest member that needs it.
    pending: BTreeSet<(usize, StateId, usize)>,
    /// The last word given: each symbol, with the state that reads it.
    word: Vec<(StateId, char)>,
}

impl Dfa {
    /// The members, shortest first and then by code point. The iterator is lazy, and ends only if
    /// the language is finite.
    ///
    /// ```
    /// use automata_core::{Budget, Expr, Nfa};
    ///
    /// let budget = Budget::default();
    /// let expr = Expr::parse_textbook("a*b*", None)?;
    /// let dfa = Nfa::from_expr(&expr, &expr.symbols(), budget)?.determinize(budget)?;
    /// assert!(dfa.words().take(6).eq(["", "a", "b", "aa", "ab", "bb"]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn words(&self) -> Words<'_> {
        let graph = self.graph();
        let mut words = Words {
            dfa: self,
            from_start: graph.search([self.start]),
            backwards: graph.reversed(),
            finishes: HashSet::new(),
            pending: BTreeSet::new(),
            word: Vec::new(),
        };
        for state in self.states().filter(|&state| self.is_accepting(state)) {
            words.pending.extend(words.entry(state, 0));
        }
        words
    }
}

impl Words<'_> {
    fn entry(&self, state: StateId, left: usize) -> Option<(usize, StateId, usize)> {
        Some((self.from_start.distance(state)? + left, state, left))
    }

    /// The next length that has a member, with the table filled in for it.
    fn next_length(&mut self) -> Option<usize> {
        let &(length, ..) = self.pending.first()?;
        while self.pending.first().is_some_and(|entry| entry.0 == length) {
            let (_, state, left) = self.pending.pop_first()?;
            if self.finishes.insert((state, left)) {
                for &source in self.backwards.successors(state) {
                    self.pending.extend(self.entry(source, left + 1));
                }
            }
        }
        Some(length)
    }

    /// Appends the first symbol from `least` on that leads from `state` towards a member of
    /// `length` symbols, and returns the state that it leads to.
    fn push(&mut self, state: StateId, least: char, length: usize) -> Option<StateId> {
        let spans = self.dfa.alphabet.spans();
        let left = length - self.word.len() - 1;
        let span = spans[spans.partition_point(|span| span.last < least)..]
            .iter()
            .find(|span| self.finishes.contains(&(self.dfa.next(state, span.class), left)))?;
        self.word.push((state, span.first.max(least)));
        Some(self.dfa.next(state, span.class))
    }

    /// Raises the last symbol that can be raised, as an odometer does, and drops those after it.
    fn raise(&mut self, length: usize) -> Option<StateId> {
        loop {
            let (state, symbol) = self.word.pop()?;
            if let Some(next) = successor(symbol).and_then(|least| self.push(state, least, length))
            {
                return Some(next);
            }
        }
    }
}

impl Iterator for Words<'_> {
    type Item = String;

    fn next(&mut self) -> Option<String> {
        let last_length = self.word.len();
        let (mut state, length) = match self.raise(last_length) {
            Some(state) => (state, last_length),
            None => (self.dfa.start, self.next_length()?),
        };
        while self.word.len() < length {
            state = self.push(state, '\0', length)?;
        }
        Some(self.word.iter().map(|&(_, symbol)| symbol).collect())
    }
}

impl std::iter::FusedIterator for Words<'_> {}

impl std::fmt::Debug for Words<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Words").field("last", &self.word).finish_non_exhaustive()
    }
}
