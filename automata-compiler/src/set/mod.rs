//! The compiler of `regex_set!`. Patterns come in, and out go the engines of each and a sieve, which
//! reads a text once to find the few of them that may match it.

mod aho_corasick;
#[cfg(feature = "tokens")]
pub mod emit;
#[cfg(feature = "explain")]
pub mod explain;
mod factors;
mod filter;
mod literals;
mod plan;
mod product;
pub mod sieve;
mod traffic;
pub(crate) mod union;

pub use plan::{Error, Set, SetLimit};

use crate::tables::layout::{push_cell, u16_table};
use crate::tokens::data::{Data, data};

/// The lines of a file that are not blank, each with its number.
pub fn lines(file: &str) -> impl Iterator<Item = (usize, &str)> {
    // Some editors start a file with a byte order mark.
    let lines = file.strip_prefix('\u{FEFF}').unwrap_or(file).lines();
    (1..).zip(lines).filter(|(_, line)| !line.trim().is_empty())
}

/// The runtime's `Lists`.
fn lists<'a>(lists: impl IntoIterator<Item = &'a [u32]>) -> Data {
    let (mut bounds, mut items) = (vec![0; 4], Vec::new());
    for list in lists {
        items.extend(list.iter().map(|&item| item as usize));
        push_cell(&mut bounds, items.len(), 4);
    }
    data!(Lists { bounds, items: u16_table(items) })
}

/// `next[column][state]` as `u16`, from `rows` of states that `numbers` renames.
fn renumbered(rows: &[&[u32]], numbers: &[u32], width: usize) -> Vec<u8> {
    let mut table = vec![0; 2 * width * rows.len()];
    let (cells, stride) = (&mut table[..], 2 * rows.len());
    for (state, &(mut row)) in rows.iter().enumerate() {
        let mut at = 2 * state;
        while let [to, rest @ ..] = row {
            let to = numbers[*to as usize];
            (cells[at], cells[at + 1]) = (to as u8, (to >> 8) as u8);
            (row, at) = (rest, at + stride);
        }
    }
    table
}
