//! The tables of each kernel. One that cannot hold the machine gives `None`.

use super::byte_dfa::ByteDfa;
use super::{Kernel, Table};
use crate::plan::bytes::common_nibbles;
use crate::plan::layout::u16_table;

/// A table of pairs is kept to a part of the first-level cache, and of a small binary.
const MAX_PAIR_CELLS: usize = 8 << 10;

impl ByteDfa {
    pub(super) fn shift(&self) -> Option<Kernel> {
        let pack =
            |column: &[u8]| column.iter().rev().fold(0, |row, &to| row << 6 | (6 * u64::from(to)));
        let rows = (0..=u8::MAX).flat_map(|byte| u64::to_le_bytes(pack(self.column(byte))));
        (self.states() <= 10).then(|| Kernel::Shift(rows.collect()))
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
                cells.extend(first.iter().map(|&between| second[usize::from(between)]));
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
        let commonest = |column: &Vec<u8>| {
            let mut counts = [0; 256];
            column.iter().for_each(|&to| counts[usize::from(to)] += usize::from(to != 0));
            column.iter().copied().max_by_key(|&to| counts[usize::from(to)]).unwrap_or(0)
        };
        let targets: Vec<u8> = self.columns.iter().map(commonest).collect();
        Kernel::Lanes {
            likely: self.class_of.iter().map(|&c| targets[usize::from(c)]).collect(),
            rest,
        }
    }

    pub(super) fn maps(&self, rest: &Kernel) -> Option<Kernel> {
        let padding = 16usize.checked_sub(self.states())?;
        let maps = (0..=u8::MAX).flat_map(|byte| [self.column(byte), &[0; 16][..padding]].concat());
        Some(Kernel::Maps { maps: maps.collect(), rest: rest.clone().into() })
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

        // The maps for `length` bytes, indexed by a group of `length` bits for each plane.
        let states = self.outer_states;
        let column =
            |number: usize| &self.columns[usize::from(classes[number.min(classes.len() - 1)])];
        let mut maps: Vec<Vec<u8>> =
            (0..1 << bits).map(|number| column(number)[..states].to_vec()).collect();
        let mut length = 1;
        while maps.len() < 256 {
            let half = |index: usize, shift: usize| -> usize {
                let group = |plane| (index >> (2 * length * plane + shift)) % (1 << length);
                (0..bits).map(|plane| group(plane) << (length * plane)).sum()
            };
            let compose = |index| {
                let (first, second) = (&maps[half(index, 0)][..], &maps[half(index, length)][..]);
                first.iter().map(|&between| second[usize::from(between)]).collect()
            };
            maps = (0..maps.len() * maps.len()).map(compose).collect();
            length *= 2;
        }
        maps.iter_mut().for_each(|map| map.resize(states.next_power_of_two().max(16), 0));
        let planes = (0..bits).map(plane).collect();
        Some(Kernel::Stride { nibbles, planes, maps: maps.concat(), rest: rest.clone().into() })
    }
}
