//! Why rules that are each well formed make no lexer.

use super::{Refusal, RuleId};
use automata_core::{LimitError, SyntaxError};

#[derive(Debug)]
pub enum Error {
    Ties(Vec<Tie>),
    Rule(RuleId, Refusal),
    /// No one rule is at fault.
    Limit(LimitError),
}

/// Two rules of one priority that match the same text, where none of a higher one does.
#[derive(Debug)]
pub struct Tie {
    pub rules: [RuleId; 2],
    /// A shortest such token, as a Rust literal.
    pub token: String,
    /// What must precede it, as a Rust literal, if it cannot start the source.
    pub after: Option<String>,
    /// What must follow it, as a Rust literal, if anything must.
    pub before: Option<String>,
}

impl From<LimitError> for Error {
    fn from(limit: LimitError) -> Self {
        Self::Limit(limit)
    }
}

/// What is wrong with one rule, whatever the others are.
#[derive(Debug)]
pub enum Fault {
    Syntax(SyntaxError),
    Unfit(Refusal),
}
