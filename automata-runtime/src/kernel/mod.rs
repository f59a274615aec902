//! What expansions are made of: plans as plain data, and the kernels that run them.
//!
//! None of this is public interface. `automata-compiler` writes the tables, as bytes in
//! little-endian order. A wrong table can give a wrong answer or a panic, but nothing worse.

mod classes;
#[cfg(any(
    feature = "dynamic",
    all(debug_assertions, feature = "std", not(feature = "full-plans"))
))]
pub(crate) mod load;
pub(crate) mod member;
mod nibbles;
pub(crate) mod search;
pub(crate) mod set;
pub(crate) mod stream;
#[cfg(test)]
mod tests;
pub(crate) mod utf8;

use crate::cast;
pub use classes::{Classes, DIGIT, SPACE, Shared, SharedTable, Trie, WORD};
#[cfg(feature = "dynamic")]
pub use load::{Load, Loader};
pub use member::*;
pub use nibbles::Nibbles;
pub use search::*;
pub use set::{AhoCorasick, Lists, Literals, SharedDfa, SharedLazyDfa, Sieve};
pub use stream::{Bounds, StreamAutomaton, StreamLookAround, StreamPlan};

/// Entry `index` of a table of `u16`.
#[inline(always)]
const fn u16_at(table: &[u8], index: usize) -> usize {
    cast::index(cast::half_number(u16::from_le_bytes(table.as_chunks().0[index])))
}

/// Entry `index` of a table of `u32`.
#[inline(always)]
const fn u32_at(table: &[u8], index: usize) -> u32 {
    u32::from_le_bytes(table.as_chunks().0[index])
}
