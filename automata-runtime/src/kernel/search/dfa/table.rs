//! The table of a lazy DFA: rows of atomic cells, filled in by the subset construction as a text needs them.
//!
//! A state is the offset of its row. Row 0 has the start state next to each column. When the cells run
//! out they are copied to a larger array, and a search that still holds the old one finds a move missing
//! there, asks for it, and is given the new.

use super::lazy::Source;
use crate::cast;
use alloc::boxed::Box;
use alloc::vec::Vec;
use automata_common::determinizer::{self, Determinizer, Mode, Report};
use automata_common::graph::Graph;
use automata_common::limits::LAZY_BYTES;
use core::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use core::sync::atomic::{AtomicBool, AtomicU32, AtomicUsize};
use std::sync::{Mutex, OnceLock};

/// A cell is a state and these flags, or this if the move has not been needed yet.
pub(crate) const UNKNOWN: u32 = 0;
pub(crate) const STATE: u32 = (1 << 24) - 1;
pub(crate) const DEAD: u32 = 1 << 24;
pub(crate) const MATCH: u32 = 1 << 25;
pub(crate) const AT_ORIGIN: u32 = 1 << 26;

/// After its moves a row has these: the state's number, what is known of its self-loop and the nibbles
/// of that, and a list of patterns, with its length first.
const NUMBER: usize = 0;
const LOOP: usize = 1;
const NIBBLES: usize = 2;
const PATTERNS: usize = 10;
const NO_LOOP: u32 = 1;
const HAS_LOOP: u32 = 2;

/// The tests fill their tables soon.
pub(crate) const BYTES: usize = cast::index(if cfg!(test) { LAZY_BYTES / 64 } else { LAZY_BYTES });
/// Each array is four times the last. Together they take a quarter of the limit, and the threads of the
/// states, in a vector that doubles, the rest.
const ARRAYS: usize = 5;

/// A walk needed a state for which there is no room.
#[derive(Clone, Copy)]
pub(crate) struct Full {
    /// Where it can be begun again, and how many bytes it had read.
    pub(crate) origin: usize,
    pub(crate) read: usize,
}

pub(crate) type Cells<'t> = &'t [AtomicU32];

pub(crate) struct Table {
    arrays: [OnceLock<Box<[AtomicU32]>>; ARRAYS],
    latest: AtomicUsize,
    width: usize,
    /// The most bytes that it takes.
    pub(super) limit: usize,
    /// The states below this have no threads.
    pub(crate) idle_end: usize,
    is_full: AtomicBool,
    builder: Mutex<Builder>,
}

struct Builder {
    determinizer: Determinizer,
    /// The cell that leads to each state that has a row.
    cells: Vec<u32>,
    used: usize,
}

impl Table {
    #[cold]
    pub(crate) fn new(source: &Source<'_>, mode: Mode, limit: usize) -> Self {
        let width = source.kinds.len();
        let graph = Graph::new(source.nodes, source.kinds, width);
        let graph =
            if mode.reads_backwards != source.is_reversed { graph.reversed() } else { graph };
        let mut determinizer = Determinizer::new(graph, source.reader.edge, mode);
        let starts: Vec<_> = (0..width).map(|column| determinizer.start(column)).collect();
        let idle_end =
            if mode.is_anchored { 0 } else { determinizer.count() * (width + PATTERNS + 1) };
        let builder =
            Builder { determinizer, cells: alloc::vec![DEAD], used: width + PATTERNS + 1 }.into();
        let (arrays, latest, is_full) = Default::default();
        let table = Self { arrays, latest, width, limit, idle_end, is_full, builder };
        if let Ok(mut builder) = table.builder.lock()
            && table.add_rows(&mut builder).is_some()
        {
            let cells = table.cells().iter().zip(starts);
            cells.for_each(|(cell, state)| cell.store(builder.cells[cast::index(state)], Relaxed));
        }
        table
    }

