//! A set as tokens: the items `SET`, `MEMBERS` and `PATTERNS`.

use super::Set;
use crate::tokens::number;
use proc_macro2::TokenStream;
use quote::quote;

/// `Member` must name the type of a pattern, and `members` are expressions of it.
pub fn items(set: &Set, texts: &[&str], members: &[TokenStream]) -> TokenStream {
    let (program, count) = (set.sieve.program(set.union.clone()), number(texts.len()));
    quote! {
        static SET: rt::SetProgram<'static> = #program;
        static MEMBERS: [Member; #count] = [#(#members),*];
        static PATTERNS: [&rt::str; #count] = [#(#texts),*];
        const _: () = rt::assert!(
            rt::HAS_ALLOC || #count <= rt::INLINE_PATTERNS,
            "a set of more than 256 patterns needs the `alloc` feature of `automata`; turn it on, or split the set",
        );
    }
}
