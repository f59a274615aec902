//! A search plan as items: the code of its program, and data that names the kernels around it.

use super::automaton::{Automaton, Capturer};
use super::backtrack::{Code, Form, Program};
use super::columns::Reader;
use super::dfa::rows::{Forward, Reverse, Rows};
use super::pattern::{Haystack, Pattern};
use super::pike::Pike;
use super::plan::{First, Patience, Plan};
use super::prefilter::scan::Scan;
use super::prefilter::{HeadPart, Prefilter};
use crate::tokens::{array, bytes, classes, mirror, nibbles, number, optional, size};
use automata_core::internals::Unit;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

/// Items that define `PROGRAM`.
pub fn program(plan: &Plan, pattern: &Pattern, text: &str) -> TokenStream {
    let (own_reader, kinds) = (reader(&plan.reader), bytes(&plan.context.kinds));
    let context_reader = plan.context.reader.as_ref().map_or_else(|| quote!(READER), reader);
    let mut items = quote! {
        const READER: rt::Reader<'static> = #own_reader;
        const CONTEXT: rt::Context<'static> = rt::Context { reader: #context_reader, kinds: #kinds };
    };
    let prefilters = plan.prefilters.iter().map(prefilter);
    items.extend(quote!(const PREFILTERS: &[rt::Prefilter<'static>] = &[#(#prefilters),*];));
    items.extend(plan.program.as_ref().map(program_items));
    items.extend(plan.automaton.as_ref().map(automaton));
    let automaton = plan.automaton.as_ref().map(|_| quote!(&AUTOMATON));
    let finder = first_engine(plan.spans, automaton.clone(), plan, pattern);
    let mut capturer = quote!(FINDER);
    if pattern.groups.len() > 1 {
        items.extend(groups_items(plan, pattern.groups.len() - 1));
        capturer = first_engine(plan.groups, automaton.map(|_| quote!(&TWO_PASS)), plan, pattern);
    }

    let names = pattern.groups.iter().map(|group| optional(group.name.as_deref()));
    let (shortest, static_groups) =
        (number(pattern.lengths.min), optional(pattern.static_groups.map(number)));
    let longest = pattern.lengths.max.filter(|_| pattern.starts_at_start && pattern.ends_at_end);
    let spread = match longest.and_then(|longest| u16::try_from(longest - pattern.lengths.min).ok())
    {
        Some(spread @ ..0x8000) => number(spread.into()).into_token_stream(),
        _ => quote!(rt::UNBOUNDED / 2),
    };
    let anchored = plan.program.as_ref().filter(|_| pattern.starts_at_start);
    let first_bytes = optional(anchored.map(|program| bytes(&program.first_bytes.bitmap())));
    quote! {
        #items
        const FINDER: &dyn rt::Engine = #finder;
        const PROGRAM: rt::Program = rt::Program {
            pattern: #text,
            finder: rt::Finder { engine: FINDER, shortest: #shortest, spread: #spread, first_bytes: #first_bytes },
            capturer: #capturer,
            names: &[#(#names),*],
            static_groups: #static_groups,
        };
    }
}

fn patience(patience: Patience) -> TokenStream {
    patience.map_or_else(|| quote!(rt::UNBOUNDED), |patience| number(patience).into_token_stream())
}

/// A reference to the engine that a search starts with.
fn first_engine(
    first: First,
    fallback: Option<TokenStream>,
    plan: &Plan,
    pattern: &Pattern,
) -> TokenStream {
    let (First::Backtracker(limit), Some(program)) = (first, &plan.program) else {
        return quote!(#fallback);
    };
    let (patience, fallback) = (patience(limit), optional(fallback));
    let common = quote!(program: &ATTEMPT, patience: #patience, fallback: #fallback);
    if pattern.starts_at_start {
        return quote!(&rt::AnchoredBacktracker { #common });
    }
    let non_starters = nibbles(&program.non_starters());
    let (starts_line, is_utf8) = (pattern.starts_line, pattern.haystack == Haystack::Str);
    let shortest = number(pattern.lengths.min);
    quote!(&rt::Backtracker {
        #common, prefilters: PREFILTERS, non_starters: #non_starters, starts_line: #starts_line, is_utf8: #is_utf8, shortest: #shortest
    })
}

/// Items that define `ATTEMPT`.
fn program_items(program: &Program) -> TokenStream {
    let (records, stride) = (bytes(&program.sets), number(program.stride));
    let mut items = quote! {
        const SETS: &rt::Sets<'static> =
            &rt::Sets { records: #records, stride: #stride, classes: READER.classes, context: CONTEXT };
    };
    items.extend(match &program.form {
        Form::Bytecode(plan) => {
            let interpreter = mirror!(Interpreter from plan; bytes[ops, data]; sets: SETS);
            quote!(static ATTEMPT: rt::Interpreter<'static> = #interpreter;)
        }
        Form::Code(Code { source, tables }) => {
            let names = (0..tables.len()).map(|number| quote::format_ident!("BYTES{number}"));
            let tables = tables.iter().map(|table| bytes(table));
            let body: TokenStream = source.parse().expect("generated code is made of Rust tokens");
            quote! {
                #(const #names: &[rt::u8; 256] = #tables;)*
                struct Code;
                static ATTEMPT: Code = Code;
                impl rt::Attempt for Code {
                    fn attempt(&self, __text: &[rt::u8], __at: rt::usize, __trail: &mut rt::Trail<'_>) -> rt::Outcome {
                        let __stack = &mut rt::Stack::new();
                        let __m = &mut rt::Backtracking::new(SETS, __text, __at, __trail, __stack);
                        #body
                    }
                }
            }
        }
    });
    items
}

/// Items that define `AUTOMATON`.
fn automaton(plan: &Automaton) -> TokenStream {
    let mut items = TokenStream::new();
    let (type_, fields) = match plan {
        Automaton::AnchoredDfa(ahead) => {
            let ahead = forward(ahead);
            (quote!(AnchoredDfa), quote!(forward: #ahead))
        }
        Automaton::UnanchoredDfa { forward: ahead, reverse: back } => {
            let (ahead, back) = (forward(ahead), optional(back.as_ref().map(reverse)));
            (quote!(UnanchoredDfa), quote!(prefilters: PREFILTERS, forward: #ahead, reverse: #back))
        }
        Automaton::RestartingDfa { forward: ahead, fallback } => {
            items.extend(
                fallback.as_ref().map(|nfa| pike(&quote!(FALLBACK), nfa, &quote!(PREFILTERS))),
            );
            let (ahead, fallback) =
                (forward(ahead), optional(fallback.as_ref().map(|_| quote!(&FALLBACK))));
            (
                quote!(RestartingDfa),
                quote!(prefilters: PREFILTERS, forward: #ahead, fallback: #fallback),
            )
        }
        Automaton::ReverseAnchored(back) => {
            let back = reverse(back);
            (quote!(ReverseAnchored), quote!(reverse: #back))
        }
        Automaton::Pike(plan) => return pike(&quote!(AUTOMATON), plan, &quote!(PREFILTERS)),
    };
    quote!(#items static AUTOMATON: rt::#type_<'static> = rt::#type_ { reader: READER, #fields };)
}

/// Items that define `TWO_PASS`, if there is an automaton.
fn groups_items(plan: &Plan, groups: usize) -> TokenStream {
    let mut items = match &plan.capturer {
        None => TokenStream::new(),
        Some(Capturer::Pike(plan)) => pike(&quote!(CAPTURER), plan, &quote!(&[])),
        Some(Capturer::Tagged(plan)) => {
            let registers = number(plan.registers);
            let tagged = mirror!(Tagged from plan; rows[rows] bytes[actions, copies, finals, outcomes, loops]; reader: READER);
            quote!(static CAPTURER: rt::Tagged<'static, #registers> = #tagged;)
        }
    };
    if plan.automaton.is_some() {
        let program = optional(plan.program.as_ref().map(|_| quote!(&ATTEMPT)));
        let capturer = optional(plan.capturer.as_ref().map(|_| quote!(&CAPTURER)));
        let patience = patience(plan.capturer_patience);
        items.extend(quote! {
            static TWO_PASS: rt::TwoPass<'static> =
                rt::TwoPass { finder: &AUTOMATON, program: #program, patience: #patience, capturer: #capturer };
        });
    }
    let groups = number(groups);
    quote! {
        #items
        const _: () = rt::assert!(
            rt::HAS_ALLOC || #groups <= rt::INLINE_GROUPS,
            "a pattern with more than 16 groups needs the `alloc` feature of `automata`; turn it on, or write `(?:…)` for groups that you do not read",
        );
    }
}

fn pike(name: &TokenStream, plan: &Pike, prefilters: &TokenStream) -> TokenStream {
    let anchored = plan.anchored;
    let pike = mirror!(
        Pike from plan; bytes[nodes, sets] size[start, threads, branches, slots];
        reader: READER, context: CONTEXT, prefilters: #prefilters, anchored: #anchored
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
    mirror!(Reader from plan; classes[classes] size[edge] bytes[continuations];)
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
    let head = plan.head.iter().map(|HeadPart { bytes, most, counts_chars }| {
        let bytes = nibbles(bytes);
        quote!(rt::HeadPart { bytes: #bytes, most: #most, counts_chars: #counts_chars })
    });
    let (scan, lead) = (scan(&plan.scan), number(plan.lead));
    quote!(rt::Prefilter { scan: &#scan, head: &[#(#head),*], lead: #lead })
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
