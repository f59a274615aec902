//! How long the matches of a tree can be.

use automata_core::internals::{Node, Repeat, Unit};

/// The fewest and most bytes in a match.
#[derive(Clone, Copy, Debug)]
pub struct Lengths {
    pub min: usize,
    pub max: Option<usize>,
}

impl Lengths {
    pub(super) fn either(self, other: Self) -> Self {
        Self { min: self.min.min(other.min), max: self.max.zip(other.max).map(|(a, b)| a.max(b)) }
    }

    pub(super) fn of(node: &Node, unit: Unit) -> Self {
        let width =
            |symbol: Option<char>| symbol.filter(|_| unit == Unit::Char).map_or(1, char::len_utf8);
        let exactly = |length| Self { min: length, max: Some(length) };
        let parts = node.children().iter().map(|part| Self::of(part, unit));
        match node {
            Node::Symbol(symbol) => exactly(width(Some(*symbol))),
            Node::Set(set) => Self { min: width(set.first()), max: Some(width(set.last())) },
            Node::Around(..) => exactly(0),
            Node::Union(_) => parts.reduce(Self::either).unwrap_or(exactly(0)),
            Node::Repeat(inner, Repeat { min, max, .. }) => {
                let once = Self::of(inner, unit);
                Self {
                    min: once.min.saturating_mul(*min as usize),
                    max: once.max.zip(*max).map(|(a, b)| a.saturating_mul(b as usize)),
                }
            }
            _ => parts.fold(exactly(0), |a, b| Self {
                min: a.min.saturating_add(b.min),
                max: a.max.zip(b.max).map(|(a, b)| a.saturating_add(b)),
            }),
        }
    }
}
