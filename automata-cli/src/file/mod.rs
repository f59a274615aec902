//! The bytes of a file come in, and the machine in it goes out, with any warnings. The content
//! tells a JFLAP file, a grammar and a table apart; the file's name plays no part.
//!
//! This module needs nothing of the crate but [`crate::error`], and touches no file or terminal.

mod decode;
pub(crate) mod jflap;

use crate::error::Result;
use automata_core::{Budget, Grammar, Machine, Mealy, Moore};

const ARROWS: [&str; 3] = ["->", "→", "-\\>"];

/// What a file describes.
pub(crate) enum Contents {
    Acceptor(Machine),
    Mealy(Mealy),
    Moore(Moore),
}

pub(crate) fn read(bytes: &[u8], budget: Budget) -> Result<(Contents, Vec<String>)> {
    let text = decode::text(bytes)?;
    if ["<?xml", "<!", "<structure"].iter().any(|start| text.trim_start().starts_with(start)) {
        return jflap::read(&text, budget);
    }
    let machine = if is_grammar(&text) {
        Grammar::parse(&text)?.to_machine()
    } else {
        Machine::parse_table(&text)?
    };
    Ok((Contents::Acceptor(machine), Vec::new()))
}

/// A table has a row that starts with an arrow, and a grammar has a variable before every arrow.
fn is_grammar(text: &str) -> bool {
    let starts_with_arrow = |line: &str| {
        let is_padding = |symbol: char| symbol.is_whitespace() || "|,;\"`$\\*∗".contains(symbol);
        ARROWS.iter().any(|arrow| line.trim_start_matches(is_padding).starts_with(arrow))
    };
    let has_arrow = ARROWS.iter().chain(&["::=", "=>"]).any(|arrow| text.contains(arrow));
    has_arrow && !text.split(['\n', '\r']).any(starts_with_arrow)
}
