//! A search plan as tokens: the code of its program, its items, and the `PROGRAM` that holds them.

use super::backtrack::{Code, Form};
use super::items::items;
use super::pattern::Pattern;
use super::plan::Plan;
use crate::tokens::data::{Data, data};
use crate::tokens::{bytes, number, optional};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

/// Items that define `PROGRAM`.
pub fn program(plan: &Plan, pattern: &Pattern, text: &str) -> TokenStream {
    let mut tokens: TokenStream =
        items(plan, pattern).iter().map(|(name, value)| item(name, value)).collect();
    if let Some(Form::Code(program)) = &plan.form
        && plan.literal().is_none()
    {
        tokens.extend(code(program));
    }
    let (finder, alloc_checks) = (finder(plan, pattern), alloc_checks(plan, pattern));
    let names = pattern.groups.iter().map(|group| optional(group.name.as_deref()));
    let static_groups = optional(pattern.static_groups.map(number));
    quote! {
        #tokens
        #alloc_checks
        static GROUP_INFO: rt::Groups = rt::Groups { engine: GROUPS, names: &[#(#names),*], static_groups: #static_groups };
        const PROGRAM: rt::Program =
            rt::Program { pattern: #text, finder: #finder, recognizer: RECOGNIZER, groups: &GROUP_INFO };
    }
}

/// What is copied into other items is a constant, and what they point at is a static.
fn item(name: &str, value: &Data) -> TokenStream {
    let ident = format_ident!("{name}");
    match (name, value) {
        ("PREFILTERS", _) => quote!(const #ident: &[rt::Prefilter<'static>] = #value;),
        (_, Data::Struct { name: type_, constants, .. }) => {
            let is_copied = matches!(name, "READER" | "CONTEXT" | "SETS");
            let (kind, type_) =
                (if is_copied { quote!(const) } else { quote!(static) }, format_ident!("{type_}"));
            quote!(#kind #ident: rt::#type_<'static #(, #constants)*> = #value;)
        }
        _ => quote!(const #ident: &dyn rt::Engine = #value;),
    }
}

/// Items that define `ATTEMPT`. Bindings have names that no constant of the user's is likely to have.
fn code(Code { source, tables }: &Code) -> TokenStream {
    let names = (0..tables.len()).map(|number| format_ident!("BYTES{number}"));
    let tables = tables.iter().map(|table| bytes(table));
    let body: TokenStream = source.parse().expect("generated code is made of Rust tokens");
    quote! {
        #(const #names: &[rt::u8; 256] = #tables;)*
        struct Code;
        static ATTEMPT: Code = Code;
        impl rt::Attempt for Code {
            fn attempt(&self, __text: &[rt::u8], __at: rt::usize, __trail: &mut rt::Trail<'_>) -> rt::Outcome {
                let __stack = &mut rt::Stack::new();
                let __m = &mut rt::Backtracking::new(&SETS, __text, __at, __trail, __stack);
                #body
            }
        }
    }
}

/// The engine, with the tests of length and first byte that come before a call to it.
fn finder(plan: &Plan, pattern: &Pattern) -> Data {
    let shortest = pattern.lengths.min;
    let longest = pattern.lengths.max.filter(|_| pattern.starts_at_start && pattern.ends_at_end);
    // Any `usize` holds this much.
    let spread = longest.map(|longest| longest - shortest).filter(|&spread| spread < 1 << 15);
    let anchored = plan.program.as_ref().filter(|_| pattern.starts_at_start);
    data!(Finder {
        engine: Data::Item("FINDER"),
        shortest,
        spread: spread.map_or(Data::Shared("ANY_SPREAD"), Data::Number),
        first_bytes: anchored.map(|program| Data::Bytes(program.first_bytes.bitmap())),
    })
}

fn alloc_checks(plan: &Plan, pattern: &Pattern) -> TokenStream {
    let (groups, words) = (pattern.groups.len() - 1, plan.scratch_words());
    let groups = (groups > 0).then(|| number(groups)).into_iter();
    let words = (words > 0).then(|| number(words)).into_iter();
    let tables = plan.has_tables().then(|| quote!(rt::HAS_ALLOC)).into_iter();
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
