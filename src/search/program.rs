//! A compiled pattern, and the rules for running it that both kinds of haystack share.

use super::slots::Slots;
use crate::kernel::{Capturer, Engine, Goal, Span, utf8};
use core::iter::FusedIterator;

/// All that `regex!` works out about a pattern.
#[derive(Clone, Copy)]
pub struct Program {
    /// The pattern as written.
    pub pattern: &'static str,
    /// Finds matches.
    pub finder: Finder,
    /// Finds groups, if there are any but the zeroth.
    pub capturer: Option<&'static dyn Capturer>,
    /// The name of each group.
    pub names: &'static [Option<&'static str>],
    /// The number of groups in every match, if that never varies.
    pub static_groups: Option<usize>,
    /// Whether every match starts at the start of the text.
    pub is_anchored: bool,
}

/// The part of a [`Program`] that finds spans. Code that takes only this links no capture tables.
#[derive(Clone, Copy)]
pub struct Finder {
    /// The engine.
    pub engine: &'static dyn Engine,
    /// The fewest bytes in a match.
    pub shortest: usize,
}

impl Finder {
    #[inline(always)]
    pub(super) fn find(self, text: &[u8], from: usize, is_utf8: bool, goal: Goal) -> Option<Span> {
        let from = if is_utf8 { utf8::next_boundary(text, from) } else { from };
        if text.len().checked_sub(from)? < self.shortest {
            return None;
        }
        self.engine.find(text, from, goal)
    }
}

impl Program {
    pub(super) fn capture_names(&self) -> CaptureNames<'_> {
        CaptureNames(self.names.iter())
    }

    /// The span of the first match from `from` on, or one that holds the only match there can be.
    #[inline(always)]
    pub(super) fn candidate(&self, text: &[u8], from: usize, is_utf8: bool) -> Option<Span> {
        if self.is_anchored && self.capturer.is_some() {
            return (from == 0).then_some((0, text.len()));
        }
        self.finder.find(text, from, is_utf8, Goal::Span)
    }

    /// Fills in the groups of the match in a candidate, if there is one.
    #[inline(always)]
    pub(super) fn capture(&self, text: &[u8], mut span: Span, slots: &mut Slots) -> Option<()> {
        let (whole, groups) = slots.as_mut(self.names.len()).split_at_mut(2);
        if let Some(capturer) = self.capturer {
            // Most matches end where the capturer stops, which saves a pass to find their end.
            span.1 = capturer.capture(text, span, groups).or_else(|| {
                capturer.capture(text, self.finder.engine.find(text, span.0, Goal::Span)?, groups)
            })?;
        }
        (whole[0], whole[1]) = span;
        Some(())
    }
}

/// Where an iterator over matches has got to.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Cursor {
    last_end: Option<usize>,
    is_done: bool,
}

impl Cursor {
    /// The next span that `find` gives, passing over an empty one where the last match ended.
    #[inline(always)]
    pub(super) fn advance(&mut self, find: impl Fn(usize) -> Option<Span>) -> Option<Span> {
        let mut from = self.last_end.unwrap_or(0);
        while !self.is_done {
            match find(from) {
                Some((_, end)) if Some(end) == self.last_end => from += 1,
                Some(span) => {
                    self.last_end = Some(span.1);
                    return Some(span);
                }
                None => self.is_done = true,
            }
        }
        None
    }
}

/// The name of each group of a pattern, or `None` for one without.
#[derive(Clone, Debug)]
pub struct CaptureNames<'r>(core::slice::Iter<'r, Option<&'r str>>);

impl<'r> Iterator for CaptureNames<'r> {
    type Item = Option<&'r str>;

    fn next(&mut self) -> Option<Self::Item> {
        self.0.next().copied()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl ExactSizeIterator for CaptureNames<'_> {}
impl FusedIterator for CaptureNames<'_> {}
