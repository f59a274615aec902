//! A lexer as tokens: its tables, and the functions `scan` and `scan_any` that hold its direct code.

use super::byte_tests::ByteTables;
use super::code;
use super::flow_graph::FlowGraph;
use super::keywords::Keywords;
use super::subset::Rules;
use super::table::columns;
use crate::search::Haystack;
use crate::tokens::bytes;
use crate::tokens::data::Data;
use automata_core::internals::Unit;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

/// About this many blocks are inlined wherever a token is asked for. The others cost a call.
const INLINED_BLOCKS: usize = 10;

pub(super) fn items(
    rules: &Rules<'_>,
    table: &Data,
    graph: &FlowGraph,
    keywords: Option<&Keywords>,
) -> TokenStream {
    let mut tables = ByteTables::default();
    let mut body = |graph, next_tier| -> TokenStream {
        let source = code::body(graph, rules.rules, next_tier, &mut tables);
        source.parse().expect("generated code is made of Rust tokens")
    };
    let signature =
        quote!((__text: &[rt::u8], __from: rt::usize, __place: &mut rt::LexerPlace) -> rt::usize);
    let hot = graph.hot(INLINED_BLOCKS);
    let scan = match &hot {
        Some(hot) => {
            let (hot, any) = (body(hot, "scan_any"), body(graph, "TABLE.scan"));
            quote! {
                #[inline(never)]
                fn scan_any #signature { #any }
                if rt::SAVES_FLASH {
                    return scan_any(__text, __from, __place);
                }
                #hot
            }
        }
        None => body(graph, "TABLE.scan_apart"),
    };
    let ByteTables(tables) = tables;
    let names = (0..tables.len()).map(|number| format_ident!("BYTES{number}"));
    let tables = tables.iter().map(|table| bytes(table));
    let keywords = keywords.map(|keywords| {
        let data = keywords.data();
        let arguments = arguments(&data);
        quote!(const KEYWORDS: &rt::Keywords #arguments = &#data;)
    });
    let symbols = &rules.symbols;
    let columns = match (symbols.source, symbols.unit) {
        (Haystack::Bytes, Unit::Char) => columns(symbols),
        _ => Data::Field("CELLS", "columns"),
    };
    let arguments = arguments(table);
    quote! {
        const CELLS: rt::LexerTable #arguments = #table;
        static TABLE: rt::LexerTable #arguments = CELLS;
        const COLUMNS: &rt::LexerColumns<'static> = &#columns;
        #keywords
        #(const #names: &[rt::u8; 256] = #tables;)*
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn scan #signature { #scan }
    }
}

/// The generic arguments in the type of a struct.
fn arguments(data: &Data) -> TokenStream {
    let constants = if let Data::Struct(whole) = data { whole.constants() } else { &[] };
    quote!(<'static #(, #constants)*>)
}
