//! The DFAs that are built ahead. Each is attempted within a small budget.

use super::pike;
use crate::search::choose::{Built, Engine, Kind, Unfit};
use crate::search::cost::{self, DFA_PATIENCE, STEP};
use crate::search::dfa::determinize::{MAX_ATTEMPT_STEPS, determinize};
use crate::search::dfa::rows::{Forward, Reverse};
use crate::search::factor::reversed;
use crate::search::materials::{Materials, Thrift};
use crate::search::nfa::nodes::Marks;
use crate::tokens::data::{Data, data};
use crate::tokens::part::Account;
use automata_common::determinizer::{Matches, Mode, Origins};
use automata_common::limits::DFA_REREADS;

const ANCHORED: Mode = Mode::forward(Matches::Preferred(Origins::Track), true);

pub static REVERSE_DFA: Kind = Kind {
    name: "reverse DFA",
    specialty: None,
    cost: |materials, _| {
        let pattern = materials.pattern;
        (is_allowed(materials) && pattern.ends_at_end && !pattern.starts_at_start)
            .then_some(cost::walk_back(STEP))
    },
    build: |materials, _| {
        let reverse = reverse(materials)?;
        let account = Account::with_states(
            REVERSE_DFA.name,
            reverse.rows.states,
            "every match ends the text",
        );
        Ok(engine(data!(ReverseAnchored { reader: &materials.reader, reverse: &reverse }), account))
    },
};

pub static ANCHORED_DFA: Kind = Kind {
    name: "anchored DFA",
    specialty: None,
    cost: |materials, _| {
        (is_allowed(materials) && materials.pattern.starts_at_start)
            .then(|| cost::walk(materials, STEP))
    },
    build: |materials, _| {
        let forward = forward(materials, ANCHORED)?;
        let forward = materials.forward.get_or_init(|| forward);
        let account = Account::with_states(
            ANCHORED_DFA.name,
            forward.rows.states,
            "every match starts the text",
        );
        Ok(engine(data!(AnchoredDfa { reader: &materials.reader, forward }), account))
    },
};

pub static UNANCHORED_DFA: Kind = Kind {
    name: "unanchored DFA",
    specialty: None,
    cost: |materials, _| {
        (is_allowed(materials) && !materials.pattern.starts_at_start)
            .then(|| cost::walk(materials, STEP))
    },
    build: |materials, _| {
        let origins = match materials.nfa()?.states {
            // It has about a state for each of the NFA's, and few moves that lead nowhere.
            size if 8 * size * materials.columns.width() > MAX_ATTEMPT_STEPS => {
                return Err(Unfit::TooLarge);
            }
            ..500 => Origins::Track,
            _ => Origins::Forget,
        };
        let forward = forward(materials, Mode::forward(Matches::Preferred(origins), false))?;
        let reverse = forward.needs_reverse().then(|| reverse(materials)).transpose()?;
        let forward = materials.forward.get_or_init(|| forward);
        let states =
            forward.rows.states + reverse.as_ref().map_or(0, |reverse| reverse.rows.states);
        let why = if reverse.is_some() {
            "a reverse DFA finds the start"
        } else {
            "one pass finds both ends"
        };
        let reverse = reverse.as_ref().map(|it| Data::from(it).constant());
        let (reader, forward) = (&materials.reader, &Data::from(forward).constant());
        let dfa = |prefilters: Data| {
            data!(UnanchoredDfa { reader, prefilters, forward, reverse: reverse.clone() })
        };
        let memoizing = data!(MemoizingDfa(dfa(Data::Array(Vec::new()).reference())));
        let account = Account::new(
            "memoizing DFA",
            format_args!(
                "the same DFA, once the text has been read {DFA_REREADS} times; it remembers its last failure"
            ),
        );
        _ = materials.memoizing.set(memoizing.explained(account));
        Ok(engine(
            dfa(materials.scans.clone()),
            Account::with_states(UNANCHORED_DFA.name, states, why),
        ))
    },
};

/// It reads a byte once for each start that is still alive. What it has over the Pike VM is that it
/// takes no scratch space, so it is the cheaper where that would need the heap.
pub static RESTARTING_DFA: Kind = Kind {
    name: "restarting DFA",
    specialty: None,
    cost: |materials, _| {
        let pattern = materials.pattern;
        let suits =
            is_allowed(materials) && pattern.lengths.max.is_some() && !pattern.starts_at_start;
        let share = if pike::needs_heap(materials) { 0.5 } else { 2.0 };
        suits.then(|| cost::walk(materials, share * cost::NFA_STEP))
    },
    build: |materials, _| {
        let forward = &forward(materials, ANCHORED)?;
        let account = Account::with_states(
            RESTARTING_DFA.name,
            forward.rows.states,
            "it tries each start, with no scratch space",
        );
        let dfa = data!(RestartingDfa {
            reader: &materials.reader,
            prefilters: &materials.scans,
            forward
        });
        Ok(Engine { patience: 16 * DFA_PATIENCE, ..engine(dfa, account) })
    },
};

fn is_allowed(materials: &Materials<'_>) -> bool {
    materials.suits_dfa() && materials.choices.thrift < Thrift::Dfas
}

fn engine(dfa: Data, account: Account) -> Engine {
    Engine { data: dfa.explained(account), patience: DFA_PATIENCE }
}

fn forward(materials: &Materials<'_>, mode: Mode) -> Built<Forward> {
    let dfa = determinize(materials.nfa()?, &materials.columns, mode).ok_or(Unfit::TooLarge)?;
    Ok(Forward::new(&dfa, &materials.columns))
}

fn reverse(materials: &Materials<'_>) -> Built<Reverse> {
    let nfa = materials.optional_nodes(&reversed(&materials.plain()?.0), Marks::Nothing)?;
    Ok(Reverse::new(&determinize(&nfa, &materials.columns, Mode::REVERSE).ok_or(Unfit::TooLarge)?))
}
