//! Named parts: the clause `where name = "…", words = ["…"]`, and the patterns that cite `(?&name)`.
//!
//! A pattern is written out with `(?:…)` around each definition. It remembers where each piece came
//! from, so that a mistake in it is drawn in the text that the user wrote.

use super::citations::{Citation, Spacing, citations};
use super::{Dependencies, Text, is_punct, parse};
use crate::diagnostics::lint;
use automata_core::internals::access::*;
use automata_core::internals::{MAX_NESTING, Unit, regex};
use automata_core::{SyntaxError, Warning};
use proc_macro2::{TokenStream, TokenTree};
use std::collections::BTreeMap;
use std::ops::Range;
use std::rc::Rc;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Error, Ident, Token};

const USAGE: &str = "help: end the input with `where digit = \"[0-9]\", number = \"(?&digit)+\"`";

#[derive(Default)]
pub(crate) struct Parts(BTreeMap<String, Rc<Source>>);

/// A string as the user wrote it.
struct Source {
    text: Text,
    /// How an error names it, unless its span says enough.
    place: Option<String>,
}

/// A pattern with its parts written out.
pub(crate) struct Expanded {
    pub(crate) text: Text,
    root: Rc<Source>,
    pieces: Vec<Piece>,
}

struct Piece {
    /// Where it starts in the pattern.
    start: usize,
    source: Rc<Source>,
    /// What it is a copy of. For the brackets around a part, it is the citation.
    origin: Range<usize>,
    is_copy: bool,
}

impl Parts {
    /// Takes the clause, if there is one, off the end of a macro's input.
    pub(crate) fn split(
        tokens: TokenStream,
        dependencies: &mut Dependencies,
    ) -> syn::Result<(TokenStream, Self)> {
        let is_where =
            |token: &TokenTree| matches!(token, TokenTree::Ident(word) if word == "where");
        let mut tokens: Vec<_> = tokens.into_iter().collect();
        let clause = tokens.split_off(tokens.iter().position(is_where).unwrap_or(tokens.len()));
        if !clause.is_empty() {
            tokens.pop_if(|token| is_punct(token, ','));
        }
        let mut parts = Self::default();
        parse(clause.into_iter().skip(1).collect(), |input| parts.define_all(input, dependencies))?;
        Ok((tokens.into_iter().collect(), parts))
    }

    fn define_all(
        &mut self,
        input: ParseStream<'_>,
        dependencies: &mut Dependencies,
    ) -> syn::Result<()> {
        let malformed = |error: Error| {
            Error::new(error.span(), format!("expected definitions, with commas between\n{USAGE}"))
        };
        while !input.is_empty() {
            let ident = input.call(Ident::parse_any).map_err(malformed)?;
            let name = ident.unraw().to_string();
            input.parse::<Token![=]>().map_err(malformed)?;
            if self.0.contains_key(&name) {
                let message = format!("the part `{name}` is defined twice\nhelp: rename one");
                return Err(Error::new(ident.span(), message));
            }
            if name == "max_states" && input.peek(syn::LitInt) {
                return Err(input.error("expected a string\nhelp: options go before `where`"));
            }
            let is_list = input.peek(syn::token::Bracket);
            let text = if is_list { Text::parse_words } else { Text::parse }(input, dependencies)?;
            let source = Source { text, place: Some(format!("the part `{name}`")) };
            if !is_list {
                // Which of the two it is read with is up to the pattern that cites it.
                let [plain, spaced] = [Spacing::Literal, Spacing::Ignored];
                self.check(&source, plain)
                    .or_else(|e| self.check(&source, spaced).map_err(|_| e))?;
            }
            self.0.insert(name, source.into());
            if !input.is_empty() {
                input.parse::<Token![,]>().map_err(malformed)?;
            }
        }
        Ok(())
    }

    /// A definition must be a whole pattern by itself, and cite only earlier ones.
    fn check(&self, source: &Source, spacing: Spacing) -> syn::Result<()> {
        let flags = if spacing == Spacing::Ignored { "(?x)" } else { "" };
        let mut hollow = format!("{flags}{}", source.text.value);
        for citation in citations(&source.text.value, spacing) {
            self.cited(source, &citation)?;
            let Range { start, end } = citation.span;
            let filler = format!("(?:{})", "a".repeat(end - start - 4));
            hollow.replace_range(flags.len() + start..flags.len() + end, &filler);
        }
        regex::parse(&hollow, Unit::Byte).map(drop).map_err(|error| {
            let [start, end] =
                [error.span().start, error.span().end].map(|at| at.saturating_sub(flags.len()));
            source.blame(start..end, error.message(), error.help())
        })
    }

