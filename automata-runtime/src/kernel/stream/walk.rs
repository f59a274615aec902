//! A leftmost-first search that can stop at any byte, and go on when more has come.
//!
//! It knows where each generation of threads began, so it knows the earliest place at which a match may still start. A
//! match is *settled* when no thread that it would yield to is left. Those threads were doomed, and the next search
//! runs them ahead of its own, which keeps the whole linear (after Reps).

use super::StreamAutomaton;
use super::text::Text;
use super::transitions::{Move, PLAIN, Transitions};
use crate::cast;
use crate::kernel::utf8;
use alloc::vec::Vec;

/// A search that reads no further than this past its match leaves nothing for the next.
const OVERSHOOT: u64 = 16;

/// A match, by its offsets in the stream.
#[derive(Clone, Copy)]
pub(crate) struct Found {
    pub(crate) start: u64,
    pub(crate) end: u64,
    pub(crate) pattern: usize,
}

/// A position, and a state there.
type Point = (u64, u32);

#[derive(Default)]
pub(crate) struct Walk {
    transitions: Transitions,
    /// It may lie one past the text that has come.
    pub(crate) at: u64,
    /// `None` before the first step of a search.
    state: Option<u32>,
    starts: Vec<u64>,
    /// The match so far, and the threads that were ahead of it.
    best: Option<(Found, Point)>,
    doomed: Option<Point>,
}

impl Walk {
    /// Begins a new search.
    pub(crate) fn restart(&mut self, at: u64) {
        (self.at, self.state, self.best) = (at, None, None);
        self.starts.clear();
    }

    /// The first position at which a match may start.
    pub(crate) fn earliest(&self) -> u64 {
        let threads = self.starts.first().copied().unwrap_or(self.at);
        self.best.map_or(threads, |(found, _)| threads.min(found.start))
    }

    /// Walks on until a match is settled, or more text is needed.
    pub(crate) fn settle(
        &mut self,
        automaton: &StreamAutomaton<'_>,
        text: Text<'_>,
    ) -> Option<Found> {
        let mut at = Some(text.index(self.at)).filter(|&at| at <= text.bytes.len())?;
        let mut state = self.state.unwrap_or_else(|| self.transitions.start(automaton, text, at));
        let mut doomed =
            self.doomed.filter(|point| point.0 >= self.at).map(|point| text.index(point.0));
        loop {
            if let Some((_, threads)) =
                self.doomed.filter(|_| doomed.take_if(|place| *place == at).is_some())
            {
                state = self.transitions.with_doomed(automaton, state, threads);
            }
            self.make_room(automaton, &mut state);
            let stop =
                doomed.filter(|&place| place > at).map_or(text.bytes.len(), |place| place - 1);
            #[cfg(test)]
            let from = at;
            (state, at) = self.plain_moves(automaton, &text.bytes[..stop], state, at);
            #[cfg(test)]
            crate::kernel::search::steps::count(1 + at - from);
            let Ok((Move { to, action }, length)) =
                self.transitions.next(automaton, state, text, at)
            else {
                break;
            };
            if action != PLAIN {
                self.act(action, text.offset(at), (text.offset(at + length), to));
            }
            if let Some((found, ahead)) = self.best.filter(|_| self.starts.is_empty()) {
                if length + at > text.index(found.end + OVERSHOOT)
                    || self.transitions.has_doomed(ahead.1)
                {
                    self.doomed = Some(ahead).filter(|point| point.0 > found.end).or(self.doomed);
                }
                return Some(found);
            }
            if length == 0 {
                // The threads have all died, but one may yet start here.
                state = self.transitions.start(automaton, text, at);
                break;
            }
            (state, at) = (to, at + length);
        }
        (self.state, self.at) = (Some(state), text.offset(at));
        None
    }

    fn make_room(&mut self, automaton: &StreamAutomaton<'_>, state: &mut u32) {
        if self.transitions.is_full() {
            let points = self.best.iter_mut().map(|best| &mut best.1).chain(&mut self.doomed);
            let states = points.map(|point| &mut point.1).chain(&mut self.state).chain([state]);
            self.transitions.empty(automaton, states);
        }
    }

    /// Takes the known moves on single bytes that leave the generations alone.
    #[inline(always)]
    fn plain_moves(
        &self,
        automaton: &StreamAutomaton<'_>,
        bytes: &[u8],
        mut state: u32,
        mut at: usize,
    ) -> (u32, usize) {
        let columns = automaton.reader.classes.narrow;
        loop {
            let (row, stay) =
                (self.transitions.row(automaton, state), Move { to: state, action: PLAIN });
            // No load in this loop waits for another step's.
            let next = loop {
                match bytes
                    .get(at)
                    .and_then(|&byte| row.get(usize::from(*columns.get(usize::from(byte))?)))
                {
                    Some(&next) if next == stay => at += 1,
                    Some(&next) if next.action == PLAIN => break next,
                    _ => return (state, at),
                }
            };
            (state, at) = (next.to, at + 1);
        }
    }

    #[inline(always)]
    fn act(&mut self, action: u32, at: u64, next: Point) {
        let action = self.transitions.action(action);
        self.starts.push(at);
        if let Some((generation, pattern)) = action.matched {
            self.best = Some((Found { start: self.starts[generation], end: at, pattern }, next));
        }
        for (place, &generation) in action.survivors.iter().enumerate() {
            self.starts[place] = self.starts[cast::index(generation)];
        }
        self.starts.truncate(action.survivors.len());
    }

    /// Whether every thread that could be running at `at`, or at the next character, dies within the text.
    pub(crate) fn is_settled_before(
        &mut self,
        automaton: &StreamAutomaton<'_>,
        text: Text<'_>,
        at: usize,
    ) -> bool {
        if !automaton.look_arounds.is_empty() || automaton.has_own_context {
            return false;
        }
        let mut at = if automaton.reader.classes.are_bytes() {
            at
        } else {
            utf8::next_boundary(text.bytes, at)
        };
        let mut state = self.transitions.everywhere(automaton, text, at);
        while self.transitions.has_doomed(state) {
            self.make_room(automaton, &mut state);
            let Ok((next, length @ 1..)) = self.transitions.next(automaton, state, text, at) else {
                return false;
            };
            (state, at) = (next.to, at + length);
        }
        true
    }
}
