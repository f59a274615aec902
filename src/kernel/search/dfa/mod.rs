//! The engines that walk a table of moves.

pub(crate) mod engines;
pub(crate) mod recognizer;
pub(crate) mod tagged;
pub(crate) mod walk;
