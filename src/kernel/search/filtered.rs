//! A quick answer ahead of a slow engine.

use super::engine::{Engine, Goal, Span};
use super::scratch::Scratch;
use super::spans::start_of_run;
use crate::kernel::nibbles::Nibbles;

/// Runs `engine` only from where `filter` allows.
pub struct Filtered<'a> {
    /// A DFA that matches wherever the pattern does, and perhaps elsewhere.
    pub filter: &'a dyn Engine,
    /// A match of the filter that is shorter than this is one of the pattern.
    pub exact_within: usize,
    /// The bytes of the repeats whose counts the filter drops.
    pub counted: Nibbles<'a>,
    /// A match is one of the pattern too if it has no run of so many of those.
    pub too_long: usize,
    /// The engine.
    pub engine: &'a dyn Engine,
}

impl Filtered<'_> {
    /// Whether no count can have been passed from `at` to `end`.
    fn is_exact(&self, text: &[u8], mut at: usize, end: usize) -> bool {
        if end - at < self.exact_within {
            return true;
        }
        while end - at >= self.too_long {
            match start_of_run::<false>(self.counted.0, text, at, at + self.too_long) {
                start if start == at => return false,
                start => at = start,
            }
        }
        true
    }
}

// The filter's stretch begins at a place where it had no thread, so no match starts before that.
impl Engine for Filtered<'_> {
    fn find(&self, text: &[u8], from: usize, goal: Goal, scratch: &mut Scratch) -> Option<Span> {
        let (origin, end) = self.filter.find(text, from, Goal::Existence, scratch)?;
        if goal == Goal::Existence && self.is_exact(text, origin, end) {
            return Some((origin, end));
        }
        self.engine.find(text, origin, goal, scratch)
    }

    fn captures(
        &self,
        text: &[u8],
        from: usize,
        slots: &mut [usize],
        scratch: &mut Scratch,
    ) -> Option<Span> {
        self.engine.captures(
            text,
            self.filter.find(text, from, Goal::Existence, scratch)?.0,
            slots,
            scratch,
        )
    }
}
