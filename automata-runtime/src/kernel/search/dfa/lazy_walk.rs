//! Walking the tables of a lazy DFA, forwards to the end of a match and backwards to its start.

use super::cache::Purpose;
use super::lazy::{LazyDfa, Source};
use super::table::{AT_ORIGIN, Cells, DEAD, Full, MATCH, STATE, Table, UNKNOWN};
use crate::cast;
use crate::kernel::search::engine::{Goal, Span};
use crate::kernel::search::prefilter::state::PrefilterState;
use crate::kernel::search::scratch::Scratch;
use crate::kernel::search::spans::end_of_run;
use crate::kernel::utf8;
use automata_common::determinizer::{Matches, Mode, Origins};
use core::hint::select_unpredictable;
use core::sync::atomic::Ordering::Relaxed;

/// After so many bytes a walk looks whether it can skip some.
const BLOCK: usize = 16;
/// So near the end of the text, walking on costs less than a scan.
const TAIL: usize = 24;

/// Told of each match: where it ends, or starts, and the cell that reports it. It says whether to stop.
pub(crate) trait OnMatch: FnMut(Cells<'_>, usize, u32) -> bool {}
impl<F: FnMut(Cells<'_>, usize, u32) -> bool> OnMatch for F {}

/// How a forward walk ended.
#[derive(Clone, Copy)]
pub(crate) struct Stretch {
    /// The last position at which it had no thread.
    pub(crate) origin: usize,
    pub(crate) reach: usize,
}

impl Source<'_> {
    /// Takes ordinary moves on ASCII, through up to a block. So little is in this loop that it all stays in
    /// registers, and only one load waits for the state.
    #[inline(always)]
    fn plain_moves(
        &self,
        cells: Cells<'_>,
        text: &[u8],
        idle_end: usize,
        (at, state, origin): (&mut usize, &mut usize, &mut usize),
    ) -> bool {
        let ascii: &[u8; 128] = self.reader.classes.narrow.first_chunk().unwrap_or(&[0; 128]);
        let (mut now, mut idle_at, start) = (*state, *origin, *at);
        let mut walk = |bytes: &[u8]| {
            for (offset, &byte) in bytes.iter().enumerate() {
                let column =
                    ascii.get(usize::from(byte)).and_then(|&column| cells.get(column.into()..));
                match column.and_then(|column| column.get(now)).map(|cell| cell.load(Relaxed)) {
                    Some(cell @ 1..=STATE) => now = cast::index(cell),
                    _ => return offset,
                }
                idle_at = select_unpredictable(now < idle_end, start + offset + 1, idle_at);
            }
            bytes.len()
        };
        let taken = walk(&text[..text.len().min(BLOCK)]);
        (*at, *state, *origin) = (start + taken, now, idle_at);
        taken == BLOCK
    }

    /// Walks from `from` until no thread is left, or `on_match` says to stop.
    #[inline(always)]
    pub(crate) fn forwards(
        &self,
        table: &Table,
        text: &[u8],
        from: usize,
        prefilter: &mut PrefilterState<'_>,
        mut on_match: impl OnMatch,
    ) -> Result<Stretch, Full> {
        let (mut cells, idle_end) = (table.cells(), table.idle_end);
        let full = |origin, at: usize| Full { origin, read: at - from };
        let start =
            |cells, at| Table::start(cells, self.reader.before(text, at).0).ok_or(full(at, at));
        let (mut at, mut origin, mut state) = (from, from, start(cells, from)?);
        let mut checked = (at, state);
        loop {
            if !self.plain_moves(cells, &text[at..], idle_end, (&mut at, &mut state, &mut origin)) {
                // Where one move was out of the ordinary, the next is likely to be.
                loop {
                    let (column, length) = self.reader.after(text, at);
                    let mut cell = cells[column..][state].load(Relaxed);
                    if cell == UNKNOWN {
                        (cells, cell) = table.fill(state, column).ok_or(full(origin, at))?;
                    }
                    if (cell & MATCH != 0 && on_match(cells, at, cell))
                        || cell == DEAD
                        || length == 0
                    {
                        #[cfg(test)]
                        crate::kernel::search::steps::count(at - from);
                        return Ok(Stretch { origin, reach: at });
                    }
                    (state, at) = (cast::index(cell & STATE), at + length);
                    origin = select_unpredictable(state < idle_end, at, origin);
                    if (length == 1 && cell <= STATE) || at - checked.0 >= 2 * BLOCK {
                        break;
                    }
                }
            }
            if at - checked.0 < BLOCK || text.len() - at < TAIL {
                checked.0 = if text.len() - at < TAIL { at } else { checked.0 };
                continue;
            }
            if state < idle_end && at >= prefilter.due {
                let Some(next) = prefilter.skip(text, at) else {
                    return Ok(Stretch { origin, reach: at });
                };
                (at, origin, state) = (next, next, start(cells, next)?);
            } else if state == checked.1
                && let Some(bytes) = table.self_loop(cells, self, state)
            {
                // The last symbol of the run is left for a move, which reports what the others would have.
                let end = end_of_run(&bytes, text, at, text.len());
                at = at.max(utf8::last_start(&text[..end]));
            }
            checked = (at, state);
        }
    }

    /// Walks back from `end` until no thread is left, `floor` is reached, or `on_match` says to stop. It
    /// gives the bytes read.
    #[inline(always)]
    pub(crate) fn backwards(
        &self,
        table: &Table,
        text: &[u8],
        (floor, end): Span,
        mut on_match: impl OnMatch,
    ) -> Result<usize, Full> {
        let (mut cells, mut at) = (table.cells(), end);
        let full = |at: usize| Full { origin: floor, read: end - at };
        let mut state = Table::start(cells, self.reader.after(text, end).0).ok_or(full(at))?;
        loop {
            let (column, length) = self.reader.before(text, at);
            let mut cell = cells[column..][state].load(Relaxed);
            if cell.wrapping_sub(1) >= STATE {
                if cell == UNKNOWN {
                    (cells, cell) = table.fill(state, column).ok_or(full(at))?;
                }
                if cell == DEAD || (cell & MATCH != 0 && on_match(cells, at, cell)) {
                    return Ok(end - at);
                }
                cell &= STATE;
            }
            if length == 0 || at < floor + length {
                return Ok(end - at);
            }
            (state, at) = (cast::index(cell), at - length);
        }
    }
}

impl LazyDfa<'_> {
    /// The result of the search, or where the fallback should begin.
    #[inline(always)]
    pub(super) fn search(
        &self,
        text: &[u8],
        from: usize,
        goal: Goal,
        scratch: &mut Scratch,
    ) -> Result<Option<Span>, usize> {
        if self.starts_at_start && from > 0 {
            return Ok(None);
        }
        if self.ends_at_end && !self.starts_at_start {
            // A filter must say where the first match could start.
            let goal = if self.fallback.is_some() { goal } else { Goal::Span };
            return Ok(self
                .start(text, (from, text.len()), goal)?
                .map(|start| (start, text.len())));
        }
        let mut prefilter = PrefilterState::new(self.prefilters);
        let skipped = PrefilterState::first_skip(self.prefilters, text, from);
        let Some(from) = skipped.and_then(
            #[inline(always)]
            |skipped| prefilter.resume(text, skipped),
        ) else {
            return Ok(None);
        };
        let (purpose, matches) = match goal {
            Goal::Span => (Purpose::End, Matches::Preferred(Origins::Track)),
            Goal::Earliest | Goal::Existence => (Purpose::Existence, Matches::First),
        };
        let walk = &mut |table: &Table, from: usize| {
            let mut found = None;
            let stretch = self.source.forwards(
                table,
                text,
                from,
                &mut prefilter,
                |_: Cells<'_>, end, cell| {
                    found = Some((end, cell));
                    goal != Goal::Span
                },
            )?;
            Ok(((found, stretch), stretch.reach - from))
        };
        let job = (purpose, Mode::forward(matches, self.starts_at_start));
        let (found, Stretch { origin, reach }) =
            self.home.cache().walk(&self.source, job, from, walk).map_err(|full| {
                scratch.count(full.read);
                full.origin
            })?;
        scratch.count(reach - from);
        Ok(match found {
            Some((end, cell)) if goal == Goal::Span && cell & AT_ORIGIN == 0 => {
                self.start(text, (origin, end), goal)?.map(|start| (start, end))
            }
            _ => found.map(|(end, _)| (origin, end)),
        })
    }

    /// The leftmost start in `stretch` of a match that ends where it does. Any will do, unless the goal is
    /// the span.
    #[inline(never)]
    fn start(&self, text: &[u8], stretch: Span, goal: Goal) -> Result<Option<usize>, usize> {
        let walk = &mut |table: &Table, _| {
            let mut start = None;
            let read = self.source.backwards(table, text, stretch, |_: Cells<'_>, at, _| {
                start = Some(at);
                goal != Goal::Span
            })?;
            Ok((start, read))
        };
        let job = (Purpose::Start, Mode::REVERSE);
        self.home.cache().walk(&self.source, job, stretch.0, walk).map_err(|full| full.origin)
    }
}
