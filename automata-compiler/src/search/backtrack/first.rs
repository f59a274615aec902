//! FIRST sets, as in LL(1) parsing: for each operation, the columns that can come next in the text if
//! the program is to match from there. They may hold too much, and never too little.

use super::op::{Guard, Op, Pc, Symbol};
use super::sets::Sets;
use crate::search::columns::Columns;
use crate::tables::bytes::ByteSet;
use automata_core::ClassId;
use automata_core::internals::{Around, Look, Neighbour, Side, look};

/// A set of columns. Those past 254 share the last bit.
pub(super) type ColumnSet = ByteSet;

/// The kinds of symbol that may lie before the position, a bit for each.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Behind(u8);

impl Behind {
    pub(super) const ANYTHING: Self = Self(u8::MAX);

    pub(super) const A_SYMBOL: Self = Self(!(1 << Neighbour::Edge as u8));

    pub(super) fn one_of(classes: &[ClassId], columns: &Columns) -> Self {
        if columns.looks.is_empty() {
            return Self::ANYTHING;
        }
        Self(
            classes
                .iter()
                .fold(0, |all, class| all | 1 << columns.sides[class.index()].before as u8),
        )
    }
}

pub(super) fn column(number: usize) -> ColumnSet {
    ByteSet::one(number.min(255) as u8)
}

pub(super) fn columns_of(classes: &[ClassId]) -> ColumnSet {
    classes.iter().fold(ColumnSet::default(), |all, class| all | column(class.index()))
}

/// The FIRST set of each operation, by iteration to a fixed point.
pub(super) fn first_sets(ops: &[Op], sets: &Sets<'_>, behind: Behind) -> Vec<ColumnSet> {
    let columns = sets.columns;
    let of_sets: Vec<_> = sets.list.iter().map(|set| columns_of(&set.classes)).collect();
    let of_looks: Vec<_> = columns.looks.iter().map(|l| (l, allowed(l, behind, columns))).collect();
    let everything = ByteSet::range(0..=(columns.width() - 1).min(255) as u8);
    let has_loops = ops.iter().enumerate().any(|(pc, op)| op.target().is_some_and(|to| to <= pc));
    let mut first = vec![ColumnSet::default(); ops.len()];
    loop {
        let mut changed = false;
        for (pc, op) in ops.iter().enumerate().rev() {
            let set = match op {
                Op::Read(symbols) => match symbols[0] {
                    Symbol::Set(set) => of_sets[set.0],
                    Symbol::Byte(_) => column(first_class(symbols, columns)),
                },
                Op::Run(run) if run.min > 0 => of_sets[run.set.0],
                Op::Run(run) => of_sets[run.set.0] | first[pc + 1],
                Op::Lazy(lazy) => of_sets[lazy.set.0] | first[pc + 1],
                Op::Assert(look) => of_looks
                    .iter()
                    .filter(|known| known.0 == *look)
                    .fold(first[pc + 1], |set, known| set & known.1),
                Op::Peek(set, Around { side: Side::Ahead, is_negated }) => {
                    first[pc + 1]
                        & if *is_negated { !of_sets[set.0] | column(255) } else { of_sets[set.0] }
                }
                Op::Enter { exit, is_negated: false, is_behind: false, .. } => {
                    first[pc + 1] & first[*exit]
                }
                Op::Enter { exit, .. } => first[*exit],
                Op::Save(_) | Op::Peek(..) | Op::Enough => first[pc + 1],
                Op::Fork(fork) => first[pc + 1] | first[fork.other],
                Op::Jump(to) => first[*to],
                Op::Match | Op::Cut { .. } | Op::ReadBack(_) => everything,
            };
            changed |= std::mem::replace(&mut first[pc], set) != set;
        }
        if !(changed && has_loops) {
            return first;
        }
    }
}

/// The class of the symbol that a read starts with, given as bytes.
fn first_class(symbols: &[Symbol], columns: &Columns) -> usize {
    let bytes =
        symbols.iter().map_while(|&s| if let Symbol::Byte(byte) = s { Some(byte) } else { None });
    let bytes: Vec<u8> = bytes.take(4).collect();
    if let Some(&class) = columns.reader.classes.narrow.get(usize::from(bytes[0])) {
        return class.into();
    }
    let symbol = String::from_utf8_lossy(&bytes).chars().next();
    symbol.and_then(|symbol| columns.alphabet.class_of(symbol)).map_or(0, ClassId::index)
}

/// The columns before which `look` can hold.
fn allowed(look: Look, behind: Behind, columns: &Columns) -> ColumnSet {
    let befores = Neighbour::ALL.into_iter().filter(|&kind| behind.0 >> kind as u8 & 1 == 1);
    let is_unknown = columns.lacks_context() && !matches!(look, Look::End | Look::EndLF);
    let can_hold =
        |after| is_unknown || befores.clone().any(|before| look::holds(look, before, after));
    let passing = columns.sides.iter().enumerate().filter(|(_, side)| can_hold(side.after));
    passing.fold(ColumnSet::default(), |all, (number, _)| all | column(number))
}

/// Turns sets of columns into tests of the next byte.
pub(super) struct Guards {
    /// The first bytes of each member of a [`ColumnSet`].
    bytes: Vec<ByteSet>,
    edge: ColumnSet,
}

impl Guards {
    pub(super) fn new(columns: &Columns) -> Self {
        let mut bytes = vec![ByteSet::default(); columns.width().min(256)];
        for number in 0..columns.width() {
            bytes[number.min(255)] |= columns.first_bytes(number);
        }
        Self { bytes, edge: column(columns.reader.edge) }
    }

    pub(super) fn of(&self, set: ColumnSet) -> Guard {
        let bytes =
            set.iter().fold(ByteSet::default(), |all, at| all | self.bytes[usize::from(at)]);
        Guard { bytes, at_end: set.meets(self.edge) }
    }
}

/// For each operation, whether a match ends at the very position at which it is reached.
pub(super) fn sure(ops: &[Op]) -> Vec<bool> {
    let mut sure = vec![false; ops.len()];
    // A loop's head may be settled only after its tail has been passed.
    loop {
        let mut changed = false;
        for (pc, op) in ops.iter().enumerate().rev() {
            let is_sure = match op {
                Op::Match => true,
                Op::Read(_) | Op::ReadBack(_) | Op::Assert(_) | Op::Peek(..) | Op::Enter { .. } => {
                    false
                }
                Op::Run(run) if run.min > 0 => false,
                _ => op.successors(pc).any(|next: Pc| sure[next]),
            };
            changed |= std::mem::replace(&mut sure[pc], is_sure) != is_sure;
        }
        if !changed {
            return sure;
        }
    }
}
