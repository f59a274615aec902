//! The ways to search with a DFA.

use super::walk::{Forward, Reverse, Walked};
use crate::kernel::search::engine::{Goal, Search, Span, engines};
use crate::kernel::search::prefilter::state::{Prefilter, PrefilterState};
use crate::kernel::search::reader::Reader;
use crate::kernel::search::scratch::Scratch;

/// For a pattern that can match only at the start of the text. It links no scan and no reverse walk.
pub struct AnchoredDfa<'a> {
    /// The classes.
    pub reader: Reader<'a>,
    /// Finds the end.
    pub forward: Forward<'a>,
}

impl Search for AnchoredDfa<'_> {
    #[inline(always)]
    fn find(&self, text: &[u8], from: usize, goal: Goal, _: &mut Scratch) -> Option<Span> {
        if from > 0 {
            return None;
        }
        let walked = self.forward.walk(&self.reader, text, 0, &mut { PrefilterState::NONE }, goal);
        walked.is_match().then_some((0, walked.end))
    }
}

/// One pass of a DFA that tries every start at once.
pub struct UnanchoredDfa<'a> {
    /// The classes.
    pub reader: Reader<'a>,
    /// Skip to where a match could start.
    pub prefilters: &'a [Prefilter<'a>],
    /// Finds the end.
    pub forward: Forward<'a>,
    /// Finds the start, if there are matches that do not start at the origin.
    pub reverse: Option<Reverse<'a>>,
}

impl Search for UnanchoredDfa<'_> {
    #[inline(always)]
    fn find(&self, text: &[u8], from: usize, goal: Goal, scratch: &mut Scratch) -> Option<Span> {
        let skipped = PrefilterState::first_skip(self.prefilters, text, from)?;
        let mut prefilter = PrefilterState::new(self.prefilters);
        let from = prefilter.resume(text, skipped)?;
        let walked = self.forward.walk(&self.reader, text, from, &mut prefilter, goal);
        self.span_of(text, from, &walked, goal, scratch)
    }
}

impl UnanchoredDfa<'_> {
    /// The match at which a walk from `from` has ended, if any.
    #[inline(always)]
    pub(super) fn span_of(
        &self,
        text: &[u8],
        from: usize,
        walked: &Walked,
        goal: Goal,
        scratch: &mut Scratch,
    ) -> Option<Span> {
        if !walked.is_match() {
            return None;
        }
        scratch.count(walked.reach - from);
        let start = match &self.reverse {
            Some(reverse) if goal == Goal::Span && !self.forward.starts_at_origin(walked) => {
                reverse.walk(&self.reader, text, walked.origin, walked.end, goal)?
            }
            _ => walked.origin,
        };
        Some((start, walked.end))
    }
}

/// Tries one start after another. It is linear for a pattern with a longest match.
pub struct RestartingDfa<'a> {
    /// The classes.
    pub reader: Reader<'a>,
    /// Skip to where a match could start.
    pub prefilters: &'a [Prefilter<'a>],
    /// Finds the end of a match at one start.
    pub forward: Forward<'a>,
}

impl Search for RestartingDfa<'_> {
    #[inline(always)]
    fn find(&self, text: &[u8], from: usize, goal: Goal, _: &mut Scratch) -> Option<Span> {
        let skipped = PrefilterState::first_skip(self.prefilters, text, from)?;
        let mut prefilter = PrefilterState::new(self.prefilters);
        let mut start = prefilter.resume(text, skipped)?;
        loop {
            start = prefilter.skip(text, start)?;
            let walked =
                self.forward.walk(&self.reader, text, start, &mut { PrefilterState::NONE }, goal);
            if walked.is_match() {
                return Some((start, walked.end));
            }
            match self.reader.after(text, start) {
                (_, 0) => return None,
                (_, length) => start += length,
            }
        }
    }
}

/// For a pattern that can match only at the end of the text.
pub struct ReverseAnchored<'a> {
    /// The classes.
    pub reader: Reader<'a>,
    /// Finds the start.
    pub reverse: Reverse<'a>,
}

impl Search for ReverseAnchored<'_> {
    #[inline(always)]
    fn find(&self, text: &[u8], from: usize, goal: Goal, _: &mut Scratch) -> Option<Span> {
        Some((self.reverse.walk(&self.reader, text, from, text.len(), goal)?, text.len()))
    }
}

engines!(AnchoredDfa<'_>, UnanchoredDfa<'_>, RestartingDfa<'_>, ReverseAnchored<'_>);
