//! A lexer as tokens: its tables, and the function `scan` that holds its direct code.

use super::code::Code;
use super::dfa::TokenDfa;
use super::flow_graph::FlowGraph;
use super::subset::Rules;
use super::symbols::Symbols;
use crate::search::Haystack;
use crate::tables::classes::Classes;
use crate::tables::layout::u16_table;
use crate::tokens::bytes;
use crate::tokens::data::{Data, data};
use automata_core::internals::Unit;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

/// The most look-aheads that are read side by side, which bounds the stack. Any more are read alone.
const MOST_OPEN: usize = 64;

pub(super) fn items(rules: &Rules<'_>, table: &Data, graph: &FlowGraph) -> TokenStream {
    let Code { source, tables } = Code::new(graph, rules.rules);
    let body: TokenStream = source.parse().expect("generated code is made of Rust tokens");
    let names = (0..tables.len()).map(|number| format_ident!("BYTES{number}"));
    let tables = tables.iter().map(|table| bytes(table));
    let keywords = graph.keywords.as_ref().map(|keywords| {
        let data = keywords.data();
        let arguments = arguments(&data);
        quote!(const KEYWORDS: &rt::Keywords #arguments = &#data;)
    });
    let symbols = &rules.symbols;
    let columns = match (symbols.source, symbols.unit) {
        (Haystack::Bytes, Unit::Char) => columns(symbols),
        _ => Data::Field("TABLE", "columns"),
    };
    let arguments = arguments(table);
    quote! {
        const TABLE: &rt::LexerTable #arguments = &#table;
        const COLUMNS: &rt::LexerColumns<'static> = &#columns;
        #keywords
        #(const #names: &[rt::u8; 256] = #tables;)*
        #[inline(always)]
        fn scan(__text: &[rt::u8], (mut __at, __is_partial, __window): (rt::usize, rt::bool, &mut rt::Window)) -> rt::Scanned {
            #body
        }
    }
}

/// The generic arguments in the type of a struct.
fn arguments(data: &Data) -> TokenStream {
    let constants = if let Data::Struct { constants, .. } = data { &constants[..] } else { &[] };
    quote!(<'static #(, #constants)*>)
}

fn columns(symbols: &Symbols) -> Data {
    let classes = &Classes::sharing(&symbols.alphabet, symbols.unit, &[]);
    data!(LexerColumns { classes, width: symbols.width() })
}

pub(super) fn table(Rules { rules, symbols, .. }: &Rules<'_>, dfa: &TokenDfa) -> Data {
    let (mut states, mut leads) = (Vec::new(), Vec::new());
    for state in dfa.states() {
        for to in dfa.grid.row(state) {
            states.extend_from_slice(&(to.index() as u16).to_le_bytes());
        }
        states.extend(u16_table([dfa.verdict(state).number(rules.len())]));
        if symbols.unit == Unit::Char {
            let live =
                dfa.moves(state).fold(0, |all, (column, _)| all | symbols.columns[column].leads);
            leads.extend(live.to_le_bytes());
        }
    }
    // One for each open verdict, and one for the newest, which is merged only at the next symbol.
    let open = match dfa.verdicts.open.len() {
        0 => 0,
        verdicts => MOST_OPEN.min(verdicts + 1),
    };
    data!(LexerTable[open] {
        columns: columns(symbols),
        start: dfa.start.index(),
        states,
        rules: rules.len(),
        ahead: u16_table(
            dfa.verdicts.open.iter().flatten().map(|verdict| verdict.number(rules.len()))
        ),
        leads,
    })
}
