//! The engines that walk a table of moves.

#[cfg(feature = "std")]
pub(crate) mod cache;
pub(crate) mod engines;
pub(crate) mod lazy;
#[cfg(feature = "std")]
mod lazy_walk;
pub(crate) mod memoizing;
#[cfg(all(
    any(test, debug_assertions),
    any(feature = "dynamic", all(feature = "std", not(feature = "full-plans")))
))]
pub(crate) mod pooled;
pub(crate) mod recognizer;
#[cfg(feature = "std")]
pub(crate) mod table;
pub(crate) mod tagged;
pub(crate) mod walk;

#[cfg(feature = "std")]
pub use cache::Cache;

/// Without `std`, a lazy DFA has no tables.
#[cfg(not(feature = "std"))]
#[derive(Default)]
pub struct Cache;

#[cfg(not(feature = "std"))]
impl Cache {
    /// The only one.
    #[must_use]
    pub const fn new() -> Self {
        Self
    }
}
