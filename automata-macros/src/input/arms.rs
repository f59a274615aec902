//! The input of `dfa_match!`. Expressions are passed on as tokens, which spares every user the
//! build of a parser for all of Rust. A `=>` outside any brackets can only follow a pattern, and a
//! pattern starts after the last comma or block before it.

use super::{Operands, Options, is_punct, parse};
use automata_compiler::language::Language;
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use syn::Error;

pub(crate) struct Arms {
    pub(crate) scrutinee: TokenStream,
    pub(crate) languages: Vec<Language>,
    /// One for each language.
    pub(crate) arms: Vec<Arm>,
    pub(crate) fallback: Option<Arm>,
    pub(crate) options: Options,
    pub(crate) operands: Operands,
}

pub(crate) struct Arm {
    /// Of the pattern.
    pub(crate) span: Span,
    pub(crate) body: TokenStream,
}

const SHAPE: &str = "help: write `dfa_match!(input { regex(\"…\") => value, _ => other })`";

/// Whether it is in braces. A `$body:block` of another macro has a group without delimiters around.
fn is_block(token: &TokenTree) -> bool {
    let TokenTree::Group(group) = token else { return false };
    if group.delimiter() != Delimiter::None {
        return group.delimiter() == Delimiter::Brace;
    }
    let mut inside = group.stream().into_iter();
    inside.next().is_some_and(|only| inside.next().is_none() && is_block(&only))
}

impl Arms {
    pub(crate) fn parse(tokens: TokenStream) -> syn::Result<Self> {
        let (tokens, mut operands) = Operands::new(tokens)?;
        let tokens: Vec<_> = tokens.into_iter().collect();
        let block = tokens.iter().rposition(is_block).filter(|&at| at > 0);
        let Some((at, TokenTree::Group(block))) = block.map(|at| (at, &tokens[at])) else {
            return Err(Error::new_spanned(
                stream(&tokens),
                format!("expected an input and its arms\n{SHAPE}"),
            ));
        };
        let options = parse(stream(&tokens[at + 1..]), |input| {
            Options::parse(input, &["max_states"], &mut operands.dependencies)
        })?;
        let scrutinee = stream(&tokens[..at]);
        let mut parsed = Self {
            scrutinee,
            languages: Vec::new(),
            arms: Vec::new(),
            fallback: None,
            options,
            operands,
        };

        let inside: Vec<_> = block.stream().into_iter().collect();
        let (mut pattern, mut rest) =
            split_at_arrow(&inside).ok_or_else(|| malformed(block.span()))?;
        loop {
            let Some((between, after)) = split_at_arrow(rest) else {
                parsed.push(pattern, rest, block.span_close())?;
                return Ok(parsed);
            };
            let ends_arm = |at: &usize| {
                let is_macro_call = *at > 0 && is_punct(&between[at - 1], '!');
                is_punct(&between[*at], ',') || (is_block(&between[*at]) && !is_macro_call)
            };
            let arrow = rest[between.len()].span();
            let end = (0..between.len()).rfind(ends_arm).ok_or_else(|| malformed(arrow))?;
            parsed.push(pattern, &between[..=end], arrow)?;
            (pattern, rest) = (&between[end + 1..], after);
        }
    }

    fn push(&mut self, pattern: &[TokenTree], body: &[TokenTree], near: Span) -> syn::Result<()> {
        let body = match body {
            [body @ .., comma] if is_punct(comma, ',') => body,
            _ => body,
        };
        let (Some(first), false) = (pattern.first(), body.is_empty()) else {
            return Err(malformed(near));
        };
        let arm = Arm { span: first.span(), body: stream(body) };
        if self.fallback.is_some() {
            return Err(Error::new(
                arm.span,
                "this arm can never win: it comes after `_`\nhelp: put `_` last",
            ));
        }
        if let Some(guard) =
            pattern.iter().find(|token| matches!(token, TokenTree::Ident(word) if word == "if"))
        {
            let message = "`dfa_match!` has no guards\nhelp: test the condition inside the arm, or narrow the language with `&` and `-`";
            return Err(Error::new(guard.span(), message));
        }
        if let [TokenTree::Ident(name)] = pattern
            && name != "_"
        {
            let message = format!(
                "`{name}` is not a language: an arm can neither bind a name nor use a constant\n\
                 help: write the language out, or `_` for all other input"
            );
            return Err(Error::new(arm.span, message));
        }
        if pattern.len() == 1 && first.to_string() == "_" {
            self.fallback = Some(arm);
        } else {
            self.languages.push(parse(stream(pattern), |input| self.operands.language(input))?);
            self.arms.push(arm);
        }
        Ok(())
    }
}

fn stream(tokens: &[TokenTree]) -> TokenStream {
    tokens.iter().cloned().collect()
}

fn split_at_arrow(tokens: &[TokenTree]) -> Option<(&[TokenTree], &[TokenTree])> {
    let at =
        tokens.windows(2).position(|pair| is_punct(&pair[0], '=') && is_punct(&pair[1], '>'))?;
    Some((&tokens[..at], &tokens[at + 2..]))
}

fn malformed(span: Span) -> Error {
    Error::new(span, format!("expected arms of the form `language => value,`\n{SHAPE}"))
}
