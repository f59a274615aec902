//! The pieces of one input come in, in order: its matches, and the text between them. What the
//! options ask for goes out. Only the start of a line that may yet match is held back.

use crate::args::Find;
use crate::source;
use crate::terminal::{BAD, Output};
use anstyle::{AnsiColor, Style};
use automata::bytes::{Captures, Regex};
use automata_cli::error::{Error, Result};
use serde_json::{Value, json};
use std::io::Write;

const NAME: Style = AnsiColor::Magenta.on_default();
const NUMBER: Style = AnsiColor::Green.on_default();

/// Those of a match, if the options need them.
pub(super) type Groups<'a, 'h> = Option<&'a Captures<'h>>;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Mode {
    Lines,
    Matches,
    Count,
    Json,
    /// The whole input, with its matches replaced.
    Rewrite,
}

pub(super) struct Printer<'a> {
    find: &'a Find,
    regex: &'a Regex,
    path: &'a str,
    out: &'a mut Output,
    mode: Mode,
    /// Where the next piece starts: its byte, and its line from 1.
    offset: u64,
    line: u64,
    /// The present line so far, while it has no match.
    held: Vec<u8>,
    /// Whether the present line has a match, and so is being written.
    is_open: bool,
    matches: u64,
    matching_lines: u64,
}

impl<'a> Printer<'a> {
    pub(super) fn new(
        find: &'a Find,
        regex: &'a Regex,
        path: &'a str,
        out: &'a mut Output,
    ) -> Self {
        let mode = match find {
            Find { count: true, .. } => Mode::Count,
            Find { json: true, .. } => Mode::Json,
            Find { only_matching: true, .. } => Mode::Matches,
            Find { replace: Some(_), .. } => Mode::Rewrite,
            _ => Mode::Lines,
        };
        let (held, matches, matching_lines) = (Vec::new(), 0, 0);
        Self {
            find,
            regex,
            path,
            out,
            mode,
            offset: 0,
            line: 1,
            held,
            is_open: false,
            matches,
            matching_lines,
        }
    }

    /// It counts in offsets and outlasts a rewrite, but is no part of the first line.
    pub(super) fn byte_order_mark(&mut self, mark: &[u8]) -> Result<()> {
        self.offset += mark.len() as u64;
        self.write_in(Mode::Rewrite, mark)
    }

    pub(super) fn text(&mut self, text: &[u8]) -> Result<()> {
        self.write_in(Mode::Rewrite, text)?;
        let mut rest = text;
        if self.is_open {
            let end = text.iter().position(|&byte| byte == b'\n');
            let line;
            (line, rest) = text.split_at(end.map_or(text.len(), |end| end + 1));
            self.write_in(Mode::Lines, line)?;
            self.is_open = end.is_none();
        }
        if self.mode == Mode::Lines {
            if let Some(end) = rest.iter().rposition(|&byte| byte == b'\n') {
                self.held.clear();
                rest = &rest[end + 1..];
            }
            self.allow_held(self.held.len() + rest.len())?;
            self.held.extend_from_slice(rest);
        }
        self.pass(text);
        Ok(())
    }

    pub(super) fn matched(&mut self, found: &[u8], groups: Groups<'_, '_>) -> Result<()> {
        self.matches += 1;
        let replacement = groups.zip(self.find.replace.as_ref()).map(|(groups, template)| {
            let mut replacement = Vec::new();
            groups.expand(template.as_bytes(), &mut replacement);
            replacement
        });
        let shown = replacement.as_deref().unwrap_or(found);
        match (self.mode, groups) {
            (Mode::Lines | Mode::Count, _) => return self.within_lines(found),
            (Mode::Rewrite, _) => self.out.paint_bytes(BAD, shown)?,
            (Mode::Matches, _) if !shown.is_empty() => {
                self.prefix()?;
                self.out.paint_bytes(BAD, shown)?;
                writeln!(self.out)?;
            }
            (Mode::Json, Some(groups)) => {
                let object = self.json(groups, replacement.as_deref());
                writeln!(self.out, "{object}")?;
            }
            (Mode::Matches | Mode::Json, _) => {}
        }
        self.pass(found);
        Ok(())
    }

