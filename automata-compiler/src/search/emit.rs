//! A search plan as items. They are all data: the kernels that they name are the only code.

use super::{
    Capturer, Engine, Forward, Pattern, Pike, Plan, Prefilter, Reader, Reverse, Rewind, Rows, Scan,
};
use crate::tokens::{array, bytes, classes, mirror, nibbles, number, optional, size};
use automata_core::internals::Unit;
use proc_macro2::TokenStream;
use quote::quote;

/// Items that define `PROGRAM`.
pub fn program(plan: &Plan, pattern: &Pattern, text: &str) -> TokenStream {
    let reader = reader(&plan.reader);
    let engine = engine(&plan.engine, &optional(plan.prefilter.as_ref().map(prefilter)));
    let capturer =
        plan.capturer.as_ref().map(|capturer| capturer_items(capturer, pattern.groups.len() - 1));
    let capturer_field = optional(capturer.as_ref().map(|_| quote!(&CAPTURER)));
    let names = pattern.groups.iter().map(|group| optional(group.name.as_deref()));
    let (shortest, is_anchored) = (number(plan.shortest), plan.is_anchored);
    let static_groups = optional(pattern.static_groups.map(number));
    let uses_reader = capturer.is_some() || !matches!(plan.engine, Engine::Literal(_));
    let reader = uses_reader.then(|| quote!(const READER: rt::Reader<'static> = #reader;));
    quote! {
        #reader
        #engine
        #capturer
        const PROGRAM: rt::Program = rt::Program {
            pattern: #text,
            finder: rt::Finder { engine: &ENGINE, shortest: #shortest },
            capturer: #capturer_field,
            names: &[#(#names),*],
            static_groups: #static_groups,
            is_anchored: #is_anchored,
        };
    }
}

/// Items that define `ENGINE`.
fn engine(plan: &Engine, prefilter: &TokenStream) -> TokenStream {
    match plan {
        Engine::Literal(literal) => {
            let literal = bytes(literal);
            quote!(static ENGINE: rt::Literal<'static> = rt::Literal { bytes: #literal, prefilter: #prefilter };)
        }
        Engine::Anchored(ahead) => {
            let ahead = forward(ahead);
            quote!(static ENGINE: rt::Anchored<'static> = rt::Anchored { reader: READER, forward: #ahead };)
        }
        Engine::Sweep { forward: ahead, reverse: back } => {
            let (ahead, back) = (forward(ahead), optional(back.as_ref().map(reverse)));
            quote! {
                static ENGINE: rt::Sweep<'static> =
                    rt::Sweep { reader: READER, prefilter: #prefilter, forward: #ahead, reverse: #back };
            }
        }
        Engine::Retry { forward: ahead, fallback } => {
            let items =
                fallback.as_ref().map(|fallback| pike(&quote!(FALLBACK), fallback, prefilter));
            let (ahead, fallback) =
                (forward(ahead), optional(fallback.as_ref().map(|_| quote!(&FALLBACK))));
            quote! {
                #items
                static ENGINE: rt::Retry<'static> =
                    rt::Retry { reader: READER, prefilter: #prefilter, forward: #ahead, fallback: #fallback };
            }
        }
        Engine::Backward(back) => {
            let back = reverse(back);
            quote!(static ENGINE: rt::Backward<'static> = rt::Backward { reader: READER, reverse: #back };)
        }
        Engine::Pike(plan) => pike(&quote!(ENGINE), plan, prefilter),
    }
}

/// Items that define `CAPTURER`.
fn capturer_items(plan: &Capturer, groups: usize) -> TokenStream {
    let items = match plan {
        Capturer::Pike(plan) => pike(&quote!(CAPTURER), plan, &quote!(rt::None)),
        Capturer::Tagged(plan) => {
            let registers = number(plan.registers);
            let tagged = mirror!(Tagged from plan; rows[rows] bytes[actions, copies, finals, outcomes, loops]; reader: READER);
            quote!(static CAPTURER: rt::Tagged<'static, #registers> = #tagged;)
        }
    };
    let groups = number(groups);
    quote! {
        #items
        const _: () = rt::assert!(
            rt::HAS_ALLOC || #groups <= rt::INLINE_GROUPS,
            "a pattern with more than 16 groups needs the `alloc` feature of `automata`; turn it on, or write `(?:…)` for groups that you do not read",
        );
    }
}

fn pike(name: &TokenStream, plan: &Pike, prefilter: &TokenStream) -> TokenStream {
    let (context, anchored) =
        (plan.context.as_ref().map_or_else(|| quote!(READER), reader), plan.anchored);
    let pike = mirror!(
        Pike from plan; bytes[kinds, nodes, sets] size[start, threads, branches, slots];
        reader: READER, context: #context, prefilter: #prefilter, anchored: #anchored
    );
    quote! {
        static #name: rt::Pike<'static> = #pike;
        const _: () = rt::assert!(
            rt::HAS_ALLOC || #name.scratch_words() <= rt::STACK_WORDS,
            "this pattern's NFA matcher takes over 16 KiB of scratch space, and so needs the `alloc` feature of `automata`; turn it on, or use smaller counts",
        );
    }
}

fn reader(plan: &Reader) -> TokenStream {
    mirror!(Reader from plan; classes[classes] size[edge] bytes[strays];)
}

fn rows(plan: &Rows) -> TokenStream {
    mirror!(Rows from plan; bytes[cells, starts] size[states];)
}

fn forward(plan: &Forward) -> TokenStream {
    mirror!(
        Forward from plan;
        rows[rows] size[last_matches_end, loops_start, matches_end, idle_start, idle_end] bytes[loops, at_origin];
    )
}

fn reverse(plan: &Reverse) -> TokenStream {
    mirror!(Reverse from plan; rows[rows] size[matches_end];)
}

fn prefilter(plan: &Prefilter) -> TokenStream {
    let rewinds = plan.rewinds.iter().map(|Rewind { bytes, most }| {
        let bytes = nibbles(bytes);
        quote!(rt::Rewind { bytes: #bytes, most: #most })
    });
    let (scan, lead) = (scan(&plan.scan), number(plan.lead));
    quote!(rt::Prefilter { scan: &#scan, rewinds: &[#(#rewinds),*], lead: #lead })
}

fn scan(plan: &Scan) -> TokenStream {
    match plan {
        Scan::Rare(plan) => {
            let (count, is_masked) = (number(plan.offsets.len()), plan.is_masked());
            let [offsets, masks, values] =
                [&plan.offsets, &plan.masks, &plan.values].map(|list| array(list));
            quote!(rt::Rare::<#count, #is_masked> { offsets: #offsets, masks: #masks, values: #values })
        }
        Scan::Buckets { offsets, nibbles: sets } => {
            let (offsets, sets) = (array(offsets), sets.iter().map(nibbles));
            quote!(rt::Buckets { offsets: #offsets, nibbles: [#(#sets),*] })
        }
        Scan::Run { nibbles: set, length, unit } => {
            let (set, length, counts_chars) = (nibbles(set), number(*length), *unit == Unit::Char);
            quote!(rt::Run { nibbles: #set, length: #length, counts_chars: #counts_chars })
        }
    }
}
