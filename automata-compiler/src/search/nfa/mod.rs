//! The NFAs of a search, for patterns that have no DFA.

pub mod look_around;
pub mod nodes;
pub mod pike;
