//! Walking the search DFAs, forwards to the end of a match and backwards to its start.
//!
//! An assertion may depend on the next symbol, so a DFA reports a match one symbol late: entering a
//! match state means that a match ended just before the symbol that was read.

use crate::kernel::nibbles::Nibbles;
use crate::kernel::search::engine::Goal;
use crate::kernel::search::prefilter::state::PrefilterState;
use crate::kernel::search::reader::Reader;
use crate::kernel::search::spans::end_of_run;
use crate::kernel::{u16_at, utf8};
use core::hint::select_unpredictable;

pub(super) const DEAD: usize = 0;
/// For how many bytes a walk leaves self-loops alone for each short one after so many, up to a limit.
const CALM: usize = 64;
const SHORT_RUNS: usize = 2;
const MOST_CALMS: usize = 16;
/// So near the end of the text, walking on costs less than asking a prefilter.
const TAIL: usize = 16;
const TOP_BITS: u64 = 0x8080_8080_8080_8080;

/// The moves of a DFA, with states as `u16`. State 0 is dead, and the match states follow it.
#[derive(Clone, Copy)]
pub struct Rows<'a> {
    /// `next[class][state]`.
    pub cells: &'a [u8],
    /// The number of states.
    pub states: usize,
    /// The start state after each class, or just one if the class does not matter.
    pub starts: &'a [u8],
}

impl Rows<'_> {
    #[inline(always)]
    pub(super) fn next(&self, state: usize, class: usize) -> usize {
        // The column is found apart, so that one load is all that waits for the state.
        u16::from_le_bytes(self.cells.as_chunks().0[class * self.states..][state]).into()
    }

    #[inline(always)]
    pub(super) fn start(&self, context: impl FnOnce() -> usize) -> usize {
        u16_at(self.starts, if self.starts.len() == 2 { 0 } else { context() })
    }
}

/// A DFA that finds where a match ends.
///
/// It is *idle* when no attempt at a match is under way, and the position at which it was last idle
/// is the *origin*. The states are sorted into ranges by what they need done:
///
/// ```text
/// dead | last match | match | match, loops | loops | idle, loops | idle | plain
/// ```
#[derive(Clone, Copy)]
pub struct Forward<'a> {
    /// The moves.
    pub rows: Rows<'a>,
    /// The end of the match states after which there can be no other match.
    pub last_matches_end: usize,
    /// The start of the states with a self-loop that is worth scanning.
    pub loops_start: usize,
    /// The end of the match states.
    pub matches_end: usize,
    /// The start of the idle states.
    pub idle_start: usize,
    /// The end of the idle states.
    pub idle_end: usize,
    /// For each state from `loops_start` on that has such a loop, the [`Nibbles`] of its bytes.
    pub loops: &'a [u8],
    /// For each state up to `matches_end`, 1 if the match is known to start at the origin.
    pub at_origin: &'a [u8],
    /// For how many bytes a walk leaves self-loops alone at its start.
    pub calm: usize,
}

/// How a forward walk ended.
pub(super) struct Walked {
    /// No match starts before this.
    pub(super) origin: usize,
    /// The end of the match, or where the walk gave up.
    pub(super) end: usize,
    /// How far it has read.
    pub(super) reach: usize,
    /// The match state, or [`DEAD`].
    pub(super) state: usize,
}

impl Walked {
    #[inline(always)]
    pub(super) fn is_match(&self) -> bool {
        self.state != DEAD
    }
}

/// The end of a state's self-loop, if it has one, after the symbol of `length` bytes at `at`. More of
/// a long character's script is likely to follow, so the loop must suit that script.
#[inline(always)]
pub(super) fn end_of_loop(
    bytes: Option<Nibbles<'_>>,
    text: &[u8],
    at: usize,
    length: usize,
) -> Option<usize> {
    let bytes = bytes.filter(|bytes| length == 1 || bytes.of(text[at]) != 0)?;
    Some(end_of_run(bytes.0, text, at + length, text.len()))
}

