//! What the `automata` command and the playground share: reading a language, and writing out its
//! automata and their working. It touches no file, terminal or process.
//!
//! This library has no stable interface. Programs should use `automata-core`.

#![forbid(unsafe_code)]
#![allow(missing_docs, reason = "the interface is private to this repository")]

pub mod convert;
pub mod error;
pub mod explain;
pub mod file;
pub mod labels;
pub mod language;
pub mod pattern;
pub mod picture;
pub mod steps;
pub mod text;
