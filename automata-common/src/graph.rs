//! An NFA as the subset construction walks it: decoded, and if need be reversed.

use crate::nodes::{Nodes, Operation};
use alloc::vec;
use alloc::vec::Vec;

#[derive(Clone)]
pub struct Graph {
    /// What each node does, and the next node.
    pub nodes: Vec<(Operation, u32)>,
    pub start: u32,
    pub(crate) sets: Vec<u8>,
    /// For each column: eight times its kind before a position, and its kind after one.
    pub(crate) kinds: Vec<u8>,
}

/// The columns on either side of a position.
#[derive(Clone, Copy)]
pub struct Place {
    pub before: usize,
    pub after: usize,
}

impl Graph {
    /// `kinds` may be empty if there are no assertions.
    pub fn new(nodes: Nodes<'_>, kinds: &[u8], width: usize) -> Self {
        let decoded = (0..nodes.count()).map(|node| nodes.get(node));
        Self {
            nodes: decoded.map(|(operation, next)| (operation, next as u32)).collect(),
            start: nodes.start as u32,
            sets: nodes.sets.into(),
            kinds: if kinds.is_empty() { vec![0; width] } else { kinds.into() },
        }
    }

    pub fn width(&self) -> usize {
        self.kinds.len()
    }

    #[inline(always)]
    pub(crate) fn contains(&self, set: usize, member: usize) -> bool {
        self.sets.as_slice()[set + member / 8] >> (member % 8) & 1 != 0
    }

    /// Whether a node that reads nothing lets a thread through. No DFA decides a longer look-around.
    #[inline(always)]
    pub(crate) fn passes(&self, operation: Operation, Place { before, after }: Place) -> bool {
        match operation {
            Operation::Assert(set) => {
                self.contains(set, (self.kinds[before] & 0o70 | self.kinds[after] & 0o07).into())
            }
            Operation::PeekAhead(set) => self.contains(set, after),
            Operation::PeekBehind(set) => self.contains(set, before),
            _ => false,
        }
    }

    /// For each column, the first that every test takes for the same: before a position, and after one.
    pub fn representatives(&self) -> [Vec<usize>; 2] {
        let mut peeks = [Vec::new(), Vec::new()];
        for &(operation, _) in &self.nodes {
            match operation {
                Operation::PeekBehind(set) if !peeks[0].contains(&set) => peeks[0].push(set),
                Operation::PeekAhead(set) if !peeks[1].contains(&set) => peeks[1].push(set),
                _ => {}
            }
        }
        [(0o70, &peeks[0]), (0o07, &peeks[1])].map(|(mask, sets)| {
            let mut distinct: Vec<usize> = Vec::new();
            let first_like = |column: usize| {
                let is_alike = |&other: &usize| {
                    (self.kinds[other] ^ self.kinds[column]) & mask == 0
                        && sets
                            .iter()
                            .all(|&set| self.contains(set, other) == self.contains(set, column))
                };
                distinct.iter().copied().find(is_alike).unwrap_or_else(|| {
                    distinct.push(column);
                    column
                })
            };
            (0..self.width()).map(first_like).collect()
        })
    }

    /// The NFA of the reversed words, with no order among its paths. Tests keep their sides.
    pub fn reversed(&self) -> Self {
        // Node `n` of the result stands for having come back to node `n`, and the one after those starts.
        let start = self.nodes.len();
        let mut nodes = vec![(Operation::Fail, 0); start + 1];
        let mut add = |from: usize, step: (Operation, u32)| {
            if nodes[from].0 == Operation::Fail {
                nodes[from] = step;
            } else {
                let (old, first) = (nodes[from], nodes.len());
                nodes[from] = (Operation::Fork(first), first as u32 + 1);
                nodes.extend([old, step]);
            }
        };
        add(self.start as usize, (Operation::Match(0), 0));
        for (node, &(operation, next)) in (0..).zip(&self.nodes) {
            let empty = (Operation::Fork(node as usize), node);
            match operation {
                Operation::Fail => {}
                Operation::Match(_) => add(start, empty),
                Operation::Fork(other) => {
                    [next as usize, other].into_iter().for_each(|to| add(to, empty))
                }
                Operation::Save(_) => add(next as usize, empty),
                _ => add(next as usize, (operation, node)),
            }
        }
        Self { nodes, start: start as u32, sets: self.sets.clone(), kinds: self.kinds.clone() }
    }
}
