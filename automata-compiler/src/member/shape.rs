//! Recognizes a machine whose one-byte symbols lead down a single chain of states.

use super::compact::CompactDfa;
use crate::tables::bytes::common_nibbles;
use crate::tokens::data::{Data, data};
use automata_core::internals::access::*;

const MAX_POSITIONS: usize = 256;
/// The kernel loads four bytes at a time.
const MIN_CHECKED: usize = 4;
/// Past this, an input is better off with a kernel that can stop early.
const MAX_CHECKED_LOOP: usize = 128;

pub(super) fn of(machine: &CompactDfa) -> Option<Data> {
    let CompactDfa { dfa, classes, .. } = machine;
    let narrow_classes = usize::from(*classes.narrow.iter().max()?) + 1;
    let (mut sets, mut lengths, mut state) = (Vec::new(), Vec::new(), dfa.start());
    // The chain ends in a self-loop or, which is the same with no bytes in it, a dead end.
    loop {
        let row = &dfa.grid().row(state)[..narrow_classes];
        let mut targets = row.iter().copied().filter(|to| to.number() != 0);
        let next = targets.next().unwrap_or(state);
        if targets.any(|other| other != next) || sets.len() > MAX_POSITIONS {
            return None;
        }
        sets.push(classes.narrow_where(|class| row[class.index()].number() != 0));
        lengths.push(u8::from(dfa.is_accepting(state)));
        if next == state {
            break;
        }
        state = next;
    }
    if sets.last()?.len() > 0 {
        lengths.resize(lengths.len().max(MAX_CHECKED_LOOP), *lengths.last()?);
    } else {
        sets.pop();
    }
    let shortest = (MIN_CHECKED..lengths.len()).find(|&length| lengths[length] != 0)?;
    let longest = lengths.iter().rposition(|&accepted| accepted != 0)?;
    if !lengths[shortest..=longest].contains(&0) {
        lengths.clear();
    }
    let (nibbles, mut positions) = common_nibbles(&sets)?;
    let tail = *positions.last()?;
    let uniform_from = positions.iter().rposition(|&mask| mask != tail).map_or(0, |at| at + 1);
    positions.extend([tail; 15]);
    let has_wide_members = machine.has_wide_members();
    Some(data!(Shape {
        nibbles,
        positions,
        uniform_from,
        shortest,
        longest,
        lengths,
        has_wide_members
    }))
}
