//! The engines that need no NFA.

use super::prefilter::Leaps;
use super::walk::{Bytewise, Skipper};
use super::{Engine, Forward, Goal, Prefilter, Reader, Reverse, Span};
use crate::simd::{self, Routine, Simd};

/// For a pattern that is one string.
pub struct Literal<'a> {
    /// The string.
    pub bytes: &'a [u8],
    /// Finds where it could start. It has no rewinds.
    pub prefilter: Option<Prefilter<'a>>,
}

impl Engine for Literal<'_> {
    fn find(&self, text: &[u8], mut from: usize, _: Goal) -> Option<Span> {
        loop {
            let start =
                self.prefilter.map_or(Some(from), |prefilter| prefilter.scan.find(text, from))?;
            let end = start + self.bytes.len();
            if text.get(start..end)? == self.bytes {
                return Some((start, end));
            }
            from = start + 1;
        }
    }
}

/// Makes an engine of a type with a `search` method that skips self-loops.
macro_rules! engine_with_skipper {
    ($engine:ty) => {
        impl Routine for $engine {
            type Argument = (usize, Goal);
            type Output = Option<Span>;

            #[inline(always)]
            fn vector<S: Simd>(
                &self,
                simd: S,
                text: &[u8],
                (from, goal): (usize, Goal),
            ) -> Option<Span> {
                self.search(simd, text, from, goal)
            }

            fn portable(&self, text: &[u8], (from, goal): (usize, Goal)) -> Option<Span> {
                self.search(Bytewise, text, from, goal)
            }
        }

        impl Engine for $engine {
            fn find(&self, text: &[u8], from: usize, goal: Goal) -> Option<Span> {
                simd::narrowest(self, text, (from, goal))
            }
        }
    };
}

/// For a pattern that can match only at the start of the text. It links no scan and no reverse walk.
pub struct Anchored<'a> {
    /// The classes.
    pub reader: Reader<'a>,
    /// Finds the end.
    pub forward: Forward<'a>,
}

impl Anchored<'_> {
    #[inline(always)]
    fn search(&self, skipper: impl Skipper, text: &[u8], from: usize, goal: Goal) -> Option<Span> {
        if from > 0 {
            return None;
        }
        let walked =
            self.forward.walk(skipper, &self.reader, text, 0, &mut Leaps::new(&None), goal);
        walked.is_match().then_some((0, walked.end))
    }
}

engine_with_skipper!(Anchored<'_>);

/// One pass of a DFA that tries every start at once.
pub struct Sweep<'a> {
    /// The classes.
    pub reader: Reader<'a>,
    /// Leaps to where a match could start.
    pub prefilter: Option<Prefilter<'a>>,
    /// Finds the end.
    pub forward: Forward<'a>,
    /// Finds the start, if there are matches that do not start at the origin.
    pub reverse: Option<Reverse<'a>>,
}

impl Sweep<'_> {
    #[inline(always)]
    fn search(&self, skipper: impl Skipper, text: &[u8], from: usize, goal: Goal) -> Option<Span> {
        let mut leaps = Leaps::new(&self.prefilter);
        let from = leaps.leap(text, from)?;
        let walked = self.forward.walk(skipper, &self.reader, text, from, &mut leaps, goal);
        if !walked.is_match() {
            return None;
        }
        let start = match &self.reverse {
            Some(reverse) if goal == Goal::Span && !self.forward.starts_at_origin(&walked) => {
                reverse.walk(&self.reader, text, walked.origin, walked.end)?
            }
            _ => walked.origin,
        };
        Some((start, walked.end))
    }
}

engine_with_skipper!(Sweep<'_>);

/// Tries one start after another, for a pattern whose sweeping DFA would be too large.
pub struct Retry<'a> {
    /// The classes.
    pub reader: Reader<'a>,
    /// Leaps to where a match could start.
    pub prefilter: Option<Prefilter<'a>>,
    /// Finds the end of a match at one start.
    pub forward: Forward<'a>,
    /// Takes over when failed attempts have read too much, which keeps a search linear. A pattern
    /// with a longest match needs none.
    pub fallback: Option<&'a dyn Engine>,
}

impl Retry<'_> {
    /// How often failed attempts may read each byte before the fallback is the faster.
    const PATIENCE: usize = 16;

    #[inline(always)]
    fn search(&self, skipper: impl Skipper, text: &[u8], from: usize, goal: Goal) -> Option<Span> {
        let mut leaps = Leaps::new(&self.prefilter);
        let (mut start, mut wasted) = (from, 0usize);
        loop {
            start = leaps.leap(text, start)?;
            let walked =
                self.forward.walk(skipper, &self.reader, text, start, &mut Leaps::new(&None), goal);
            if walked.is_match() {
                return Some((start, walked.end));
            }
            wasted = wasted.saturating_add(walked.end - start);
            if let Some(fallback) = self.fallback
                && wasted / Self::PATIENCE > walked.end - from
            {
                return fallback.find(text, start, goal);
            }
            match self.reader.after(text, start) {
                (_, 0) => return None,
                (_, length) => start += length,
            }
        }
    }
}

engine_with_skipper!(Retry<'_>);

/// For a pattern that can match only at the end of the text.
pub struct Backward<'a> {
    /// The classes.
    pub reader: Reader<'a>,
    /// Finds the start.
    pub reverse: Reverse<'a>,
}

impl Engine for Backward<'_> {
    fn find(&self, text: &[u8], from: usize, _: Goal) -> Option<Span> {
        Some((self.reverse.walk(&self.reader, text, from, text.len())?, text.len()))
    }
}
