//! Errors and warnings come in, worded for the command, and go out worded for the page, each with
//! its place in a text.

use automata_cli::error::Error;
use automata_core::Warning;
use serde::Serialize;
use std::ops::Range;

const MAX_WARNINGS: usize = 10;

/// What the command and the macros call things, and what the page does.
const WORDING: [(&str, &str); 8] = [
    ("write `regex(\"…\")`", "choose the notation Regex"),
    ("this `--alphabet`", "this alphabet"),
    ("with `--alphabet`", "under Alphabet"),
    ("`--alphabet`", "alphabet"),
    ("`alphabet`", "the alphabet"),
    ("`--max-states`", "`--max-states` in the `automata` command"),
    ("use `automata run`", "use `run` in the `automata` command"),
    (
        "give an expression as an argument, with no `@`",
        "for an expression, choose Textbook or Regex",
    ),
];

#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Severity {
    Error,
    Warning,
    Note,
}

#[derive(Serialize)]
pub struct Notice {
    severity: Severity,
    message: String,
    help: Option<String>,
    /// The field that it is about, if any, and the UTF-16 units there.
    field: Option<&'static str>,
    span: Option<[usize; 2]>,
}

#[derive(Default)]
pub struct Notices {
    pub all: Vec<Notice>,
    /// The name and the text of the field that is being read.
    field: Option<(&'static str, String)>,
}

impl Notices {
    /// Takes all that `read` reports to be about one field, and so too its error.
    pub fn about<T>(
        &mut self,
        field: &'static str,
        text: &str,
        read: impl FnOnce(&mut Self) -> Result<T, Error>,
    ) -> Result<T, Error> {
        self.field = Some((field, text.to_owned()));
        let value = read(self)?;
        self.field = None;
        Ok(value)
    }

    pub fn error(&mut self, error: &Error) {
        match error {
            Error::Syntax(it) => {
                self.add(Severity::Error, it.message(), Some(it.help()), Some(it.span()));
            }
            _ => self.text(Severity::Error, &error.to_string()),
        }
    }

    pub fn warning(&mut self, warning: &Warning) {
        self.add(Severity::Warning, warning.message(), Some(warning.help()), warning.span());
    }

    /// A message as the command prints it, which may start with a line's number and end with help.
    pub fn text(&mut self, severity: Severity, text: &str) {
        let parts = text.rsplit_once("\nhelp: ");
        let (message, help) = parts.map_or((text, None), |(message, help)| (message, Some(help)));
        self.add(severity, message, help, self.line_named_by(message));
    }

    fn line_named_by(&self, message: &str) -> Option<Range<usize>> {
        let number: usize = message.strip_prefix("line ")?.split_once(':')?.0.parse().ok()?;
        let mut lines = self.field.as_ref()?.1.split_inclusive('\n');
        let start = lines.by_ref().take(number.checked_sub(1)?).map(str::len).sum();
        Some(start..start + lines.next()?.trim_end().len())
    }

    fn add(
        &mut self,
        severity: Severity,
        message: &str,
        help: Option<&str>,
        span: Option<Range<usize>>,
    ) {
        if matches!(severity, Severity::Warning) && self.all.len() >= MAX_WARNINGS {
            return;
        }
        let units = |at: usize| Some(self.field.as_ref()?.1.get(..at)?.encode_utf16().count());
        self.all.push(Notice {
            severity,
            message: reworded(message),
            help: help.map(reworded),
            field: self.field.as_ref().map(|field| field.0),
            span: span.and_then(|span| Some([units(span.start)?, units(span.end)?])),
        });
    }
}

fn reworded(text: &str) -> String {
    WORDING.iter().fold(text.to_owned(), |text, (theirs, ours)| text.replace(theirs, ours))
}
