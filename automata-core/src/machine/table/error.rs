//! A mistake in a transition table.

use std::fmt;

/// A mistake in a transition table. It prints as the line, the cause and the fix.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TableError {
    line: usize,
    fault: Fault,
}

impl TableError {
    /// The line at fault, counting from one.
    pub fn line(&self) -> usize {
        self.line
    }

    /// What is wrong.
    pub fn message(&self) -> &str {
        &self.fault.message
    }

    /// How to fix it.
    pub fn help(&self) -> &str {
        &self.fault.help
    }
}

impl fmt::Display for TableError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {} of the table: {}\nhelp: {}", self.line, self.message(), self.help())
    }
}

impl std::error::Error for TableError {}

/// A mistake whose line is not known yet.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Fault {
    message: String,
    help: String,
}

impl Fault {
    pub(super) fn new(message: impl Into<String>, help: impl Into<String>) -> Self {
        Self { message: message.into(), help: help.into() }
    }

    pub(super) fn at(self, line: usize) -> TableError {
        TableError { line, fault: self }
    }
}

pub(super) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
