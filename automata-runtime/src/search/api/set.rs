//! [`RegexSet`] and its searches.

use super::{Captures, IS_UTF8, Match, Regex, Text, bytes_of};
use crate::kernel::set::{Order, Upcoming, Verdict};
use crate::kernel::{Goal, Scratch, Sieve, utf8};
use crate::search::program::Cursor;
use crate::search::{CompiledSet, INLINE_PATTERNS, SetMatches, SetProgram};
use core::fmt;
use core::iter::FusedIterator;

/// How many matches an iterator keeps in hand.
const UPCOMING: usize = 64;

/// Patterns compiled to be searched for together, by `regex_set!` or
/// `bytes::regex_set!`, or at run time by `new`, with the feature `dynamic`. They are numbered from 0.
///
/// It has the methods of the `regex` crate's set, and can also give spans and groups. A search takes
/// time linear in the text, and so does iterating over all the matches.
#[derive(Clone)]
pub struct RegexSet {
    /// It is public only so that an expansion can fill it in.
    #[doc(hidden)]
    pub compiled: CompiledSet<Regex>,
}

impl RegexSet {
    /// The set of no patterns, which matches nothing.
    pub const fn empty() -> Self {
        let program = &SetProgram {
            sieve: Sieve { words: 0, alone: &[], dfas: &[], lazy: &[], literals: None },
            careful: None,
            stream: None,
        };
        Self { compiled: CompiledSet::Printed { program, members: &[], patterns: &[] } }
    }

    #[inline(always)]
    fn parts(&self, haystack: &Text) -> (&Sieve<'_>, &[Regex]) {
        (&self.compiled.program(haystack.len()).sieve, self.compiled.members())
    }

    /// Whether any pattern matches anywhere in `haystack`.
    #[inline]
    pub fn is_match(&self, haystack: &Text) -> bool {
        self.is_match_at(haystack, 0)
    }

    /// Whether a match starts at `start` or later. Assertions still see what comes before.
    #[inline]
    pub fn is_match_at(&self, haystack: &Text, start: usize) -> bool {
        let (text, from) = (bytes_of(haystack), first_start(haystack, start));
        let (sieve, members) = self.parts(haystack);
        sieve.sift(text, from, Order::Soonest, &mut |pattern, verdict| {
            verdict == Verdict::Matches || members[pattern].is_match_at(haystack, from)
        })
    }

    /// The patterns that match anywhere in `haystack`.
    #[inline]
    pub fn matches(&self, haystack: &Text) -> SetMatches {
        self.matches_at(haystack, 0)
    }

    /// [`matches`](Self::matches), from `start` on. Assertions still see what comes before.
    #[inline]
    pub fn matches_at(&self, haystack: &Text, start: usize) -> SetMatches {
        let (mut matches, from) = (SetMatches::none_of(self.len()), first_start(haystack, start));
        let (sieve, members) = self.parts(haystack);
        sieve.sift(bytes_of(haystack), from, Order::Rising, &mut |pattern, verdict| {
            if verdict == Verdict::Matches || members[pattern].is_match_at(haystack, from) {
                matches.insert(pattern);
            }
            false
        });
        matches
    }

