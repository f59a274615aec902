//! A machine as a DFA over bytes, with at most 256 states. The table kernels are made from it.

use super::compact::CompactDfa;
use crate::tables::bytes::ByteSet;
use crate::tables::classes::Classes;
use automata_core::internals::Unit;
use automata_core::internals::access::*;
use automata_core::{Budget, Dfa};

pub(super) const SHIFT_STATES: usize = 10;
pub(super) const SHUFFLE_STATES: usize = 16;
const MAX_STATES: usize = 256;

pub(super) struct ByteDfa {
    /// The class of each byte.
    pub(super) class_of: Vec<u8>,
    /// For each class, where it takes each state. No two are equal.
    pub(super) columns: Vec<Vec<u8>>,
    /// The number of the machine's own states, which those inside characters follow.
    pub(super) outer_states: usize,
    /// The classes of the moves that lie on a cycle, the trap's aside. Long members are made of them.
    pub(super) cyclic_classes: Vec<u8>,
}

impl ByteDfa {
    /// The whole machine, if it is small enough.
    pub(super) fn whole(machine: &CompactDfa) -> Option<Self> {
        if !machine.has_wide_members() {
            return Self::ascii_part(machine);
        }
        if machine.dfa.state_count() > MAX_STATES {
            return None;
        }
        let dfa = machine.dfa.encode_utf8(&mut Budget::attempt(MAX_STATES, 200_000)).ok()?;
        Some(Self::new(&dfa, &Classes::new(dfa.alphabet(), Unit::Byte), machine))
    }

    /// The machine on its one-byte symbols, if it is small enough. Other bytes lead to the trap.
    pub(super) fn ascii_part(machine: &CompactDfa) -> Option<Self> {
        (machine.dfa.state_count() <= MAX_STATES)
            .then(|| Self::new(&machine.dfa, &machine.classes, machine))
    }

    /// Sends the bytes beyond ASCII to a new state that is never left, and returns it. Where that
    /// would cost the machine a faster kernel, they stay with the trap.
    pub(super) fn add_escape(&mut self) -> usize {
        let escape = self.states();
        if [SHIFT_STATES, SHUFFLE_STATES, MAX_STATES].contains(&escape) {
            return 0;
        }
        self.columns.iter_mut().for_each(|column| column.push(escape as u8));
        self.class_of[128..].fill(self.columns.len() as u8);
        self.columns
            .push((0..=escape).map(|state| if state == 0 { 0 } else { escape as u8 }).collect());
        escape
    }

    fn new(dfa: &Dfa, classes: &Classes, machine: &CompactDfa) -> Self {
        let (mut class_of, mut columns) = (Vec::new(), Vec::<Vec<u8>>::new());
        let mut numbers = [None; 257];
        for byte in 0..256 {
            let class = classes.narrow.get(byte).map(|&class| usize::from(class));
            class_of.push(*numbers[class.unwrap_or(256)].get_or_insert_with(|| {
                let next =
                    |state| class.map_or(0, |class| dfa.grid().row(state)[class].number() as u8);
                let column: Vec<u8> = dfa.states().map(next).collect();
                let number =
                    columns.iter().position(|known| *known == column).unwrap_or(columns.len());
                if number == columns.len() {
                    columns.push(column);
                }
                number as u8
            }));
        }
        let cyclic_classes = cyclic_classes(&columns);
        Self { class_of, columns, outer_states: machine.dfa.state_count(), cyclic_classes }
    }

    pub(super) fn states(&self) -> usize {
        self.columns[0].len()
    }

    /// Where `byte` takes each state.
    pub(super) fn column(&self, byte: u8) -> &[u8] {
        &self.columns[usize::from(self.class_of[usize::from(byte)])]
    }

    pub(super) fn bytes_where(&self, test: impl Fn(u8) -> bool) -> ByteSet {
        (0..=u8::MAX)
            .zip(&self.class_of)
            .filter(|&(_, &class)| test(class))
            .map(|pair| pair.0)
            .collect()
    }

    /// The bytes that keep `state` where it is.
    pub(super) fn self_loop(&self, state: usize) -> ByteSet {
        let stays = |class: usize| state != 0 && usize::from(self.columns[class][state]) == state;
        if (0..self.columns.len()).any(stays) {
            self.bytes_where(|c| stays(c.into()))
        } else {
            ByteSet::default()
        }
    }

    /// The most bytes in one self-loop.
    pub(super) fn broadest_loop(&self) -> usize {
        (0..self.outer_states).map(|state| self.self_loop(state).len()).max().unwrap_or(0)
    }

    /// Whether a class is met only inside characters of several bytes.
    pub(super) fn is_wide(&self, class: u8) -> bool {
        self.states() > self.outer_states && !self.class_of[..128].contains(&class)
    }

    pub(super) fn has_wide_cycle(&self) -> bool {
        self.cyclic_classes.iter().any(|&class| self.is_wide(class))
    }
}

/// Warshall's transitive closure, on rows of bits.
fn cyclic_classes(columns: &[Vec<u8>]) -> Vec<u8> {
    let states = columns[0].len();
    let reach = &mut vec![[0u128; 2]; states][..];
    let has = |row: [u128; 2], state: usize| row[state / 128] >> (state % 128) & 1 == 1;
    for column in columns {
        for (row, &to) in reach.iter_mut().zip(column) {
            row[usize::from(to / 128)] |= 1 << (to % 128);
        }
    }
    for via in 1..states {
        let onward = reach[via];
        for row in reach.iter_mut() {
            if has(*row, via) {
                *row = [row[0] | onward[0], row[1] | onward[1]];
            }
        }
    }
    let is_cyclic =
        |column: &Vec<u8>| (1..states).any(|from| has(reach[usize::from(column[from])], from));
    (0..=u8::MAX).zip(columns).filter(|(_, column)| is_cyclic(column)).map(|pair| pair.0).collect()
}
