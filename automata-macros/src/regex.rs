//! `regex!` and `bytes::regex!`.

use crate::diagnostics::typed_stub;
use crate::input::{self, Call, Dependencies, Parts, Text};
use automata_compiler::Stage;
use automata_compiler::search::{Choices, Haystack, Pattern, Plan, emit};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::Error;

pub(crate) fn expand(haystack: Haystack, stage: Stage, input: TokenStream) -> TokenStream {
    let Call { krate, tokens } = Call::new(input);
    let type_ = match haystack {
        Haystack::Str => quote!(#krate::Regex),
        Haystack::Bytes => quote!(#krate::bytes::Regex),
    };
    let mut dependencies = Dependencies::default();
    let expansion = Parts::split(tokens, &mut dependencies).and_then(|(tokens, parts)| {
        let text = input::parse(tokens, |input| Text::parse_alone(input, &mut dependencies))?;
        let expanded = parts.expand(text, None)?;
        let pattern = Pattern::parse(&expanded.text.value, haystack);
        let pattern = pattern.map_err(|error| expanded.blame(&error))?;
        let compiled = compiled(&pattern, &expanded.text, stage, &krate)?;
        let mut items = expanded.lints(&pattern.warnings);
        dependencies.to_tokens(&mut items);
        let import = (!items.is_empty()).then(|| quote!(use #krate::__private as rt;));
        Ok(quote!({
            #import
            #items
            const REGEX: #type_ = #type_ { compiled: #compiled };
            REGEX
        }))
    });
    expansion.unwrap_or_else(|error| typed_stub(&error, type_))
}

/// An expression for the inside of a `Regex`.
pub(crate) fn compiled(
    pattern: &Pattern,
    text: &Text,
    stage: Stage,
    krate: &TokenStream,
) -> syn::Result<TokenStream> {
    let quick = (stage == Stage::Quick).then(|| Plan::quick(pattern)).flatten();
    let plan = quick.map_or_else(|| full_plan(pattern, text, Choices::default()), Ok)?;
    Ok(emit::compiled(&plan, pattern, &text.value, &quote!(#krate::__private)))
}

/// Items that define `PROGRAM`, for a pattern that the user never holds.
pub(crate) fn program(pattern: &Pattern, text: &Text) -> syn::Result<TokenStream> {
    let choices = Choices { is_streamless: true, ..Choices::default() };
    Ok(emit::program(&full_plan(pattern, text, choices)?, pattern, &text.value))
}

fn full_plan(pattern: &Pattern, text: &Text, choices: Choices) -> syn::Result<Plan> {
    Plan::new(pattern, choices).map_err(|limit| {
        Error::new(
            text.span,
            format!("{limit}\nhelp: use smaller counts and fewer groups, or split the pattern"),
        )
    })
}
