//! What every way of searching offers.

use super::scratch::Scratch;
use core::panic::RefUnwindSafe;

/// The value of a capture slot whose group took no part in the match.
pub(crate) const UNSET: usize = usize::MAX;

/// The start and end of a match.
pub type Span = (usize, usize);

/// How much a caller needs to know about a match.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Goal {
    /// The leftmost-first match.
    Span,
    /// The first position at which an automaton knows that a match ends. The start is not found.
    Earliest,
    /// Whether there is a match. The span is only a stretch of text that holds one.
    Existence,
}

/// A way to find matches.
pub(crate) trait Search {
    /// The first match that starts at `from` or later. Assertions see the whole of `text`.
    fn find(&self, text: &[u8], from: usize, goal: Goal, scratch: &mut Scratch) -> Option<Span>;

    /// The same, with the start and end of each group after the zeroth in `slots`, which come unset.
    /// An engine that knows no groups is asked this only about a pattern that has none.
    #[inline(always)]
    fn captures(
        &self,
        text: &[u8],
        from: usize,
        _slots: &mut [usize],
        scratch: &mut Scratch,
    ) -> Option<Span>
    where
        Self: Engine + Sized,
    {
        <dyn Engine>::find(self, text, from, Goal::Span, scratch)
    }
}

/// A `Search` behind a pointer. No match is given as one that ends at `usize::MAX`, which keeps the answer and
/// all the arguments in registers.
pub trait Engine: Sync + RefUnwindSafe {
    /// `Search::find`.
    fn span(&self, text: &[u8], from: usize, goal: Goal, scratch: &mut Scratch) -> Span;
    /// `Search::captures`.
    fn span_with_groups(
        &self,
        text: &[u8],
        from: usize,
        slots: &mut [usize],
        scratch: &mut Scratch,
    ) -> Span;
}

impl dyn Engine + '_ {
    /// The first match that starts at `from` or later.
    #[inline(always)]
    pub fn find(
        &self,
        text: &[u8],
        from: usize,
        goal: Goal,
        scratch: &mut Scratch,
    ) -> Option<Span> {
        Some(self.span(text, from, goal, scratch)).filter(|span| span.1 != UNSET)
    }

    /// The same, with its groups.
    #[inline(always)]
    pub fn captures(
        &self,
        text: &[u8],
        from: usize,
        slots: &mut [usize],
        scratch: &mut Scratch,
    ) -> Option<Span> {
        Some(self.span_with_groups(text, from, slots, scratch)).filter(|span| span.1 != UNSET)
    }
}

/// Makes each [`Search`] an [`Engine`]. A blanket implementation would be compiled in every user's crate.
macro_rules! engines {
    ($($type:ty),*) => {$(
        const _: () = {
            use $crate::kernel::search::engine::{Engine, Goal, Search, Span, UNSET};
            use $crate::kernel::search::scratch::Scratch;
            impl Engine for $type {
                fn span(&self, text: &[u8], from: usize, goal: Goal, scratch: &mut Scratch) -> Span {
                    Search::find(self, text, from, goal, scratch).unwrap_or((0, UNSET))
                }

                fn span_with_groups(&self, text: &[u8], from: usize, slots: &mut [usize], scratch: &mut Scratch) -> Span {
                    Search::captures(self, text, from, slots, scratch).unwrap_or((0, UNSET))
                }
            }
        };
    )*};
}
pub(crate) use engines;

/// A way to find the groups of a known match, in linear time.
pub trait Capturer: Sync + RefUnwindSafe {
    /// Fills in the start and end of each group after the zeroth.
    fn capture(&self, text: &[u8], span: Span, slots: &mut [usize], scratch: &mut Scratch);
}
