//! The DFAs of a search that are built ahead: forwards to the end of a match, backwards to its start,
//! and tagged for its groups.

pub(crate) mod determinize;
pub(crate) mod recognizer;
pub(crate) mod rows;
pub(crate) mod tagged;
