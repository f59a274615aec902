//! What automata read: sets of symbols, their partition into classes, and assertions about them.

pub(crate) mod alphabet;
pub mod look;
pub(crate) mod set;
pub(crate) mod trie;
pub(crate) mod unicode;
pub(crate) mod unit;
pub(crate) mod utf8;
