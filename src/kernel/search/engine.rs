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
pub trait Engine: Sync + RefUnwindSafe {
    /// The first match that starts at `from` or later. Assertions see the whole of `text`.
    fn find(&self, text: &[u8], from: usize, goal: Goal, scratch: &mut Scratch) -> Option<Span>;

    /// The same, with the start and end of each group after the zeroth in `slots`, which come unset.
    /// An engine that knows no groups is asked this only about a pattern that has none.
    fn captures(
        &self,
        text: &[u8],
        from: usize,
        _slots: &mut [usize],
        scratch: &mut Scratch,
    ) -> Option<Span> {
        self.find(text, from, Goal::Span, scratch)
    }
}

/// A way to find the groups of a known match, in linear time.
pub trait Capturer: Sync + RefUnwindSafe {
    /// Fills in the start and end of each group after the zeroth.
    fn capture(&self, text: &[u8], span: Span, slots: &mut [usize], scratch: &mut Scratch);
}
