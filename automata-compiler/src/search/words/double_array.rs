//! Aoe's double array: the states are laid out in one table, so that each child lies at its parent's base
//! plus its class. The rows interleave, and the table has little more than a cell for each state.

use super::automaton::AhoCorasick;
use crate::tables::layout::u16_table;

const CELL_BYTES: usize = 13;
/// The parent of an empty cell and of the root. Bases wrap around after it.
const NO_STATE: usize = 0xFF_FFFF;

/// The place of each state, by next fit with the widest rows first. `None` if the cells cannot hold them.
pub(super) fn slots(AhoCorasick { states }: &AhoCorasick) -> Option<Vec<usize>> {
    let mut by_width = vec![Vec::new(); 16];
    for state in states.iter().filter(|state| !state.children.is_empty()) {
        by_width[state.children.len().ilog2() as usize].push(&state.children[..]);
    }
    let (mut slots, mut is_taken, mut offsets) = (vec![0; states.len()], vec![true], Vec::new());
    for rows in by_width.iter().rev() {
        let mut first = 0;
        for &row in rows {
            let least = row.iter().map(|&child| states[child].class).min()?;
            offsets.clear();
            offsets.extend(row.iter().map(|&child| states[child].class - least));
            first = fit(&is_taken, &offsets, first);
            for (&child, offset) in row.iter().zip(&offsets) {
                slots[child] = first + offset;
                if first + offset >= is_taken.len() {
                    is_taken.resize(first + offset + 1, false);
                }
                is_taken[first + offset] = true;
            }
        }
    }
    let is_shallow = states.iter().all(|state| state.depth <= u16::MAX.into());
    (is_shallow && is_taken.len() < NO_STATE).then_some(slots)
}

/// The first place from `first` on at which all the offsets are free.
fn fit(is_taken: &[bool], offsets: &[usize], mut first: usize) -> usize {
    let mut tried = 0;
    while tried < offsets.len() {
        let slot = first + offsets[tried];
        (first, tried) = if slot < is_taken.len() && is_taken[slot] {
            (first + 1, 0)
        } else {
            (first, tried + 1)
        };
    }
    first
}

fn length(slots: &[usize]) -> usize {
    slots.iter().max().map_or(0, |last| last + 1)
}

pub(super) fn cells(AhoCorasick { states }: &AhoCorasick, slots: &[usize]) -> Vec<u8> {
    let mut table = vec![0xFF; CELL_BYTES * length(slots)];
    for (state, &slot) in states.iter().zip(slots) {
        let parent = if state.depth == 0 { NO_STATE } else { slots[state.parent] };
        let base = state.children.first().map_or(0, |&it| slots[it].wrapping_sub(states[it].class));
        let cell = parent as u128
            | ((base & NO_STATE) as u128) << 24
            | (slots[state.failure] as u128) << 48
            | (state.depth as u128) << 72
            | (state.longest as u128) << 88;
        table[CELL_BYTES * slot..][..CELL_BYTES].copy_from_slice(&cell.to_le_bytes()[..CELL_BYTES]);
    }
    table
}

pub(super) fn groups(AhoCorasick { states }: &AhoCorasick, slots: &[usize]) -> Vec<u8> {
    let mut groups = vec![0; length(slots)];
    states.iter().zip(slots).for_each(|(state, &slot)| groups[slot] = state.group);
    u16_table(groups)
}
