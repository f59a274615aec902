//! What is known of the symbols after a place in a tree: FIRST sets, as in LL(k) parsing. They may hold
//! too much, and never too little.

use super::expr::Node;
use crate::support::budget::{LimitError, Meter};
use crate::symbols::look::Look;
use crate::symbols::set::SymbolSet;

/// The most symbols that are looked at.
const DEPTH: usize = 32;

/// What follows a place.
pub(super) enum Rest<'a> {
    Anything,
    Parts(&'a [Node], &'a Rest<'a>),
    /// The end of the atomic group that the place is in.
    GroupEnd(&'a Rest<'a>),
}

/// Whether no text starts with both.
pub(super) fn are_apart(first: &[SymbolSet], second: &[SymbolSet]) -> bool {
    first.iter().zip(second).any(|(a, b)| match (a.ranges(), b.ranges()) {
        ([a], [b]) => a.1 < b.0 || b.1 < a.0,
        _ => a.intersection(b).is_empty(),
    })
}

impl<'a> Rest<'a> {
    fn parts(&'a self, leaves_group: bool) -> impl Iterator<Item = &'a Node> {
        let links = std::iter::successors(Some(self), move |link| match link {
            Self::Parts(_, rest) => Some(*rest),
            Self::GroupEnd(rest) => leaves_group.then_some(*rest),
            Self::Anything => None,
        });
        links.flat_map(|link| if let Self::Parts(parts, _) = link { *parts } else { &[] })
    }

    pub(super) fn in_group(&'a self) -> impl Iterator<Item = &'a Node> {
        self.parts(false)
    }

    /// A set for each symbol that must be read to get to the end of the group.
    pub(super) fn next_symbols_in_group(
        &self,
        meter: &mut Meter,
    ) -> Result<Vec<SymbolSet>, LimitError> {
        Reading { meter, stops_at_end: false }.sets(self.parts(false))
    }

    /// A set for each symbol of the text, if the whole match is to go on. That of its end is empty.
    pub(super) fn next_symbols(&self, meter: &mut Meter) -> Result<Vec<SymbolSet>, LimitError> {
        Reading { meter, stops_at_end: true }.sets(self.parts(true))
    }
}

struct Reading<'a> {
    meter: &'a mut Meter,
    stops_at_end: bool,
}

impl Reading<'_> {
    /// One set for each leaf at the start of `parts`, and one for whatever comes next.
    fn sets<'n>(
        &mut self,
        parts: impl Iterator<Item = &'n Node>,
    ) -> Result<Vec<SymbolSet>, LimitError> {
        let (mut sets, mut first, mut is_fixed) = (Vec::new(), SymbolSet::default(), true);
        let opened = parts.flat_map(|part| match part {
            Node::Concat(inner) => inner,
            _ => std::slice::from_ref(part),
        });
        for part in opened {
            is_fixed &= part.children().is_empty() || matches!(part, Node::Around(..));
            if self.add_first(part, &mut first)? {
                sets.push(std::mem::take(&mut first));
                if !is_fixed || sets.len() == DEPTH {
                    break;
                }
            }
        }
        Ok(sets)
    }

    /// Adds the symbols that `node` can start with, and says whether the text must have one of them.
    fn add_first(&mut self, node: &Node, first: &mut SymbolSet) -> Result<bool, LimitError> {
        self.meter.spend(4 + first.ranges().len() / 4)?;
        Ok(match node {
            Node::Symbol(_) | Node::Set(_) | Node::EmptySet => {
                *first = first.union(&node.symbols().unwrap_or_default());
                true
            }
            Node::Assert(Look::End) => self.stops_at_end,
            Node::Repeat(body, repeat) => self.add_first(body, first)? && repeat.min > 0,
            Node::Union(branches) => {
                branches.iter().try_fold(true, |all, it| Ok(self.add_first(it, first)? && all))?
            }
            Node::Concat(_) | Node::Group(..) => {
                let mut parts = node.children().iter();
                parts.try_fold(false, |any, part| Ok(any || self.add_first(part, first)?))?
            }
            _ => false,
        })
    }
}