    /// Opens each line that a match touches, and writes its part of the match.
    fn within_lines(&mut self, found: &[u8]) -> Result<()> {
        let parts = found.split_inclusive(|&byte| byte == b'\n');
        for part in parts.chain(found.is_empty().then_some(found)) {
            if self.mode == Mode::Lines {
                if !self.is_open {
                    self.prefix()?;
                    self.out.write_all(&self.held)?;
                    self.held.clear();
                }
                let content = part.strip_suffix(b"\n").unwrap_or(part);
                self.out.paint_bytes(BAD, content)?;
                self.out.write_all(&part[content.len()..])?;
            }
            self.matching_lines += u64::from(!self.is_open);
            self.is_open = !part.ends_with(b"\n");
            self.pass(part);
        }
        Ok(())
    }

    fn json(&self, groups: &Captures<'_>, replacement: Option<&[u8]>) -> Value {
        let whole = groups.get_match();
        // A group in a look-behind starts before its match.
        let offset = |at: usize| self.offset + at as u64 - whole.start() as u64;
        let each = groups.iter().zip(self.regex.capture_names()).skip(1).map(|(group, name)| {
            json!({
                "name": name,
                "start": group.map(|it| offset(it.start())),
                "end": group.map(|it| offset(it.end())),
                "text": group.map(|it| String::from_utf8_lossy(it.as_bytes())),
            })
        });
        let mut object = json!({
            "file": self.path,
            "line": self.line,
            "start": self.offset,
            "end": offset(whole.end()),
            "text": String::from_utf8_lossy(whole.as_bytes()),
            "groups": Value::from_iter(each),
        });
        if let Some(replacement) = replacement {
            object["replacement"] = String::from_utf8_lossy(replacement).into();
        }
        object
    }

    /// Fails if a line of this length is too long to keep in memory.
    pub(super) fn allow_held(&self, length: usize) -> Result<()> {
        if length <= self.find.max_held_bytes() {
            return Ok(());
        }
        let cause = format!("the line passes the limit of {} MiB", self.find.max_held);
        Err(Error::new(cause, "raise it with `--max-held`")
            .within(format_args!("line {}", self.line)))
    }

    pub(super) fn flush(&mut self) -> Result<()> {
        Ok(self.out.flush()?)
    }

    /// Gives a line break to a last line that lacks one.
    pub(super) fn end_line(&mut self) -> Result<()> {
        if self.is_open { self.write_in(Mode::Lines, b"\n") } else { Ok(()) }
    }

    /// Writes the count, if that is asked for, and gives the number of matches.
    pub(super) fn finish(mut self) -> Result<u64> {
        if self.mode == Mode::Count {
            self.prefix()?;
            let count = if self.find.only_matching { self.matches } else { self.matching_lines };
            writeln!(self.out, "{count}")?;
        }
        Ok(self.matches)
    }

    fn prefix(&mut self) -> Result<()> {
        if self.find.files.len() > 1 {
            self.out.paint(NAME, &source::name(self.path))?;
            write!(self.out, ":")?;
        }
        if self.find.line_number && self.mode != Mode::Count {
            self.out.paint(NUMBER, &self.line.to_string())?;
            write!(self.out, ":")?;
        }
        Ok(())
    }

    fn write_in(&mut self, mode: Mode, bytes: &[u8]) -> Result<()> {
        if self.mode == mode { Ok(self.out.write_all(bytes)?) } else { Ok(()) }
    }

    fn pass(&mut self, piece: &[u8]) {
        self.offset += piece.len() as u64;
        self.line += memchr::memchr_iter(b'\n', piece).count() as u64;
    }
}
