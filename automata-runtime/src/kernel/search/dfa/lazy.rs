//! The lazy DFA, for a pattern whose DFA is too large to build ahead: it builds only the states that its
//! texts reach. That takes `std`. Without it, and when there is no room for a state, the fallback runs.

use super::Cache;
use crate::kernel::search::engine::{Engine, Goal, Search, Span, engines};
use crate::kernel::search::prefilter::state::Prefilter;
use crate::kernel::search::reader::Reader;
use crate::kernel::search::scratch::Scratch;
use automata_common::nodes::Nodes;

/// What a lazy DFA is built from.
pub struct Source<'a> {
    /// The columns of symbols.
    pub reader: Reader<'a>,
    /// For each column: eight times its kind before a position, and its kind after one.
    pub kinds: &'a [u8],
    /// A bit for each column that a byte beyond ASCII can belong to.
    pub wide: &'a [u8],
    /// The NFA.
    pub nodes: Nodes<'a>,
    /// Whether it is that of the reversed words.
    pub is_reversed: bool,
}

/// Where a lazy DFA keeps its tables.
#[derive(Clone, Copy)]
pub enum Home<'a> {
    /// In a `static`, which a constant cannot point at.
    Static(fn() -> &'static Cache),
    /// Beside the engine.
    Loaded(&'a Cache),
}

impl<'a> Home<'a> {
    #[cfg(feature = "std")]
    #[inline(always)]
    pub(crate) fn cache(self) -> &'a Cache {
        match self {
            Self::Static(get) => get(),
            Self::Loaded(cache) => cache,
        }
    }
}

/// The engine.
pub struct LazyDfa<'a> {
    /// The NFA and its columns.
    pub source: Source<'a>,
    /// Its tables.
    pub home: Home<'a>,
    /// Skip to where a match could start.
    pub prefilters: &'a [Prefilter<'a>],
    /// Whether every match starts the text.
    pub starts_at_start: bool,
    /// Whether every match ends the text.
    pub ends_at_end: bool,
    /// Takes over where it cannot go on. With none, it is a filter, and says that the rest may match.
    pub fallback: Option<&'a dyn Engine>,
}

impl Search for LazyDfa<'_> {
    #[inline(always)]
    fn find(&self, text: &[u8], from: usize, goal: Goal, scratch: &mut Scratch) -> Option<Span> {
        #[cfg(feature = "std")]
        let from = match self.search(text, from, goal, scratch) {
            Ok(found) => return found,
            Err(origin) => origin,
        };
        self.fallback
            .map_or(Some((from, text.len())), |engine| engine.find(text, from, goal, scratch))
    }
}

engines!(LazyDfa<'_>);
