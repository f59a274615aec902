//! A search plan as tokens: its parts and the `PROGRAM` that holds them, or all of that packed.

use super::engines::pike::STACK_WORDS;
use super::materials::Thrift;
use super::pattern::Pattern;
use super::plan::Plan;
use crate::tokens::packer::Packed;
use crate::tokens::printer::Printer;
use crate::tokens::{bytes, number};
use automata_common::limits::INLINE_GROUPS;
use proc_macro2::TokenStream;
use quote::quote;

/// An expression for the runtime's `Compiled`. `rt` is the path of the runtime.
///
/// A quick plan is packed, since rustc parses and checks every token and item again at each edit.
pub fn compiled(plan: &Plan, pattern: &Pattern, text: &str, rt: &TokenStream) -> TokenStream {
    if plan.thrift < Thrift::Most {
        let items = program(plan, pattern, text);
        return quote!({ use #rt as rt; #items rt::Compiled::Printed(PROGRAM) });
    }
    let packed = Packed::new(&plan.program(pattern, ""), &[]);
    // Patterns whose room has the same size share its code.
    let (words, plan) = (number(packed.words.next_power_of_two()), bytes(&packed.bytes));
    let [groups, static_groups] =
        [pattern.groups.len(), pattern.static_groups.unwrap_or(0)].map(number);
    quote!(#rt::quick!(#text #groups #static_groups #words #plan))
}

/// Items that define `PROGRAM`.
pub fn program(plan: &Plan, pattern: &Pattern, text: &str) -> TokenStream {
    let mut printer = Printer::default();
    let program = printer.expression(&plan.program(pattern, text));
    let (items, alloc_checks) = (printer.items, alloc_checks(plan, pattern));
    quote!(#items #alloc_checks const PROGRAM: rt::Program<'static> = #program;)
}

fn alloc_checks(plan: &Plan, pattern: &Pattern) -> TokenStream {
    let (groups, words) = (pattern.groups.len() - 1, plan.scratch_words());
    let groups = (groups > INLINE_GROUPS).then(|| number(groups)).into_iter();
    let words = (words > STACK_WORDS).then(|| number(words)).into_iter();
    let tables = plan.has_windows().then(|| quote!(rt::HAS_ALLOC)).into_iter();
    quote! {
        #(const _: () = rt::assert!(
            #tables,
            "a look-around of this pattern takes scratch space in proportion to the text, and so needs the `alloc` feature of `automata`; turn it on, or give its repeats an upper count",
        );)*
        #(const _: () = rt::assert!(
            rt::HAS_ALLOC || #groups <= rt::INLINE_GROUPS,
            "a pattern with more than 16 groups needs the `alloc` feature of `automata`; turn it on, or write `(?:…)` for groups that you do not read",
        );)*
        #(const _: () = rt::assert!(
            rt::HAS_ALLOC || #words <= rt::STACK_WORDS,
            "this pattern's NFA matcher takes over 16 KiB of scratch space, and so needs the `alloc` feature of `automata`; turn it on, or use smaller counts",
        );)*
    }
}
