//! `dfa_match!`: one machine runs, and a `match` on the state that it ends in picks the arm.

use crate::diagnostics::{in_language, lints, quoted};
use crate::input::{Arm, Arms, Call};
use automata_compiler::language::cases::{CaseFault, Cases, Fallback};
use automata_compiler::member::{self, Engine, emit};
use automata_core::internals::Unit;
use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::Error;
use syn::spanned::Spanned;

pub(crate) fn expand(input: TokenStream) -> TokenStream {
    let Call { krate, tokens } = Call::new(input);
    try_expand(&krate, tokens).unwrap_or_else(Error::into_compile_error)
}

fn try_expand(krate: &TokenStream, tokens: TokenStream) -> syn::Result<TokenStream> {
    let parsed = Arms::parse(tokens)?;
    let Arms { scrutinee, languages, arms, fallback, options, operands } = &parsed;
    let has_fallback = if fallback.is_some() { Fallback::Present } else { Fallback::Absent };
    let cases = Cases::new(languages, has_fallback, &options.core)
        .map_err(|error| in_language(error, operands))?;
    if let Some(fault) = cases.fault {
        return Err(explain(fault, cases.unit, &parsed));
    }
    let plan = member::Matcher::new(&cases.dfa, None, cases.unit, options.core.budget)
        .map_err(|limit| in_language(limit.into(), operands))?;

    let dfa = &plan.machine.dfa;
    let mut states = vec![Vec::new(); arms.len()];
    for state in dfa.states() {
        if let Some(arm) = dfa.label(state) {
            states[arm.index()].push(state.index());
        }
    }
    let mut patterns: Vec<_> = states.iter().map(|states| emit::pattern(states)).collect();
    let mut bodies: Vec<_> = arms.iter().map(|arm| &arm.body).collect();
    let input = match fallback {
        Some(Arm { body, .. }) => {
            bodies.push(body);
            quote!(#krate::__private::AsRef::<[_]>::as_ref(&(#scrutinee)))
        }
        None => {
            patterns.pop();
            quote!(#krate::__private::AsRef::<#krate::__private::str>::as_ref(&(#scrutinee)).as_bytes())
        }
    };
    patterns.push(quote!(_));
    let (items, dependencies) = (emit::machine(&plan, Engine::Auto), &operands.dependencies);
    let lints = lints(&cases.warnings, operands);
    // The user's expressions stay outside the module, so that its names and theirs never meet.
    Ok(quote! {
        match ({
            mod automaton {
                use #krate::__private as rt;
                #dependencies
                #lints
                #items
                pub(super) fn last_state(input: &[rt::u8]) -> rt::State {
                    rt::Kernel::run(kernel(), MACHINE.start, input)
                }
            }
            automaton::last_state
        })(#input) {
            #(#patterns => #bodies,)*
        }
    })
}

fn explain(fault: CaseFault, unit: Unit, parsed: &Arms) -> Error {
    let (span, message) = match fault {
        CaseFault::Empty { arm } => (
            parsed.arms[arm].span,
            "this arm can never win: it matches no input\nhelp: remove it".into(),
        ),
        CaseFault::Shadowed { arm, word, by } => (
            parsed.arms[arm].span,
            format!(
                "this arm can never win: earlier arms take all its strings, as arm {} takes {}\n\
                 help: move it above them, or remove it",
                by + 1,
                quoted(&word, unit)
            ),
        ),
        CaseFault::IdleFallback => (
            parsed.fallback.as_ref().map_or_else(Span::call_site, |arm| arm.span),
            "`_` can never win: the arms cover all bytes\nhelp: replace the last of them with `_`"
                .into(),
        ),
        CaseFault::Missed(word) => (
            parsed.scrutinee.span(),
            format!(
                "no arm matches {}\nhelp: add an arm for it, or a last arm `_ => …`",
                quoted(&word, unit)
            ),
        ),
    };
    Error::new(span, message)
}
