//! `regex!` and `bytes::regex!`.

use crate::diagnostics::typed_stub;
use crate::input::{self, Call, Dependencies, Parts, Text};
use automata_compiler::search::{Choices, Haystack, Pattern, Plan, emit};
use proc_macro2::TokenStream;
use quote::quote;
use syn::Error;

pub(crate) fn expand(haystack: Haystack, input: TokenStream) -> TokenStream {
    let Call { krate, tokens } = Call::new(input);
    let (type_, new) = match haystack {
        Haystack::Str => (quote!(#krate::Regex), quote!(new_regex)),
        Haystack::Bytes => (quote!(#krate::bytes::Regex), quote!(new_bytes_regex)),
    };
    let mut dependencies = Dependencies::default();
    let items = Parts::split(tokens, &mut dependencies).and_then(|(tokens, parts)| {
        let text = input::parse(tokens, |input| Text::parse_alone(input, &mut dependencies))?;
        let expanded = parts.expand(text, None)?;
        let pattern = Pattern::parse(&expanded.text.value, haystack);
        let pattern = pattern.map_err(|error| expanded.blame(&error))?;
        let (lints, program) =
            (expanded.lints(&pattern.warnings), program(&pattern, &expanded.text)?);
        Ok(quote!(#lints #program))
    });
    match items {
        Ok(items) => quote!({
            use #krate::__private as rt;
            #dependencies
            #items
            const REGEX: #type_ = rt::#new(PROGRAM);
            REGEX
        }),
        Err(error) => typed_stub(&error, type_),
    }
}

/// Items that define `PROGRAM`.
pub(crate) fn program(pattern: &Pattern, text: &Text) -> syn::Result<TokenStream> {
    let plan = Plan::new(pattern, Choices::default()).map_err(|limit| {
        Error::new(
            text.span,
            format!("{limit}\nhelp: use smaller counts and fewer groups, or split the pattern"),
        )
    })?;
    Ok(emit::program(&plan, pattern, &text.value))
}
