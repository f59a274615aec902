//! Writes an NFA out as the nodes that the Pike VM runs.

use crate::search::columns::Columns;
use crate::search::context::truth_table;
use crate::tables::layout::push_cell;
use automata_core::Nfa;
use automata_core::internals::access::*;
use automata_core::internals::{Move, Step};

#[derive(Clone, Debug)]
pub struct Nodes {
    pub table: Vec<u8>,
    pub sets: Vec<u8>,
    pub start: usize,
    /// The nodes at which a thread can wait, and those that take room on the stack.
    pub threads: usize,
    pub branches: usize,
}

#[derive(Clone, Copy)]
enum Operation {
    Fail,
    Match,
    ReadClass,
    ReadSet,
    Fork,
    Assert,
    Save,
    Around,
}

impl Nodes {
    pub fn count(&self) -> usize {
        self.table.len() / 8
    }

    pub(super) fn new(nfa: &Nfa, columns: &Columns) -> Self {
        let mut sets = Vec::new();
        let mut add_set = |size: usize, members: &mut dyn Iterator<Item = usize>| {
            let offset = sets.len();
            sets.resize(offset + size.div_ceil(8), 0);
            members.for_each(|member| sets[offset + member / 8] |= 1 << (member % 8));
            offset
        };
        let mut reads = Vec::new();
        for set in nfa.sets() {
            reads.push(match set[..] {
                [class] => (Operation::ReadClass, class.index()),
                _ => (
                    Operation::ReadSet,
                    add_set(columns.width(), &mut set.iter().map(|class| class.index())),
                ),
            });
        }
        let mut asserts = std::collections::BTreeMap::new();
        for look in columns.looks.iter() {
            let table = truth_table(look);
            asserts.insert(
                look.as_repr(),
                add_set(64, &mut (0..64).filter(|pair| table >> pair & 1 == 1)),
            );
        }

        // A state keeps its number. The further forks of one with many moves follow a failing node.
        let fail = nfa.state_count();
        let mut nodes = vec![(Operation::Fail, 0, 0); fail + 1];
        for state in nfa.states() {
            nodes[state.index()] = match *nfa.moves_of(state) {
                [] if nfa.is_accepting(state) => (Operation::Match, 0, 0),
                [] => continue,
                [Move { step, to }] => match step {
                    Step::Read(set) => {
                        (reads[set.0 as usize].0, reads[set.0 as usize].1, to.index())
                    }
                    Step::Assert(look) => (Operation::Assert, asserts[&look.as_repr()], to.index()),
                    Step::Save(slot) => (Operation::Save, slot as usize - 1, to.index()),
                    Step::Around(number) => (Operation::Around, number as usize, to.index()),
                    Step::Empty => (Operation::Fork, fail, to.index()),
                },
                [first, ref middle @ .., last] => {
                    let rest = middle.iter().rev().fold(last.to.index(), |rest, edge| {
                        nodes.push((Operation::Fork, rest, edge.to.index()));
                        nodes.len() - 1
                    });
                    (Operation::Fork, rest, first.to.index())
                }
            };
        }

        let (mut table, mut threads, mut branches) = (Vec::new(), 0, 0);
        for (operation, operand, next) in nodes {
            match operation {
                Operation::Match | Operation::ReadClass | Operation::ReadSet => threads += 1,
                Operation::Fork | Operation::Save => branches += 1,
                Operation::Fail | Operation::Assert | Operation::Around => {}
            }
            push_cell(&mut table, (operation as usize) << 28 | operand, 4);
            push_cell(&mut table, next, 4);
        }
        Self { table, sets, start: nfa.start().index(), threads, branches }
    }
}
