//! The lazy DFA. All that is built ahead for it is the NFA.

use crate::search::choose::{Engine, Kind, Task, Unfit};
use crate::search::columns::Columns;
use crate::search::context::kinds;
use crate::search::cost::{self, DFA_PATIENCE, LAZY_STEP};
use crate::search::materials::Materials;
use crate::search::nfa::nodes::NodeTable;
use crate::tables::bytes::ByteSet;
use crate::tokens::data::{Data, data};
use crate::tokens::part::Account;
use automata_common::limits::LAZY_BYTES;

pub static LAZY_DFA: Kind = Kind {
    name: "lazy DFA",
    specialty: None,
    cost: |materials, _| materials.suits_dfa().then(|| cost::walk(materials, LAZY_STEP)),
    build: |materials, _| {
        let fallback = materials.fallback(&LAZY_DFA, Task::Span)?.data;
        Ok(Engine {
            data: engine(materials, materials.nfa()?, Some(fallback)),
            patience: DFA_PATIENCE,
        })
    },
};

/// The same engine, which reads backwards if every match ends the text.
pub static LAZY_REVERSE_DFA: Kind = Kind {
    name: "lazy reverse DFA",
    specialty: None,
    cost: |materials, _| {
        let pattern = materials.pattern;
        (materials.suits_dfa() && pattern.ends_at_end && !pattern.starts_at_start)
            .then_some(cost::walk_back(LAZY_STEP))
    },
    // A DFA that is built ahead is taken all the same, whichever way it reads.
    build: |materials, _| {
        let engine = materials.fallback(&LAZY_REVERSE_DFA, Task::Span)?;
        materials.forward.get().map_or(Ok(engine), |_| Err(Unfit::TooLarge))
    },
};

/// With no fallback, it is a filter.
pub(super) fn engine(materials: &Materials<'_>, nfa: &NodeTable, fallback: Option<Data>) -> Data {
    let pattern = materials.pattern;
    let lazy = data!(LazyDfa {
        source: source(nfa, &materials.columns, &materials.reader, false),
        home: Data::Cache,
        prefilters: &materials.scans,
        starts_at_start: pattern.starts_at_start,
        ends_at_end: pattern.ends_at_end,
        fallback,
    });
    lazy.explained(account())
}

pub(crate) fn account() -> Account {
    Account::new(
        LAZY_DFA.name,
        format_args!(
            "a whole DFA would be too large, so with `std` it builds the states that texts reach, up to {} MiB a table",
            LAZY_BYTES >> 20
        ),
    )
}

/// The runtime's `Source`.
pub(crate) fn source(nfa: &NodeTable, columns: &Columns, reader: &Data, is_reversed: bool) -> Data {
    let mut wide = vec![0u8; columns.width().div_ceil(8)];
    for column in (0..columns.width())
        .filter(|&it| columns.first_bytes(it).meets(ByteSet::range(0x80..=0xFF)))
    {
        wide[column / 8] |= 1 << (column % 8);
    }
    data!(Source { reader, kinds: kinds(columns), wide, nodes: &nfa.data, is_reversed })
}
