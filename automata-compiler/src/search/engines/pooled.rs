//! The DFA that a debug build puts before its other engines. All that is built ahead for it is the NFA.

use crate::search::choose::{Engine, Kind, Task, Unfit};
use crate::search::context::kinds;
use crate::search::cost;
use crate::search::materials::Materials;
use crate::tokens::data::data;
use crate::tokens::part::Account;
use automata_common::limits::{POOLED_COLUMNS, POOLED_NODES};
use automata_core::internals::{Around, Node, Side};

pub static POOLED_DFA: Kind = Kind {
    name: "pooled DFA",
    specialty: Some(Task::Groups),
    cost: |materials, _| {
        let Materials { pattern, columns, choices, words, .. } = materials;
        let suits = choices.is_unoptimized
            && words.is_none()
            && !pattern.looks_far
            && !columns.lacks_context();
        (suits && columns.width() <= POOLED_COLUMNS).then_some(cost::UNOPTIMIZED)
    },
    build: |materials, task| {
        let nfa = Some(materials.nfa()?)
            .filter(|nfa| nfa.count() <= POOLED_NODES)
            .ok_or(Unfit::TooLarge)?;
        let Engine { data: engine, patience } = materials.fallback(&POOLED_DFA, task)?;
        if task == Task::Groups {
            let filter = materials.engine(&POOLED_DFA, Task::Span)?.data;
            return Ok(Engine {
                data: data!(Filtered { filter, counts: None, engine }).reference(),
                patience,
            });
        }
        let kinds = kinds(&materials.columns);
        let dfa = data!(PooledDfa {
            reader: &materials.reader,
            kinds: &kinds,
            behind: behind(&kinds, &materials.pattern.node),
            nodes: &nfa.data,
            is_anchored: materials.pattern.starts_at_start,
            ticket: 0usize,
            engine,
        });
        let why = "it builds the states that texts reach, with no heap, and says whether there is a match";
        Ok(Engine { data: dfa.explained(Account::new(POOLED_DFA.name, why)), patience })
    },
};

/// For each column, the first that is the same to every test of the last symbol.
fn behind(kinds: &[u8], node: &Node) -> Vec<u8> {
    let is_behind =
        |around: &&Node| matches!(around, Node::Around(_, Around { side: Side::Behind, .. }));
    let (peeks, mut firsts) = (node.look_arounds().iter().any(is_behind), [None; 8]);
    let first = |(column, kind): (u8, &u8)| match peeks {
        true => column,
        false => *firsts[usize::from(kind / 8)].get_or_insert(column),
    };
    (0..=u8::MAX).zip(kinds).map(first).collect()
}
