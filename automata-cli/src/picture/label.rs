//! The labels of parallel moves come in, and the text of their one edge goes out.

use crate::text;
use automata_core::{Reads, SymbolSet};
use std::collections::BTreeSet;

/// The symbols as ranges, then the strings, then `ε`.
pub fn merged(moves: &[&Reads]) -> String {
    let (mut ranges, mut strings) = (Vec::new(), BTreeSet::new());
    for reads in moves {
        match reads {
            Reads::AnyOf(symbols) => ranges.extend(symbols.ranges()),
            Reads::Word(word) => match word.parse::<char>() {
                Ok(symbol) => ranges.push((symbol, symbol)),
                Err(_) => _ = strings.insert(word.as_str()),
            },
        }
    }
    let symbols = (!ranges.is_empty()).then(|| text::symbols(&SymbolSet::from_ranges(ranges)));
    let empty = strings.remove("").then(|| "ε".to_owned());
    let parts = symbols.into_iter().chain(strings.into_iter().map(text::literal)).chain(empty);
    parts.collect::<Vec<_>>().join(", ")
}
