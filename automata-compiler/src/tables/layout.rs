//! Tables as the kernels read them: little-endian bytes, a column for each class.

use automata_core::StateId;
use automata_core::internals::access::*;

/// Appends little-endian cells of `size` bytes to a table.
pub(crate) fn push_cell(table: &mut Vec<u8>, value: usize, size: usize) {
    table.extend_from_slice(&(value as u32).to_le_bytes()[..size]);
}

/// A table of `u16`.
pub(crate) fn u16_table(values: impl IntoIterator<Item = usize>) -> Vec<u8> {
    let mut table = Vec::new();
    values.into_iter().for_each(|value| push_cell(&mut table, value, 2));
    table
}

/// `next[class][state]`, in cells of `size` bytes.
pub(crate) fn by_columns(next: &[StateId], width: usize, size: usize) -> Vec<u8> {
    let mut table = vec![0; next.len() * size];
    let (cells, height) = (&mut table[..], next.len() / width);
    for (cell, to) in next.iter().enumerate() {
        let (mut at, mut rest) = ((cell % width * height + cell / width) * size, to.number());
        while rest != 0 {
            cells[at] = rest as u8;
            (at, rest) = (at + 1, rest >> 8);
        }
    }
    table
}
