//! A membership plan as items: the machine as a `match`, and the kernel that runs it faster.

use super::compact::CompactDfa;
use super::{Engine, Matcher, kernels};
use crate::tokens::data::{Data, data};
use crate::tokens::number;
use automata_common::sorting::sort_by_key;
use automata_core::Dfa;
use automata_core::internals::access::*;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

/// Past this many states times classes, a table replaces the `match`, to protect build time.
const MAX_MATCH_CELLS: usize = 4096;

/// Items, and the `Dfa` that they make.
pub(super) fn dfa(plan: &Matcher, engine: Engine) -> (TokenStream, TokenStream) {
    let (machine, accepts) = (machine(plan, engine), accepts(plan, engine));
    let items = quote! {
        #machine
        fn run(_: &rt::CompactDfa<'_>, state: rt::State, input: &[rt::u8]) -> rt::State {
            rt::Kernel::run(kernel(), state, input)
        }
        fn accepts(_: &rt::CompactDfa<'_>, input: &[rt::u8]) -> rt::bool {
            #accepts
        }
    };
    (items, quote!(rt::new_dfa(&MACHINE, run, accepts)))
}

/// The same with no kernel, and so with no function for rustc to generate code for.
pub(super) fn plain_dfa(machine: &CompactDfa) -> (TokenStream, TokenStream) {
    (tables(machine), quote!(rt::plain_dfa(&MACHINE)))
}

fn is_small(machine: &CompactDfa) -> bool {
    machine.dfa.state_count() * machine.dfa.alphabet().class_count() <= MAX_MATCH_CELLS
}

/// Items that define `MACHINE`, from its `match` if it is small.
fn tables(machine: &CompactDfa) -> TokenStream {
    let step = is_small(machine).then(|| step(&machine.dfa));
    let [classes, table, whole] = machine.items().map(|(_, data)| data);
    let table = if step.is_some() { tabulation(machine) } else { table.into_token_stream() };
    quote! {
        #step
        const CLASSES: rt::Classes<'static> = #classes;
        const TABLE: &[rt::u8] = #table;
        static MACHINE: rt::CompactDfa<'static> = #whole;
    }
}

/// Items that define `MACHINE` and the function `kernel`.
pub fn machine(Matcher { machine, kernel, .. }: &Matcher, engine: Engine) -> TokenStream {
    let kernel = match engine {
        Engine::Auto => kernel,
        Engine::Match if is_small(machine) => {
            &data!(Switch(Data::Item("CLASSES").reference(), Data::Item("step")))
        }
        Engine::Match => &kernels::chars(machine),
    };
    let tables = tables(machine);
    quote! {
        #tables
        #[inline(always)]
        fn kernel() -> &'static impl rt::Kernel {
            const { &#kernel }
        }
    }
}

fn accepts(plan: &Matcher, engine: Engine) -> TokenStream {
    if let Some(shortcut) = plan.shortcut.as_ref().filter(|_| engine == Engine::Auto) {
        return quote!(rt::decide(|| #shortcut, |input| MACHINE.is_accepting(run(&MACHINE, MACHINE.start, input)), input));
    }
    // Past this test the compiler knows the length, and unrolls the kernel.
    let has_length =
        plan.machine.fixed_length().map(number).map(|length| quote!(input.len() == #length &&));
    quote!(#has_length MACHINE.is_accepting(rt::Kernel::run(kernel(), MACHINE.start, input)))
}

/// A pattern for rising numbers, such as `1 | 3..=5`.
pub fn pattern(numbers: &[usize]) -> TokenStream {
    let ranges = numbers.chunk_by(|a, b| a + 1 == *b).map(|run| {
        let (first, last) = (number(run[0]), number(run[run.len() - 1]));
        if run.len() == 1 { quote!(#first) } else { quote!(#first..=#last) }
    });
    quote!(#(#ranges)|*)
}

/// The transition function, with the symbols of each class in its docs.
fn step(dfa: &Dfa) -> TokenStream {
    let alphabet = dfa.alphabet();
    let legend = alphabet.classes().map(|class| {
        let symbols = alphabet.symbols(class);
        let shown = automata_core::SymbolSet::from_ranges(symbols.ranges().iter().take(6).copied());
        format!(
            " Class {}: {shown}{}",
            class.index(),
            if shown == *symbols { "" } else { " and more" }
        )
    });
    let mut arms = TokenStream::new();
    for state in dfa.states() {
        let row = dfa.grid().row(state);
        let mut classes = Vec::from_iter((0..row.len()).filter(|&class| row[class].index() != 0));
        sort_by_key(&mut classes, |&class| row[class].number());
        for classes in classes.chunk_by(|&a, &b| row[a] == row[b]) {
            let (from, to) = (number(state.index()), number(row[classes[0]].index()));
            let classes = pattern(classes);
            arms.extend(quote!((#from, #classes) => #to,));
        }
    }
    quote! {
        #(#[doc = #legend])*
        const fn step(state: rt::State, class: rt::Class) -> rt::State {
            match (state, class) {
                #arms
                _ => rt::TRAP,
            }
        }
    }
}

/// The compact table, as rustc works it out from `step`. It interprets this loop, and is slow to make a call.
fn tabulation(machine: &CompactDfa) -> TokenStream {
    let (states, classes) = (machine.dfa.state_count(), machine.dfa.alphabet().class_count());
    let [length, size, states] =
        [states * classes * machine.cell_size(), machine.cell_size(), states].map(number);
    let high_byte = (machine.cell_size() > 1).then(|| quote!(table[at + 1] = (to >> 8) as rt::u8;));
    quote!(&{
        let (mut table, mut at, mut state, mut class) = ([0; #length], 0, 0, 0);
        while at != #length {
            let to = step(state, class);
            table[at] = to as rt::u8;
            #high_byte
            at += #size;
            state += 1;
            if state == #states {
                (state, class) = (0, class + 1);
            }
        }
        table
    })
}
