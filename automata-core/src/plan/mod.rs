//! From the input of a macro to the plan of a matcher: plain data for the kernels in `automata`.
//!
//! This is no part of the public interface, and changes without notice. Each plan type mirrors the
//! kernel of the same name, which documents its fields.

#![allow(missing_docs)]

mod bytes;
mod cases;
mod classes;
mod language;
mod layout;
pub mod member;
pub mod search;

pub use crate::budget::MAX_NESTING;
pub use crate::unit::Unit;
pub use bytes::Nibbles;
pub use cases::{CaseFault, Cases, Fallback};
pub use classes::{Classes, SharedTable, Trie};
pub use language::{Compiler, Error, Fault, Language, Notation, Operator, Options};
