//! The matches of the alternation of a set, merged from those of its patterns.
//!
//! Each pattern's next match is kept until the search has passed its start, so no pattern reads the
//! same stretch again for another's sake.
//!
//! If more patterns match than there is room for, those furthest off go into a radix heap without
//! its keys: a byte for each says roughly how far off it is. It is searched for again only when that
//! much has been passed, which for one match happens at most once for each bit of the distance.

use super::{Order, Sieve};
use crate::cast;
use crate::kernel::Span;
use arrayvec::ArrayVec;

/// The start of a match, its pattern and its end. The least is the one that the alternation prefers.
type Entry = (usize, usize, usize);
/// Gives the first match of a pattern, from where the search stands.
type Find<'f> = &'f dyn Fn(usize) -> Option<Span>;

/// The next match of each pattern that has one, or of the `N` soonest. It takes heap only if it leaves out
/// that of a pattern past the first `PATTERNS`.
#[derive(Clone)]
pub(crate) struct Upcoming<const N: usize, const PATTERNS: usize> {
    is_begun: bool,
    /// The soonest last.
    entries: ArrayVec<Entry, N>,
    /// No match that is left out comes before this one. `None` means that none is left out.
    horizon: Option<Entry>,
    /// For each pattern whose match is left out, the [`level`] of its start above `base`, and 0 for others.
    levels: ArrayVec<u8, PATTERNS>,
    #[cfg(feature = "alloc")]
    later_levels: alloc::vec::Vec<u8>,
    base: usize,
}

/// 1 if they are equal, and otherwise 2 more than the place of the highest bit in which they differ.
fn level(base: usize, start: usize) -> u8 {
    (base ^ start).checked_ilog2().map_or(1, |bit| 2 + cast::low_byte(bit))
}

impl<const N: usize, const PATTERNS: usize> Upcoming<N, PATTERNS> {
    #[inline]
    pub(crate) fn new() -> Self {
        Self {
            is_begun: false,
            entries: ArrayVec::new(),
            horizon: None,
            levels: ArrayVec::new(),
            #[cfg(feature = "alloc")]
            later_levels: alloc::vec::Vec::new(),
            base: 0,
        }
    }

    /// The first match from `from` on, which never falls from one call to the next.
    pub(crate) fn first(
        &mut self,
        sieve: &Sieve<'_>,
        text: &[u8],
        from: usize,
        find: Find<'_>,
    ) -> Option<(usize, Span)> {
        if !core::mem::replace(&mut self.is_begun, true) {
            sieve.sift(text, from, Order::Rising, &mut |pattern, _| {
                self.add(pattern, find);
                false
            });
        }
        loop {
            match (self.entries.last().copied(), self.horizon) {
                (Some((start, pattern, _)), _) if start < from => {
                    self.entries.pop();
                    self.add(pattern, find);
                }
                (soonest, Some(horizon)) if soonest.is_none_or(|entry| entry >= horizon) => {
                    self.recall(from.max(horizon.0), find);
                }
                (soonest, _) => {
                    return soonest.map(|(start, pattern, end)| (pattern, (start, end)));
                }
            }
        }
    }

    fn add(&mut self, pattern: usize, find: Find<'_>) {
        let Some(entry) = find(pattern).map(|(start, end)| (start, pattern, end)) else { return };
        if self.entries.is_full() {
            if entry > self.entries[0] {
                return self.leave_out(entry);
            }
            let furthest = self.entries.remove(0);
            self.leave_out(furthest);
        }
        let place = self.entries.partition_point(|&other| other > entry);
        self.entries.insert(place, entry);
    }

    #[cold]
    fn leave_out(&mut self, entry @ (start, pattern, _): Entry) {
        while self.levels.len() <= pattern && self.levels.try_push(0).is_ok() {}
        #[cfg(feature = "alloc")]
        self.later_levels
            .resize(self.later_levels.len().max((pattern + 1).saturating_sub(PATTERNS)), 0);
        let level = level(self.base, start);
        self.level_of(pattern).into_iter().for_each(|place| *place = level);
        self.lower_horizon(entry);
    }

    /// Moves up to `base`, before which no match starts, and searches again for each pattern that
    /// could be due there. The levels of the others are the same above the new base as above the old.
    #[cold]
    fn recall(&mut self, base: usize, find: Find<'_>) {
        let reach = level(self.base, base);
        (self.base, self.horizon) = (base, None);
        for pattern in 0.. {
            let Some(place) = self.level_of(pattern) else { break };
            match *place {
                0 => {}
                level if level <= reach => {
                    *place = 0;
                    self.add(pattern, find);
                }
                level => self.lower_horizon(((base >> (level - 2) | 1) << (level - 2), 0, 0)),
            }
        }
    }

    fn level_of(&mut self, pattern: usize) -> Option<&mut u8> {
        #[cfg(feature = "alloc")]
        if let Some(later) = pattern.checked_sub(PATTERNS) {
            return self.later_levels.get_mut(later);
        }
        self.levels.get_mut(pattern)
    }

    fn lower_horizon(&mut self, entry: Entry) {
        self.horizon = Some(self.horizon.map_or(entry, |horizon| horizon.min(entry)));
    }
}
