//! What the plans of both kinds are made of: sets of bytes, tables of classes and of moves.

pub mod bytes;
pub mod classes;
pub(crate) mod column;
pub mod layout;
