//! A DFA that only says where there can be no match, ahead of an engine that is slow. It keeps no order
//! among its threads, and drops high counts and long look-arounds, which often leaves it small.

use super::backtracker::unlimited;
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
    cost: |materials, _| {
        let suits = !materials.columns.lacks_context()
            && (materials.choices.thrift < Thrift::Dfas || materials.pattern.looks_far);
        // What it passes is then read again.
        suits.then(|| {
            2.0 * cost::walk(materials, cost::LAZY_STEP)
                + cost::second_pass(materials).min(cost::walk(materials, cost::NFA_STEP / 8.0))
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
    loss: Loss,
    /// The bytes of the repeats whose counts it drops.
    counted: ByteSet,
    shortest: usize,
}

impl Filter {
    fn new(materials: &Materials<'_>) -> Built<Self> {
        let Materials { pattern, columns, reader, scans: prefilters, .. } = materials;
        let (mut loss, mut counted, shortest) =
            (Loss::Nothing, ByteSet::default(), pattern.lengths.min);
        let node = without_counts(
            &pattern.node.without_groups(|_| true),
            pattern,
            &mut loss,
            &mut counted,
        );
        let nfa = materials.nodes(&share_prefixes(&node), Marks::Nothing)?;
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
            return Ok(Self { dfa, recognizer: None, loss, counted, shortest });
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
        Ok(Self { dfa, recognizer, loss, counted, shortest })
    }
}

pub(super) fn before(filter: &Filter, engine: Data) -> Data {
    let (exact_within, too_long) = match filter.loss {
        Loss::Nothing => (None, 0),
        Loss::Past(spare) => (Some(filter.shortest + spare as usize + 1), spare as usize + 1),
        Loss::AtAnyLength => (Some(0), 0),
    };
    let why = "without order, high counts or long look-arounds, it settles most texts before a slower engine runs";
    data!(Filtered {
        filter: &filter.dfa,
        exact_within: unlimited(exact_within),
        counted: filter.counted.superset(),
        too_long,
        engine
    })
    .explained(Account::new("filtering DFA", why))
}
