//! The compiler behind the macros of `automata`: a pattern comes in, and a plan goes out, as Rust tokens or packed.
//!
//! It is no part of the public interface, and changes without notice.

#![forbid(unsafe_code)]
#![allow(missing_docs)]
#![cfg_attr(
    not(feature = "tokens"),
    allow(dead_code, reason = "some tables serve only `dfa!` and lexers")
)]

pub mod dynamic;
pub mod language;
#[cfg(feature = "tokens")]
pub mod lexer;
#[cfg(feature = "tokens")]
pub mod member;
pub mod search;
pub mod set;
pub mod tables;
pub mod tokens;

/// How much planning is worth its time. Every plan gives the same answers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Stage {
    /// For a debug build, and for a pattern made at run time that has not read much yet.
    Quick,
    Full,
}
