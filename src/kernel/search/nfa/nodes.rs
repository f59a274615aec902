//! An NFA as a table.

use crate::cast;
use crate::kernel::u32_at;

/// The nodes of an NFA.
#[derive(Clone, Copy)]
pub struct Nodes<'a> {
    /// Each is two `u32`: an operation in the top four bits over its operand, and the next node.
    pub table: &'a [u8],
    /// Bit sets: of classes for reading nodes, and of pairs of kinds for assertions.
    pub sets: &'a [u8],
    /// The first node.
    pub start: usize,
}

/// What a node does.
pub(super) enum Node {
    Fail,
    Match,
    ReadClass(usize),
    /// Reads the classes in the set at this offset.
    ReadSet(usize),
    /// Goes on to the next node, and then tries this one.
    Fork(usize),
    /// Goes on if the kinds around the position are in the set at this offset.
    Assert(usize),
    Save(usize),
    /// Goes on if the look-around with this number holds.
    Around(usize),
}

impl Nodes<'_> {
    #[inline(always)]
    pub(super) fn count(&self) -> usize {
        self.table.len() / 8
    }

    /// What `node` does, and the next node.
    #[inline(always)]
    pub(super) fn get(&self, node: usize) -> (Node, usize) {
        let word = u32_at(self.table, 2 * node);
        let operand = cast::index(word & 0x0FFF_FFFF);
        let operation = match word >> 28 {
            1 => Node::Match,
            2 => Node::ReadClass(operand),
            3 => Node::ReadSet(operand),
            4 => Node::Fork(operand),
            5 => Node::Assert(operand),
            6 => Node::Save(operand),
            7 => Node::Around(operand),
            _ => Node::Fail,
        };
        (operation, cast::index(u32_at(self.table, 2 * node + 1)))
    }

    #[inline(always)]
    pub(super) fn contains(&self, set: usize, member: usize) -> bool {
        self.sets[set + member / 8] >> (member % 8) & 1 != 0
    }
}
