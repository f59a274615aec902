//! A set of characters comes in, and an expression over the bytes of their UTF-8 goes out.

use super::expr::Node;
use crate::symbols::set::SymbolSet;
use crate::symbols::utf8::{Edge, Suffixes};

/// The expression over bytes for the encodings of the words of one over characters.
pub fn encode(node: &Node) -> Node {
    match node {
        Node::Around(body, around) => Node::Around(encode(body).into(), *around),
        Node::Symbol('\u{80}'..) => encode_set(&node.symbols().unwrap_or_default()),
        Node::Set(set) if set.last() > Some('\x7F') => encode_set(set),
        _ => node.rebuilt(&mut encode),
    }
}

/// An expression over bytes for the encodings of the characters in `set`.
pub(crate) fn encode_set(set: &SymbolSet) -> Node {
    let ranges: Vec<_> = set.ranges().iter().map(|&(a, b)| (a as u32, b as u32, 0)).collect();
    let mut suffixes = Suffixes::default();
    let root = suffixes.root(&ranges);
    suffixes.expression(0, root.into_iter())
}

impl Suffixes {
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
