//! Lowering from characters to bytes. Ranges of characters with a target each come in, and an
//! acyclic automaton over their UTF-8 bytes goes out, with equal suffixes shared.

use crate::budget::Meter;
use crate::dfa::Grid;
use crate::expr::Node;
use crate::interner::Interner;
use crate::unit::Unit;
use crate::{Alphabet, Dfa, LimitError, StateId, SymbolSet};

/// Where a byte leads.
#[derive(Clone, Copy, PartialEq)]
enum Edge {
    Nowhere,
    /// The character is complete, and this is its target.
    Target(u32),
    /// The character goes on at this node.
    Inner(u32),
}

impl Edge {
    fn pack(self) -> u32 {
        match self {
            Self::Nowhere => 0,
            Self::Target(target) => 2 * target + 1,
            Self::Inner(node) => 2 * node + 2,
        }
    }

    fn unpack(packed: u32) -> Self {
        match packed {
            0 => Self::Nowhere,
            _ if packed % 2 == 1 => Self::Target(packed / 2),
            _ => Self::Inner(packed / 2 - 1),
        }
    }
}

/// Sorted, disjoint, inclusive ranges of code points, each with its target.
type Ranges = [(u32, u32, u32)];

/// The nodes inside characters. Each lists the edges of the 64 continuation bytes.
#[derive(Default)]
struct Suffixes {
    nodes: Interner,
    /// The edge for each (target, bytes left) where all the characters left have that target.
    uniform: std::collections::BTreeMap<(u32, u32), Edge>,
    steps: usize,
}

impl Suffixes {
    /// The edge of each first byte.
    fn root(&mut self, ranges: &Ranges) -> Vec<Edge> {
        // (first bytes, continuation bytes, the code points of that length)
        let lengths = [
            (0x00..=0x7F, 0, 0..=0x7F),
            (0xC0..=0xDF, 1, 0x80..=0x7FF),
            (0xE0..=0xEF, 2, 0x800..=0xFFFF),
            (0xF0..=0xF7, 3, 0x1_0000..=0x10_FFFF),
        ];
        let mut edges = vec![Edge::Nowhere; 256];
        for (leads, left, points) in lengths {
            let mut valid = Vec::new();
            for &(first, last, target) in ranges {
                let (first, last) = (first.max(*points.start()), last.min(*points.end()));
                let halves = [(first, last.min(0xD7FF), target), (first.max(0xE000), last, target)];
                valid.extend(halves.into_iter().filter(|half| half.0 <= half.1));
            }
            for (number, lead) in leads.enumerate() {
                edges[lead] = self.edge(&valid, (number as u32) << (6 * left), left);
            }
        }
        edges
    }

    /// The edge for the 64^`left` code points from `base` on.
    fn edge(&mut self, ranges: &Ranges, base: u32, left: u32) -> Edge {
        self.steps += 8;
        let end = base + (1 << (6 * left));
        let ranges = &ranges[ranges.partition_point(|range| range.1 < base)..];
        let ranges = &ranges[..ranges.partition_point(|range| range.0 < end)];
        let Some(&(first, last, target)) = ranges.first() else { return Edge::Nowhere };
        if left == 0 {
            return Edge::Target(target);
        }
        let is_uniform = first <= base && last >= end - 1;
        if is_uniform && let Some(&edge) = self.uniform.get(&(target, left)) {
            return edge;
        }
        let mut row = [0; 64];
        if left == 1 {
            for &(first, last, target) in ranges {
                let cells = (first.max(base) - base) as usize..=(last.min(end - 1) - base) as usize;
                row[cells].fill(Edge::Target(target).pack());
            }
        } else {
            for (digit, cell) in (0..).zip(&mut row) {
                *cell = self.edge(ranges, base + (digit << (6 * (left - 1))), left - 1).pack();
            }
        }
        self.steps += 64;
        let edge = Edge::Inner(self.nodes.intern(&row) as u32);
        if is_uniform {
            self.uniform.insert((target, left), edge);
        }
        edge
    }

