//! [`Error`].

use alloc::string::{String, ToString};
use automata_compiler::dynamic::{Options, Refusal};
use core::fmt;

/// Why a pattern could not be compiled at run time.
///
/// ```
/// let error = automata::Regex::new("(tea").unwrap_err();
/// assert!(matches!(&error, automata::Error::Syntax(text) if text.starts_with("unclosed group")));
/// ```
#[derive(Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// It is malformed. The text says what is wrong, draws a caret there, and gives the fix.
    Syntax(String),
    /// It would take more than this size limit allows, in bytes.
    CompiledTooBig(usize),
}

impl Error {
    pub(super) fn new(refusal: Refusal, options: &Options) -> Self {
        match refusal {
            Refusal::Syntax(error) => Self::Syntax(error.to_string()),
            Refusal::TooLarge => Self::CompiledTooBig(options.size_limit),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Syntax(text) => f.write_str(text),
            Self::CompiledTooBig(limit) => write!(
                f,
                "the compiled pattern passes the size limit of {limit} bytes\n\
                 help: use smaller counts, split the pattern, or raise `size_limit`"
            ),
        }
    }
}

/// The text keeps its lines, so that the caret is in place when `unwrap` prints it.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Syntax(text) => write!(f, "Syntax(\n{text}\n)"),
            Self::CompiledTooBig(limit) => f.debug_tuple("CompiledTooBig").field(limit).finish(),
        }
    }
}

impl core::error::Error for Error {}
