//! What the readers of tables, grammars and textbook expressions know about how people type.
//!
//! A spelling with one plausible meaning is read. One with two keeps the meaning that it has always
//! had, and draws a [`Warning`](crate::Warning) that says how to spell each. No writer produces a
//! spelling of the second kind.

pub(crate) mod declaration;
pub(crate) mod markup;
pub(crate) mod signs;
pub(crate) mod warning;
