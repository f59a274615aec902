//! The search for a list of words: hashed prefixes find where one may start, and the automaton of Aho and
//! Corasick, kept as a double array, reads on from there.
//!
//! The compiler has dropped each word that an earlier one always beats, so the leftmost-first match is
//! the leftmost-longest. A search takes linear time, and reads at most one word past its match.

use super::engine::{Goal, Search, Span, engines};
use super::prefilter::state::{Prefilter, PrefilterState};
use super::prefixes::Prefixes;
use super::reader::Context;
use super::scratch::Scratch;
use crate::cast;
use crate::kernel::u16_at;
use crate::kernel::utf8::{self, Decoded};

/// A list of words that share the assertions at their two ends.
pub struct Words<'a> {
    /// Skip to where a word could start, if that is faster than `prefixes`.
    pub prefilters: &'a [Prefilter<'a>],
    /// Where a word may start.
    pub prefixes: Prefixes<'a>,
    /// Whether symbols are bytes, and not characters.
    pub reads_bytes: bool,
    /// For each block of 64 code points, a `u16` that numbers its block of `classes`.
    pub blocks: &'a [u8],
    /// A `u16` for each symbol, the first 256 in order. No word has a symbol of class 0.
    pub classes: &'a [u8],
    /// The states, the root first. Each has three bytes for its parent, three for the base to which a
    /// class is added to find a child, and three for its failure link. Then it has two for its depth, and
    /// two for the length of the longest word that ends there.
    pub cells: &'a [u8],
    /// What assertions see.
    pub context: Context<'a>,
    /// A bit for each pair of kinds between which a word may start, or nothing if it may anywhere.
    pub starts: &'a [u8],
    /// The same for its end.
    pub ends: &'a [u8],
    /// Whether a word must start the text.
    pub is_anchored: bool,
    /// The most bytes in a word, if it must end the text.
    pub reach: Option<usize>,
    /// A `u16` for each state, if there are groups: the innermost one around its longest word.
    pub groups: &'a [u8],
    /// A `u16` for each group: the one around it.
    pub outer_groups: &'a [u8],
}

const ROOT: u32 = 0;
const STATE_BITS: u32 = 0xFF_FFFF;

#[derive(Clone, Copy)]
struct Cell<'a>(&'a [u8; 13]);

impl Cell<'_> {
    #[inline(always)]
    fn word(self, at: usize) -> u32 {
        u32::from_le_bytes([self.0[at], self.0[at + 1], self.0[at + 2], self.0[at + 3]])
    }

    #[inline(always)]
    fn parent(self) -> u32 {
        self.word(0) & STATE_BITS
    }

    #[inline(always)]
    fn child(self, class: u32) -> u32 {
        self.word(3).wrapping_add(class) & STATE_BITS
    }

    #[inline(always)]
    fn failure(self) -> u32 {
        self.word(6) & STATE_BITS
    }

    #[inline(always)]
    fn depth(self) -> usize {
        u16_at(&self.0[9..], 0)
    }

    #[inline(always)]
    fn longest(self) -> usize {
        u16_at(&self.0[9..], 1)
    }
}

impl Words<'_> {
    /// The span of the first match, and the state in which it ends.
    #[inline(always)]
    fn search(&self, text: &[u8], from: usize, goal: Goal) -> Option<(Span, u32)> {
        let from = self.reach.map_or(from, |reach| from.max(text.len().saturating_sub(reach)));
        let last = if self.is_anchored { text.len().min(1) } else { text.len() };
        let skipped = PrefilterState::first_skip(self.prefilters, text, from)?;
        let mut prefilter = PrefilterState::new(self.prefilters);
        let mut at = prefilter.resume(text, skipped)?;
        while at < last {
            at = prefilter.skip(text, at)?;
            let to = prefilter.due.max(at + 1).min(last);
            at = match self.prefixes.find(text, at, to) {
                None => to,
                Some(start) if !self.context.holds(self.starts, text, start) => start + 1,
                Some(start) => match self.walk(text, start, goal) {
                    Ok(found) => return Some(found),
                    Err(next) => next.max(start + 1),
                },
            };
        }
        None
    }

    /// The first match from `origin` on, or a position before which none starts. It gives up once it has
    /// left behind as many symbols as are still in doubt, so no more than half of its work is done again.
    #[inline(always)]
    fn walk(&self, text: &[u8], origin: usize, goal: Goal) -> Result<(Span, u32), usize> {
        let cells = self.cells.as_chunks().0;
        let (mut state, mut cell) = (ROOT, Cell(&cells[0]));
        // `read` and `first` count symbols from the origin.
        let (mut at, mut read) = (origin, 0);
        let (mut first, mut best) = (usize::MAX, None);
        'text: while at < text.len() {
            let (class, length) = self.read(text, at);
            loop {
                let child = cell.child(class);
                if let Some(next) = cells.get(cast::index(child)).map(Cell)
                    && next.parent() == state
                {
                    (state, cell) = (child, next);
                    break;
                }
                state = cell.failure();
                cell = Cell(&cells[cast::index(state)]);
                let passed = read - cell.depth();
                if passed > first {
                    break 'text;
                } else if best.is_none() && passed >= cell.depth() {
                    return Err(self.back(text, at, cell.depth()));
                }
            }
            (at, read) = (at + length, read + 1);
            #[cfg(test)]
            super::steps::count(1);
            let longest = cell.longest();
            if longest > 0 && read - longest <= first && self.context.holds(self.ends, text, at) {
                (first, best) = (read - longest, Some((at, longest, state)));
                if goal != Goal::Span {
                    break;
                }
            }
        }
        let (end, length, state) = best.ok_or(text.len())?;
        Ok(((if first == 0 { origin } else { self.back(text, end, length) }, end), state))
    }

    /// The class and length of the symbol at `at`.
    #[inline(always)]
    fn read(&self, text: &[u8], at: usize) -> (u32, usize) {
        let class = |index| cast::number(u16_at(self.classes, index));
        if text[at].is_ascii() || self.reads_bytes {
            return (class(text[at].into()), 1);
        }
        match utf8::decode(&text[at..]) {
            Decoded::Char(point, length) if cast::index(point / 64) < self.blocks.len() / 2 => {
                let block = u16_at(self.blocks, cast::index(point / 64));
                (class(64 * block + cast::index(point % 64)), length)
            }
            _ => (0, 1),
        }
    }

    /// The position so many symbols before `at`, all of which are in a word.
    #[inline(always)]
    fn back(&self, text: &[u8], at: usize, symbols: usize) -> usize {
        if self.reads_bytes {
            return at - symbols;
        }
        (0..symbols).fold(at, |at, _| utf8::last_start(&text[..at]))
    }
}

impl Search for Words<'_> {
    #[inline(always)]
    fn find(&self, text: &[u8], from: usize, goal: Goal, _: &mut Scratch) -> Option<Span> {
        Some(self.search(text, from, goal)?.0)
    }

    #[inline(always)]
    fn captures(
        &self,
        text: &[u8],
        from: usize,
        slots: &mut [usize],
        _: &mut Scratch,
    ) -> Option<Span> {
        let (span, state) = self.search(text, from, Goal::Span)?;
        let mut group =
            if self.groups.is_empty() { 0 } else { u16_at(self.groups, cast::index(state)) };
        while group > 0 {
            (slots[2 * group - 2], slots[2 * group - 1]) = span;
            group = u16_at(self.outer_groups, group);
        }
        Some(span)
    }
}

engines!(Words<'_>);
