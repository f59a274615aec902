//! The diagram of a Mealy or Moore machine comes in, and that machine goes out, if each of its
//! moves reads one symbol and is the only one to do so.

use super::diagram::{Arrow, Diagram};
use super::label::{Meaning, meanings, output};
use crate::error::{Error, Result};
use automata_core::{DfaError, Mealy, Moore, Reads, SymbolSet};

/// Each symbol of a range is a move of its own, with its own copy of the output.
const MAX_MOVE_BYTES: usize = 64 << 20;
const BYTES_PER_MOVE: usize = 64;

pub(super) fn mealy(diagram: &Diagram, warnings: &mut Vec<String>) -> Result<Mealy> {
    let name = |state: usize| diagram.states[state].name.as_str();
    let (sigma, moves) = moves(diagram, warnings)?;
    let moves = moves.into_iter().map(|(arrow, symbol)| {
        (name(arrow.from), symbol, output(&arrow.output, warnings), name(arrow.to))
    });
    let states = (0..diagram.states.len()).map(name);
    Mealy::new(states, sigma, moves, name(diagram.start)).map_err(not_deterministic)
}

pub(super) fn moore(diagram: &Diagram, warnings: &mut Vec<String>) -> Result<Moore> {
    let name = |state: usize| diagram.states[state].name.as_str();
    let (sigma, moves) = moves(diagram, warnings)?;
    let moves = moves.into_iter().map(|(arrow, symbol)| (name(arrow.from), symbol, name(arrow.to)));
    let states = diagram.states.iter().map(|s| (s.name.as_str(), output(&s.output, warnings)));
    Moore::new(states, sigma, moves, name(diagram.start)).map_err(not_deterministic)
}

/// The input alphabet, and each arrow with each symbol that it reads.
fn moves<'a>(
    diagram: &'a Diagram,
    warnings: &mut Vec<String>,
) -> Result<(SymbolSet, Vec<(&'a Arrow, char)>)> {
    let (mut moves, mut bytes) = (Vec::new(), 0usize);
    for arrow in &diagram.arrows {
        for meaning in meanings(arrow, warnings)? {
            let symbols = match meaning {
                Meaning::Reads(Reads::AnyOf(symbols)) => Some(symbols),
                Meaning::Reads(Reads::Word(word)) => word.parse::<char>().ok().map(SymbolSet::from),
                Meaning::Expression(_) => None,
            };
            let symbols = symbols.ok_or_else(|| {
                let cause = format!("the label {:?} is not one symbol", arrow.label);
                let fix = "let each move of a Mealy or Moore machine read one character";
                Error::new(cause, fix).on_line(arrow.line)
            })?;
            let each = BYTES_PER_MOVE + arrow.output.len();
            bytes = bytes.saturating_add(symbols.len().saturating_mul(each));
            if bytes > MAX_MOVE_BYTES {
                let cause = format!("the moves pass the limit of {} MiB", MAX_MOVE_BYTES >> 20);
                return Err(Error::new(cause, "use smaller ranges").on_line(arrow.line));
            }
            moves.extend(symbols.iter().map(|symbol| (arrow, symbol)));
        }
    }
    let sigma = moves.iter().map(|&(_, symbol)| symbol).chain(diagram.declared.chars()).collect();
    Ok((sigma, moves))
}

fn not_deterministic(error: DfaError) -> Error {
    Error::new(error, "give each state of a Mealy or Moore machine one move at most on each symbol")
}
