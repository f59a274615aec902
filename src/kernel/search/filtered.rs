//! A quick answer ahead of a slow engine.

use super::engine::{Engine, Goal, Span};

/// Runs `engine` only from where `filter` allows.
pub struct Filtered<'a> {
    /// A DFA that matches wherever the pattern does, and perhaps elsewhere.
    pub filter: &'a dyn Engine,
    /// A match of the filter that is shorter than this is one of the pattern.
    pub exact_within: usize,
    /// The engine.
    pub engine: &'a dyn Engine,
}

// The filter stops no later than the first match ends, and gives the place where it last had no thread.
impl Engine for Filtered<'_> {
    fn find(&self, text: &[u8], from: usize, goal: Goal) -> Option<Span> {
        let (origin, end) = self.filter.find(text, from, Goal::Earliest)?;
        if goal == Goal::AnyEnd && end - origin < self.exact_within {
            return Some((origin, end));
        }
        self.engine.find(text, origin, goal)
    }

    fn captures(&self, text: &[u8], from: usize, slots: &mut [usize]) -> Option<Span> {
        self.engine.captures(text, self.filter.find(text, from, Goal::Earliest)?.0, slots)
    }
}
