//! The DFA of an iterator that keeps reading past its matches, after Reps's linear maximal munch.
//!
//! A search that runs on from its last match state and finds no other has shown that state to be a *dead end*
//! at that position. The next search steps the dead end beside its own state, and stops if the two meet. One
//! dead end is kept, which is enough unless the pattern counts as it overshoots.

use super::engines::UnanchoredDfa;
use super::walk::{DEAD, Walked};
use crate::kernel::search::engine::{Goal, Search, Span, engines};
use crate::kernel::search::scratch::{DeadEnd, Scratch};

/// Answers [`Goal::Span`], whatever it is asked.
pub struct MemoizingDfa<'a>(pub UnanchoredDfa<'a>);

impl MemoizingDfa<'_> {
    fn walk(&self, text: &[u8], from: usize, kept: &mut DeadEnd) -> Walked {
        let UnanchoredDfa { reader, forward, .. } = &self.0;
        let (rows, idle) = (forward.rows, forward.idle_start..forward.idle_end);
        let (mut at, mut state) = (from, rows.start(|| reader.before(text, from).0));
        let mut walked = Walked { origin: from, end: from, reach: from, state: DEAD };
        let (mut old, mut new) = (*kept, *kept);
        while state != DEAD {
            while old.at < at && old.state != DEAD {
                let (class, length) = reader.inside(text, old.at);
                old = DeadEnd { at: old.at + length, state: rows.next(old.state, class) };
            }
            if old == (DeadEnd { at, state }) {
                break;
            }
            let (class, length) = reader.after(text, at);
            (state, at) = (rows.next(state, class), at + length);
            if state != DEAD && state < forward.matches_end {
                (walked.end, walked.state, new) = (at - length, state, DeadEnd { at, state });
            } else if idle.contains(&state) {
                walked.origin = at;
            }
            if length == 0 {
                break;
            }
        }
        *kept = if state == DEAD && old.state != DEAD { old } else { new };
        #[cfg(test)]
        crate::kernel::search::steps::count(at - from);
        Walked { reach: at, ..walked }
    }
}

impl Search for MemoizingDfa<'_> {
    #[inline(always)]
    fn find(&self, text: &[u8], from: usize, _: Goal, scratch: &mut Scratch) -> Option<Span> {
        let walked = self.walk(text, from, &mut scratch.kept().dead_end);
        self.0.span_of(text, from, &walked, Goal::Span, scratch)
    }
}

engines!(MemoizingDfa<'_>);
