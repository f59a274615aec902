//! Kernels for leftmost-first search.
//!
//! An [`Engine`] finds the span of a match, helped by a [`Prefilter`] that leaps over text in which
//! none can start. A [`Capturer`] then finds the groups inside that span.

mod engines;
mod pike;
mod prefilter;
mod reader;
mod run;
mod scans;
mod tagged;
mod walk;

pub use engines::{Anchored, Backward, Literal, Retry, Sweep};
pub use pike::{Pike, STACK_WORDS};
pub use prefilter::{Prefilter, Rewind};
pub use reader::Reader;
pub use run::Run;
pub use scans::{Buckets, Rare, Scan};
pub use tagged::Tagged;
pub use walk::{Forward, Reverse, Rows};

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
    /// A position at which some match ends, as soon as one is known. The start is not found.
    AnyEnd,
}

/// A way to find matches.
pub trait Engine: Sync + RefUnwindSafe {
    /// The first match that starts at `from` or later. Assertions see the whole of `text`.
    fn find(&self, text: &[u8], from: usize, goal: Goal) -> Option<Span>;
}

/// A way to find groups.
pub trait Capturer: Sync + RefUnwindSafe {
    /// Gives the end of the preferred match from the start of `span`, and fills in the start and end
    /// of each group after the zeroth. That match must not run past `span`. If it ends sooner, it
    /// may be missed.
    fn capture(&self, text: &[u8], span: Span, slots: &mut [usize]) -> Option<usize>;
}
