//! Lowering from characters to bytes. Ranges of characters with a target each come in, and an
//! acyclic automaton over their UTF-8 bytes goes out, with equal suffixes shared.

use crate::support::interner::Interner;
use crate::support::memo::Memo;

/// Where a byte leads.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Edge {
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
pub(crate) struct Suffixes {
    pub(crate) nodes: Interner,
    /// The edge for each (target, bytes left) where all the characters left have that target.
    uniform: Memo<Edge>,
    pub(crate) steps: usize,
}

impl Suffixes {
    /// The edge of each first byte.
    pub(crate) fn root(&mut self, ranges: &Ranges) -> Vec<Edge> {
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
        if is_uniform && let Some(edge) = *self.uniform.slot(&[target, left]) {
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
            *self.uniform.slot(&[target, left]) = Some(edge);
        }
        edge
    }

    /// The edges of a node for the bytes from 0x80 on.
    pub(crate) fn continuations(&self, node: u32) -> impl Iterator<Item = Edge> + '_ {
        self.nodes.get(node as usize).iter().map(|&packed| Edge::unpack(packed))
    }
}
