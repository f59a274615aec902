//! A search plan as tokens: its parts, and the `PROGRAM` that holds them.

use super::engines::pike::STACK_WORDS;
use super::pattern::Pattern;
use super::plan::Plan;
use crate::tokens::data::Data;
use crate::tokens::printer::Printer;
use crate::tokens::{number, optional};
use automata_common::limits::INLINE_GROUPS;
use proc_macro2::TokenStream;
use quote::quote;

/// Items that define `PROGRAM`.
pub fn program(plan: &Plan, pattern: &Pattern, text: &str) -> TokenStream {
    let mut printer = Printer::default();
    let careful = Data::from(plan.careful.as_ref().map(|both| both[1].clone()));
    let [finder, recognizer, engine, careful] =
        [&plan.finder(pattern), &plan.recognizer, &plan.groups, &careful]
            .map(|data| printer.expression(data));
    let (items, alloc_checks) = (printer.items, alloc_checks(plan, pattern));
    let names = pattern.groups.iter().map(|group| optional(group.name.as_deref()));
    let (static_groups, may_lie_outside) =
        (optional(pattern.static_groups.map(number)), pattern.has_look_groups());
    quote! {
        #items
        #alloc_checks
        static GROUPS: rt::Groups = rt::Groups {
            engine: #engine,
            careful: #careful,
            names: &[#(#names),*],
            static_groups: #static_groups,
            may_lie_outside: #may_lie_outside,
        };
        const PROGRAM: rt::Program =
            rt::Program { pattern: #text, finder: #finder, recognizer: #recognizer, groups: &GROUPS };
    }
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