    /// The lowest-numbered pattern that matches anywhere, and the groups of its leftmost match, with
    /// the numbers that they have in that pattern.
    ///
    /// ```
    /// let rules = automata::regex_set![r"Firefox/(\d+)", r"(\w+)/(\d+)"];
    /// let (rule, groups) = rules.first("Mozilla/5 Firefox/140").unwrap();
    /// assert_eq!((rule, &groups[1]), (0, "140"));
    /// ```
    #[inline]
    pub fn first<'h>(&self, haystack: &'h Text) -> Option<(usize, Captures<'h>)> {
        let mut found = None;
        let (sieve, members) = self.parts(haystack);
        sieve.sift(bytes_of(haystack), 0, Order::Rising, &mut |pattern, _| {
            found = members[pattern].captures(haystack).map(|groups| (pattern, groups));
            found.is_some()
        });
        found
    }

    /// The matches that the alternation of all the patterns has, each with the pattern that won: the
    /// lowest-numbered of those that match at the leftmost place.
    ///
    /// ```
    /// let kinds = automata::regex_set![r"\d+", r"\w+"];
    /// let found = kinds.find_iter("tea 42").map(|(kind, word)| (kind, word.as_str()));
    /// assert!(found.eq([(1, "tea"), (0, "42")]));
    /// ```
    #[inline]
    pub fn find_iter<'r, 'h>(&'r self, haystack: &'h Text) -> SetFindIter<'r, 'h> {
        self.find_iter_from(haystack, Cursor::default())
    }

    #[inline]
    pub(in crate::search) fn find_iter_from<'r, 'h>(
        &'r self,
        haystack: &'h Text,
        cursor: Cursor,
    ) -> SetFindIter<'r, 'h> {
        // A quick plan has no careful engine, so it is charged for the most that it could read.
        let program = self.compiled.program(haystack.len().saturating_mul(1 + haystack.len() / 64));
        let members = self.compiled.members();
        SetFindIter { program, members, haystack, cursor, upcoming: Upcoming::new() }
    }

    /// The pattern with this number, to search for alone.
    #[inline]
    pub fn get(&self, index: usize) -> Option<&Regex> {
        self.compiled.members().get(index)
    }

    /// The number of patterns.
    #[inline]
    pub const fn len(&self) -> usize {
        self.compiled.members().len()
    }

    /// Whether there are no patterns.
    #[inline]
    pub const fn is_empty(&self) -> bool {
        self.compiled.members().is_empty()
    }

    /// The text of each pattern.
    #[inline]
    pub const fn patterns(&self) -> &[&str] {
        self.compiled.patterns()
    }
}

/// The first position from `start` on where a match may start.
#[inline(always)]
fn first_start(haystack: &Text, start: usize) -> usize {
    if IS_UTF8 && start > 0 { utf8::next_boundary(bytes_of(haystack), start) } else { start }
}

impl Default for RegexSet {
    fn default() -> Self {
        Self::empty()
    }
}

impl fmt::Debug for RegexSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "RegexSet({:?})", self.patterns())
    }
}

/// The matches in a haystack, each with the number of its pattern, from [`RegexSet::find_iter`].
#[derive(Clone)]
pub struct SetFindIter<'r, 'h> {
    program: &'r SetProgram<'r>,
    members: &'r [Regex],
    haystack: &'h Text,
    cursor: Cursor,
    upcoming: Upcoming<UPCOMING, INLINE_PATTERNS>,
}

impl<'h> Iterator for SetFindIter<'_, 'h> {
    type Item = (usize, Match<'h>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let (SetProgram { sieve, careful, .. }, members) = (self.program, self.members);
        let text = bytes_of(self.haystack);
        let first = |from, scratch: &mut Scratch| {
            let from = Some(first_start(self.haystack, from)).filter(|&from| from <= text.len())?;
            if let Some(engine) = careful.and_then(|it| it.takes_over(text, scratch)) {
                let span = engine.find(text, from, Goal::Span, scratch)?;
                return Some((scratch.kept().pattern, span));
            }
            let read = core::cell::Cell::new(0usize);
            let found = self.upcoming.first(sieve, text, from, &|pattern| {
                let own = &mut Scratch::default();
                let span = members[pattern]
                    .program(self.haystack)
                    .finder
                    .find_next(text, from, IS_UTF8, own)?;
                read.set(read.get().saturating_add(own.read.max(span.1 - from)));
                Some(span)
            });
            scratch.count(read.get());
            found
        };
        let (pattern, span) = self.cursor.advance(first, |&(_, (_, end))| end)?;
        Some((pattern, Match::new(self.haystack, span)))
    }
}

impl FusedIterator for SetFindIter<'_, '_> {}

impl fmt::Debug for SetFindIter<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SetFindIter").field("cursor", &self.cursor).finish_non_exhaustive()
    }
}
