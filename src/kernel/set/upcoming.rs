//! The matches of the alternation of a set, merged from those of its patterns.
//!
//! Each pattern's next match is kept until the search has passed its start, so no pattern reads the
//! same stretch again for another's sake.

use super::{Order, Sieve};
use crate::kernel::Span;
use arrayvec::ArrayVec;

/// The start of a match, its pattern and its end. The least is the one that the alternation prefers.
type Entry = (usize, usize, usize);

/// The next match of each pattern that has one, or of the `N` soonest.
#[derive(Clone)]
pub(crate) struct Upcoming<const N: usize> {
    /// The soonest last. All come before `horizon`.
    entries: ArrayVec<Entry, N>,
    /// No match that is left out comes before this one. `None` means that none is left out.
    horizon: Option<Entry>,
}

impl<const N: usize> Upcoming<N> {
    #[inline]
    pub(crate) fn new() -> Self {
        Self { entries: ArrayVec::new(), horizon: Some((0, 0, 0)) }
    }

    /// The first match from `from` on, which never falls from one call to the next. `find` gives the
    /// first of one pattern from there.
    pub(crate) fn first(
        &mut self,
        sieve: &Sieve<'_>,
        text: &[u8],
        from: usize,
        find: &dyn Fn(usize) -> Option<Span>,
    ) -> Option<(usize, Span)> {
        while let Some(&(start, pattern, end)) = self.entries.last() {
            if start >= from {
                return Some((pattern, (start, end)));
            }
            self.entries.pop();
            self.add(pattern, find(pattern));
        }
        self.horizon.take()?;
        sieve.sift(text, from, Order::Rising, &mut |pattern, _| {
            self.add(pattern, find(pattern));
            false
        });
        self.entries.last().map(|&(start, pattern, end)| (pattern, (start, end)))
    }

    fn add(&mut self, pattern: usize, found: Option<Span>) {
        let Some(entry) = found.map(|(start, end)| (start, pattern, end)) else { return };
        if self.entries.is_full() && entry < self.entries[0] {
            self.horizon = Some(self.entries.remove(0));
        }
        if self.horizon.is_none_or(|horizon| entry < horizon) {
            let place = self.entries.partition_point(|&other| other > entry);
            if self.entries.try_insert(place, entry).is_err() {
                self.horizon = Some(entry);
            }
        }
    }
}
