//! The DFA that a debug build puts before its other engines. All that is built ahead for it is the NFA.

use super::two_pass;
use crate::search::choose::{Engine, Kind, Task, Unfit};
use crate::search::context::kinds;
use crate::search::cost;
use crate::search::factor::reversed;
use crate::search::materials::Materials;
use crate::search::nfa::nodes::Marks;
use crate::tokens::data::data;
use crate::tokens::part::Account;
use automata_common::limits::{POOLED_COLUMNS, POOLED_NODES};
use automata_core::internals::{Node, Side};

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
        let pattern = materials.pattern;
        let reads_backwards = pattern.ends_at_end && !pattern.starts_at_start;
        if task == Task::Groups {
            let finder = materials.engine(&POOLED_DFA, Task::Span)?;
            if reads_backwards {
                return two_pass::after(finder, materials);
            }
            let Engine { data: engine, patience } = materials.fallback(&POOLED_DFA, task)?;
            let data = data!(Filtered { filter: finder.data, counts: None, engine }).reference();
            return Ok(Engine { data, patience });
        }
        let (node, forwards) = materials.plain()?;
        let (nfa, read) = match reads_backwards {
            true => (&materials.optional_nodes(&reversed(node), Marks::Nothing)?, Side::Ahead),
            false => (forwards, Side::Behind),
        };
        if nfa.count() > POOLED_NODES {
            return Err(Unfit::TooLarge);
        }
        let Engine { data: engine, patience } = materials.fallback(&POOLED_DFA, task)?;
        let kinds = kinds(&materials.columns);
        let dfa = data!(PooledDfa {
            reader: &materials.reader,
            kinds: &kinds,
            alike: alike(&kinds, node, read),
            nodes: &nfa.data,
            is_anchored: pattern.starts_at_start || reads_backwards,
            reads_backwards,
            ticket: 0usize,
            engine,
        });
        let why = "it builds the states that texts reach, with no heap";
        Ok(Engine { data: dfa.explained(Account::new(POOLED_DFA.name, why)), patience })
    },
};

/// For each column, the first that is the same to every test of the symbol on one side.
fn alike(kinds: &[u8], node: &Node, side: Side) -> Vec<u8> {
    let looks_there = |node: &&Node| matches!(node, Node::Around(_, around) if around.side == side);
    let (peeks, mut firsts) = (node.look_arounds().iter().any(looks_there), [None; 8]);
    let first = |(column, kind): (u8, &u8)| match side {
        _ if peeks => column,
        Side::Behind => *firsts[usize::from(kind / 8)].get_or_insert(column),
        Side::Ahead => *firsts[usize::from(kind % 8)].get_or_insert(column),
    };
    (0..=u8::MAX).zip(kinds).map(first).collect()
}
