//! The small rewritings of a tree that many passes share.

use super::expr::{Node, Repeat};
use crate::support::budget::LimitError;
use crate::symbols::set::SymbolSet;

#[doc(hidden)]
impl Node {
    /// The same node, with each child rewritten.
    #[inline(never)]
    pub fn try_rebuilt(
        &self,
        rewrite: &mut dyn FnMut(&Node) -> Result<Node, LimitError>,
    ) -> Result<Node, LimitError> {
        let mut each = |parts: &[Node]| {
            let mut rewritten = Vec::with_capacity(parts.len());
            for part in parts {
                rewritten.push(rewrite(part)?);
            }
            Ok(rewritten)
        };
        Ok(match self {
            Self::Concat(parts) => Self::Concat(each(parts)?),
            Self::Union(parts) => Self::Union(each(parts)?),
            Self::Repeat(inner, repeat) => Self::Repeat(rewrite(inner)?.into(), *repeat),
            Self::Group(inner, number) => Self::Group(rewrite(inner)?.into(), *number),
            Self::Around(inner, around) => Self::Around(rewrite(inner)?.into(), *around),
            _ => self.clone(),
        })
    }

    /// The same, but a look-around is left as it is.
    #[inline(never)]
    pub fn rebuilt(&self, rewrite: &mut dyn FnMut(&Node) -> Node) -> Node {
        if let Self::Around(..) = self {
            return self.clone();
        }
        self.try_rebuilt(&mut |part| Ok(rewrite(part))).expect("no part has failed")
    }

    /// The same matches, without any group.
    pub fn without_groups(&self) -> Node {
        self.without_groups_where(&|_| true)
    }

    /// The same, but only without those whose numbers pass `is_dropped`.
    pub fn without_groups_where(&self, is_dropped: &dyn Fn(u32) -> bool) -> Node {
        match self {
            Self::Group(inner, number) if is_dropped(*number) => {
                inner.without_groups_where(is_dropped)
            }
            Self::Around(body, around) => {
                Self::Around(body.without_groups_where(is_dropped).into(), *around)
            }
            _ => self.rebuilt(&mut |part| part.without_groups_where(is_dropped)),
        }
    }

    /// Cuts the repeats at the end down to their least counts. A match starts at the same places.
    pub fn shortest_tail(self) -> Node {
        match self {
            Self::Repeat(_, Repeat { min: 0, .. }) => Self::EmptyString,
            Self::Repeat(body, Repeat { min: 1, .. }) => body.shortest_tail(),
            Self::Repeat(body, Repeat { min, .. }) => Self::Repeat(body, Repeat::power(min)),
            Self::Union(branches) => {
                let branches = Vec::from_iter(branches.into_iter().map(Self::shortest_tail));
                if branches.contains(&Self::EmptyString) {
                    Self::EmptyString
                } else {
                    Self::Union(branches)
                }
            }
            Self::Concat(mut parts) => {
                while let Some(last) = parts.pop().map(Self::shortest_tail) {
                    if last != Self::EmptyString {
                        parts.push(last);
                        return Self::joined(parts, Self::Concat);
                    }
                }
                Self::EmptyString
            }
            _ => self,
        }
    }

    pub fn starred(self) -> Node {
        Self::Repeat(self.into(), Repeat::STAR)
    }

    /// The symbols of a leaf that reads one.
    pub fn symbols(&self) -> Option<SymbolSet> {
        match self {
            Self::Symbol(symbol) => Some((*symbol).into()),
            Self::Set(set) => Some((**set).clone()),
            _ => None,
        }
    }
}