/// Where a walk has got to.
#[derive(Clone, Copy)]
struct Cursor {
    at: usize,
    state: usize,
    /// The length of the symbol at which it was stopped, or 0 if it reached its limit.
    length: usize,
}

impl Rows<'_> {
    /// Takes moves until `visit` says to stop or `limit` is reached. It is given each new state, with the
    /// start and end of the symbol that led there.
    ///
    /// ASCII has a loop of its own, with so little in it that all it needs stays in registers. So has an alphabet
    /// that need not be decoded.
    #[inline(always)]
    fn steps(
        &self,
        reader: &Reader<'_>,
        text: &[u8],
        limit: usize,
        cursor: &mut Cursor,
        mut visit: impl FnMut(usize, usize, usize) -> bool,
    ) {
        let (rows, stretch, Cursor { mut at, mut state, .. }) = (*self, &text[..limit], *cursor);
        let ascii: &[u8; 128] = reader.classes.narrow.first_chunk().unwrap_or(&[0; 128]);
        let length = 'stopped: loop {
            while let Some(&byte @ ..0x80) = stretch.get(at) {
                (state, at) = (rows.next(state, ascii[usize::from(byte)].into()), at + 1);
                if visit(state, at - 1, at) {
                    break 'stopped 1;
                }
            }
            while let Some(&bytes @ [first, second, ..]) =
                stretch.get(at..).and_then(<[u8]>::first_chunk::<8>)
            {
                if u64::from_le_bytes(bytes) & TOP_BITS == 0 {
                    continue 'stopped;
                }
                let Some((class, length)) = reader.by_short_lead(first, second) else { break };
                (state, at) = (rows.next(state, class), at + length);
                if visit(state, at - length, at) {
                    break 'stopped length;
                }
            }
            while at < limit {
                let (class, length) = reader.inside(text, at);
                (state, at) = (self.next(state, class), at + length);
                if visit(state, at - length, at) {
                    break 'stopped length;
                }
            }
            break 0;
        };
        #[cfg(test)]
        crate::kernel::search::steps::count(at - cursor.at);
        *cursor = Cursor { at, state, length };
    }
}

