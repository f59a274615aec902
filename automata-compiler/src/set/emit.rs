//! A set as tokens: the items `SIEVE`, `CAREFUL`, `MEMBERS` and `PATTERNS`.

use super::Set;
use crate::search::emit::program;
use crate::tokens::data::Data;
use crate::tokens::number;
use proc_macro2::TokenStream;
use quote::quote;

/// `Member` must name the type of a pattern, and `new_member` is the function in `rt` that makes one.
pub fn items(set: &Set, texts: &[&str], new_member: &TokenStream) -> TokenStream {
    let (sieve, careful, count) =
        (set.sieve.data(), Data::from(set.careful.clone()), number(texts.len()));
    let programs = (0..texts.len()).map(|n| program(&set.plans[n], &set.patterns[n], texts[n]));
    quote! {
        static SIEVE: rt::Sieve<'static> = #sieve;
        const CAREFUL: rt::Option<&rt::Careful<'static>> = #careful;
        static MEMBERS: [Member; #count] = [#({ #programs rt::#new_member(PROGRAM) }),*];
        static PATTERNS: [&rt::str; #count] = [#(#texts),*];
        const _: () = rt::assert!(
            rt::HAS_ALLOC || #count <= rt::INLINE_PATTERNS,
            "a set of more than 256 patterns needs the `alloc` feature of `automata`; turn it on, or split the set",
        );
    }
}
