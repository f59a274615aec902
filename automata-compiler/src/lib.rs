//! The compiler behind the macros of `automata`: a pattern comes in, and Rust tokens go out.
//!
//! It is no part of the public interface, and changes without notice.

#![forbid(unsafe_code)]
#![allow(missing_docs)]

pub mod language;
pub mod lexer;
pub mod member;
pub mod search;
pub mod set;
pub mod tables;
pub mod tokens;
