//! A mistake in a pattern, and how it is drawn.

use crate::support::budget::{MAX_NESTING, MAX_PATTERN_BYTES};
use std::fmt;
use std::ops::Range;

/// The characters shown on each side of a mistake.
const CONTEXT: usize = 36;

/// A mistake in a pattern. It prints as the cause, the pattern with a caret, and the fix.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    message: String,
    help: String,
    span: Range<usize>,
    drawing: String,
    pub(crate) excess: Option<Excess>,
}

/// What a pattern has too much of, if it is otherwise well formed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Excess {
    Depth,
    Size,
}

impl SyntaxError {
    pub(crate) fn new(
        pattern: &str,
        span: Range<usize>,
        message: impl Into<String>,
        help: impl Into<String>,
    ) -> Self {
        let drawing = draw(pattern, span.clone());
        Self { message: message.into(), help: help.into(), span, drawing, excess: None }
    }

    pub(crate) fn too_deep(pattern: &str, span: Range<usize>) -> Self {
        Self::deeper_than(MAX_NESTING, pattern, span)
    }

    pub(crate) fn deeper_than(limit: u32, pattern: &str, span: Range<usize>) -> Self {
        let message = format!("the pattern passes the nesting limit of {limit} levels");
        let help = "remove needless parentheses and stacked operators";
        Self { excess: Some(Excess::Depth), ..Self::new(pattern, span, message, help) }
    }

    pub(crate) fn too_large(
        pattern: &str,
        span: Range<usize>,
        limit: impl ToString,
        help: &str,
    ) -> Self {
        Self { excess: Some(Excess::Size), ..Self::new(pattern, span, limit.to_string(), help) }
    }

    pub(crate) fn check_length(pattern: &str) -> Result<(), Self> {
        if pattern.len() <= MAX_PATTERN_BYTES {
            return Ok(());
        }
        let message =
            format!("the pattern passes the length limit of {} MiB", MAX_PATTERN_BYTES >> 20);
        Err(Self::too_large(pattern, 0..0, message, "split it into several smaller patterns"))
    }

    /// The bytes of the pattern that are at fault.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// What is wrong.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// How to fix it.
    pub fn help(&self) -> &str {
        &self.help
    }
}

/// Two lines: the pattern around `span`, and carets under it.
pub(crate) fn draw(pattern: &str, span: Range<usize>) -> String {
    let shown = |symbol: char| if symbol.is_control() { ' ' } else { symbol };
    let mut before: Vec<_> = pattern[..span.start].chars().rev().take(CONTEXT + 1).collect();
    if before.len() > CONTEXT {
        before[CONTEXT] = '…';
    }
    let mut rest: Vec<_> = pattern[span.start..].chars().take(CONTEXT + 1).collect();
    if rest.len() > CONTEXT {
        rest[CONTEXT] = '…';
    }
    let line: String = before.iter().rev().chain(&rest).copied().map(shown).collect();
    let indent = " ".repeat(before.iter().copied().map(columns).sum());
    let carets: usize = pattern[span].chars().take(CONTEXT).map(columns).sum();
    format!("    {line}\n    {indent}{}", "^".repeat(carets.max(1)))
}

/// The width of a character in a terminal, near enough to place a caret.
fn columns(symbol: char) -> usize {
    match symbol as u32 {
        0x0300..=0x036F | 0x200B..=0x200F | 0xFE00..=0xFE0F => 0,
        0x1100..=0x115F | 0x2E80..=0xA4CF | 0xAC00..=0xD7A3 | 0xF900..=0xFAFF => 2,
        0xFF00..=0xFF60 | 0x1F300..=0x1FAFF | 0x20000..=0x3FFFD => 2,
        _ => 1,
    }
}

impl fmt::Display for SyntaxError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}\n{}\nhelp: {}", self.message, self.drawing, self.help)
    }
}

impl std::error::Error for SyntaxError {}
