//! Regular expressions as trees: what both notations parse to.

use crate::support::interner::Interner;
use crate::support::memo::address_key;
use crate::support::sorting::sort;
use crate::symbols::look::{Look, LookSet};
use crate::symbols::set::SymbolSet;
use std::sync::Arc;

/// A regular expression, with intersection and complement.
///
/// It is parsed from [textbook notation](Self::parse_textbook) or [regex
/// syntax](Self::parse_regex), and becomes a machine by [`Nfa::from_expr`](crate::Nfa::from_expr).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Expr(pub(crate) Node);

#[derive(Clone, Debug, PartialEq, Eq)]
#[doc(hidden)]
pub enum Node {
    EmptySet,
    EmptyString,
    Symbol(char),
    /// Any one symbol of the set that is also in Σ.
    Set(Arc<SymbolSet>),
    Concat(Vec<Node>),
    /// A search prefers the earlier branches.
    Union(Vec<Node>),
    Intersection(Vec<Node>),
    Complement(Box<Node>),
    Repeat(Box<Node>, Repeat),
    Assert(Look),
    /// Reads nothing, and asks whether the inner expression matches from here or up to here.
    Around(Box<Node>, Around),
    /// A capture group and its number.
    Group(Box<Node>, u32),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[doc(hidden)]
pub struct Repeat {
    pub min: u32,
    pub max: Option<u32>,
    pub greedy: bool,
}

#[doc(hidden)]
/// A kind of look-around.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Around {
    pub side: Side,
    pub is_negated: bool,
}

/// Which way a look-around looks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// At the text from the position on.
    Ahead,
    /// At the text up to the position.
    Behind,
}

impl Repeat {
    pub const STAR: Self = Self { min: 0, max: None, greedy: true };
    pub const PLUS: Self = Self { min: 1, max: None, greedy: true };

    pub fn power(exponent: u32) -> Self {
        Self { min: exponent, max: Some(exponent), greedy: true }
    }
}

impl Expr {
    /// The symbols that the expression names one by one or in a class. `Σ` names none.
    pub fn symbols(&self) -> SymbolSet {
        let all = SymbolSet::all();
        let sets = self.0.sets();
        let named = sets.iter().filter(|&set| *set != all);
        SymbolSet::from_ranges(named.flat_map(|set| set.ranges()).copied())
    }
}

#[doc(hidden)]
impl Node {
    pub fn set(symbols: SymbolSet) -> Self {
        Self::Set(Arc::new(symbols))
    }

    /// `join(parts)`, or the part itself if there is only one.
    pub fn joined(mut parts: Vec<Node>, join: fn(Vec<Node>) -> Node) -> Self {
        if parts.len() == 1 { parts.remove(0) } else { join(parts) }
    }

    pub fn children(&self) -> &[Node] {
        match self {
            Self::Concat(parts) | Self::Union(parts) | Self::Intersection(parts) => parts,
            Self::Complement(inner)
            | Self::Repeat(inner, _)
            | Self::Around(inner, _)
            | Self::Group(inner, _) => std::slice::from_ref(inner),
            _ => &[],
        }
    }

    /// Visits this node and all below it, parents first.
    pub fn walk<'a>(&'a self, visit: &mut dyn FnMut(&'a Node)) {
        visit(self);
        for child in self.children() {
            child.walk(visit);
        }
    }

    /// The distinct sets that the leaves read.
    pub fn sets(&self) -> Vec<SymbolSet> {
        let (mut ascii, mut singles, mut sets) = (0u128, Vec::new(), Vec::new());
        let mut addresses = Interner::default();
        self.walk(&mut |node| match node {
            Self::Symbol(symbol @ '\0'..='\x7F') => ascii |= 1 << *symbol as u32,
            Self::Symbol(symbol) => singles.push(*symbol as u32),
            // Equal sets of one pattern share their storage.
            Self::Set(set) if addresses.intern(&address_key(&**set)) == sets.len() => {
                sets.push((**set).clone());
            }
            _ => {}
        });
        while ascii != 0 {
            singles.push(ascii.trailing_zeros());
            ascii &= ascii - 1;
        }
        sort(&mut singles);
        singles.dedup();
        let mut all = Vec::with_capacity(singles.len() + sets.len());
        singles.into_iter().filter_map(char::from_u32).for_each(|symbol| all.push(symbol.into()));
        all.append(&mut sets);
        all
    }

    pub fn looks(&self) -> LookSet {
        let mut looks = LookSet::empty();
        self.walk(&mut |node| {
            if let Self::Assert(look) = node {
                looks.set_insert(*look);
            }
        });
        looks
    }

    /// The look-arounds that are inside no other, from left to right.
    pub fn look_arounds(&self) -> Vec<&Node> {
        fn collect<'a>(node: &'a Node, found: &mut Vec<&'a Node>) {
            match node {
                Node::Around(..) => found.push(node),
                _ => node.children().iter().for_each(|child| collect(child, found)),
            }
        }
        let mut found = Vec::new();
        collect(self, &mut found);
        found
    }

    /// The number of leaves once every repeat is written out.
    pub fn expanded_size(&self) -> u64 {
        let below = self.children().iter().map(Self::expanded_size).fold(0, u64::saturating_add);
        match self {
            Self::Repeat(_, Repeat { min, max, .. }) => {
                below.saturating_mul(max.unwrap_or((*min).max(1)).into()).max(1)
            }
            _ => below.max(1),
        }
    }

    /// Whether the empty string may match: exact but for assertions, which count as true.
    pub fn is_nullable(&self) -> bool {
        match self {
            Self::EmptySet | Self::Symbol(_) | Self::Set(_) => false,
            Self::EmptyString | Self::Assert(_) | Self::Around(..) => true,
            Self::Concat(parts) | Self::Intersection(parts) => parts.iter().all(Self::is_nullable),
            Self::Union(parts) => parts.iter().any(Self::is_nullable),
            Self::Complement(inner) => !inner.is_nullable(),
            Self::Repeat(inner, repeat) => repeat.min == 0 || inner.is_nullable(),
            Self::Group(inner, _) => inner.is_nullable(),
        }
    }
}
