//! Walking the search DFAs, forwards to the end of a match and backwards to its start.
//!
//! An assertion may depend on the next symbol, so a DFA reports a match one symbol late: entering a
//! match state means that a match ended just before the symbol that was read.

use crate::kernel::nibbles::Nibbles;
use crate::kernel::search::engine::Goal;
use crate::kernel::search::prefilter::state::PrefilterState;
use crate::kernel::search::reader::Reader;
use crate::kernel::{u16_at, utf8};
use crate::simd::{Routine, Simd};

const DEAD: usize = 0;
/// For how many bytes a walk leaves self-loops alone after several short ones.
const CALM: usize = 64;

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
        u16_at(self.cells, class * self.states + state)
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
    /// The match state, or [`DEAD`].
    state: usize,
}

impl Walked {
    #[inline(always)]
    pub(super) fn is_match(&self) -> bool {
        self.state != DEAD
    }
}

/// A way to pass over a self-loop.
pub(super) trait Skipper: Copy {
    /// The end of the run of `bytes` at `at`.
    fn skip(self, bytes: Nibbles<'_>, text: &[u8], at: usize) -> usize;

    /// The end of a state's self-loop, if it has one, after the symbol of `length` bytes at `at`.
    /// More of a long character's script is likely to follow, so the loop must suit that script.
    #[inline(always)]
    fn skip_after(
        self,
        bytes: Option<Nibbles<'_>>,
        text: &[u8],
        at: usize,
        length: usize,
    ) -> Option<usize> {
        let bytes = bytes.filter(|bytes| length == 1 || bytes.of(text[at]) != 0)?;
        Some(self.skip(bytes, text, at + length))
    }
}

impl<S: Simd> Skipper for S {
    #[inline(always)]
    fn skip(self, bytes: Nibbles<'_>, text: &[u8], at: usize) -> usize {
        bytes.vector(self, text, at)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Bytewise;

impl Skipper for Bytewise {
    #[inline(always)]
    fn skip(self, bytes: Nibbles<'_>, text: &[u8], at: usize) -> usize {
        bytes.portable(text, at)
    }
}

impl Forward<'_> {
    #[inline(always)]
    pub(super) fn starts_at_origin(&self, walked: &Walked) -> bool {
        self.at_origin[walked.state] != 0
    }

    /// Walks from `from` until the match is settled. Where it is idle and a prefilter is due, it skips ahead.
    #[inline(always)]
    pub(super) fn walk(
        &self,
        skipper: impl Skipper,
        reader: &Reader<'_>,
        text: &[u8],
        from: usize,
        prefilter: &mut PrefilterState<'_>,
        goal: Goal,
    ) -> Walked {
        let rows = self.rows;
        let loops_end = self.loops_start + self.loops.len() / 32;
        let done = if goal != Goal::Span { self.matches_end } else { self.last_matches_end };
        let mut walked = Walked { origin: from, end: from, state: DEAD };
        let mut at = from;
        let mut state = rows.start(|| reader.before(text, at).0);
        // Self-loops are scanned from here on. Short runs do not pay for it.
        let (mut scans_from, mut short_runs) = (from + self.calm, 0usize);
        'text: while at < text.len() {
            // States come and go unpredictably, so they get a branch only if there is work to do in them.
            let (special, limit) = match (at >= prefilter.due, at >= scans_from) {
                (true, _) => (self.idle_end, text.len()),
                (_, true) => (loops_end, prefilter.due.min(text.len())),
                _ => (self.matches_end, prefilter.due.min(scans_from).min(text.len())),
            };
            let length = loop {
                let (class, length) = reader.inside(text, at);
                state = rows.next(state, class);
                at += length;
                #[cfg(test)]
                crate::kernel::search::steps::count(1);
                if state < special {
                    break length;
                }
                let is_idle = state.wrapping_sub(self.idle_start) < self.idle_end - self.idle_start;
                walked.origin = core::hint::select_unpredictable(is_idle, at, walked.origin);
                if at >= limit {
                    continue 'text;
                }
            };
            if state < done {
                if state != DEAD || !walked.is_match() {
                    (walked.end, walked.state) = (at - length, state);
                }
                return walked;
            }
            if state >= self.idle_start && at >= prefilter.due {
                let Some(start) = prefilter.skip(text, at) else { return walked };
                (at, walked.origin) = (start, start);
                state = rows.start(|| reader.before(text, at).0);
                continue;
            }
            let mut last = at - length;
            let looping = Nibbles::at(self.loops, state.wrapping_sub(self.loops_start));
            if let Some(end) =
                skipper.skip_after(looping.filter(|_| at >= scans_from), text, last, length)
            {
                short_runs = if end - at < CALM / 4 { short_runs + 1 } else { 0 };
                scans_from = if short_runs > 2 { end + CALM } else { end };
                at = end;
                last = if reader.classes.are_bytes() {
                    at - 1
                } else {
                    last.max(utf8::last_start(&text[..at]))
                };
            }
            if state < self.matches_end {
                (walked.end, walked.state) = (last, state);
            } else if state >= self.idle_start {
                walked.origin = at;
            }
        }
        state = rows.next(state, reader.edge);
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
        let mut state = self.rows.start(|| reader.after(text, end).0);
        let (mut at, mut start) = (end, None);
        while at >= floor {
            let (class, length) = reader.before(text, at);
            state = self.rows.next(state, class);
            if state == DEAD {
                break;
            }
            if state < self.matches_end {
                start = Some(at);
                if goal != Goal::Span {
                    break;
                }
            }
            at -= length;
        }
        start
    }
}
