//! Parsing macro input. Tokens come in, and the core's languages and options go out, with the spans
//! that errors will point at.

mod arms;
mod citations;
mod language;
mod options;
mod parts;
mod string;

pub(crate) use arms::{Arm, Arms};
pub(crate) use language::Operands;
pub(crate) use options::Options;
pub(crate) use parts::{Expanded, Parts};
pub(crate) use string::{Dependencies, Text};

use automata_core::internals::MAX_NESTING;
use proc_macro2::{Span, TokenStream, TokenTree};
use syn::parse::{ParseStream, Parser};

/// What every macro's front hands over.
pub(crate) struct Call {
    /// The path of the `automata` crate.
    pub(crate) krate: TokenStream,
    pub(crate) tokens: TokenStream,
}

impl Call {
    pub(crate) fn new(input: TokenStream) -> Self {
        let mut tokens = input.into_iter();
        let krate = tokens.by_ref().take_while(|token| !is_punct(token, ';')).collect();
        Self { krate, tokens: tokens.collect() }
    }
}

fn is_punct(token: &TokenTree, symbol: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == symbol)
}

/// Runs `parser` on `tokens`, once they are known not to overflow its stack.
pub(crate) fn parse<T>(
    tokens: TokenStream,
    parser: impl FnOnce(ParseStream<'_>) -> syn::Result<T>,
) -> syn::Result<T> {
    let mut open = vec![tokens.clone().into_iter()];
    while let Some(innermost) = open.last_mut() {
        match innermost.next() {
            // The parentheses of `regex(concat!(…))` are no part of a language's nesting.
            Some(TokenTree::Group(group)) if open.len() > MAX_NESTING as usize + 8 => {
                return Err(too_deep(group.span_open()));
            }
            Some(TokenTree::Group(group)) => open.push(group.stream().into_iter()),
            Some(_) => {}
            None => drop(open.pop()),
        }
    }
    parser.parse2(tokens)
}

fn too_deep(span: Span) -> syn::Error {
    let message = format!(
        "the input passes the nesting limit of {MAX_NESTING} levels\n\
         help: remove needless parentheses and stacked `!`"
    );
    syn::Error::new(span, message)
}
