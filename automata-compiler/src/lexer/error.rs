//! Why rules that are each well formed make no lexer.

use super::RuleId;
use automata_core::{LimitError, SyntaxError};
use std::fmt;

#[derive(Debug)]
pub enum Error {
    Ties(Vec<Tie>),
    /// A rule is at fault, and this says why and what to do.
    Rule(RuleId, &'static str),
    /// Resolving the look-ahead inside a rule has passed a limit.
    Unresolved(RuleId, LimitError),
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
    /// What a lexer cannot do, and what to write instead.
    Unfit(&'static str),
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Syntax(error) => error.fmt(f),
            Self::Unfit(message) => f.write_str(message),
        }
    }
}
