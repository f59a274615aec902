//! What comes out of a stream.

use super::progress::Patterns;
use crate::kernel::stream::text::Text;
use crate::kernel::{Scratch, Span};
use crate::search::bytes::Captures;
use core::cell::{Cell, RefCell};
use core::fmt;
use core::ops::Range;

/// A part of a [`Stream`](super::Stream)'s input.
#[derive(Clone, Copy, Debug)]
pub enum Piece<'a> {
    /// Some bytes that are in no match. There is at least one, and the next piece may be more of them.
    Text(&'a [u8]),
    /// A whole match.
    Match(StreamMatch<'a>),
}

/// A match in a stream.
#[derive(Clone, Copy)]
pub struct StreamMatch<'a> {
    pub(super) text: Text<'a>,
    pub(super) span: Span,
    pub(super) pattern: usize,
    /// Its groups if they were found with it, and the way to them if not.
    pub(super) groups: Option<&'a Captures<'a>>,
    pub(super) finder: &'a dyn Fn() -> Captures<'a>,
    pub(super) asked: &'a Cell<bool>,
}

impl<'a> StreamMatch<'a> {
    /// Its offsets in the whole stream.
    #[inline]
    pub fn range(&self) -> Range<u64> {
        self.text.offset(self.span.0)..self.text.offset(self.span.1)
    }

    /// The bytes that matched.
    #[inline]
    pub fn as_bytes(&self) -> &'a [u8] {
        &self.text.bytes[self.span.0..self.span.1]
    }

    /// Its groups. Their offsets count from a place of the stream's choosing, so only the differences between them
    /// and those of group 0 mean anything.
    #[inline]
    pub fn captures(&self) -> Captures<'a> {
        self.asked.set(true);
        self.groups.map_or_else(self.finder, Clone::clone)
    }

    /// The number of its pattern in a set, or 0 for a pattern alone.
    #[inline]
    pub fn pattern(&self) -> usize {
        self.pattern
    }
}

impl fmt::Debug for StreamMatch<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("StreamMatch")
            .field("range", &self.range())
            .field("pattern", &self.pattern)
            .field("bytes", &self.as_bytes())
            .finish()
    }
}

/// Finds the groups of matches in one text, as an iterator would.
pub(super) struct GroupFinder<'p> {
    patterns: &'p Patterns,
    /// What the last search left, with its pattern and its start.
    scratch: RefCell<(Scratch, Option<(usize, usize)>)>,
    pub(super) asked: Cell<bool>,
}

impl<'p> GroupFinder<'p> {
    pub(super) fn new(patterns: &'p Patterns) -> Self {
        Self { patterns, scratch: RefCell::default(), asked: Cell::new(false) }
    }

    pub(super) fn find<'t>(&self, pattern: usize, text: &'t [u8], start: usize) -> Captures<'t> {
        let (scratch, last) = &mut *self.scratch.borrow_mut();
        if !last.replace((pattern, start)).is_some_and(|last| last.0 == pattern && last.1 < start) {
            *scratch = Scratch::default();
        }
        let lent = self.patterns.members()[pattern].compiled.lend(text.len());
        Captures::first(lent, text, start, Some(scratch)).expect("a settled match is found again")
    }
}
