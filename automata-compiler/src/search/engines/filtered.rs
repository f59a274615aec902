//! A DFA that only says where there can be no match, ahead of an engine that is slow. It keeps no order
//! among its threads, and drops high counts and long look-arounds, which often leaves it small.

use super::lazy;
use crate::search::choose::{Built, Engine, Kind, Task, Unfit};
use crate::search::cost::{self, DFA_PATIENCE};
use crate::search::dfa::determinize::determinize;
use crate::search::dfa::recognizer::Recognizer;
use crate::search::dfa::rows::Forward;
use crate::search::factor::{Loss, share_prefixes, without_counts};
use crate::search::materials::{Materials, Thrift};
use crate::search::nfa::nodes::Marks;
use crate::tables::bytes::ByteSet;
use crate::tokens::data::{Data, data};
use crate::tokens::part::Account;
use automata_common::determinizer::{Matches, Mode};

/// Past this size, a filter that is built lazily serves better.
const MAX_TABLE_BYTES: usize = 32 << 10;

pub static FILTERED: Kind = Kind {
    name: "filter",
    specialty: Some(Task::Groups),
    cost: |materials, task| {
        let suits = !materials.columns.lacks_context()
            && materials.choices.thrift < Thrift::Most
            && (materials.choices.thrift < Thrift::Dfas || materials.pattern.looks_far);
        // It passes half the texts on.
        suits.then(|| {
            cost::walk(materials, cost::LAZY_STEP) + cost::last_resort(materials, task, 0.25)
        })
    },
    build: |materials, task| {
        let filter = match materials.filter.get() {
            Some(filter) => filter,
            None => Filter::new(materials).map(|filter| materials.filter.get_or_init(|| filter))?,
        };
        Ok(Engine {
            data: before(filter, materials.fallback(&FILTERED, task)?.data),
            patience: DFA_PATIENCE,
        })
    },
};

pub(crate) struct Filter {
    dfa: Data,
    pub(super) recognizer: Option<Recognizer>,
    pub(super) loss: Loss,
}

impl Filter {
    fn new(materials: &Materials<'_>) -> Built<Self> {
        let Materials { pattern, columns, reader, scans: prefilters, .. } = materials;
        let mut loss = Loss::default();
        let node = without_counts(&pattern.node.without_groups(), pattern, &mut loss);
        let nfa = materials.optional_nodes(&share_prefixes(&node), Marks::Nothing)?;
        let dfa = (materials.choices.thrift < Thrift::Dfas).then(|| {
            determinize(&nfa, columns, Mode::forward(Matches::First, pattern.starts_at_start))
        });
        let forward = dfa.flatten().map(|dfa| Forward::new(&dfa, columns));
        let Some(forward) = &forward.filter(|it| it.rows.cells.len() <= MAX_TABLE_BYTES) else {
            // Any other pattern has a lazy DFA of its own.
            let dfa = pattern
                .looks_far
                .then(|| lazy::engine(materials, &nfa, None))
                .ok_or(Unfit::TooLarge)?;
            return Ok(Self { dfa, recognizer: None, loss });
        };
        let dfa = match pattern.starts_at_start {
            true => data!(AnchoredDfa { reader, forward }),
            false => data!(UnanchoredDfa { reader, prefilters, forward, reverse: None }),
        };
        let dfa = dfa.explained(Account::with_states(
            "existence DFA",
            forward.rows.states,
            "it stops at the first match",
        ));
        let recognizer = Recognizer::new(forward, pattern.starts_at_start, columns);
        let dfa = recognizer.as_ref().map(|table| table.data(prefilters, &dfa)).unwrap_or(dfa);
        Ok(Self { dfa, recognizer, loss })
    }
}

pub(super) fn before(filter: &Filter, engine: Data) -> Data {
    let count = |&(bytes, most): &(ByteSet, usize)| {
        data!(Count { bytes: bytes.superset(), most: most.min(u16::MAX.into()) })
    };
    let counts = (!filter.loss.is_total)
        .then(|| Data::array(filter.loss.counts.iter().map(count)).reference());
    let why = "without order, high counts or long look-arounds, it settles most texts before a slower engine runs";
    data!(Filtered { filter: &filter.dfa, counts, engine })
        .explained(Account::new("filtering DFA", why))
}
