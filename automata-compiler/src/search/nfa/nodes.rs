//! A tree comes in, and its NFA goes out, as the nodes that the runtime reads.

use super::peek::Peek;
use crate::search::columns::Columns;
use crate::search::context::{kinds, truth_table};
use crate::search::pattern::Pattern;
use crate::tokens::data::{Data, data};
use automata_common::graph::Graph;
use automata_common::nodes::{Nodes, Operation, set_bytes};
use automata_core::internals::access::*;
use automata_core::internals::{Groups, Meter, Move, Node, Side, Step, construct_regex};
use automata_core::{LimitError, Nfa};

/// What the groups of a tree stand for.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Marks {
    Nothing,
    Groups,
    /// Group `n + 1` is where pattern `n` of a set has matched.
    Patterns,
}

pub(crate) struct NodeTable {
    table: Vec<u8>,
    sets: Vec<u8>,
    start: usize,
    /// The nodes at which a thread can wait, and those that take room on the stack.
    pub(crate) threads: usize,
    pub(crate) branches: usize,
    /// The states of Thompson's NFA.
    pub(crate) states: usize,
    /// The runtime's `Nodes`.
    pub(crate) data: Data,
}

/// Bit sets of one size, end to end.
struct BitSets {
    bytes: Vec<u8>,
    size: usize,
}

impl BitSets {
    fn add(&mut self, members: &mut dyn Iterator<Item = usize>) -> usize {
        let offset = self.bytes.len();
        self.bytes.resize(offset + self.size, 0);
        members.for_each(|member| self.bytes[offset + member / 8] |= 1 << (member % 8));
        offset
    }

    /// The same, but one that is there already is used again.
    fn share(&mut self, members: &mut dyn Iterator<Item = usize>) -> usize {
        let offset = self.add(members);
        let first = self.bytes.chunks(self.size).position(|set| *set == self.bytes[offset..]);
        let first = first.map_or(offset, |first| first * self.size);
        self.bytes.truncate(if first == offset { offset + self.size } else { offset });
        first
    }
}

impl NodeTable {
    pub(crate) fn new(
        node: &Node,
        marks: Marks,
        pattern: &Pattern,
        columns: &Columns,
        meter: &mut Meter,
    ) -> Result<Self, LimitError> {
        let groups = if marks == Marks::Nothing { Groups::Ignore } else { Groups::Save };
        let nfa = construct_regex(node, columns.alphabet.clone(), groups, meter)?;
        let sets = &mut BitSets { bytes: Vec::new(), size: set_bytes(columns.width()) };
        let read = |set: &Vec<_>| match set[..] {
            [class] => Operation::ReadClass(automata_core::ClassId::index(class)),
            _ => Operation::ReadSet(sets.add(&mut set.iter().map(|class| class.index()))),
        };
        let reads = Vec::from_iter(nfa.sets().iter().map(read));
        let assert = |look| {
            let table = truth_table(look);
            (look, Operation::Assert(sets.add(&mut (0..64).filter(|pair| table >> pair & 1 == 1))))
        };
        let (asserts, mut arounds, mut far) =
            (Vec::from_iter(columns.looks.iter().map(assert)), Vec::new(), 0..);
        for around in node.look_arounds() {
            meter.spend(columns.width() + sets.bytes.len() / sets.size)?;
            arounds.push(match Peek::of(around, pattern) {
                Some(peek) => peeking(&peek, columns, sets),
                None => Operation::Around(far.next().unwrap_or_default()),
            });
        }
        let nodes = nodes(&nfa, |step| match step {
            Step::Read(set) => reads[set.0 as usize],
            Step::Assert(look) => {
                asserts.iter().find(|it| it.0 == look).map_or(Operation::Fail, |it| it.1)
            }
            Step::Save(slot) if marks == Marks::Patterns => Operation::Match(slot as usize / 2 - 1),
            Step::Save(slot) => Operation::Save(slot as usize - 1),
            Step::Around(number) => arounds[number as usize],
            Step::Empty => Operation::Fork(nfa.state_count()),
        });
        let (mut table, mut threads, mut branches) = (Vec::with_capacity(8 * nodes.len()), 0, 0);
        for (operation, next) in nodes {
            match operation {
                Operation::Match(_) | Operation::ReadClass(_) | Operation::ReadSet(_) => {
                    threads += 1
                }
                Operation::Fork(_) | Operation::Save(_) => branches += 1,
                _ => {}
            }
            table.extend_from_slice(&operation.encode(next));
        }
        let (sets, start) = (std::mem::take(&mut sets.bytes), nfa.start().index());
        let data = data!(Nodes { table: &table, sets: &sets, start }).constant();
        Ok(Self { table, sets, start, threads, branches, states: nfa.state_count(), data })
    }

    pub(crate) fn count(&self) -> usize {
        self.table.len() / 8
    }

    pub(crate) fn graph(&self, columns: &Columns) -> Graph {
        Graph::new(
            Nodes { table: &self.table, sets: &self.sets, start: self.start },
            &kinds(columns),
            columns.width(),
        )
    }
}

fn peeking(
    Peek { around, symbols, has_edge }: &Peek,
    columns: &Columns,
    sets: &mut BitSets,
) -> Operation {
    let mut is_member = vec![false; columns.width()];
    columns.alphabet.classes_in(symbols).iter().for_each(|class| is_member[class.index()] = true);
    is_member[columns.reader.edge] = *has_edge;
    let set = sets
        .share(&mut (0..columns.width()).filter(|&column| is_member[column] != around.is_negated));
    if around.side == Side::Ahead { Operation::PeekAhead(set) } else { Operation::PeekBehind(set) }
}

/// A state keeps its number. The further forks of one with many moves follow a failing node.
fn nodes(nfa: &Nfa, operation: impl Fn(Step) -> Operation) -> Vec<(Operation, usize)> {
    let mut nodes = vec![(Operation::Fail, 0); nfa.state_count() + 1];
    for state in nfa.states() {
        nodes[state.index()] = match *nfa.moves_of(state) {
            [] if nfa.is_accepting(state) => (Operation::Match(0), 0),
            [] => continue,
            [Move { step, to }] => (operation(step), to.index()),
            [first, ref middle @ .., last] => {
                let rest = middle.iter().rev().fold(last.to.index(), |rest, edge| {
                    nodes.push((Operation::Fork(rest), edge.to.index()));
                    nodes.len() - 1
                });
                (Operation::Fork(rest), first.to.index())
            }
        };
    }
    nodes
}
