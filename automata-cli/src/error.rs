//! Whatever goes wrong in a library comes in, and a cause with its fix goes out.

use automata_core::{ExprError, GrammarError, LimitError, MachineError, SyntaxError, TableError};
use std::{fmt, io};

pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a command gives no answer.
#[derive(Debug)]
pub enum Error {
    /// The input is at fault. The text has the cause and, on a later line, the fix.
    Input(String),
    /// A mistake in an expression, which knows its place there.
    Syntax(SyntaxError),
    /// Standard output took no more.
    Output(io::Error),
}

impl Error {
    pub fn new(cause: impl fmt::Display, fix: impl fmt::Display) -> Self {
        Self::Input(format!("{cause}\nhelp: {fix}"))
    }

    /// Says where the fault lies, such as in which file.
    pub fn within(self, place: impl fmt::Display) -> Self {
        match self {
            Self::Output(_) => self,
            _ => Self::Input(format!("{place}: {self}")),
        }
    }

    pub fn on_line(self, line: usize) -> Self {
        self.within(format_args!("line {line}"))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Input(text) => f.write_str(text),
            Self::Syntax(error) => {
                // The library words its advice for the macros, where these are spelled differently.
                let text = error.to_string();
                let cause = text.strip_suffix(error.help()).unwrap_or(&text);
                let fix = error.help().replace("`regex(\"…\")`", "`re:…`");
                write!(f, "{cause}{}", fix.replace("`alphabet`", "`--alphabet`"))
            }
            Self::Output(error) => write!(f, "cannot write the output: {error}"),
        }
    }
}

/// For writing only: a failure to read names its file, through [`Error::new`].
impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

impl From<LimitError> for Error {
    fn from(error: LimitError) -> Self {
        match error {
            LimitError::Symbols { .. } => Self::new(error, "use smaller powers and repeats"),
            _ => {
                Self::new(error, "use a smaller language, or raise the budget with `--max-states`")
            }
        }
    }
}

impl From<SyntaxError> for Error {
    fn from(error: SyntaxError) -> Self {
        Self::Syntax(error)
    }
}

impl From<ExprError> for Error {
    fn from(error: ExprError) -> Self {
        match error {
            ExprError::Limit(error) => error.into(),
            _ => {
                Self::new(error, "use a smaller language or `--alphabet`, or write a table instead")
            }
        }
    }
}

/// Errors whose text already has the fix.
macro_rules! self_explaining {
    ($($error:ty),*) => {$(
        impl From<$error> for Error {
            fn from(error: $error) -> Self {
                Self::Input(error.to_string())
            }
        }
    )*};
}

self_explaining!(GrammarError, MachineError, TableError);
