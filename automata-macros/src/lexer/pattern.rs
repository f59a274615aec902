//! The string of a rule comes in, and regex syntax goes out, with its subpatterns written in.

use super::mistake;
use proc_macro2::Span;
use std::fmt::Write;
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
    pub(super) fn regex(&self, is_verbatim: bool) -> String {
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
        let checked = self.expand(literal).and_then(|regex| {
            let whole = format!("{}{regex}", literal.flags(false));
            automata_compiler::lexer::Rule::check_part(&whole)
                .map_err(|error| syn::Error::new(literal.span, error))?;
            Ok(regex)
        });
        let flag = if literal.is_unicode { "u" } else { "-u" };
        self.0.push((name.to_string(), format!("(?{flag}:{})", checked.as_deref().unwrap_or("x"))));
        checked.map(drop)
    }

    /// The regex of `literal`, with each `(?&name)` replaced.
    pub(super) fn expand(&self, literal: &Literal) -> syn::Result<String> {
        let regex = literal.regex(false);
        let mut pieces = regex.split("(?&");
        let mut expanded = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            let is_name = |name: &str| {
                !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || c == '_')
            };
            let is_escaped =
                expanded.bytes().rev().take_while(|&byte| byte == b'\\').count() % 2 == 1;
            let Some((name, rest)) =
                piece.split_once(')').filter(|(name, _)| is_name(name) && !is_escaped)
            else {
                expanded.extend(["(?&", piece]);
                continue;
            };
            let Some((_, pattern)) = self.0.iter().find(|known| known.0 == name) else {
                let help = format!(
                    "put `#[lexer(subpattern {name} = \"…\")]` on the enum, before any subpattern that uses it"
                );
                return Err(mistake(
                    literal.span,
                    &format!("there is no subpattern `{name}`"),
                    &help,
                ));
            };
            expanded.extend([pattern, rest]);
            if expanded.len() > MAX_BYTES {
                break;
            }
        }
        Ok(expanded)
    }
}
