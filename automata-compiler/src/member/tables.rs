//! The tables of each kernel. One that cannot hold the machine gives `None`.

use super::byte_dfa::{ByteDfa, MAP_STATES, SHIFT_STATES};
use super::machine::Machine;
use super::{Kernel, Packed, Table};
use crate::tables::bytes::common_nibbles;
use crate::tables::layout::u16_table;

/// A table of pairs is kept to a part of the first-level cache, and of a small binary.
const MAX_PAIR_CELLS: usize = 8 << 10;

impl ByteDfa {
    pub(super) fn shift(&self) -> Option<Vec<u8>> {
        let pack =
            |column: &[u8]| column.iter().rev().fold(0, |row, &to| row << 6 | (6 * u64::from(to)));
        let rows = (0..=u8::MAX).flat_map(|byte| u64::to_le_bytes(pack(self.column(byte))));
        (self.states() <= SHIFT_STATES).then(|| rows.collect())
    }

    pub(super) fn table(&self) -> Table {
        self.table_of(self.columns.concat(), None)
    }

    pub(super) fn pairs(&self) -> Option<Table> {
        let mut cells = self.columns.concat();
        let group = cells.len();
        if group * (1 + self.columns.len()) > MAX_PAIR_CELLS {
            return None;
        }
        for first in &self.columns {
            for second in &self.columns {
                cells.extend(compose(first, second));
            }
        }
        let groups = u16_table(self.class_of.iter().map(|&class| (1 + usize::from(class)) * group));
        Some(self.table_of(cells, Some(groups)))
    }

    fn table_of(&self, mut cells: Vec<u8>, groups: Option<Vec<u8>>) -> Table {
        cells.resize(cells.len() - self.states() + 256, 0);
        let columns =
            u16_table(self.class_of.iter().map(|&class| usize::from(class) * self.states()));
        Table { columns, groups, cells }
    }

    pub(super) fn lanes(&self, rest: Table) -> Kernel {
        let targets: Vec<_> = self
            .columns
            .iter()
            .map(|column| commonest(column.iter().map(|&to| to.into())))
            .collect();
        let likely = u16_table(self.class_of.iter().map(|&class| targets[usize::from(class)]));
        Kernel::Lanes { likely, rest: Some(rest) }
    }

    pub(super) fn maps(&self) -> Option<Vec<u8>> {
        let padding = &[0; MAP_STATES][..MAP_STATES.checked_sub(self.states())?];
        Some((0..=u8::MAX).flat_map(|byte| [self.column(byte), padding].concat()).collect())
    }

    pub(super) fn skip(&self, rest: &Kernel) -> Kernel {
        let loops = (0..self.outer_states).flat_map(|state| self.self_loop(state).subset());
        Kernel::Skip { loops: loops.collect(), rest: rest.clone().into() }
    }

    pub(super) fn stride(&self, rest: &Kernel) -> Option<Kernel> {
        let classes: Vec<u8> =
            self.cyclic_classes.iter().copied().filter(|&c| !self.is_wide(c)).collect();
        let bits = match classes.len() {
            1 | 2 => 1,
            3 | 4 => 2,
            _ => return None,
        };
        let sets: Vec<_> = classes.iter().map(|&class| self.bytes_where(|c| c == class)).collect();
        let (nibbles, masks) = common_nibbles(&sets)?;
        let plane =
            |bit: usize| (0..masks.len()).filter(|n| n >> bit & 1 == 0).map(|n| masks[n]).sum();

        // Each round composes the columns in pairs, which doubles the bytes that one stands for.
        let states = self.outer_states;
        let column =
            |number: usize| &self.columns[usize::from(classes[number.min(classes.len() - 1)])];
        let mut columns: Vec<Vec<u8>> =
            (0..1 << bits).map(|number| column(number)[..states].to_vec()).collect();
        while columns.len() < 256 {
            columns = columns
                .iter()
                .flat_map(|second| columns.iter().map(|first| compose(first, second)))
                .collect();
        }
        let dfa = Self {
            class_of: (0..=u8::MAX).collect(),
            columns,
            outer_states: states,
            cyclic_classes: Vec::new(),
        };
        let packed = (dfa.shift().map(Packed::Shift))
            .or_else(|| dfa.maps().map(Packed::Maps))
            .unwrap_or_else(|| Packed::Table(dfa.table()));
        let planes = (0..bits).map(plane).collect();
        Some(Kernel::Stride { nibbles, planes, states, packed, rest: rest.clone().into() })
    }
}

/// Lanes over the table of a machine that is too large for the others.
pub(super) fn large_lanes(machine: &Machine) -> Option<Kernel> {
    let Machine { dfa, classes, .. } = machine;
    if machine.cell_size() != 2 {
        return None;
    }
    let target = |class| commonest(dfa.states().map(|state| dfa.next(state, class).index()));
    let targets: Vec<_> = dfa.alphabet().classes().take(classes.narrow.len()).map(target).collect();
    let likely = u16_table(
        (0..256).map(|byte| classes.narrow.get(byte).map_or(0, |&c| targets[usize::from(c)])),
    );
    let lanes = Kernel::Lanes { likely, rest: None };
    Some(if machine.has_wide_members() {
        Kernel::Ascii { escape: 0, rest: lanes.into() }
    } else {
        lanes
    })
}

fn compose(first: &[u8], second: &[u8]) -> Vec<u8> {
    first.iter().map(|&between| second[usize::from(between)]).collect()
}

/// The live state that a column has most often, if one is in the majority (Boyer and Moore's vote).
fn commonest(column: impl Iterator<Item = usize>) -> usize {
    let vote = |(leader, lead): (usize, usize), state| match lead {
        0 => (state, 1),
        _ if state == leader => (leader, lead + 1),
        _ => (leader, lead - 1),
    };
    column.filter(|&state| state != 0).fold((0, 0), vote).0
}
