//! Iterators over the matches in a haystack, and over what lies between them.

use super::{Captures, IS_UTF8, Match, Regex, Text, bytes_of};
use crate::search::Finder;
use crate::search::compiled::Lent;
use crate::search::program::Cursor;
use core::fmt;
use core::iter::FusedIterator;

/// The matches in a haystack, from [`Regex::find_iter`].
#[derive(Clone)]
pub struct Matches<'r, 'h> {
    finder: Finder<'r>,
    haystack: &'h Text,
    cursor: Cursor,
}

impl<'r, 'h> Matches<'r, 'h> {
    #[inline(always)]
    pub(super) fn new(finder: Finder<'r>, haystack: &'h Text) -> Self {
        Self { finder, haystack, cursor: Cursor::default() }
    }
}

impl<'h> Iterator for Matches<'_, 'h> {
    type Item = Match<'h>;

    #[inline]
    fn next(&mut self) -> Option<Match<'h>> {
        let Self { finder, haystack, .. } = *self;
        let find =
            |from, scratch: &mut _| finder.find_next(bytes_of(haystack), from, IS_UTF8, scratch);
        Some(Match::new(haystack, self.cursor.advance(find, |span| span.1)?))
    }
}

impl FusedIterator for Matches<'_, '_> {}

impl fmt::Debug for Matches<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Matches").field("cursor", &self.cursor).finish_non_exhaustive()
    }
}

/// The groups of each match in a haystack, from [`Regex::captures_iter`].
#[derive(Clone)]
pub struct CaptureMatches<'r, 'h> {
    program: Lent<'r>,
    haystack: &'h Text,
    cursor: Cursor,
}

impl<'r, 'h> CaptureMatches<'r, 'h> {
    #[inline]
    pub(super) fn new(regex: &'r Regex, haystack: &'h Text) -> Self {
        Self { program: regex.compiled.lend(haystack.len()), haystack, cursor: Cursor::default() }
    }
}

impl<'h> Iterator for CaptureMatches<'_, 'h> {
    type Item = Captures<'h>;

    #[inline]
    fn next(&mut self) -> Option<Captures<'h>> {
        let (program, haystack) = (self.program, self.haystack);
        self.cursor.advance(
            |from, scratch| Captures::first(program, haystack, from, Some(scratch)),
            |found| found.get_match().end(),
        )
    }
}

impl FusedIterator for CaptureMatches<'_, '_> {}

impl fmt::Debug for CaptureMatches<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("CaptureMatches").field("cursor", &self.cursor).finish_non_exhaustive()
    }
}

/// The parts of a haystack between matches, from [`Regex::split`].
#[derive(Clone, Debug)]
pub struct Split<'r, 'h> {
    matches: Matches<'r, 'h>,
    /// Where the next part starts, unless the last has been given.
    start: Option<usize>,
}

impl<'r, 'h> Split<'r, 'h> {
    #[inline]
    pub(super) fn new(matches: Matches<'r, 'h>) -> Self {
        Self { matches, start: Some(0) }
    }

    fn rest(&mut self) -> Option<&'h Text> {
        Some(&self.matches.haystack[self.start.take()?..])
    }
}

impl<'h> Iterator for Split<'_, 'h> {
    type Item = &'h Text;

    #[inline]
    fn next(&mut self) -> Option<&'h Text> {
        let start = self.start?;
        let Some(found) = self.matches.next() else { return self.rest() };
        self.start = Some(found.end());
        Some(&self.matches.haystack[start..found.start()])
    }
}

impl FusedIterator for Split<'_, '_> {}

/// A limited number of parts of a haystack between matches, from [`Regex::splitn`].
#[derive(Clone, Debug)]
pub struct SplitN<'r, 'h> {
    split: Split<'r, 'h>,
    left: usize,
}

impl<'r, 'h> SplitN<'r, 'h> {
    #[inline]
    pub(super) fn new(split: Split<'r, 'h>, left: usize) -> Self {
        Self { split, left }
    }
}

impl<'h> Iterator for SplitN<'_, 'h> {
    type Item = &'h Text;

    #[inline]
    fn next(&mut self) -> Option<&'h Text> {
        self.left = self.left.checked_sub(1)?;
        if self.left == 0 { self.split.rest() } else { self.split.next() }
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(self.left))
    }
}

impl FusedIterator for SplitN<'_, '_> {}
