//! A machine comes in, and the kernels to run it go out, chosen by its size, its classes and its
//! cycles. Each has a function here that fills in its struct, or gives `None` if it cannot hold the
//! machine.

use super::byte_dfa::{ByteDfa, SHIFT_STATES, SHUFFLE_STATES};
use super::compact::CompactDfa;
use super::definite::definite;
use super::{parabix, shape};
use crate::tables::bytes::common_nibbles;
use crate::tables::layout::u16_table;
use crate::tokens::data::{Data, data};
use automata_core::internals::{Node, Unit};

/// A table of pairs is kept to a part of the first-level cache, and of a small binary.
const MAX_PAIR_CELLS: usize = 8 << 10;

pub(super) fn choose(machine: &CompactDfa) -> Data {
    // Unicode's `\w`, `\d` and `\s` are mostly met in ASCII text, and are large as bytes.
    let whole = if machine.classes.shared.is_some() { None } else { ByteDfa::whole(machine) };
    let kernel = match (whole, ByteDfa::ascii_part(machine)) {
        (Some(bytes), _) => fastest(&bytes),
        (None, Some(mut part)) => ascii(machine, part.add_escape(), fastest(&part)),
        (None, None) => large(machine).unwrap_or_else(|| chars(machine)),
    };
    definite(machine, &kernel).unwrap_or(kernel)
}

/// Where the length is fixed, a table has no branch to mispredict, and bit streams gain nothing.
pub(super) fn shortcut(machine: &CompactDfa, expression: Option<&Node>) -> Option<Data> {
    shape::of(machine)
        .or_else(|| parabix::of(expression.filter(|_| machine.fixed_length().is_none())?, machine))
}

/// The kernel for short inputs, inside the one for long inputs if the machine can read any.
fn fastest(dfa: &ByteDfa) -> Data {
    let short = dfa.shift().or_else(|| dfa.pairs()).unwrap_or_else(|| dfa.table());
    if dfa.cyclic_classes.is_empty() {
        return short;
    }
    let steady = match dfa.states() {
        ..=SHIFT_STATES => short.clone(),
        _ => dfa.speculative(&short),
    };
    // Only bytes beyond ASCII can take a long input out of a stride for long.
    let strided = dfa.stride(if dfa.has_wide_cycle() { &steady } else { &short });
    // Runs in a self-loop are likely to be long if it has many bytes, and to beat a stride if most.
    let (inner, broad) = strided.map_or((steady, 16), |stride| (stride, 96));
    if dfa.broadest_loop() >= broad { dfa.accelerated(&inner) } else { inner }
}

/// Every kernel that can run the machine, however slowly, for tests to force in turn.
pub fn every(machine: &CompactDfa) -> Vec<Data> {
    let over = |dfa: ByteDfa| {
        let (table, pairs) = (dfa.table(), dfa.pairs());
        let speculative = pairs.as_ref().map(|pairs| dfa.speculative(pairs));
        let some = [dfa.shift(), pairs, speculative, dfa.stride(&table)];
        some.into_iter().flatten().chain([dfa.speculative(&table), dfa.accelerated(&table), table])
    };
    let mut all = vec![choose(machine), chars(machine)];
    all.extend(large(machine));
    all.extend(ByteDfa::whole(machine).into_iter().flat_map(over));
    if let Some(mut part) = ByteDfa::ascii_part(machine).filter(|_| machine.unit == Unit::Char) {
        let escape = part.add_escape();
        all.extend(over(part).map(|rest| ascii(machine, escape, rest)));
    }
    all
}

pub(super) fn chars(machine: &CompactDfa) -> Data {
    data!(Chars[machine.cell_size()](Data::Item("MACHINE").reference()))
}

fn ascii(machine: &CompactDfa, escape: usize, rest: Data) -> Data {
    data!(Ascii { chars: chars(machine), escape, rest })
}

impl ByteDfa {
    fn shift(&self) -> Option<Data> {
        let pack =
            |column: &[u8]| column.iter().rev().fold(0, |row, &to| row << 6 | (6 * u64::from(to)));
        let rows = (0..=u8::MAX).flat_map(|byte| u64::to_le_bytes(pack(self.column(byte))));
        (self.states() <= SHIFT_STATES).then(|| data!(Shift(Vec::from_iter(rows))))
    }

    fn table(&self) -> Data {
        self.table_of(self.columns.concat())
    }

    fn table_of(&self, mut cells: Vec<u8>) -> Data {
        cells.resize(cells.len() - self.states() + 256, 0);
        data!(Table { columns: self.by_byte(|class| class * self.states()), cells })
    }

    fn pairs(&self) -> Option<Data> {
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
        let groups = self.by_byte(|class| (1 + class) * group);
        Some(data!(Pairs { groups, table: self.table_of(cells) }))
    }

    /// For each byte, a `u16` that depends on its class.
    fn by_byte(&self, value: impl Fn(usize) -> usize) -> Vec<u8> {
        u16_table(self.class_of.iter().map(|&class| value(class.into())))
    }

    fn speculative(&self, rest: &Data) -> Data {
        let target = |column: &Vec<u8>| commonest(column.iter().map(|&to| to.into()));
        let targets: Vec<_> = self.columns.iter().map(target).collect();
        data!(Speculative { likely: self.by_byte(|class| targets[class]), rest })
    }

    fn shuffles(&self) -> Option<Data> {
        let padding = &[0; SHUFFLE_STATES][..SHUFFLE_STATES.checked_sub(self.states())?];
        let maps = (0..=u8::MAX).flat_map(|byte| [self.column(byte), padding].concat());
        Some(data!(Shuffles(Vec::from_iter(maps))))
    }

    fn accelerated(&self, rest: &Data) -> Data {
        let loops = (0..self.outer_states).flat_map(|state| self.self_loop(state).subset());
        data!(Accelerated { loops: Vec::from_iter(loops), rest })
    }

    fn stride(&self, rest: &Data) -> Option<Data> {
        let classes: Vec<u8> =
            self.cyclic_classes.iter().copied().filter(|&c| !self.is_wide(c)).collect();
        let bits = match classes.len() {
            1 | 2 => 1,
            3 | 4 => 2,
            _ => return None,
        };
        let sets: Vec<_> = classes.iter().map(|&class| self.bytes_where(|c| c == class)).collect();
        let (nibbles, masks) = common_nibbles(&sets)?;
        let plane = |bit: usize| {
            (0..masks.len()).filter(|n| n >> bit & 1 == 0).map(|n| masks[n]).sum::<u8>()
        };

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
        let packed = dfa.shift().or_else(|| dfa.shuffles()).unwrap_or_else(|| dfa.table());
        let planes = Data::array((0..bits).map(plane));
        Some(data!(Stride { nibbles, planes, states, packed, rest }))
    }
}

/// Speculation over the table of a machine that is too large for the others.
fn large(machine: &CompactDfa) -> Option<Data> {
    let CompactDfa { dfa, classes, .. } = machine;
    if machine.cell_size() != 2 {
        return None;
    }
    let target = |class| commonest(dfa.states().map(|state| dfa.next(state, class).index()));
    let targets: Vec<_> = dfa.alphabet().classes().take(classes.narrow.len()).map(target).collect();
    let likely = u16_table(
        (0..256).map(|byte| classes.narrow.get(byte).map_or(0, |&c| targets[usize::from(c)])),
    );
    let kernel =
        data!(Speculative { likely, rest: data!(Large(Data::Item("MACHINE").reference())) });
    Some(if machine.has_wide_members() { ascii(machine, 0, kernel) } else { kernel })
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
