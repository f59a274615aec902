//! The kinds of engine, each with what it costs on a pattern and how it is built.

mod backtracker;
mod dfas;
mod filtered;
pub(crate) mod lazy;
mod literal;
pub(crate) mod pike;
mod pooled;
mod recognizer;
mod runs;
pub(super) mod two_pass;
mod words;

use super::choose::Kind;
pub(super) use backtracker::unlimited;
pub use backtracker::{HASTY_BACKTRACKER, LONE_BACKTRACKER, PATIENT_BACKTRACKER};
pub use dfas::{ANCHORED_DFA, RESTARTING_DFA, REVERSE_DFA, UNANCHORED_DFA};
pub use filtered::FILTERED;
pub(crate) use filtered::Filter;
pub use lazy::{LAZY_DFA, LAZY_REVERSE_DFA};
pub use literal::LITERAL;
pub use pike::PIKE;
pub use pooled::POOLED_DFA;
pub use recognizer::RECOGNIZER;
pub use runs::RUNS;
pub use words::WORDS;

/// Each can fall back only on those after it.
pub static ENGINES: &[&Kind] = &[
    &RECOGNIZER,
    &LITERAL,
    &WORDS,
    &POOLED_DFA,
    &RUNS,
    &LONE_BACKTRACKER,
    &HASTY_BACKTRACKER,
    &REVERSE_DFA,
    &LAZY_REVERSE_DFA,
    &ANCHORED_DFA,
    &UNANCHORED_DFA,
    &LAZY_DFA,
    &FILTERED,
    &PATIENT_BACKTRACKER,
    &RESTARTING_DFA,
    &PIKE,
];
