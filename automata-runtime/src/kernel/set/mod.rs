//! Kernels for sets of patterns.
//!
//! A [`Sieve`] reads the text for all the patterns at once, and leaves the few that may match. Each
//! of those is then confirmed by the engines that it would have alone.

pub(crate) mod bits;
mod literals;
mod shared_dfa;
mod shared_lazy_dfa;
mod sieve;
mod upcoming;

pub use literals::{AhoCorasick, Literals};
pub use shared_dfa::SharedDfa;
pub use shared_lazy_dfa::SharedLazyDfa;
pub use sieve::Sieve;
pub(crate) use sieve::{Order, Verdict};
pub(crate) use upcoming::Upcoming;

use super::u32_at;
use crate::cast;

/// Lists of `u16`, end to end.
#[derive(Clone, Copy)]
pub struct Lists<'a> {
    /// Where each list starts, and where the last ends, as `u32`.
    pub bounds: &'a [u8],
    /// Their items.
    pub items: &'a [u8],
}

impl Lists<'_> {
    #[inline(always)]
    fn get(&self, list: usize) -> impl Iterator<Item = usize> {
        let [start, end] = [list, list + 1].map(|bound| cast::index(u32_at(self.bounds, bound)));
        self.items.as_chunks().0[start..end].iter().map(|&item| u16::from_le_bytes(item).into())
    }
}
