//! The string of a rule comes in, and regex syntax goes out, with its subpatterns written in.

use super::mistake;
use automata_compiler::lexer::Rule;
use automata_core::SyntaxError;
use automata_core::internals::access::*;
use proc_macro2::Span;
use std::fmt::Write;
use std::ops::Range;
use syn::Lit;
use syn::parse::ParseStream;

/// A little over the longest pattern, so that the core is the one to name that limit.
const MAX_BYTES: usize = 5 << 20;

/// A string or a byte string.
pub(super) struct Literal {
    pub(super) bytes: Vec<u8>,
    is_unicode: bool,
    /// As it was written.
    pub(super) source: String,
    pub(super) span: Span,
}

impl Literal {
    pub(super) fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let span = input.span();
        let (bytes, is_unicode, token) = match input.parse() {
            Ok(Lit::Str(text)) if text.suffix().is_empty() => {
                (text.value().into_bytes(), true, text.token())
            }
            Ok(Lit::ByteStr(bytes)) if bytes.suffix().is_empty() => {
                (bytes.value(), false, bytes.token())
            }
            _ => {
                return Err(mistake(
                    span,
                    "expected a string or a byte string",
                    "write `\"…\"`, `r\"…\"` or `b\"…\"`",
                ));
            }
        };
        Ok(Self { bytes, is_unicode, source: token.to_string(), span: token.span() })
    }

    /// The literal read as regex syntax or, if `is_verbatim`, a regex for just its text.
    fn regex(&self, is_verbatim: bool) -> String {
        let mut regex = String::new();
        let symbols: Vec<char> = match self.is_unicode {
            true => String::from_utf8_lossy(&self.bytes).chars().collect(),
            false => self.bytes.iter().copied().map(char::from).collect(),
        };
        for symbol in symbols {
            if if symbol.is_ascii() {
                is_verbatim && symbol.is_ascii_punctuation()
            } else {
                !self.is_unicode
            } {
                let _ = write!(regex, "\\x{:02X}", u32::from(symbol));
            } else {
                regex.push(symbol);
            }
        }
        regex
    }

    /// What sets the flags under which it is read.
    pub(super) fn flags(&self, ignores_case: bool) -> &'static str {
        match (ignores_case, self.is_unicode) {
            (false, true) => "",
            (false, false) => "(?-u)",
            (true, true) => "(?i)",
            (true, false) => "(?i-u)",
        }
    }
}

/// The regex of a rule. It remembers what the user wrote, so that a mistake is drawn there.
pub(super) struct Spelling {
    pub(super) regex: String,
    written: String,
    /// Each stretch of `regex` that is no copy, and the stretch of `written` that it stands for.
    insertions: Vec<[Range<usize>; 2]>,
    span: Span,
}

impl Spelling {
    /// Only the flags, so far.
    fn begin(written: String, flags: &str, span: Span) -> Self {
        Self { regex: flags.into(), written, insertions: vec![[0..flags.len(), 0..0]], span }
    }

    /// A regex for just the text of `literal`.
    pub(super) fn verbatim(literal: &Literal, flags: &str) -> Self {
        let mut spelling = Self::begin(literal.regex(true), flags, literal.span);
        spelling.regex += &spelling.written;
        spelling
    }

    /// What the byte of `regex` at `at` comes from.
    fn origin(&self, at: usize) -> Range<usize> {
        let last = self.insertions.partition_point(|[inserted, _]| inserted.start <= at) - 1;
        let [inserted, replaced] = &self.insertions[last];
        match at.checked_sub(inserted.end) {
            Some(past) => replaced.end + past..replaced.end + past + 1,
            None => replaced.clone(),
        }
    }

    fn blame(&self, span: Range<usize>, message: &str, help: &str) -> syn::Error {
        syn::Error::new(self.span, SyntaxError::at(&self.written, span, message, help))
    }

    pub(super) fn report(&self, error: &SyntaxError) -> syn::Error {
        syn::Error::new(self.span, self.draw(error.span(), error.message(), error.help()))
    }

    /// A message about `span` of the regex, with a caret under what that was written as.
    pub(super) fn draw(&self, mut span: Range<usize>, message: &str, help: &str) -> SyntaxError {
        let start = self.origin(span.start).start;
        let end = span.next_back().map_or(start, |last| self.origin(last).end);
        SyntaxError::at(&self.written, start..end, message, help)
    }
}

/// Each name, with a group that holds its pattern.
#[derive(Default)]
pub(super) struct Subpatterns(Vec<(String, String)>);

impl Subpatterns {
    /// Defines `name` even if its pattern is wrong, so that its uses raise no further errors.
    pub(super) fn define(&mut self, name: &syn::Ident, literal: &Literal) -> syn::Result<()> {
        if self.0.iter().any(|known| *name == known.0) {
            return Err(mistake(
                name.span(),
                &format!("the subpattern `{name}` is defined twice"),
                "rename one of them",
            ));
        }
        let flags = literal.flags(false);
        let checked = self.expand(literal, flags).and_then(|spelling| {
            Rule::check_part(&spelling.regex).map_err(|error| spelling.report(&error))?;
            Ok(spelling.regex[flags.len()..].to_owned())
        });
        let flag = if literal.is_unicode { "u" } else { "-u" };
        self.0.push((name.to_string(), format!("(?{flag}:{})", checked.as_deref().unwrap_or("x"))));
        checked.map(drop)
    }

    /// The regex of `literal` after `flags`, with each `(?&name)` replaced.
    pub(super) fn expand(&self, literal: &Literal, flags: &str) -> syn::Result<Spelling> {
        let (written, mut done) = (literal.regex(false), 0);
        let mut spelling = Spelling::begin(written.clone(), flags, literal.span);
        for (start, opener) in written.match_indices("(?&") {
            let rest = &written[start + opener.len()..];
            let after = rest.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
            let name = &rest[..rest.len() - after.len()];
            let backslashes = written[..start].bytes().rev().take_while(|&byte| byte == b'\\');
            if name.is_empty() || !after.starts_with(')') || backslashes.count() % 2 == 1 {
                continue;
            }
            let citation = start..written.len() - after.len() + 1;
            let Some((_, pattern)) = self.0.iter().find(|known| known.0 == name) else {
                let help = format!(
                    "put `#[lexer(subpattern {name} = \"…\")]` on the enum, before any subpattern that uses it"
                );
                return Err(spelling.blame(
                    citation,
                    &format!("there is no subpattern `{name}`"),
                    &help,
                ));
            };
            spelling.regex += &written[done..start];
            done = citation.end;
            let at = spelling.regex.len();
            spelling.insertions.push([at..at + pattern.len(), citation]);
            spelling.regex += pattern;
            if spelling.regex.len() > MAX_BYTES {
                break;
            }
        }
        spelling.regex += &written[done..];
        Ok(spelling)
    }
}