    #[inline(always)]
    pub(crate) fn cells(&self) -> Cells<'_> {
        self.arrays[self.latest.load(Acquire) % ARRAYS].get().map_or(&[], |cells| cells)
    }

    /// The state to start in, next to a symbol of `column`, unless not even that has found room.
    #[inline(always)]
    pub(crate) fn start(cells: Cells<'_>, column: usize) -> Option<usize> {
        Some(cast::index(cells.get(column)?.load(Relaxed))).filter(|&state| state != 0)
    }

    pub(crate) fn states(&self) -> usize {
        self.builder.lock().map_or(0, |builder| builder.cells.len())
    }

    /// Gives a row to each state that has none.
    fn add_rows(&self, builder: &mut Builder) -> Option<()> {
        for state in (builder.cells.len()..builder.determinizer.count()).map(cast::number) {
            let (row, patterns) = (builder.used, builder.determinizer.patterns(state));
            let end = row + self.width + PATTERNS + 1 + patterns.len();
            let Some(cells) = self
                .reserve(end)
                .filter(|_| builder.determinizer.words() <= self.limit / 8 * 3 / 4)
            else {
                self.is_full.store(true, Relaxed);
                return None;
            };
            cells[row + self.width + NUMBER].store(state, Relaxed);
            let list = [cast::number(patterns.len())].into_iter().chain(patterns.iter().copied());
            cells[row + self.width + PATTERNS..]
                .iter()
                .zip(list)
                .for_each(|(cell, word)| cell.store(word, Relaxed));
            let flags = match builder.determinizer.report(state) {
                Report::MatchAtOrigin => MATCH | AT_ORIGIN,
                Report::MatchElsewhere => MATCH,
                Report::Nothing | Report::Idle => 0,
            };
            builder.cells.push(cast::number(row) | flags);
            builder.used = end;
        }
        Some(())
    }

    /// The latest array, once it has `length` cells.
    fn reserve(&self, length: usize) -> Option<Cells<'_>> {
        let old = self.cells();
        if length <= old.len() {
            return Some(old);
        }
        let size = |number: usize| (self.limit / 16 * 3 / 4) >> (2 * (ARRAYS - 1 - number));
        let number = (0..ARRAYS).find(|&number| size(number) >= length)?;
        let words = old.iter().map(|cell| cell.load(Relaxed)).chain(core::iter::repeat(UNKNOWN));
        let cells = self.arrays[number]
            .get_or_init(|| words.take(size(number)).map(AtomicU32::new).collect());
        self.latest.store(number, Release);
        Some(cells)
    }

    /// Works out a move. It gives the cells to go on with, and the move's own.
    #[cold]
    pub(crate) fn fill(&self, state: usize, column: usize) -> Option<(Cells<'_>, u32)> {
        if self.is_full.load(Relaxed) {
            let cells = self.cells();
            let cell = cells[state + column].load(Acquire);
            return (cell != UNKNOWN).then_some((cells, cell));
        }
        let builder = &mut *self.builder.lock().ok()?;
        let cell = self.step(builder, state, column)?;
        Some((self.cells(), cell))
    }

    fn step(&self, builder: &mut Builder, state: usize, column: usize) -> Option<u32> {
        let number = self.cells()[state + self.width + NUMBER].load(Relaxed);
        let next = builder.determinizer.step(number, column);
        #[cfg(test)]
        crate::kernel::search::steps::count(builder.determinizer.take_steps());
        self.add_rows(builder)?;
        let cell = if next == determinizer::DEAD { DEAD } else { builder.cells[cast::index(next)] };
        self.cells()[state + column].store(cell, Release);
        Some(cell)
    }

    /// The patterns that have matched on a move by `cell`.
    pub(crate) fn patterns<'t>(
        &self,
        cells: Cells<'t>,
        cell: u32,
    ) -> impl Iterator<Item = usize> + 't {
        core::sync::atomic::fence(Acquire);
        let list = &cells[cast::index(cell & STATE) + self.width + PATTERNS..];
        list[1..=cast::index(list[0].load(Relaxed))]
            .iter()
            .map(|cell| cast::index(cell.load(Relaxed)))
    }

    /// The nibbles of the bytes on which `state` stays as it is, if that is most of them.
    #[inline(always)]
    pub(crate) fn self_loop(
        &self,
        cells: Cells<'_>,
        source: &Source<'_>,
        state: usize,
    ) -> Option<[u8; 32]> {
        let row = &cells[state + self.width..][..PATTERNS];
        match row[LOOP].load(Acquire) {
            HAS_LOOP => {
                let words: [_; 8] =
                    core::array::from_fn(|word| row[NIBBLES + word].load(Relaxed).to_le_bytes());
                words.as_flattened().try_into().ok()
            }
            NO_LOOP => None,
            _ => {
                let nibbles = self.find_loop(source, state);
                let words = nibbles.iter().flat_map(|nibbles| nibbles.as_chunks().0);
                row[NIBBLES..]
                    .iter()
                    .zip(words)
                    .for_each(|(cell, &word)| cell.store(u32::from_le_bytes(word), Relaxed));
                row[LOOP].store(if nibbles.is_some() { HAS_LOOP } else { NO_LOOP }, Release);
                nibbles
            }
        }
    }

    /// Each row of ASCII is a rectangle. The other bytes share that of a full row, if all of them loop.
    #[cold]
    fn find_loop(&self, source: &Source<'_>, state: usize) -> Option<[u8; 32]> {
        let stays = |column: usize| {
            let known =
                Some(self.cells()[state + column].load(Relaxed)).filter(|&cell| cell != UNKNOWN);
            let cell = known.or_else(|| Some(self.fill(state, column)?.1));
            cell.is_some_and(|cell| cast::index(cell & STATE) == state)
        };
        let (mut nibbles, mut exits) = ([0; 32], 0);
        let letters_first = (b'a'..0x80).chain(0..b'a');
        for byte in letters_first.map(usize::from) {
            nibbles[16 + byte / 16] = 1 << (byte / 16);
            if stays(source.reader.classes.narrow[byte].into()) {
                nibbles[byte % 16] |= 1 << (byte / 16);
            } else if byte > usize::from(b' ') {
                exits += 1;
                (exits < 40).then_some(())?;
            }
        }
        let full_rows = nibbles[..16].iter().fold(u8::MAX, |all, rows| all & rows);
        let mut wide =
            (0..self.width).filter(|column| source.wide[column / 8] >> (column % 8) & 1 == 1);
        if wide.all(stays) {
            nibbles[24..].fill(full_rows);
        }
        Some(nibbles)
    }
}
