//! Writes an NFA out as the nodes that the Pike VM runs.

use super::columns::{Columns, Reader};
use super::pattern::{Haystack, Pattern};
use crate::tables::layout::push_cell;
use automata_core::internals::access::*;
use automata_core::internals::{Meter, Move, Neighbour, Node, Step, Unit, look};
use automata_core::{LimitError, Nfa};

#[derive(Clone, Debug)]
pub struct Pike {
    /// The classes for assertions, where the pattern's own will not do.
    pub context: Option<Reader>,
    pub kinds: Vec<u8>,
    pub nodes: Vec<u8>,
    pub sets: Vec<u8>,
    pub start: usize,
    pub anchored: bool,
    pub threads: usize,
    pub branches: usize,
    pub slots: usize,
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
}

impl Pike {
    pub(super) fn new(
        nfa: &Nfa,
        columns: &Columns,
        pattern: &Pattern,
        slots: usize,
        meter: &mut Meter,
    ) -> Result<Self, LimitError> {
        let assertions = Node::Concat(columns.looks.iter().map(Node::Assert).collect());
        let context = columns
            .lacks_context()
            .then(|| Columns::new(&assertions, Unit::Char, Haystack::Bytes, meter))
            .transpose()?;
        let sides = context.as_ref().unwrap_or(columns).sides.iter();
        let kinds = sides
            .map(|side| 8 * side.before as u8 + side.after as u8)
            .filter(|_| !columns.looks.is_empty())
            .collect();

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
            let pairs = Neighbour::ALL
                .into_iter()
                .flat_map(|before| Neighbour::ALL.map(|after| (before, after)));
            let holding = pairs.filter(|&(before, after)| look::holds(look, before, after));
            asserts.insert(
                look.as_repr(),
                add_set(64, &mut holding.map(|(b, a)| 8 * b as usize + a as usize)),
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
                Operation::Fail | Operation::Assert => {}
            }
            push_cell(&mut table, (operation as usize) << 28 | operand, 4);
            push_cell(&mut table, next, 4);
        }
        // This is the scratch space that every search will take.
        meter.spend(threads * slots)?;
        Ok(Self {
            context: context.map(|columns| columns.reader),
            kinds,
            nodes: table,
            sets,
            start: nfa.start().index(),
            anchored: pattern.starts_at_start,
            threads,
            branches,
            slots,
        })
    }
}
