//! The search for one short string, which needs no machine.

use super::engine::{Goal, Search, Span, engines};
use super::prefilter::state::{Prefilter, PrefilterState};
use super::scratch::Scratch;

/// Compares the string with the text at each candidate.
pub struct Literal<'a> {
    /// The string, which is not empty.
    pub bytes: &'a [u8],
    /// Skip to where it could start.
    pub prefilters: &'a [Prefilter<'a>],
}

impl Search for Literal<'_> {
    #[inline(always)]
    fn find(&self, text: &[u8], from: usize, _: Goal, _: &mut Scratch) -> Option<Span> {
        let skipped = PrefilterState::first_skip(self.prefilters, text, from)?;
        let mut prefilter = PrefilterState::new(self.prefilters);
        let mut start = prefilter.resume(text, skipped)?;
        loop {
            let end = start + self.bytes.len();
            let candidate = text.get(start..end)?;
            if candidate.first() == self.bytes.first() && candidate == self.bytes {
                return Some((start, end));
            }
            start = prefilter.skip(text, start + 1)?;
        }
    }
}

engines!(Literal<'_>);
