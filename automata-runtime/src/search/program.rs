//! A compiled pattern, and the rules for running it that both kinds of haystack share.

use crate::kernel::search::engine::{Engine, Goal, Span};
use crate::kernel::{Careful, Scratch, Sieve, StreamPlan, utf8};
use core::fmt;
use core::iter::FusedIterator;

/// The [`Finder::spread`] that admits a text of any length.
pub const ANY_SPREAD: usize = usize::MAX / 2;

/// All that `regex!` works out about a pattern.
#[derive(Clone, Copy)]
pub struct Program<'a> {
    /// The pattern as written.
    pub pattern: &'a str,
    /// Finds matches.
    pub finder: Finder<'a>,
    /// Says only whether there is one.
    pub recognizer: &'a dyn Engine,
    /// Finds groups.
    pub groups: &'a Groups<'a>,
    /// What a stream needs as well, if the pattern searches bytes.
    pub stream: Option<&'a StreamPlan<'a>>,
}

/// The part of a [`Program`] that a `Captures` keeps.
pub struct Groups<'a> {
    /// Finds matches with their groups.
    pub engine: &'a dyn Engine,
    /// The same for an iterator that has read too much.
    pub careful: Option<&'a Careful<'a>>,
    /// The name of each group.
    pub names: &'a [Option<&'a str>],
    /// The number of groups in every match, if that never varies.
    pub static_groups: Option<usize>,
    /// Whether a group is inside a look-around, and so may lie outside the match.
    pub may_lie_outside: bool,
}

/// The part of a [`Program`] that finds spans. Code that takes only this links no capture tables.
#[derive(Clone, Copy)]
pub struct Finder<'a> {
    /// The engine.
    pub engine: &'a dyn Engine,
    /// The same for an iterator that has read too much.
    pub careful: Option<&'a Careful<'a>>,
    /// The fewest bytes in a text that has a match.
    pub shortest: usize,
    /// How many more it can have. There is a limit only if both ends are anchored.
    pub spread: usize,
    /// A bit for each byte that such a text can start with, if matches are anchored there.
    pub first_bytes: Option<&'a [u8; 32]>,
}

/// All that a set does before it turns to single patterns.
pub struct SetProgram<'a> {
    /// Leaves the few patterns that may match.
    pub sieve: Sieve<'a>,
    /// The engine of an iterator that has read too much.
    pub careful: Option<&'a Careful<'a>>,
    /// What a stream needs as well, if the patterns search bytes.
    pub stream: Option<&'a StreamPlan<'a>>,
}

impl Finder<'_> {
    /// Where to search from, unless the length of the text or its first byte rules a match out.
    #[inline(always)]
    fn admit(self, text: &[u8], from: usize, is_utf8: bool) -> Option<usize> {
        let from = if is_utf8 && from > 0 { utf8::next_boundary(text, from) } else { from };
        if let (Some(bytes), Some(&first)) = (self.first_bytes, text.first())
            && bytes[usize::from(first / 8)] >> (first % 8) & 1 == 0
        {
            return None;
        }
        (text.len().checked_sub(from)?.wrapping_sub(self.shortest) <= self.spread).then_some(from)
    }

    /// A search by itself.
    #[inline(always)]
    pub(super) fn find(self, text: &[u8], from: usize, is_utf8: bool, goal: Goal) -> Option<Span> {
        self.engine.find(text, self.admit(text, from, is_utf8)?, goal, &mut Scratch::lone())
    }

    /// One of several searches of `text`, from further on each time.
    #[inline(always)]
    pub(super) fn find_next(
        self,
        text: &[u8],
        from: usize,
        is_utf8: bool,
        scratch: &mut Scratch,
    ) -> Option<Span> {
        let from = self.admit(text, from, is_utf8)?;
        scratch.lend(
            #[inline(always)]
            |scratch| {
                let engine =
                    self.careful.and_then(|it| it.takes_over(text, scratch)).unwrap_or(self.engine);
                engine.find(text, from, Goal::Span, scratch)
            },
        )
    }
}

impl Groups<'_> {
    /// The first match from `from` on, with its groups in `slots`. An iterator gives its scratch space.
    #[inline(always)]
    pub(super) fn find(
        &self,
        text: &[u8],
        from: usize,
        slots: &mut [usize],
        scratch: Option<&mut Scratch>,
    ) -> Option<Span> {
        let Some(scratch) = scratch else {
            return self.engine.captures(text, from, slots, &mut Scratch::lone());
        };
        let engine =
            self.careful.and_then(|it| it.takes_over(text, scratch)).unwrap_or(self.engine);
        engine.captures(text, from, slots, scratch)
    }
}

impl Program<'_> {
    pub(super) fn capture_names(&self) -> CaptureNames<'_> {
        CaptureNames(self.groups.names.iter())
    }

    /// Where to search from, if there may be a match.
    #[inline(always)]
    pub(super) fn admit(&self, text: &[u8], from: usize, is_utf8: bool) -> Option<usize> {
        self.finder.admit(text, from, is_utf8)
    }
}

/// Where an iterator over matches has got to.
#[derive(Clone, Default)]
pub(super) struct Cursor {
    scratch: Scratch,
    last_end: Option<usize>,
    is_done: bool,
}

impl Cursor {
    /// One that goes on as if a match had ended at `last_end`.
    #[cfg(feature = "alloc")]
    pub(super) fn after(last_end: Option<usize>) -> Self {
        Self { last_end, ..Self::default() }
    }

    /// The next thing that `find` gives, passing over an empty match where the last one ended.
    #[inline(always)]
    pub(super) fn advance<T>(
        &mut self,
        mut find: impl FnMut(usize, &mut Scratch) -> Option<T>,
        end: impl Fn(&T) -> usize,
    ) -> Option<T> {
        let mut from = self.last_end.unwrap_or(0);
        while !self.is_done {
            let found = find(from, &mut self.scratch);
            match found.as_ref().map(&end) {
                None => self.is_done = true,
                end if end == self.last_end => from += 1,
                end => {
                    self.last_end = end;
                    return found;
                }
            }
        }
        None
    }
}

impl fmt::Debug for Cursor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Cursor")
            .field("last_end", &self.last_end)
            .field("is_done", &self.is_done)
            .finish()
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
