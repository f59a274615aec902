//! A place where a text could have been meant another way.

use crate::support::sorting::sort_by;
use crate::syntax::error::draw;
use std::fmt;
use std::ops::Range;

/// A reader gives no more than this many, however long its text.
const MAX_WARNINGS: usize = 100;

/// A place where a text could have been meant another way. It prints as the place, the reading that
/// was taken, and how to spell either reading so that the warning goes away.
///
/// ```
/// let (_, warnings) = automata_core::Expr::read_textbook("(0 U 1)*", None)?;
/// assert_eq!(warnings[0].message(), "`U` is read as a symbol, not as union");
/// assert_eq!(warnings[0].help(), "write `∪` for union, or `\\U` to keep this reading");
/// # Ok::<(), automata_core::SyntaxError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning {
    place: Place,
    message: String,
    help: String,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Place {
    Line(usize),
    Pattern { span: Range<usize>, drawing: String },
}

impl Warning {
    /// The line of a table or a grammar, counting from one.
    pub fn line(&self) -> Option<usize> {
        match self.place {
            Place::Line(line) => Some(line),
            Place::Pattern { .. } => None,
        }
    }

    /// The bytes of an expression.
    pub fn span(&self) -> Option<Range<usize>> {
        match &self.place {
            Place::Line(_) => None,
            Place::Pattern { span, .. } => Some(span.clone()),
        }
    }

    /// How the text was read, and how else it could be.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// How to spell each reading.
    pub fn help(&self) -> &str {
        &self.help
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { place, message, help } = self;
        match place {
            Place::Line(line) => write!(f, "line {line}: {message}\nhelp: {help}"),
            Place::Pattern { drawing, .. } => write!(f, "{message}\n{drawing}\nhelp: {help}"),
        }
    }
}

/// The warnings about one text. Each message is given once, at its first place.
#[derive(Default)]
pub(crate) struct Warnings(Vec<Warning>);

impl Warnings {
    pub(crate) fn on_line(&mut self, line: usize, message: String, help: impl Into<String>) {
        self.add(|| Place::Line(line), message, help.into());
    }

    pub(crate) fn in_pattern(
        &mut self,
        pattern: &str,
        span: Range<usize>,
        message: String,
        help: String,
    ) {
        self.add(|| Place::Pattern { drawing: draw(pattern, span.clone()), span }, message, help);
    }

    fn add(&mut self, place: impl FnOnce() -> Place, message: String, help: String) {
        if self.0.len() < MAX_WARNINGS && self.0.iter().all(|known| known.message != message) {
            self.0.push(Warning { place: place(), message, help });
        }
    }

    pub(crate) fn into_vec(mut self) -> Vec<Warning> {
        sort_by(&mut self.0, |a, b| a.line().cmp(&b.line()));
        self.0
    }
}

/// Some text as a message quotes it: short, and with no control characters.
pub(crate) fn quoted(text: &str) -> String {
    const SHOWN: usize = 40;
    let visible = |symbol: char| if symbol.is_control() { '\u{FFFD}' } else { symbol };
    let start: String = text.chars().take(SHOWN).map(visible).collect();
    format!("`{start}{}`", if text.chars().nth(SHOWN).is_some() { "…" } else { "" })
}
