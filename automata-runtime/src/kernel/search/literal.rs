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

impl Literal<'_> {
    /// A call to `memcmp` would cost more than a short string takes.
    #[inline(always)]
    fn span_at(&self, text: &[u8], start: usize) -> Option<Span> {
        let candidate = text.get(start..)?.get(..self.bytes.len())?;
        let is_equal = match (candidate.last_chunk::<8>(), self.bytes.last_chunk()) {
            (Some(a), Some(b)) => {
                a == b && candidate.as_chunks::<8>().0.iter().eq(self.bytes.as_chunks::<8>().0)
            }
            _ => candidate.iter().zip(self.bytes).all(|(a, b)| a == b),
        };
        is_equal.then_some((start, start + candidate.len()))
    }

    #[inline(never)]
    fn find_after(&self, text: &[u8], skipped: Span) -> Option<Span> {
        let mut prefilter = PrefilterState::new(self.prefilters);
        let mut start = prefilter.resume(text, skipped)?;
        while start + self.bytes.len() <= text.len() {
            if let Some(span) = self.span_at(text, start) {
                return Some(span);
            }
            start = prefilter.skip(text, start + 1)?;
        }
        None
    }
}

impl Search for Literal<'_> {
    #[inline(always)]
    fn find(&self, text: &[u8], from: usize, _: Goal, _: &mut Scratch) -> Option<Span> {
        let skipped = PrefilterState::first_skip(self.prefilters, text, from)?;
        self.span_at(text, skipped.0).or_else(|| self.find_after(text, skipped))
    }
}

engines!(Literal<'_>);
