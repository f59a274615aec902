//! The sets of symbols that a program reads, each stored once.

use crate::search::columns::Columns;
use crate::tables::bytes::ByteSet;
use automata_common::memo::{Memo, address_key};
use automata_core::internals::access::*;
use automata_core::{ClassId, SymbolSet};
use std::sync::Arc;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct SetId(pub(super) usize);

/// Whether a scan must know how many symbols it has passed, and so can pass only one-byte ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Counting {
    Symbols,
    Nothing,
}

#[derive(Clone, Debug)]
pub(super) struct Set {
    pub(super) classes: Vec<ClassId>,
    /// The members of one byte.
    pub(super) narrow: ByteSet,
    /// Whether there are others.
    pub(super) has_wide: bool,
    /// The bytes that a scan passes over. It stops only at the first byte of a symbol.
    pub(super) scanned: ByteSet,
    /// Whether a scan can stop at a member, which must then be decoded.
    pub(super) needs_decoding: bool,
}

pub(super) struct Sets<'a> {
    pub(super) columns: &'a Columns,
    pub(super) list: Vec<Set>,
    numbers: Memo<SetId>,
    /// The classes of each set by its address, which holding the set keeps from being used again.
    classes: Memo<(Arc<SymbolSet>, Vec<ClassId>)>,
}

impl<'a> Sets<'a> {
    pub(super) fn new(columns: &'a Columns) -> Self {
        Self { columns, list: Vec::new(), numbers: Memo::default(), classes: Memo::default() }
    }

    pub(super) fn classes_in(&mut self, set: &Arc<SymbolSet>) -> Vec<ClassId> {
        let alphabet = &self.columns.alphabet;
        self.classes
            .slot(&address_key(&**set))
            .get_or_insert_with(|| (Arc::clone(set), alphabet.classes_in(set)))
            .1
            .clone()
    }

    pub(super) fn intern(&mut self, classes: Vec<ClassId>, counting: Counting) -> SetId {
        let columns = self.columns;
        let has_wide = classes.iter().any(|&class| columns.is_wide(class));
        let counting = if has_wide { counting } else { Counting::Symbols };
        let mut key = Vec::with_capacity(1 + classes.len());
        key.push(counting as u32);
        classes.iter().for_each(|class| key.push(class.number()));
        *self.numbers.slot(&key).get_or_insert_with(|| {
            let mut narrow = ByteSet::default();
            classes.iter().for_each(|class| narrow |= columns.narrow[class.index()]);
            let mut scanned = narrow;
            if counting == Counting::Nothing {
                scanned |= columns.wide_bytes_where(|class| classes.binary_search(&class).is_ok());
            }
            let scanned = scanned.kept_by_subset();
            let needs_decoding = if has_wide {
                !scanned.covers(ByteSet::range(0xC2..=0xF4))
            } else {
                scanned != narrow
            };
            self.list.push(Set { classes, narrow, has_wide, scanned, needs_decoding });
            SetId(self.list.len() - 1)
        })
    }
}

impl Set {
    /// Appends the nibbles that a scan takes, and then a bit for each of `class_count` classes.
    pub(super) fn write(&self, class_count: usize, table: &mut Vec<u8>) {
        table.extend(self.scanned.subset());
        let start = table.len();
        table.resize(start + class_count.div_ceil(8), 0);
        for class in &self.classes {
            table[start + class.index() / 8] |= 1 << (class.index() % 8);
        }
    }
}
