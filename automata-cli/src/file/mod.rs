//! The bytes of a file come in, and the machine in it goes out, with any warnings. The content
//! tells a JFLAP file, a grammar and a table apart; the file's name plays no part.
//!
//! This module needs nothing of the crate but [`crate::error`], and touches no file or terminal.

mod decode;
pub(crate) mod jflap;

use crate::error::Result;
use automata_core::{Budget, Grammar, Machine, Reads};

/// The arrows of both notations, and two that are mistakes for them.
const ARROWS: [&str; 5] = ["->", "→", "-\\>", "=>", "::="];

/// What a file describes.
pub(crate) enum Contents {
    Acceptor(Machine),
    Transducer(jflap::Transducer),
}

pub(crate) fn read(bytes: &[u8], budget: Budget) -> Result<(Contents, Vec<String>)> {
    let text = decode::text(bytes)?;
    if ["<?xml", "<!", "<structure"].iter().any(|start| text.trim_start().starts_with(start)) {
        return jflap::read(&text, budget);
    }
    if is_grammar(&text) {
        return Ok((Contents::Acceptor(Grammar::parse(&text)?.to_machine()), Vec::new()));
    }
    let machine = Machine::parse_table(&text)?;
    let spelled_out = ["eps", "epsilon", "lambda"].into_iter().filter(|&label| {
        machine.transitions().iter().any(|t| matches!(&t.reads, Reads::Word(word) if word == label))
    });
    let warn = |label| format!("the label `{label}` is a string of symbols; `ε` heads empty moves");
    let warnings = spelled_out.map(warn).collect();
    Ok((Contents::Acceptor(machine), warnings))
}

/// A table has a row that starts with an arrow, and a grammar a line with one name before it.
fn is_grammar(text: &str) -> bool {
    let is_padding = |symbol: char| symbol.is_whitespace() || "|,;\"`$\\*∗".contains(symbol);
    let mut heads = text.split(['\n', '\r']).filter_map(|line| {
        let end = ARROWS.iter().filter_map(|arrow| line.find(arrow)).min()?;
        Some(line[..end].trim_start_matches(is_padding).trim_end())
    });
    !heads.clone().any(str::is_empty) && heads.any(|head| !head.contains(is_padding))
}
