//! [`Captures`]: the groups of one match.

use super::{IS_UTF8, Match, Text, bytes_of};
use crate::kernel::Scratch;
use crate::search::compiled::{HeldGroups, Lent};
use crate::search::slots::Slots;
use core::fmt;
use core::iter::FusedIterator;
use core::ops::{Index, Range};

/// The groups of one match. Group 0 is the whole match.
///
/// Indexing by number or by name gives the text of a group, and panics if it took no part.
#[derive(Clone)]
pub struct Captures<'h> {
    haystack: &'h Text,
    groups: HeldGroups,
    slots: Slots,
}

impl<'h> Captures<'h> {
    /// The groups of the first match from `from` on.
    #[inline(always)]
    pub(in crate::search) fn first(
        lent: Lent<'_>,
        haystack: &'h Text,
        from: usize,
        scratch: Option<&mut Scratch>,
    ) -> Option<Self> {
        let program = lent.program();
        let from = program.admit(bytes_of(haystack), from, IS_UTF8)?;
        let slots = Slots::search(program.groups, bytes_of(haystack), from, scratch)?;
        Some(Self { haystack, groups: lent.hold_groups(), slots })
    }

    /// Group `i`, if there is one and it took part in the match.
    #[inline]
    pub fn get(&self, i: usize) -> Option<Match<'h>> {
        let groups = self.groups.get();
        groups.names.get(i)?;
        Some(Match::new(self.haystack, self.slots.span(i, groups, bytes_of(self.haystack))?))
    }

    /// The whole match.
    #[inline]
    pub fn get_match(&self) -> Match<'h> {
        Match::new(self.haystack, self.slots.whole)
    }

    /// The group with this name, if there is one and it took part in the match.
    #[inline]
    pub fn name(&self, name: &str) -> Option<Match<'h>> {
        self.get(self.groups.get().names.iter().position(|&known| known == Some(name))?)
    }

    /// The whole match, and the `N` groups that took part in it.
    ///
    /// # Panics
    ///
    /// Unless every match of the pattern has exactly `N` such groups.
    #[track_caller]
    pub fn extract<const N: usize>(&self) -> (&'h Text, [&'h Text; N]) {
        match self.groups.get().static_groups {
            Some(groups) => {
                assert!(groups - 1 == N, "asked for {N} groups, but a match has {}", groups - 1)
            }
            None => panic!("the number of groups differs between matches; use `get` instead"),
        }
        let mut groups = self.iter().skip(1).flatten();
        (
            self.get_match().into(),
            [(); N].map(|()| groups.next().map(Into::into).unwrap_or_default()),
        )
    }

    /// Every group in order, with `None` for one that took no part.
    #[inline]
    pub fn iter<'c>(&'c self) -> SubCaptureMatches<'c, 'h> {
        SubCaptureMatches { captures: self, groups: 0..self.len() }
    }

    /// The number of groups in the pattern, the whole match included.
    #[inline]
    #[allow(clippy::len_without_is_empty, reason = "there is always group 0")]
    pub fn len(&self) -> usize {
        self.groups.get().names.len()
    }
}

impl Index<usize> for Captures<'_> {
    type Output = Text;

    #[inline]
    #[track_caller]
    fn index(&self, i: usize) -> &Text {
        let Some(group) = self.get(i) else { panic!("no group at index '{i}'") };
        group.into()
    }
}

impl Index<&str> for Captures<'_> {
    type Output = Text;

    #[inline]
    #[track_caller]
    fn index(&self, name: &str) -> &Text {
        let Some(group) = self.name(name) else { panic!("no group named '{name}'") };
        group.into()
    }
}

impl fmt::Debug for Captures<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Captures")?;
        let mut map = f.debug_map();
        for (i, group) in self.iter().enumerate() {
            match self.groups.get().names[i] {
                Some(name) => map.entry(&name, &group),
                None => map.entry(&i, &group),
            };
        }
        map.finish()
    }
}

/// The groups of a match, from [`Captures::iter`].
#[derive(Clone, Debug)]
pub struct SubCaptureMatches<'c, 'h> {
    captures: &'c Captures<'h>,
    groups: Range<usize>,
}

impl<'h> Iterator for SubCaptureMatches<'_, 'h> {
    type Item = Option<Match<'h>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        Some(self.captures.get(self.groups.next()?))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.groups.size_hint()
    }
}

impl ExactSizeIterator for SubCaptureMatches<'_, '_> {}
impl FusedIterator for SubCaptureMatches<'_, '_> {}
