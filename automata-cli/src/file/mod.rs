//! The bytes of a file come in, and the machine in it goes out, with any warnings. The content
//! tells a JFLAP file, a grammar and a table apart; the file's name plays no part.
//!
//! This module needs nothing of the crate but [`crate::error`], and touches no file or terminal.

mod decode;
pub mod jflap;
mod shape;

use crate::error::{Error, Result};
use automata_core::{Budget, Grammar, Machine, Warning, internals};
pub use decode::text as decode;
use shape::Shape;

/// What a file describes.
pub enum Contents {
    Acceptor(Machine),
    Transducer(jflap::Transducer),
}

pub fn read(bytes: &[u8], budget: Budget) -> Result<(Contents, Vec<String>)> {
    let text = decode(bytes)?;
    if shape::is_xml(&text) {
        return jflap::read(&text, budget);
    }
    let (machine, warnings) = table_or_grammar(&text)?;
    Ok((Contents::Acceptor(machine), warnings.iter().map(Warning::to_string).collect()))
}

/// No grammar reads as a table, but a faulty table may read as a grammar with prose around it.
fn table_or_grammar(text: &str) -> Result<(Machine, Vec<Warning>)> {
    let grammar = || {
        let (grammar, warnings) = Grammar::read(text)?;
        Ok((grammar.to_machine(), warnings))
    };
    match Shape::of(text) {
        Shape::Table => Ok(Machine::read_table(text)?),
        _ if internals::lists_moves(text) => Ok(Machine::read_table(text)?),
        Shape::Mixed => Machine::read_table(text).or_else(|_| grammar()),
        Shape::Grammar => grammar().or_else(|error| Machine::read_table(text).or(Err(error))),
        Shape::OneLine => Err(Error::new(
            "the file has one line with no arrow, so it is neither a table nor a grammar",
            "give an expression as an argument, with no `@`; a table has a header and rows",
        )),
    }
}
