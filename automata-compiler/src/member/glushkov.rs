//! Glushkov's construction: a small expression comes in, and the automaton of its star goes out, with
//! a state for each position that reads a byte. If no two positions share a byte, the language is local.

use super::compact::CompactDfa;
use crate::tables::bytes::ByteSet;
use automata_core::internals::{Node, Repeat};

/// A set of positions, a bit for each.
type Positions = u32;

#[derive(Default)]
pub(super) struct Glushkov {
    pub(super) sets: Vec<ByteSet>,
    pub(super) first: Positions,
    pub(super) last: Positions,
    pub(super) follow: Vec<Positions>,
}

impl Glushkov {
    /// `None` for an expression with counts, assertions or too many positions.
    pub(super) fn of_star(node: &Node, machine: &CompactDfa) -> Option<Self> {
        let mut automaton = Self::default();
        let (first, last) = automaton.add(node, machine)?;
        automaton.link(last, first);
        Some(Self { first, last, ..automaton })
    }

    fn link(&mut self, from: Positions, to: Positions) {
        let chosen = self.follow.iter_mut().enumerate().filter(|(at, _)| from >> at & 1 == 1);
        chosen.for_each(|(_, follow)| *follow |= to);
    }

    /// Gives the positions at which a match of `node` can start and end.
    fn add(&mut self, node: &Node, machine: &CompactDfa) -> Option<(Positions, Positions)> {
        if let Some(set) = machine.bytes_of(node) {
            let position = Positions::checked_shl(1, self.sets.len() as u32)?;
            self.sets.push(set);
            self.follow.push(0);
            return Some((position, position));
        }
        let (mut first, mut last, mut is_nullable) = (0, 0, true);
        for part in node.children() {
            let (starts, ends) = self.add(part, machine)?;
            if let Node::Concat(_) = node {
                self.link(last, starts);
                first |= if is_nullable { starts } else { 0 };
                last = ends | if part.is_nullable() { last } else { 0 };
                is_nullable &= part.is_nullable();
            } else {
                (first, last) = (first | starts, last | ends);
            }
        }
        match node {
            Node::Repeat(_, Repeat { min: ..=1, max: None, .. }) => self.link(last, first),
            Node::Repeat(_, Repeat { max: Some(1), .. }) => {}
            Node::EmptyString | Node::Concat(_) | Node::Union(_) | Node::Group(..) => {}
            _ => return None,
        }
        Some((first, last))
    }
}
