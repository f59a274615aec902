//! Tables as the kernels read them: little-endian bytes, a column for each class.

use crate::StateId;
use crate::dfa::Grid;

/// Appends little-endian cells of `size` bytes to a table.
pub(super) fn push_cell(table: &mut Vec<u8>, value: usize, size: usize) {
    table.extend_from_slice(&(value as u32).to_le_bytes()[..size]);
}

/// A table of `u16`.
pub(super) fn u16_table(values: impl IntoIterator<Item = usize>) -> Vec<u8> {
    let mut table = Vec::new();
    values.into_iter().for_each(|value| push_cell(&mut table, value, 2));
    table
}

/// `next[class][state]`, in cells of `size` bytes.
pub(super) fn by_columns(next: &[StateId], width: usize, size: usize) -> Vec<u8> {
    let mut table = vec![0; next.len() * size];
    let (cells, height) = (&mut table[..], next.len() / width);
    for (cell, to) in next.iter().enumerate() {
        let (mut at, mut rest) = ((cell % width * height + cell / width) * size, to.0);
        while rest != 0 {
            cells[at] = rest as u8;
            (at, rest) = (at + 1, rest >> 8);
        }
    }
    table
}

impl Grid {
    /// The same machine with its states in the given order, and the new number of each old state.
    pub(super) fn reordered(&self, order: &[StateId]) -> (Self, Vec<StateId>) {
        let mut numbers = order.to_vec();
        for (new, old) in order.iter().enumerate() {
            numbers[old.index()] = StateId::new(new);
        }
        let (mut grid, renumber) = (Self::new(self.width), &numbers[..]);
        for &old in order {
            grid.labels.push(self.labels[old.index()]);
            grid.next.extend(self.row(old).iter().map(|to| renumber[to.index()]));
        }
        (grid, numbers)
    }
}