impl Forward<'_> {
    #[inline(always)]
    pub(super) fn starts_at_origin(&self, walked: &Walked) -> bool {
        self.at_origin[walked.state] != 0
    }

    /// Steps until a state below `special`, or an idle one if a prefilter `is_due`, and notes the origin. States
    /// come and go unpredictably, so they get a branch only if there is work to do in them.
    #[inline(never)]
    fn seek(
        &self,
        reader: &Reader<'_>,
        text: &[u8],
        limit: usize,
        (special, is_due): (usize, bool),
        cursor: &mut Cursor,
        mut origin: usize,
    ) -> usize {
        let (idle_start, idle_states) = (self.idle_start, self.idle_end - self.idle_start);
        let idle_stops = if is_due { idle_states } else { 0 };
        self.rows.steps(reader, text, limit, cursor, |state, _, at| {
            let idle = state.wrapping_sub(idle_start);
            origin = select_unpredictable(idle < idle_states, at, origin);
            state < special || idle < idle_stops
        });
        origin
    }

    /// Steps on from a match until it is settled, and notes each longer one.
    #[inline(never)]
    fn extend(
        &self,
        reader: &Reader<'_>,
        text: &[u8],
        limit: usize,
        cursor: &mut Cursor,
        walked: &mut Walked,
    ) {
        let (Self { last_matches_end, matches_end, .. }, mut best) =
            (*self, (walked.end, walked.state));
        self.rows.steps(reader, text, limit, cursor, |state, before, _| {
            if state < last_matches_end {
                return true;
            }
            best.0 = select_unpredictable(state < matches_end, before, best.0);
            best.1 = select_unpredictable(state < matches_end, state, best.1);
            false
        });
        (walked.end, walked.state) = best;
    }

    /// Walks from `from` until the match is settled. Where it is idle and a prefilter is due, it skips ahead.
    #[inline(always)]
    pub(super) fn walk(
        &self,
        reader: &Reader<'_>,
        text: &[u8],
        from: usize,
        prefilter: &mut PrefilterState<'_>,
        goal: Goal,
    ) -> Walked {
        let start =
            |at| Cursor { at, state: self.rows.start(|| reader.before(text, at).0), length: 0 };
        let loops_end = self.loops_start + self.loops.len() / 32;
        let done = if goal != Goal::Span { self.matches_end } else { self.last_matches_end };
        let (mut cursor, mut walked) =
            (start(from), Walked { origin: from, end: from, reach: text.len(), state: DEAD });
        // Self-loops are scanned from here on. Short runs do not pay for it.
        let (mut scans_from, mut short_runs) = (from + self.calm, self.calm.min(SHORT_RUNS));
        while cursor.at < text.len() {
            let due = if text.len().saturating_sub(prefilter.due.max(cursor.at)) < TAIL {
                text.len()
            } else {
                prefilter.due
            };
            let is_due = cursor.at >= due;
            let limit = if is_due { text.len() } else { due };
            let (special, limit) = match cursor.at >= scans_from {
                true => (loops_end, limit),
                false => (self.matches_end, limit.min(scans_from)),
            };
            if walked.is_match() && cursor.at < scans_from {
                self.extend(reader, text, scans_from.min(text.len()), &mut cursor, &mut walked);
            } else {
                walked.origin =
                    self.seek(reader, text, limit, (special, is_due), &mut cursor, walked.origin);
            }
            let Cursor { at, state, length } = cursor;
            if length == 0 {
                continue;
            }
            if state < done {
                if state != DEAD || !walked.is_match() {
                    (walked.end, walked.state) = (at - length, state);
                }
                walked.reach = at;
                return walked;
            }
            if state >= self.idle_start && at >= prefilter.due {
                let Some(next) = prefilter.skip(text, at) else { return walked };
                (cursor, walked.origin) = (start(next), next);
                continue;
            }
            let mut last = at - length;
            let looping = Nibbles::at(self.loops, state.wrapping_sub(self.loops_start));
            if looping.is_some() && at >= scans_from {
                // A loop that does not suit the script of the text has only short runs.
                let end = end_of_loop(looping, text, last, length).unwrap_or(at);
                short_runs = if end - at < CALM / 4 { short_runs + 1 } else { 0 };
                scans_from = end + CALM * short_runs.saturating_sub(SHORT_RUNS).min(MOST_CALMS);
                cursor.at = end;
                last = if reader.classes.are_bytes() {
                    end - 1
                } else {
                    last.max(utf8::last_start(&text[..end]))
                };
            }
            if state < self.matches_end {
                (walked.end, walked.state) = (last, state);
            } else if state >= self.idle_start {
                walked.origin = cursor.at;
            }
        }
        let state = self.rows.next(cursor.state, reader.edge);
        if state != DEAD || !walked.is_match() {
            (walked.end, walked.state) = (text.len(), state);
        }
        walked
    }
}

/// A DFA of the pattern's reversal, which finds where a match starts.
#[derive(Clone, Copy)]
pub struct Reverse<'a> {
    /// The moves.
    pub rows: Rows<'a>,
    /// The end of the match states.
    pub matches_end: usize,
}

impl Reverse<'_> {
    /// The leftmost start, from `floor` on, of a match that ends at `end`. Any will do, unless the
    /// goal is the span.
    pub(super) fn walk(
        &self,
        reader: &Reader<'_>,
        text: &[u8],
        floor: usize,
        end: usize,
        goal: Goal,
    ) -> Option<usize> {
        let Self { rows, matches_end } = *self;
        let done = if goal == Goal::Span { DEAD + 1 } else { matches_end };
        let mut state = rows.start(|| reader.after(text, end).0);
        let (mut at, mut start) = (end, usize::MAX);
        loop {
            let (class, length) = reader.before(text, at);
            state = rows.next(state, class);
            if state < done {
                return if state == DEAD {
                    (start != usize::MAX).then_some(start)
                } else {
                    Some(at)
                };
            }
            start = select_unpredictable(state < matches_end, at, start);
            if at < floor + length {
                return (start != usize::MAX).then_some(start);
            }
            at -= length;
        }
    }
}
