//! The procedural macros behind `automata`, which documents them. They have no interface of their
//! own: each takes the path of that crate and a `;` before the user's input.
//!
//! Each goes the same way: `input` parses tokens, and `automata-compiler` does the rest.

#![forbid(unsafe_code)]

mod derive;
mod dfa;
mod dfa_match;
mod diagnostics;
mod input;
mod lexer;
mod narrow_targets;
mod proof;
mod regex;
mod regex_set;
#[cfg(test)]
mod snapshots;

use automata_compiler::Stage;
use automata_compiler::search::Haystack;
use narrow_targets::Position;
use proc_macro::TokenStream;
use proof::Claim;

/// Runs a macro that leaves code, and then what all such expansions go through.
fn finished(
    input: TokenStream,
    position: Position,
    expand: impl FnOnce(proc_macro2::TokenStream) -> proc_macro2::TokenStream,
) -> TokenStream {
    let input = proc_macro2::TokenStream::from(input);
    narrow_targets::guarded(expand(input.clone()), input, position).into()
}

/// Defines a macro for each stage. `automata` picks one by its profile and its features.
macro_rules! staged {
    ($($full:ident, $quick:ident: $expand:expr;)*) => {$(
        #[doc(hidden)]
        #[proc_macro]
        pub fn $full(input: TokenStream) -> TokenStream {
            finished(input, Position::Expression, |input| $expand(Stage::Full, input))
        }

        /// No target with `std` has 16 bits, so this needs no guard.
        #[doc(hidden)]
        #[proc_macro]
        pub fn $quick(input: TokenStream) -> TokenStream {
            $expand(Stage::Quick, input.into()).into()
        }
    )*};
}

staged! {
    dfa, quick_dfa: dfa::expand;
    regex, quick_regex: |stage, input| regex::expand(Haystack::Str, stage, input);
    bytes_regex, quick_bytes_regex: |stage, input| regex::expand(Haystack::Bytes, stage, input);
    regex_set, quick_regex_set: |stage, input| regex_set::expand(Haystack::Str, stage, input);
    bytes_regex_set, quick_bytes_regex_set: |stage, input| regex_set::expand(Haystack::Bytes, stage, input);
}

#[doc(hidden)]
#[proc_macro]
pub fn dfa_match(input: TokenStream) -> TokenStream {
    finished(input, Position::Expression, dfa_match::expand)
}

#[doc(hidden)]
#[proc_macro]
pub fn assert_equivalent(input: TokenStream) -> TokenStream {
    proof::expand(Claim::Equivalent, input.into()).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn assert_subset(input: TokenStream) -> TokenStream {
    proof::expand(Claim::Subset, input.into()).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn assert_disjoint(input: TokenStream) -> TokenStream {
    proof::expand(Claim::Disjoint, input.into()).into()
}

#[allow(missing_docs, reason = "these docs would be appended to those in `automata`")]
#[proc_macro_derive(FromCaptures, attributes(pattern))]
pub fn from_captures(input: TokenStream) -> TokenStream {
    finished(input, Position::Item, |input| derive::expand(Stage::Full, input))
}

#[allow(missing_docs, reason = "these docs would be appended to those in `automata`")]
#[proc_macro_derive(QuickFromCaptures, attributes(pattern))]
pub fn quick_from_captures(input: TokenStream) -> TokenStream {
    derive::expand(Stage::Quick, input.into()).into()
}

#[allow(missing_docs, reason = "these docs would be appended to those in `automata`")]
#[proc_macro_derive(Tokens, attributes(lexer, logos, token, regex, end, error, extras))]
pub fn tokens(input: TokenStream) -> TokenStream {
    finished(input, Position::Item, lexer::expand)
}
