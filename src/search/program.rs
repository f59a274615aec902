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
    /// Whether a match is always the whole text.
    pub is_whole: bool,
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

    /// The span of the first match from `from` on, or of the only one that there could be.
    #[inline]
    pub(super) fn candidate(&self, text: &[u8], from: usize, is_utf8: bool) -> Option<Span> {
        if self.is_whole && self.capturer.is_some() {
            return (from == 0).then_some((0, text.len()));
        }
        self.finder.find(text, from, is_utf8, Goal::Span)
    }

    /// Fills in the groups of a candidate, if it is a match.
    #[inline]
    pub(super) fn capture(&self, text: &[u8], span: Span, slots: &mut Slots) -> bool {
        let slots = slots.as_mut(self.names.len());
        (slots[0], slots[1]) = span;
        self.capturer.is_none_or(|capturer| capturer.capture(text, span, &mut slots[2..]))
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
