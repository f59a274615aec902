//! One lazy DFA for more patterns than a product that is built ahead can take.

use super::{Order, SharedDfa};
use crate::kernel::{Home, Source};

/// It reads backwards if its NFA is reversed.
pub struct SharedLazyDfa<'a> {
    /// The NFA of all the patterns.
    pub source: Source<'a>,
    /// Its table.
    pub home: Home<'a>,
    /// Whether it starts one thread, and not one at every position.
    pub is_anchored: bool,
    /// They take over without `std`, or if there is no room for a state.
    pub fallback: &'a [SharedDfa<'a>],
}

impl SharedLazyDfa<'_> {
    /// As [`SharedDfa::run`].
    pub(super) fn run(
        &self,
        text: &[u8],
        from: usize,
        order: Order,
        sure: &mut [u64],
        likely: &mut [u64],
    ) -> Option<usize> {
        #[cfg(feature = "std")]
        if let Some(found) = self.walk(text, from, order, sure) {
            return found;
        }
        self.fallback.iter().find_map(|dfa| dfa.run(text, from, order, sure, likely))
    }

    #[cfg(feature = "std")]
    #[inline(always)]
    pub(super) fn walk(
        &self,
        text: &[u8],
        from: usize,
        order: Order,
        sure: &mut [u64],
    ) -> Option<Option<usize>> {
        use crate::kernel::search::dfa::cache::Purpose;
        use crate::kernel::search::dfa::table::{Cells, Table};
        use crate::kernel::search::prefilter::state::PrefilterState;
        use automata_common::determinizer::{Matches, Mode};
        let Self { source, is_anchored, .. } = self;
        let walk = &mut |table: &Table, from: usize| {
            let mut found = None;
            let on_match = |cells: Cells<'_>, _, cell| {
                let mut patterns = table.patterns(cells, cell);
                match order {
                    Order::Soonest => found = patterns.next(),
                    Order::Rising => {
                        patterns.for_each(|pattern| super::bits::insert(sure, pattern))
                    }
                }
                found.is_some()
            };
            let read = match source.is_reversed {
                true => source.backwards(table, text, (from, text.len()), on_match)?,
                false => {
                    source
                        .forwards(table, text, from, &mut { PrefilterState::NONE }, on_match)?
                        .reach
                        - from
                }
            };
            Ok((found, read))
        };
        let mode = Mode {
            matches: Matches::All,
            is_anchored: *is_anchored,
            reads_backwards: source.is_reversed,
        };
        self.home.cache().walk(source, (Purpose::Existence, mode), from, walk).ok()
    }
}