    fn cited(&self, source: &Source, citation: &Citation<'_>) -> syn::Result<&Rc<Source>> {
        let blame = |message: &str, help: &str| source.blame(citation.span.clone(), message, help);
        let Some(name) = citation.name else {
            return Err(blame("expected a name and `)` after `(?&`", "cite a part as `(?&name)`"));
        };
        self.0.get(name).ok_or_else(|| {
            let known: Vec<_> = self.0.keys().take(12).map(String::as_str).collect();
            let mut help = format!(
                "define it at the end of the macro, as `where {name} = \"…\"`, before any part that cites it"
            );
            if !known.is_empty() {
                help += &format!("; known here: `{}`", known.join("`, `"));
            }
            blame(&format!("no part is named `{name}`"), &help)
        })
    }

    /// Writes out the parts that `text` cites. `place` is how an error names it.
    pub(crate) fn expand(&self, text: Text, place: Option<String>) -> syn::Result<Expanded> {
        let empty = Text { value: String::new(), span: text.span };
        let root = Rc::new(Source { text, place });
        let mut expanded = Expanded { text: empty, root: root.clone(), pieces: Vec::new() };
        self.write(&root, Spacing::Literal, 0, &mut expanded)?;
        Ok(expanded)
    }

    fn write(
        &self,
        source: &Rc<Source>,
        spacing: Spacing,
        depth: u32,
        out: &mut Expanded,
    ) -> syn::Result<()> {
        let (text, mut done) = (&source.text.value, 0);
        for citation in citations(text, spacing) {
            let part = self.cited(source, &citation)?;
            if let Err(error) = SyntaxError::check_length(&out.text.value) {
                let message = format!("with its parts written out, {}", error.message());
                return Err(out.root.blame(0..0, &message, error.help()));
            } else if depth == MAX_NESTING {
                let message = format!("the parts pass the nesting limit of {MAX_NESTING} levels");
                return Err(source.blame(citation.span, &message, "write some of them out"));
            }
            out.push(source, done..citation.span.start, None);
            out.push(source, citation.span.clone(), Some("(?:"));
            self.write(part, citation.spacing, depth + 1, out)?;
            out.push(source, citation.span.clone(), Some(")"));
            done = citation.span.end;
        }
        out.push(source, done..text.len(), None);
        Ok(())
    }
}

impl Source {
    fn report(&self, error: &dyn std::fmt::Display) -> Error {
        let place = self.place.iter().map(|place| format!("in {place}: ")).collect::<String>();
        Error::new(self.text.span, format!("{place}{error}"))
    }

    fn blame(&self, span: Range<usize>, message: &str, help: &str) -> Error {
        self.report(&SyntaxError::at(&self.text.value, span, message, help))
    }
}

impl Expanded {
    /// Appends a copy of `origin`, or the bracket that stands for it.
    fn push(&mut self, source: &Rc<Source>, origin: Range<usize>, bracket: Option<&str>) {
        let start = self.text.value.len();
        self.text.value += bracket.unwrap_or(&source.text.value[origin.clone()]);
        self.pieces.push(Piece {
            start,
            source: source.clone(),
            origin,
            is_copy: bracket.is_none(),
        });
    }

    /// An error about the whole pattern.
    pub(crate) fn report(&self, error: &dyn std::fmt::Display) -> Error {
        self.root.report(error)
    }

    /// Items that make the compiler give each warning about the written-out pattern, drawn as a mistake is.
    pub(crate) fn lints(&self, warnings: &[Warning]) -> TokenStream {
        let each = |warning: &Warning| {
            let (span, message) = (warning.span().unwrap_or_default(), warning.message());
            let drawn =
                self.blame(&SyntaxError::at(&self.text.value, span, message, warning.help()));
            lint("TWO_READINGS", drawn.span(), &drawn.to_string())
        };
        warnings.iter().map(each).collect()
    }

    /// A mistake in the written-out pattern, drawn where it was made.
    pub(crate) fn blame(&self, error: &SyntaxError) -> Error {
        let Range { start, end } = error.span();
        let locate = |at: usize| {
            let piece = &self.pieces[self.pieces.partition_point(|piece| piece.start <= at) - 1];
            let copied = piece.origin.start + at - piece.start;
            let copied = copied..piece.origin.end.min(copied + 1);
            (&piece.source, if piece.is_copy { copied } else { piece.origin.clone() })
        };
        let ((source, first), (other, last)) = (locate(start), locate(end.max(start + 1) - 1));
        let is_within = start < end && Rc::ptr_eq(source, other) && first.start < last.end;
        let end = if is_within { last.end } else { first.start };
        source.blame(first.start..end, error.message(), error.help())
    }
}
