//! Recognizes a machine whose one-byte symbols lead down a single chain of states.

use super::Machine;
use crate::plan::Nibbles;
use crate::plan::bytes::common_nibbles;

const MAX_POSITIONS: usize = 256;

#[derive(Clone, Debug)]
pub struct Shape {
    pub nibbles: Nibbles,
    pub positions: Vec<u8>,
    pub lengths: Vec<u8>,
    pub has_wide_members: bool,
}

impl Shape {
    pub(super) fn of(machine: &Machine) -> Option<Self> {
        let Machine { dfa, classes, .. } = machine;
        let narrow_classes = usize::from(*classes.narrow.iter().max()?) + 1;
        let (mut sets, mut lengths, mut state) = (Vec::new(), Vec::new(), dfa.start);
        // The chain ends in a self-loop or, which is the same with no bytes in it, a dead end.
        loop {
            let row = &dfa.grid.row(state)[..narrow_classes];
            let mut targets = row.iter().copied().filter(|to| to.0 != 0);
            let next = targets.next().unwrap_or(state);
            if targets.any(|other| other != next) || sets.len() > MAX_POSITIONS {
                return None;
            }
            sets.push(classes.narrow_where(|class| row[class.index()].0 != 0));
            lengths.push(u8::from(dfa.is_accepting(state)));
            if next == state {
                break;
            }
            state = next;
        }
        // The kernel takes no input under four bytes.
        if sets.len() <= 4 && sets.last()?.len() == 0 {
            return None;
        }
        let (nibbles, mut positions) = common_nibbles(&sets)?;
        positions.extend([*positions.last()?; 15]);
        Some(Self { nibbles, positions, lengths, has_wide_members: machine.has_wide_members() })
    }
}
