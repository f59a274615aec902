//! The Pike VM, with the scratch space that it takes: to find spans, to find groups, and to keep an
//! iterator linear.

use crate::search::choose::{Engine, Kind};
use crate::search::cost;
use crate::search::materials::{Materials, Thrift};
use crate::search::nfa::look_around::LookArounds;
use crate::search::nfa::nodes::NodeTable;
use crate::tokens::data::{Data, data};
use crate::tokens::part::Account;
use automata_common::limits::STACK_BYTES;
use automata_core::LimitError;
use automata_core::internals::Node;

/// The most slots that all threads together carry in one pass.
const MAX_CARRIED: usize = 1 << 18;
/// What fits on the stack, where words are largest.
pub(crate) const STACK_WORDS: usize = STACK_BYTES / size_of::<u64>();
/// What only tunes a search stays within this, so that any `usize` holds it.
const MAX_TUNING: usize = u16::MAX as usize;

pub static PIKE: Kind = Kind {
    name: "Pike VM",
    specialty: None,
    cost: |materials, _| Some(cost::walk(materials, cost::NFA_STEP)),
    build: |materials, _| {
        let (node, nfa) = materials.plain()?;
        let why = if materials.pattern.looks_far {
            "no DFA decides a long look-around"
        } else {
            "it simulates the NFA"
        };
        Ok(Engine { data: vm(materials, node, nfa, 0, why)?, patience: patience(nfa) })
    },
};

pub(super) fn patience(nfa: &NodeTable) -> usize {
    (64 + 2 * nfa.count()).min(MAX_TUNING)
}

/// A mark for each node, a stack, and two lists of threads.
fn words(nfa: &NodeTable, slots: usize) -> usize {
    nfa.count() + 2 * nfa.branches + slots + 2 * nfa.threads * (1 + slots)
}

/// Whether the VM that finds spans would, as far as is known before its NFA is needed.
pub(super) fn needs_heap(materials: &Materials<'_>) -> bool {
    materials.known_plain().is_some_and(|(_, nfa)| words(nfa, 1) > STACK_WORDS)
}

/// A reference to the runtime's `Pike` for `node`, whose NFA is `nfa`. It finds `tags` slots of groups.
pub(crate) fn vm(
    materials: &Materials<'_>,
    node: &Node,
    nfa: &NodeTable,
    tags: usize,
    why: &str,
) -> Result<Data, LimitError> {
    let (arounds, look_arounds) = LookArounds::new(node, materials)?;
    let mut slots = 1 + tags.min(MAX_CARRIED / nfa.threads.max(1)).max(tags.min(2));
    // With fewer slots it takes more passes, and less space.
    while materials.choices.thrift >= Thrift::Dfas
        && slots > 2
        && words(nfa, slots) + arounds.words > STACK_WORDS
    {
        slots -= 1;
    }
    let pike = data!(Pike {
        reader: &materials.reader,
        context: &materials.context,
        prefilters: if tags == 0 {
            materials.scans.clone()
        } else {
            Data::Array(Vec::new()).reference()
        },
        nodes: &nfa.data,
        look_arounds,
        anchored: materials.pattern.starts_at_start,
        branches: nfa.branches,
        slots,
        words: words(nfa, slots),
        look_around_words: arounds.words,
    });
    let account = Account::with_states(PIKE.name, nfa.count() + arounds.states, why);
    Ok(pike.explained(Account {
        words: words(nfa, slots) + arounds.words,
        has_windows: arounds.has_windows,
        ..account
    }))
}

/// A reference to the runtime's `Careful`, which turns to `engine` when the text has been read `patience` times.
pub(crate) fn careful(sooner: Option<Data>, engine: Data, patience: usize) -> Data {
    let words = |account: &Account| {
        if account.has_windows { MAX_TUNING } else { account.words.min(MAX_TUNING) }
    };
    let words = engine.accounts().into_iter().map(words).max().unwrap_or(0);
    let account = Account::new(
        "careful search",
        format_args!("an iterator turns to it if its searches have read the text {patience} times"),
    );
    data!(Careful { sooner, engine, patience: patience.min(MAX_TUNING), words }).explained(account)
}
