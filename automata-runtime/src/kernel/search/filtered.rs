//! A quick answer ahead of a slow engine.

use super::engine::{Engine, Goal, Search, Span, engines};
use super::scratch::Scratch;
use super::spans::start_of_run;
use crate::kernel::nibbles::Nibbles;

/// Runs `engine` only from where `filter` allows.
pub struct Filtered<'a> {
    /// A DFA that matches wherever the pattern does, and perhaps elsewhere.
    pub filter: &'a dyn Engine,
    /// The counts that it drops, if it drops no more than that.
    pub counts: Option<&'a [Count<'a>]>,
    /// The engine.
    pub engine: &'a dyn Engine,
}

/// A repeat of at most so many of these bytes.
pub struct Count<'a> {
    /// The bytes.
    pub bytes: Nibbles<'a>,
    /// How many.
    pub most: usize,
}

impl Count<'_> {
    /// Whether it cannot have been passed from `at` to `end`.
    fn holds(&self, text: &[u8], mut at: usize, end: usize) -> bool {
        while end - at > self.most {
            match start_of_run::<false>(self.bytes.0, text, at, at + self.most + 1) {
                start if start == at => return false,
                start => at = start,
            }
        }
        true
    }
}

// The filter's stretch begins at a place where it had no thread, so no match starts before that.
impl Search for Filtered<'_> {
    #[inline(always)]
    fn find(&self, text: &[u8], from: usize, goal: Goal, scratch: &mut Scratch) -> Option<Span> {
        let (origin, end) = self.filter.find(text, from, Goal::Existence, scratch)?;
        if goal == Goal::Existence
            && self.counts.is_some_and(|counts| counts.iter().all(|it| it.holds(text, origin, end)))
        {
            return Some((origin, end));
        }
        self.engine.find(text, origin, goal, scratch)
    }

    #[inline(always)]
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

engines!(Filtered<'_>);
