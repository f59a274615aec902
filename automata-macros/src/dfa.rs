//! `dfa!`.

use crate::diagnostics::{in_language, lints, typed_stub};
use crate::input::{self, Call, Operands, Options};
use automata_compiler::Stage;
use automata_compiler::language::Compiler;
use automata_compiler::member;
use proc_macro2::TokenStream;
use quote::quote;

pub(crate) fn expand(stage: Stage, input: TokenStream) -> TokenStream {
    let Call { krate, tokens } = Call::new(input);
    try_expand(&krate, stage, tokens)
        .unwrap_or_else(|error| typed_stub(&error, quote!(#krate::Dfa)))
}

fn try_expand(krate: &TokenStream, stage: Stage, tokens: TokenStream) -> syn::Result<TokenStream> {
    let (tokens, mut operands) = Operands::new(tokens)?;
    let (language, options) = input::parse(tokens, |input| {
        Ok((
            operands.language(input)?,
            Options::parse(input, Options::ALL, &mut operands.dependencies)?,
        ))
    })?;
    let explain = |error| in_language(error, &operands);
    let mut compiler =
        Compiler::new(std::slice::from_ref(&language), &options.core).map_err(explain)?;
    let (items, value) =
        member::compile(&mut compiler, &language, options.core.budget, options.engine, stage)
            .map_err(explain)?;
    let lints = lints(&compiler.warnings, &operands);
    let dependencies = operands.dependencies;
    // In a module, no constant or static of the user's can be mistaken for one of these bindings.
    Ok(quote!({
        mod automaton {
            use #krate::__private as rt;
            #dependencies
            #lints
            #items
            pub(super) const DFA: #krate::Dfa = #value;
        }
        automaton::DFA
    }))
}
