//! [`Regex`] and its searches.

use super::{CaptureMatches, Captures, IS_UTF8, Match, Matches, Split, SplitN, Text, bytes_of};
use crate::kernel::Goal;
use crate::search::{CaptureLocations, CaptureNames, Compiled, Finder, Program};
use core::fmt;

/// A pattern compiled for searching, by `regex!` or
/// `bytes::regex!`, or at run time by `new`, with the feature `dynamic`.
///
/// Its methods have the names and results of those in the `regex` crate. A search takes time
/// linear in the text, and so does iterating over all the matches.
#[derive(Clone)]
pub struct Regex {
    /// It is public only so that an expansion can fill it in.
    #[doc(hidden)]
    pub compiled: Compiled,
}

// Those that need no groups are always inlined, so that a binary which calls no others never takes
// the address of a `Regex`, and the linker drops its capture tables.
impl Regex {
    /// The program with which to search `haystack`.
    #[inline(always)]
    pub(super) fn program(&self, haystack: &Text) -> &Program<'_> {
        self.compiled.program(haystack.len())
    }

    /// Whether there is a match anywhere in `haystack`.
    #[inline(always)]
    pub fn is_match(&self, haystack: &Text) -> bool {
        self.is_match_at(haystack, 0)
    }

    /// Whether a match starts at `start` or later. Assertions still see what comes before.
    #[inline(always)]
    pub fn is_match_at(&self, haystack: &Text, start: usize) -> bool {
        let program = self.program(haystack);
        let finder = Finder { engine: program.recognizer, ..program.finder };
        finder.find(bytes_of(haystack), start, IS_UTF8, Goal::Existence).is_some()
    }

    /// The end of some match, as soon as one is known. It may be before that of [`find`](Self::find).
    #[inline(always)]
    pub fn shortest_match(&self, haystack: &Text) -> Option<usize> {
        self.shortest_match_at(haystack, 0)
    }

    /// [`shortest_match`](Self::shortest_match), from `start` on.
    #[inline(always)]
    pub fn shortest_match_at(&self, haystack: &Text, start: usize) -> Option<usize> {
        Some(
            self.program(haystack)
                .finder
                .find(bytes_of(haystack), start, IS_UTF8, Goal::Earliest)?
                .1,
        )
    }

    /// The leftmost match. Of several there, it is the one that the pattern prefers.
    #[inline(always)]
    pub fn find<'h>(&self, haystack: &'h Text) -> Option<Match<'h>> {
        self.find_at(haystack, 0)
    }

    /// [`find`](Self::find), from `start` on. Assertions still see what comes before.
    #[inline(always)]
    pub fn find_at<'h>(&self, haystack: &'h Text, start: usize) -> Option<Match<'h>> {
        let span =
            self.program(haystack).finder.find(bytes_of(haystack), start, IS_UTF8, Goal::Span)?;
        Some(Match::new(haystack, span))
    }

    /// The matches that do not overlap, from left to right.
    #[inline(always)]
    pub fn find_iter<'r, 'h>(&'r self, haystack: &'h Text) -> Matches<'r, 'h> {
        Matches::new(self.program(haystack).finder, haystack)
    }

    /// The groups of the match that [`find`](Self::find) gives.
    #[inline]
    pub fn captures<'h>(&self, haystack: &'h Text) -> Option<Captures<'h>> {
        self.captures_at(haystack, 0)
    }

    /// [`captures`](Self::captures), from `start` on. Assertions still see what comes before.
    #[inline]
    pub fn captures_at<'h>(&self, haystack: &'h Text, start: usize) -> Option<Captures<'h>> {
        Captures::first(self.compiled.lend(haystack.len()), haystack, start, None)
    }

    /// The groups of each match that [`find_iter`](Self::find_iter) gives.
    #[inline]
    pub fn captures_iter<'r, 'h>(&'r self, haystack: &'h Text) -> CaptureMatches<'r, 'h> {
        CaptureMatches::new(self, haystack)
    }

    /// Room for the offsets of this pattern's groups, for [`captures_read`](Self::captures_read).
    #[inline]
    pub fn capture_locations(&self) -> CaptureLocations {
        CaptureLocations::new(self.captures_len())
    }

    /// [`find`](Self::find), which also leaves the offsets of the groups in `locations`.
    #[inline]
    pub fn captures_read<'h>(
        &self,
        locations: &mut CaptureLocations,
        haystack: &'h Text,
    ) -> Option<Match<'h>> {
        self.captures_read_at(locations, haystack, 0)
    }

    /// [`captures_read`](Self::captures_read), from `start` on. Assertions still see what comes before.
    #[inline]
    pub fn captures_read_at<'h>(
        &self,
        locations: &mut CaptureLocations,
        haystack: &'h Text,
        start: usize,
    ) -> Option<Match<'h>> {
        let program = self.program(haystack);
        let from = program.admit(bytes_of(haystack), start, IS_UTF8);
        Some(Match::new(haystack, locations.read(program.groups, bytes_of(haystack), from)?))
    }

    /// The parts of `haystack` between the matches.
    #[inline(always)]
    pub fn split<'r, 'h>(&'r self, haystack: &'h Text) -> Split<'r, 'h> {
        Split::new(self.find_iter(haystack))
    }

    /// At most `limit` parts of `haystack` between the matches. The last has all that is left.
    #[inline(always)]
    pub fn splitn<'r, 'h>(&'r self, haystack: &'h Text, limit: usize) -> SplitN<'r, 'h> {
        SplitN::new(self.split(haystack), limit)
    }

    /// The pattern as it was written, with any named parts written out.
    #[inline(always)]
    pub const fn as_str(&self) -> &str {
        self.compiled.pattern()
    }

    /// The name of each group, starting with `None` for the whole match.
    pub fn capture_names(&self) -> CaptureNames<'_> {
        self.compiled.program(0).capture_names()
    }

    /// The number of groups, the whole match included.
    pub const fn captures_len(&self) -> usize {
        self.compiled.group_counts().0
    }

    /// The number of groups that take part in a match, if it is the same for every match.
    pub const fn static_captures_len(&self) -> Option<usize> {
        self.compiled.group_counts().1
    }
}

impl fmt::Display for Regex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
    }
}

impl fmt::Debug for Regex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Regex").field(&self.as_str()).finish()
    }
}
