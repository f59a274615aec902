//! A lexer as tokens: its tables, and the function `scan` that holds its direct code.

use super::code::Code;
use super::flow_graph::FlowGraph;
use super::subset::Rules;
use super::table::columns;
use crate::search::Haystack;
use crate::tokens::bytes;
use crate::tokens::data::Data;
use automata_core::internals::Unit;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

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
        _ => Data::Field("CELLS", "columns"),
    };
    let arguments = arguments(table);
    quote! {
        const CELLS: rt::LexerTable #arguments = #table;
        static TABLE: rt::LexerTable #arguments = CELLS;
        const COLUMNS: &rt::LexerColumns<'static> = &#columns;
        #keywords
        #(const #names: &[rt::u8; 256] = #tables;)*
        #[inline(always)]
        fn scan(__text: &[rt::u8], (mut __at, __is_partial, __window, __memo): (rt::usize, rt::bool, &mut rt::Window, &mut rt::LexerMemo)) -> rt::Scanned {
            #body
        }
    }
}

/// The generic arguments in the type of a struct.
fn arguments(data: &Data) -> TokenStream {
    let constants = if let Data::Struct { constants, .. } = data { &constants[..] } else { &[] };
    quote!(<'static #(, #constants)*>)
}
