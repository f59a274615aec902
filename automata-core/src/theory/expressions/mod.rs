//! Kleene's theorem, from automata back to regular expressions.

pub(crate) mod kleene;
pub(crate) mod notation;
pub(crate) mod state_elimination;
pub(crate) mod term;
