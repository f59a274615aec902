//! The pieces of one input come in, in order: its matches, and the text between them. What the
//! options ask for goes out. Only the start of a line that may yet match is held back, and an empty
//! match until the byte after it shows that it is on a line and not inside a character.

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

/// What the options make of a match's groups.
struct Rendering {
    replacement: Option<Vec<u8>>,
    json: Option<Value>,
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
    is_at_line_start: bool,
    /// An empty match that ends the input so far.
    empty_match: Option<Rendering>,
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
            is_at_line_start: true,
            empty_match: None,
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
        self.settle_empty_match(text)?;
        self.write_in(Mode::Rewrite, text)?;
        let mut rest = text;
        if self.is_open {
            let end = memchr::memchr(b'\n', text);
            let line;
            (line, rest) = text.split_at(end.map_or(text.len(), |end| end + 1));
            self.write_in(Mode::Lines, line)?;
            self.is_open = end.is_none();
        }
        if self.mode == Mode::Lines {
            if let Some(end) = memchr::memrchr(b'\n', rest) {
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
        self.settle_empty_match(found)?;
        let replacement = groups.zip(self.find.replace.as_ref()).map(|(groups, template)| {
            let mut replacement = Vec::new();
            groups.expand(template.as_bytes(), &mut replacement);
            replacement
        });
        let json = groups.filter(|_| self.mode == Mode::Json);
        let json = json.map(|groups| self.json(groups, replacement.as_deref()));
        let rendering = Rendering { replacement, json };
        if found.is_empty() {
            self.empty_match = Some(rendering);
            return Ok(());
        }
        self.write_match(found, rendering)
    }

    fn settle_empty_match(&mut self, next: &[u8]) -> Result<()> {
        let Some(byte) = next.first() else { return Ok(()) };
        let is_inside_character = (0x80..0xC0).contains(byte);
        let found = self.empty_match.take().filter(|_| !is_inside_character);
        found.map_or(Ok(()), |found| self.write_match(b"", found))
    }

    /// No line follows the last line break.
    pub(super) fn end_input(&mut self) -> Result<()> {
        let found = self.empty_match.take().filter(|_| !self.is_at_line_start);
        found.map_or(Ok(()), |found| self.write_match(b"", found))
    }

    fn write_match(&mut self, found: &[u8], rendering: Rendering) -> Result<()> {
        self.matches += 1;
        let shown = rendering.replacement.as_deref().unwrap_or(found);
        match (self.mode, rendering.json) {
            (Mode::Lines | Mode::Count, _) => return self.within_lines(found),
            (Mode::Rewrite, _) => self.out.paint_bytes(BAD, shown)?,
            (Mode::Matches, _) if !shown.is_empty() => {
                self.prefix()?;
                self.out.paint_bytes(BAD, shown)?;
                writeln!(self.out)?;
            }
            (Mode::Json, Some(object)) => writeln!(self.out, "{object}")?,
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
        Err(self.past_limit("the line", "raise it with `--max-held`"))
    }

    pub(super) fn past_limit(&self, what: &str, fix: &str) -> Error {
        let cause = format!("{what} passes the limit of {} MiB", self.find.max_held);
        Error::new(cause, fix).within(format_args!("line {}", self.line))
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
        self.is_at_line_start = piece.last().map_or(self.is_at_line_start, |&byte| byte == b'\n');
        self.line += memchr::memchr_iter(b'\n', piece).count() as u64;
    }
}
