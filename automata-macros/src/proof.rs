//! `assert_equivalent!`, `assert_subset!` and `assert_disjoint!`. A claim that holds leaves no code.

use crate::diagnostics::{in_language, lints, quoted};
use crate::input::{self, Call, Operands, Options};
use automata_compiler::language::{self, Compiler, Language};
use automata_core::internals::Unit;
use automata_core::{Counterexample, Side};
use proc_macro2::TokenStream;
use quote::quote;
use syn::{Error, Token};

const WIDE_ALPHABET: &str = "\nhelp: `Σ`, classes and complements range over all of Unicode, unless you add `alphabet = \"…\"`";

#[derive(Clone, Copy)]
pub(crate) enum Claim {
    Equivalent,
    Subset,
    Disjoint,
}

pub(crate) fn expand(claim: Claim, input: TokenStream) -> TokenStream {
    try_expand(claim, Call::new(input)).unwrap_or_else(Error::into_compile_error)
}

fn try_expand(claim: Claim, Call { krate, tokens }: Call) -> syn::Result<TokenStream> {
    let (tokens, mut operands) = Operands::new(tokens)?;
    let (languages, options) = input::parse(tokens.clone(), |input| {
        let first = operands.language(input)?;
        if input.parse::<Token![,]>().is_err() || input.peek2(Token![=]) {
            return Err(Error::new_spanned(
                &tokens,
                "expected a second language\nhelp: a claim compares two, with a comma between",
            ));
        }
        let second = operands.language(input)?;
        Ok(([first, second], Options::parse(input, Options::ALL, &mut operands.dependencies)?))
    })?;
    let explain = |error| in_language(error, &operands);
    let mut compiler = Compiler::new(&languages, &options.core).map_err(explain)?;
    if let Some(message) =
        refute(claim, &mut compiler, &languages, &options.core).map_err(explain)?
    {
        // A misreading is the likeliest reason for a claim to fail.
        let notes = compiler.warnings.iter().map(|(_, warning)| format!("\nnote: {warning}"));
        return Err(Error::new_spanned(tokens, message + &notes.collect::<String>()));
    }
    let lints = lints(&compiler.warnings, &operands);
    let dependencies = operands.dependencies;
    Ok(
        quote!(const _: () = { use #krate::__private as rt; #dependencies #lints let _ = rt::TRAP; };),
    )
}

/// Why the claim is false, if it is.
fn refute(
    claim: Claim,
    compiler: &mut Compiler,
    languages: &[Language; 2],
    options: &language::Options,
) -> Result<Option<String>, language::Error> {
    let (first, second) = (compiler.compile(&languages[0])?, compiler.compile(&languages[1])?);
    // The first symbol of all is the usual witness to an alphabet that is wider than was meant.
    let hint = |word: &str| {
        let is_wide = options.alphabet.is_none() && compiler.unit() == Unit::Char;
        if is_wide && word.contains('\0') { WIDE_ALPHABET } else { "" }
    };
    let only = |word: &str, side| {
        let (has, lacks) =
            if side == Side::First { ("first", "second") } else { ("second", "first") };
        format!(
            "{} is in the {has} but not in the {lacks}{}",
            quoted(word, compiler.unit()),
            hint(word)
        )
    };
    Ok(match claim {
        Claim::Equivalent => first.counterexample(&second, options.budget)?.map(
            |Counterexample { word, accepted_by }| {
                format!("the languages are not equivalent: {}", only(&word, accepted_by))
            },
        ),
        Claim::Subset => first.shortest_not_in(&second, options.budget)?.map(|word| {
            format!(
                "the first language is not a subset of the second: {}",
                only(&word, Side::First)
            )
        }),
        Claim::Disjoint => first.shortest_shared(&second, options.budget)?.map(|word| {
            format!(
                "the languages are not disjoint: {} is in both{}",
                quoted(&word, compiler.unit()),
                hint(&word)
            )
        }),
    })
}
