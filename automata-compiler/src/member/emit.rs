//! A membership plan as items: the machine as a `match`, and the kernel that runs it faster.

use super::machine::Machine;
use super::{Kernel, Packed, Plan, Table};
use crate::tokens::{array, bytes, classes, mirror, nibbles, number, size};
use automata_core::{Dfa, StateId};
use proc_macro2::TokenStream;
use quote::quote;
use std::collections::BTreeMap;

/// Past this many states times classes, a table replaces the `match`, to protect build time.
const MAX_MATCH_CELLS: usize = 4096;

/// The `engine` option of `dfa!`.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Engine {
    #[default]
    Auto,
    Match,
}

/// Items that define `MACHINE` and `KERNEL`.
pub fn machine(plan: &Plan, engine: Engine) -> TokenStream {
    let Plan { machine, .. } = plan;
    let dfa = &machine.dfa;
    let is_small = dfa.state_count() * dfa.alphabet().class_count() <= MAX_MATCH_CELLS;
    let (step, table) = if is_small {
        (step(dfa), tabulation(machine))
    } else {
        let table = bytes(&machine.table());
        (TokenStream::new(), quote!(#table))
    };
    let (type_, kernel) = match engine {
        Engine::Auto => kernel(&plan.kernel, machine),
        Engine::Match if is_small => {
            (quote!(rt::Switch<'static>), quote!(rt::Switch(&CLASSES, step)))
        }
        Engine::Match => kernel(&Kernel::Chars, machine),
    };
    let classes = classes(&machine.classes);
    let [states, start, accepting] =
        [dfa.state_count(), dfa.start().index(), machine.accepting()].map(number);
    quote! {
        #step
        const CLASSES: rt::Classes<'static> = #classes;
        static MACHINE: rt::Machine<'static> = rt::Machine {
            classes: CLASSES,
            table: #table,
            states: #states,
            start: #start,
            accepting: #accepting,
        };
        static KERNEL: #type_ = #kernel;
    }
}

/// The function `accepts`, beside the items of [`machine`].
pub fn accepts(plan: &Plan, engine: Engine) -> TokenStream {
    let Some(shape) = plan.shape.as_ref().filter(|_| engine == Engine::Auto) else {
        // Past this test the compiler knows the length, and unrolls the kernel.
        let has_length =
            plan.machine.fixed_length().map(number).map(|length| quote!(input.len() == #length &&));
        return quote! {
            fn accepts(input: &[rt::u8]) -> rt::bool {
                #has_length MACHINE.is_accepting(rt::Kernel::run(&KERNEL, MACHINE.start, input))
            }
        };
    };
    let has_wide_members = shape.has_wide_members;
    let shape = mirror!(
        Shape from shape; nibbles[nibbles] bytes[positions, lengths] size[uniform_from, shortest, longest];
        has_wide_members: #has_wide_members
    );
    quote! {
        fn accepts(input: &[rt::u8]) -> rt::bool {
            rt::check_shape(|| #shape, |input| MACHINE.is_accepting(run(MACHINE.start, input)), input)
        }
    }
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
    let arms = dfa.states().flat_map(|state| {
        let mut targets: BTreeMap<StateId, Vec<usize>> = BTreeMap::new();
        for class in alphabet.classes().filter(|&class| dfa.next(state, class).index() != 0) {
            targets.entry(dfa.next(state, class)).or_default().push(class.index());
        }
        targets.into_iter().map(move |(to, classes)| {
            let (from, classes, to) =
                (number(state.index()), pattern(&classes), number(to.index()));
            quote!((#from, #classes) => #to,)
        })
    });
    quote! {
        #(#[doc = #legend])*
        const fn step(state: rt::State, class: rt::Class) -> rt::State {
            match (state, class) {
                #(#arms)*
                _ => rt::TRAP,
            }
        }
    }
}

/// The compact table, as the compiler works it out from `step`.
fn tabulation(machine: &Machine) -> TokenStream {
    let cells = machine.dfa.state_count() * machine.dfa.alphabet().class_count();
    let (length, states) = (number(cells * machine.cell_size()), number(machine.dfa.state_count()));
    quote!(&{
        let mut table = rt::Tabulator::<#length>::new(#states);
        while let rt::Some((state, class)) = table.next_cell() {
            table.push(step(state, class));
        }
        table.cells
    })
}

/// A type, and a value of it.
type Typed = (TokenStream, TokenStream);

fn kernel(plan: &Kernel, machine: &Machine) -> Typed {
    let size = number(machine.cell_size());
    let around = |name: TokenStream, fields: TokenStream, (type_, rest): Typed| {
        (quote!(rt::#name<'static, #type_>), quote!(rt::#name { #fields, rest: #rest }))
    };
    match plan {
        Kernel::Chars => (quote!(rt::Chars<'static, #size>), quote!(rt::Chars(&MACHINE))),
        Kernel::Shift(rows) => wrapped(quote!(Shift), rows),
        Kernel::Table(plan) => table(plan),
        Kernel::Lanes { likely, rest } => {
            let (likely, large) =
                (bytes(likely), (quote!(rt::Large<'static>), quote!(rt::Large(&MACHINE))));
            around(quote!(Lanes), quote!(likely: #likely), rest.as_ref().map_or(large, table))
        }
        Kernel::Maps { maps, rest } => {
            let (_, maps) = wrapped(quote!(MapTable), maps);
            around(quote!(Maps), quote!(maps: #maps), kernel(rest, machine))
        }
        Kernel::Skip { loops, rest } => {
            let loops = bytes(loops);
            around(quote!(Skip), quote!(loops: #loops), kernel(rest, machine))
        }
        Kernel::Suffix { harmless, memory, rest } => {
            let (harmless, memory) = (nibbles(harmless), number(*memory));
            around(
                quote!(Suffix),
                quote!(harmless: #harmless, memory: #memory),
                kernel(rest, machine),
            )
        }
        Kernel::Ascii { escape, rest } => {
            let (escape, (type_, rest)) = (number(*escape), kernel(rest, machine));
            around(
                quote!(Ascii),
                quote!(chars: rt::Chars(&MACHINE), escape: #escape),
                (quote!(#type_, #size), rest),
            )
        }
        Kernel::Stride { nibbles: set, planes, states, packed, rest } => {
            let (packed_type, packed) = match packed {
                Packed::Shift(rows) => wrapped(quote!(Shift), rows),
                Packed::Maps(maps) => wrapped(quote!(MapTable), maps),
                Packed::Table(plan) => table(plan),
            };
            let (bits, (type_, rest)) = (number(planes.len()), kernel(rest, machine));
            let (set, planes, states) = (nibbles(set), array(planes), number(*states));
            let fields = quote!(nibbles: #set, planes: #planes, states: #states, packed: #packed);
            around(quote!(Stride), fields, (quote!(#packed_type, #type_, #bits), rest))
        }
    }
}

/// A struct that is just one table.
fn wrapped(name: TokenStream, table: &[u8]) -> Typed {
    let table = bytes(table);
    (quote!(rt::#name<'static>), quote!(rt::#name(#table)))
}

fn table(plan: &Table) -> Typed {
    let table = mirror!(Table from plan; bytes[columns, cells];);
    match plan.groups.as_deref().map(bytes) {
        Some(groups) => {
            (quote!(rt::Pairs<'static>), quote!(rt::Pairs { groups: #groups, table: #table }))
        }
        None => (quote!(rt::Table<'static>), table),
    }
}
