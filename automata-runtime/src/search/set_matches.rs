//! [`SetMatches`]: which patterns of a set matched.

use crate::kernel::set::bits;
use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

pub use automata_common::limits::INLINE_PATTERNS;

/// Which patterns of a set match a haystack, from [`RegexSet::matches`](crate::RegexSet::matches).
///
/// It allocates only for a set of more than 256 patterns.
#[derive(Clone)]
pub struct SetMatches {
    patterns: usize,
    words: Words,
}

#[derive(Clone)]
enum Words {
    Inline([u64; INLINE_PATTERNS / 64]),
    #[cfg(feature = "alloc")]
    Spilled(alloc::boxed::Box<[u64]>),
}

impl SetMatches {
    #[inline]
    pub(super) fn none_of(patterns: usize) -> Self {
        let words = match patterns {
            #[cfg(feature = "alloc")]
            _ if patterns > INLINE_PATTERNS => {
                Words::Spilled(alloc::vec![0; patterns.div_ceil(64)].into())
            }
            _ => Words::Inline(Default::default()),
        };
        Self { patterns, words }
    }

    #[inline]
    pub(super) fn insert(&mut self, pattern: usize) {
        match &mut self.words {
            Words::Inline(words) => bits::insert(words, pattern),
            #[cfg(feature = "alloc")]
            Words::Spilled(words) => bits::insert(words, pattern),
        }
    }

    #[inline]
    fn words(&self) -> &[u64] {
        match &self.words {
            Words::Inline(words) => words,
            #[cfg(feature = "alloc")]
            Words::Spilled(words) => words,
        }
    }

    /// Whether some pattern matched.
    #[inline]
    pub fn matched_any(&self) -> bool {
        self.words().iter().any(|&word| word != 0)
    }

    /// Whether every pattern matched.
    pub fn matched_all(&self) -> bool {
        self.iter().count() == self.patterns
    }

    /// Whether the pattern with this number matched. It is `false` if the set has no such pattern.
    #[inline]
    pub fn matched(&self, index: usize) -> bool {
        index < self.patterns && bits::contains(self.words(), index)
    }

    /// The number of patterns in the set, **not** of those that matched.
    #[inline]
    #[allow(clippy::len_without_is_empty, reason = "it would be mistaken for `!matched_any()`")]
    pub fn len(&self) -> usize {
        self.patterns
    }

    /// The numbers of the patterns that matched, in rising order.
    #[inline]
    pub fn iter(&self) -> SetMatchesIter<'_> {
        SetMatchesIter { matches: self, left: 0..self.patterns }
    }

    /// Takes the first match out of `left`.
    #[inline]
    fn take_first(&self, left: &mut Range<usize>) -> Option<usize> {
        while left.start < left.end {
            let (index, bit) = (left.start / 64, left.start % 64);
            left.start = 64 * (index + 1);
            if let Some(found) = bits::members(index, self.words()[index] >> bit << bit).next() {
                left.start = found + 1;
                return (found < left.end).then_some(found);
            }
        }
        None
    }
}

impl fmt::Debug for SetMatches {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("SetMatches")?;
        f.debug_set().entries(self).finish()
    }
}

impl IntoIterator for SetMatches {
    type Item = usize;
    type IntoIter = SetMatchesIntoIter;

    #[inline]
    fn into_iter(self) -> SetMatchesIntoIter {
        SetMatchesIntoIter { left: 0..self.patterns, matches: self }
    }
}

impl<'a> IntoIterator for &'a SetMatches {
    type Item = usize;
    type IntoIter = SetMatchesIter<'a>;

    #[inline]
    fn into_iter(self) -> SetMatchesIter<'a> {
        self.iter()
    }
}

/// The numbers of the patterns that matched, from [`SetMatches::iter`].
#[derive(Clone, Debug)]
pub struct SetMatchesIter<'a> {
    matches: &'a SetMatches,
    left: Range<usize>,
}

/// The numbers of the patterns that matched, from a [`SetMatches`] that it owns.
#[derive(Clone, Debug)]
pub struct SetMatchesIntoIter {
    matches: SetMatches,
    left: Range<usize>,
}

macro_rules! iterators {
    ($($type:ty),*) => {$(
        impl Iterator for $type {
            type Item = usize;

            #[inline]
            fn next(&mut self) -> Option<usize> {
                self.matches.take_first(&mut self.left)
            }

            fn size_hint(&self) -> (usize, Option<usize>) {
                (0, Some(self.left.len()))
            }
        }

        impl DoubleEndedIterator for $type {
            #[inline]
            fn next_back(&mut self) -> Option<usize> {
                self.left.rfind(|&pattern| self.matches.matched(pattern))
            }
        }

        impl FusedIterator for $type {}
    )*};
}

iterators!(SetMatchesIter<'_>, SetMatchesIntoIter);
