//! One DFA for many patterns, whose states are labelled with those that have matched.
//!
//! It may be only the first part of their product. A run that leaves that part stops, and the
//! patterns that are still alive there may match.

use super::{Lists, Order, bits};
use crate::kernel::search::spans::end_of_run;
use crate::kernel::{Nibbles, Reader, u16_at};

/// States are numbered: the plain ones, the others that have moves, and those where a run stops.
pub struct SharedDfa<'a> {
    /// Gives each symbol its column.
    pub reader: Reader<'a>,
    /// Whether it starts at the end of the text.
    pub reads_backwards: bool,
    /// `next[column][state]`, as `u16`.
    pub next: &'a [u8],
    /// The start state after a symbol of each column, as `u16`.
    pub starts: &'a [u8],
    /// The number of states with no label and no loop to scan.
    pub plain: usize,
    /// The number of states with moves.
    pub height: usize,
    /// For each state from `plain` on, the patterns that matched one symbol before it.
    pub matched: Lists<'a>,
    /// For each state from `height` on, the patterns that are undecided.
    pub undecided: Lists<'a>,
    /// For the first states from `plain` on, the nibbles of bytes that lead back to them.
    pub loops: &'a [u8],
}

impl SharedDfa<'_> {
    /// Adds each pattern that matches to `sure` or `likely`. If the order is `Soonest`, it stops at
    /// the first that is sure, and returns it.
    #[inline]
    pub(super) fn run(
        &self,
        text: &[u8],
        from: usize,
        order: Order,
        sure: &mut [u64],
        likely: &mut [u64],
    ) -> Option<usize> {
        let (mut at, behind) = match self.reads_backwards {
            true => (text.len(), self.reader.edge),
            false => (from, self.reader.before(text, from).0),
        };
        let mut state = u16_at(self.starts, behind);
        loop {
            if let Some(special) = state.checked_sub(self.plain) {
                for pattern in self.matched.get(special) {
                    if order == Order::Soonest {
                        return Some(pattern);
                    }
                    bits::insert(sure, pattern);
                }
                if let Some(stop) = state.checked_sub(self.height) {
                    self.undecided.get(stop).for_each(|pattern| bits::insert(likely, pattern));
                    return None;
                }
                if let Some(Nibbles(bytes)) = Nibbles::at(self.loops, special) {
                    at = end_of_run(bytes, text, at, text.len());
                }
            }
            (state, at) = match self.reads_backwards {
                true => self.walk_back(text, from, at, state)?,
                false => self.walk(text, at, state),
            };
        }
    }

    /// Takes one move, and then more until a state is not plain. The end of the text leads to a stop.
    #[inline(always)]
    fn walk(&self, text: &[u8], mut at: usize, mut state: usize) -> (usize, usize) {
        let Self { plain, height, .. } = *self;
        let (next, narrow) = (self.next.as_chunks().0, self.reader.classes.narrow);
        loop {
            let (column, length) = match text.get(at).and_then(|&b| narrow.get(usize::from(b))) {
                Some(&column) => (column.into(), 1),
                None => self.wide_or_end(text, at),
            };
            // The column is found apart, so that one load is all that waits for the state.
            state = u16::from_le_bytes(next[column * height..][state]).into();
            at += length;
            if state >= plain {
                return (state, at);
            }
        }
    }

    /// The same backwards. The symbol before `floor` is read only to learn what matched there, and then
    /// the position is one that ends the next walk at once.
    #[inline(always)]
    fn walk_back(
        &self,
        text: &[u8],
        floor: usize,
        mut at: usize,
        mut state: usize,
    ) -> Option<(usize, usize)> {
        while at <= text.len() {
            let (column, length) = self.reader.before(text, at);
            state = u16_at(self.next, column * self.height + state);
            at = if at < floor + length { usize::MAX } else { at - length };
            if state >= self.plain {
                return Some((state, at));
            }
        }
        None
    }

    #[cold]
    fn wide_or_end(&self, text: &[u8], at: usize) -> (usize, usize) {
        self.reader.after(text, at)
    }
}
