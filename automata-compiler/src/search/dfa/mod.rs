//! The DFAs of a search: forwards to the end of a match, backwards to its start, and tagged for its
//! groups.

pub(crate) mod closure;
pub(super) mod determinize;
pub mod recognizer;
pub mod rows;
pub mod tagged;