    /// The edges of a node for the bytes from 0x80 on.
    fn continuations(&self, node: u32) -> impl Iterator<Item = Edge> + '_ {
        self.nodes.get(node as usize).iter().map(|&packed| Edge::unpack(packed))
    }

    /// The expression for a node whose edges start at the byte `first`.
    fn expression(&self, first: u8, edges: impl Iterator<Item = Edge>) -> Node {
        let mut groups: Vec<(Edge, SymbolSet)> = Vec::new();
        for (edge, byte) in edges.zip(first..=u8::MAX).filter(|pair| pair.0 != Edge::Nowhere) {
            match groups.iter_mut().find(|group| group.0 == edge) {
                Some((_, bytes)) => bytes.push(byte.into(), byte.into()),
                None => groups.push((edge, char::from(byte).into())),
            }
        }
        let branches = groups.into_iter().map(|(edge, bytes)| match edge {
            Edge::Inner(node) => Node::Concat(vec![
                Node::set(bytes),
                self.expression(0x80, self.continuations(node)),
            ]),
            _ => Node::set(bytes),
        });
        Node::joined(branches.collect(), Node::Union)
    }
}

/// An expression over bytes for the encodings of the characters in `set`.
pub(crate) fn encode_set(set: &SymbolSet) -> Node {
    let ranges: Vec<_> = set.ranges().iter().map(|&(a, b)| (a as u32, b as u32, 0)).collect();
    let mut suffixes = Suffixes::default();
    let root = suffixes.root(&ranges);
    suffixes.expression(0, root.into_iter())
}

impl Dfa {
    /// The DFA over bytes for the encodings of this one's members. The states keep their numbers.
    /// A trap follows them if they have none, and then the states inside characters.
    pub(crate) fn encode_utf8(&self, meter: &mut Meter) -> Result<Dfa, LimitError> {
        let mut grid = Grid { labels: self.grid.labels.clone(), ..Grid::new(256) };
        let trap = self.grid.trap().unwrap_or(StateId::new(self.state_count()));
        let first_inner = self.state_count().max(trap.index() + 1);
        let state_of = |edge| match edge {
            Edge::Nowhere => trap,
            Edge::Target(target) => StateId(target),
            Edge::Inner(node) => StateId::new(first_inner + node as usize),
        };
        let mut suffixes = Suffixes::default();
        for state in self.states() {
            let row = self.grid.row(state);
            let mut ranges: Vec<(u32, u32, u32)> = Vec::new();
            for span in self.alphabet.spans() {
                let (first, last, to) =
                    (span.first as u32, span.last as u32, row[span.class.index()]);
                match ranges.last_mut() {
                    Some(range) if range.2 == to.0 && range.1 + 1 == first => range.1 = last,
                    _ if to != trap => ranges.push((first, last, to.0)),
                    _ => {}
                }
            }
            grid.next.extend(suffixes.root(&ranges).into_iter().map(state_of));
            meter.spend(self.alphabet.spans().len() + std::mem::take(&mut suffixes.steps))?;
            meter.allow_states(first_inner + suffixes.nodes.len())?;
        }
        let height = first_inner + suffixes.nodes.len();
        meter.spend(256 * height)?;
        grid.labels.resize(height, None);
        grid.next.resize(256 * height, trap);
        for node in 0..suffixes.nodes.len() {
            let row = &mut grid.next[256 * (first_inner + node) + 0x80..];
            for (cell, edge) in row.iter_mut().zip(suffixes.continuations(node as u32)) {
                *cell = state_of(edge);
            }
        }
        let sigma = Unit::Byte.sigma();
        let bytes: Vec<_> = sigma.iter().map(SymbolSet::from).collect();
        let alphabet = Alphabet::separating(&sigma, &bytes.iter().collect::<Vec<_>>(), meter)?;
        Ok(Dfa { alphabet, start: self.start, grid }.merge_classes())
    }
}
