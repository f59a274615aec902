//! Languages, by recursive descent with Rust's precedence:
//!
//! ```text
//! union        = intersection ("|" intersection)*
//! intersection = difference ("&" difference)*
//! difference   = unary ("-" unary)*
//! unary        = "!" unary | "(" union ")" | "regex" "(" string ")" | "table" "(" string ")" | string
//! ```

use super::{Dependencies, Expanded, Parts, Text, too_deep};
use automata_compiler::language::{Language, Notation, Operator};
use automata_core::internals::MAX_NESTING;
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use std::collections::BTreeMap;
use syn::parse::{ParseStream, Parser};
use syn::{Error, Ident, Token};

/// The operands of the languages parsed so far.
#[derive(Default)]
pub(crate) struct Operands {
    /// By id.
    pub(crate) spans: Vec<Span>,
    /// Those in regex syntax, by id.
    pub(crate) regexes: BTreeMap<usize, Expanded>,
    pub(crate) dependencies: Dependencies,
    parts: Parts,
}

const LOOSEST_FIRST: [(char, Operator); 3] =
    [('|', Operator::Union), ('&', Operator::Intersection), ('-', Operator::Difference)];

impl Operands {
    /// None yet, but with the named parts at the end of `tokens`, and the tokens before those.
    pub(crate) fn new(tokens: TokenStream) -> syn::Result<(TokenStream, Self)> {
        let mut dependencies = Dependencies::default();
        let (tokens, parts) = Parts::split(tokens, &mut dependencies)?;
        Ok((tokens, Self { dependencies, parts, ..Self::default() }))
    }

    /// A language, which a comma or the end of `input` must follow.
    pub(crate) fn language(&mut self, input: ParseStream<'_>) -> syn::Result<Language> {
        self.whole(input, 0)
    }

    fn whole(&mut self, input: ParseStream<'_>, depth: u32) -> syn::Result<Language> {
        let language = self.chain(input, &LOOSEST_FIRST, depth)?;
        if input.is_empty() || (depth == 0 && input.peek(Token![,])) {
            return Ok(language);
        }
        Err(input.error("expected `|`, `&` or `-` between languages\nhelp: to concatenate, write both in one pattern"))
    }

    fn chain(
        &mut self,
        input: ParseStream<'_>,
        levels: &[(char, Operator)],
        depth: u32,
    ) -> syn::Result<Language> {
        let Some((&(symbol, operator), tighter)) = levels.split_first() else {
            return self.unary(input, depth);
        };
        let mut parts = vec![self.chain(input, tighter, depth)?];
        while input.cursor().punct().is_some_and(|(punct, _)| punct.as_char() == symbol) {
            let span = input.parse::<proc_macro2::Punct>()?.span();
            if input.cursor().punct().is_some_and(|(punct, _)| punct.as_char() == symbol) {
                let message =
                    format!("`{symbol}{symbol}` does not join languages\nhelp: write `{symbol}`");
                return Err(Error::new(span, message));
            }
            parts.push(self.chain(input, tighter, depth)?);
        }
        Ok(if parts.len() == 1 { parts.remove(0) } else { Language::Chain(operator, parts) })
    }

    fn unary(&mut self, input: ParseStream<'_>, depth: u32) -> syn::Result<Language> {
        if depth > MAX_NESTING {
            return Err(too_deep(input.span()));
        }
        // An expression that another macro passes on is in a group without delimiters.
        if let Some((_, Delimiter::Parenthesis | Delimiter::None, ..)) = input.cursor().any_group()
            && let TokenTree::Group(group) = input.parse()?
        {
            return (|inner: ParseStream<'_>| self.whole(inner, depth + 1)).parse2(group.stream());
        }
        if input.parse::<Option<Token![!]>>()?.is_some() {
            return Ok(Language::Complement(self.unary(input, depth + 1)?.into()));
        }
        let (notation, text) = if input.peek(Ident) && input.peek2(syn::token::Paren) {
            let name: Ident = input.parse()?;
            let notation = match name.to_string().as_str() {
                "regex" => Notation::Regex,
                "table" => Notation::Table,
                _ => return Err(expected_language(name.span())),
            };
            let inside;
            syn::parenthesized!(inside in input);
            (notation, Text::parse_alone(&inside, &mut self.dependencies)?)
        } else if input.peek(syn::LitStr) || input.peek(Ident) || input.peek(Token![::]) {
            if input.cursor().ident().is_some_and(|(name, _)| name == "regex" || name == "table") {
                return Err(expected_language(input.span()));
            }
            (Notation::Textbook, Text::parse(input, &mut self.dependencies)?)
        } else {
            return Err(expected_language(input.span()));
        };
        let id = self.spans.len();
        self.spans.push(text.span);
        if notation != Notation::Regex {
            return Ok(Language::Operand { id, notation, text: text.value });
        }
        let expanded = self.regexes.entry(id).or_insert(self.parts.expand(text, None)?);
        Ok(Language::Operand { id, notation, text: expanded.text.value.clone() })
    }
}

fn expected_language(span: Span) -> Error {
    Error::new(
        span,
        "expected a language\nhelp: write `\"textbook\"`, `regex(\"…\")` or `table(\"…\")`",
    )
}
