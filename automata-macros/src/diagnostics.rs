//! The core's errors and warnings as the compiler's: each says what is wrong, and then how to fix it.

use crate::input::Operands;
use automata_compiler::language::{self, Fault};
use automata_core::internals::Unit;
use automata_core::{LimitError, Warning};
use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::Error;

/// An expression of type `type_` that fails to compile, so that its uses raise no further errors.
pub(crate) fn typed_stub(error: &Error, type_: TokenStream) -> TokenStream {
    let error = error.to_compile_error();
    quote!({ let stub: #type_ = #error; stub })
}

/// An item that makes the compiler print `note` as a warning at `span`. A macro has no lints of its own
/// on stable Rust, so it uses a constant `name` that is `deprecated`, and `#[allow]` of that silences it.
pub(crate) fn lint(name: &str, span: Span, note: &str) -> TokenStream {
    let name = syn::Ident::new(name, span);
    quote!(const _: () = { #[deprecated(note = #note)] const #name: () = (); #name };)
}

/// Items that make the compiler repeat each warning at its operand.
pub(crate) fn lints(warnings: &[(usize, Warning)], operands: &Operands) -> TokenStream {
    let each = |(operand, warning): &(usize, Warning)| match operands.regexes.get(operand) {
        Some(expanded) => expanded.lints(std::slice::from_ref(warning)),
        None => lint("TWO_READINGS", operands.spans[*operand], &warning.to_string()),
    };
    warnings.iter().map(each).collect()
}

pub(crate) fn in_language(error: language::Error, operands: &Operands) -> Error {
    let message = match error.fault {
        Fault::Syntax(mistake) => match error.operand.and_then(|id| operands.regexes.get(&id)) {
            Some(expanded) => return expanded.blame(&mistake),
            None => mistake.to_string(),
        },
        Fault::Table(error) => error.to_string(),
        Fault::Limit(limit) => over_limit(&limit),
        Fault::OutsideAlphabet(symbol) => format!(
            "the table reads {symbol:?}, which is not in the alphabet\nhelp: add it to `alphabet`"
        ),
        Fault::AlphabetOfBytes => "this pattern can match invalid UTF-8, so symbols are bytes and `alphabet` does not apply\n\
            help: remove `alphabet`, and intersect with a class instead: `& regex(r\"(?-u)[…]*\")`"
            .into(),
        Fault::UnicodeBoundaryInBytes => "this pattern can match invalid UTF-8, so it cannot have a Unicode word boundary\n\
            help: write `(?-u:\\b)` for an ASCII one"
            .into(),
    };
    Error::new(error.operand.map_or_else(Span::call_site, |id| operands.spans[id]), message)
}

fn over_limit(limit: &LimitError) -> String {
    let help = match limit {
        LimitError::Symbols { .. } => "use smaller counts, or a star and a check of the length",
        _ => {
            "simplify the language, raise the budget with `max_states = N`, or use `regex!`, which needs no DFA"
        }
    };
    format!("{limit}\nhelp: {help}")
}

/// A word as a Rust literal.
pub(crate) fn quoted(word: &str, unit: Unit) -> String {
    if unit == Unit::Char || word.is_ascii() {
        return format!("{word:?}");
    }
    let bytes: Vec<u8> = word.chars().map(|symbol| symbol as u8).collect();
    format!("b\"{}\"", bytes.escape_ascii())
}
