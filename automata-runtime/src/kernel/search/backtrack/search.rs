//! The engines that try a program at one start after another, until it matches or gives up.

use super::machine::UNBOUNDED;
use super::record::Record;
use super::trail::{Attempt, Outcome, Trail};
use crate::kernel::nibbles::Nibbles;
use crate::kernel::search::engine::{Engine, Goal, Search, Span, UNSET, engines};
use crate::kernel::search::prefilter::state::{Prefilter, PrefilterState};
use crate::kernel::search::scratch::Scratch;
use crate::kernel::search::spans::end_of_run;
use crate::kernel::utf8;
use core::ops::ControlFlow;

/// For a pattern that can match only at the start of the text.
pub struct AnchoredBacktracker<'a> {
    /// The program.
    pub program: &'a dyn Attempt,
    /// How much it may waste for each byte: about what the fallback would spend.
    pub patience: usize,
    /// Takes over when it gives up. A program that is known to be linear needs none.
    pub fallback: Option<&'a dyn Engine>,
    /// How far it may read that a DFA would not, or must read again. It leaves `is_match` to the fallback in
    /// a longer text, and gives up after a longer attempt. It is unbounded if the fallback is no DFA.
    pub horizon: usize,
}

/// For any other pattern.
pub struct Backtracker<'a> {
    /// The program.
    pub program: &'a dyn Attempt,
    /// How much it may waste for each byte: about what the fallback would spend.
    pub patience: usize,
    /// Takes over when it gives up. A program that is known to be linear needs none.
    pub fallback: Option<&'a dyn Engine>,
    /// How far it may read that a DFA would not, or must read again. It leaves `is_match` to the fallback in
    /// a longer text, and gives up after a longer attempt. It is unbounded if the fallback is no DFA.
    pub horizon: usize,
    /// Skip to where a match could start.
    pub prefilters: &'a [Prefilter<'a>],
    /// Whether the first gives the very start of a match, and no match is empty.
    pub is_found_by_scan: bool,
    /// Bytes that no match starts with.
    pub non_starters: Nibbles<'a>,
    /// Whether one at the start of the text may, all the same.
    pub has_anchor: bool,
    /// Whether every match starts a line.
    pub starts_line: bool,
    /// Whether no match starts inside a character.
    pub is_utf8: bool,
    /// The fewest bytes in a match.
    pub shortest: usize,
}

impl AnchoredBacktracker<'_> {
    #[inline(always)]
    fn search(
        &self,
        text: &[u8],
        from: usize,
        goal: Goal,
        slots: &mut [usize],
        scratch: &mut Scratch,
    ) -> Option<Span> {
        if from > 0 {
            return None;
        }
        let record = (self.horizon != UNBOUNDED).then(|| Record::of(self));
        if let Some(None) = record {
            return hand_over(self.fallback?, text, 0, goal, slots, scratch);
        }
        let trail = &mut Trail::new(0, goal, self.patience, slots);
        let outcome = self.program.attempt(text, 0, trail);
        if let Some(Some(record)) = record {
            let end = if let Outcome::Match(end) = outcome { end } else { 0 };
            record.note(outcome == Outcome::GaveUp || trail.has_lost(end));
        }
        match outcome {
            Outcome::Match(end) => Some((0, end)),
            Outcome::Fail(_) => None,
            Outcome::GaveUp => hand_over(self.fallback?, text, 0, goal, slots, scratch),
        }
    }
}

#[cold]
fn hand_over(
    fallback: &dyn Engine,
    text: &[u8],
    from: usize,
    goal: Goal,
    slots: &mut [usize],
    scratch: &mut Scratch,
) -> Option<Span> {
    if slots.is_empty() {
        return fallback.find(text, from, goal, scratch);
    }
    slots.fill(UNSET);
    fallback.captures(text, from, slots, scratch)
}

const GAVE_UP: usize = usize::MAX;
const NONE: usize = usize::MAX;

/// Every byte but the line feed.
const INSIDE_A_LINE: &[u8; 32] = &{
    let mut nibbles = [3; 32];
    (nibbles[10], nibbles[16]) = (2, 1);
    nibbles
};

impl Backtracker<'_> {
    /// The first position from `start` on that the prefilters and the first byte allow.
    #[inline(always)]
    fn candidate(
        &self,
        text: &[u8],
        mut start: usize,
        state: &mut PrefilterState<'_>,
    ) -> Option<usize> {
        loop {
            start = state.skip(text, start)?;
            if text.len().checked_sub(start)? < self.shortest {
                return None;
            }
            let end = text.len().min(state.due);
            start = match text.get(start) {
                _ if start == 0 && self.has_anchor => return Some(0),
                _ if self.starts_line && start > 0 && text[start - 1] != b'\n' => {
                    end_of_run(INSIDE_A_LINE, text, start, text.len()) + 1
                }
                Some(&byte) if self.non_starters.of(byte) != 0 => match text.get(start + 1) {
                    Some(&next) if self.non_starters.of(next) != 0 => {
                        end_of_run(self.non_starters.0, text, start + 1, end)
                    }
                    _ => start + 1,
                },
                Some(&byte) if self.is_utf8 && utf8::is_continuation(byte) => start + 1,
                _ => return Some(start),
            };
        }
    }

    #[inline(always)]
    fn search(
        &self,
        text: &[u8],
        from: usize,
        goal: Goal,
        slots: &mut [usize],
        scratch: &mut Scratch,
    ) -> Option<Span> {
        let (start, due) = PrefilterState::first_skip(self.prefilters, text, from)?;
        let record = (self.horizon != UNBOUNDED).then(|| Record::of(self));
        if let Some(None) = record {
            return hand_over(self.fallback?, text, start, goal, slots, scratch);
        }
        let (trail, mut next) = (&mut Trail::new(start, goal, self.patience, slots), start);
        let outcome = 'tried: {
            // A prefilter's first candidate is most often the match, and this way to it is the shortest.
            if self.is_found_by_scan
                && text.get(start).is_some_and(|&byte| !utf8::is_continuation(byte))
            {
                next = match self.try_one(text, start, trail) {
                    ControlFlow::Break(outcome) => break 'tried outcome,
                    ControlFlow::Continue(next) => next,
                };
            }
            self.try_each(text, (next, due), trail).unwrap_or((NONE, text.len()))
        };
        scratch.count(trail.reach());
        if let Some(Some(record)) = record {
            record.note(outcome.1 == GAVE_UP || trail.has_lost(outcome.1));
        }
        match outcome {
            (NONE, _) => None,
            (start, GAVE_UP) => hand_over(self.fallback?, text, start, goal, slots, scratch),
            span => Some(span),
        }
    }

    #[inline(never)]
    fn try_each(&self, text: &[u8], skipped: Span, trail: &mut Trail<'_>) -> Option<Span> {
        let state = &mut PrefilterState::new(self.prefilters);
        let mut start = state.resume(text, skipped)?;
        loop {
            start = self.candidate(text, start, state)?;
            start = match self.try_one(text, start, trail) {
                ControlFlow::Break(outcome) => return Some(outcome),
                ControlFlow::Continue(next) => next,
            };
        }
    }

    /// The match, which ends at [`GAVE_UP`] if it is left to the fallback, or the next start to consider.
    #[inline(always)]
    fn try_one(
        &self,
        text: &[u8],
        start: usize,
        trail: &mut Trail<'_>,
    ) -> ControlFlow<Span, usize> {
        match self.program.attempt(text, start, trail) {
            Outcome::Match(end) => ControlFlow::Break((start, end)),
            Outcome::Fail(next)
                if !trail.is_exhausted() && trail.lead_over(next.max(start)) <= self.horizon =>
            {
                let next = next.max(start + 1);
                trail.forfeit(next);
                trail.unset_groups();
                ControlFlow::Continue(next)
            }
            _ => ControlFlow::Break((start, GAVE_UP)),
        }
    }
}

/// Makes an engine of a type with a `search` method.
macro_rules! engine_with_fallback {
    ($engine:ty) => {
        impl Search for $engine {
            #[inline(always)]
            fn find(
                &self,
                text: &[u8],
                from: usize,
                goal: Goal,
                scratch: &mut Scratch,
            ) -> Option<Span> {
                match (goal, self.fallback) {
                    (Goal::Earliest, Some(automaton)) => automaton.find(text, from, goal, scratch),
                    (Goal::Existence, Some(automaton)) if text.len() - from > self.horizon => {
                        automaton.find(text, from, goal, scratch)
                    }
                    _ => self.search(text, from, goal, &mut [], scratch),
                }
            }

            #[inline(always)]
            fn captures(
                &self,
                text: &[u8],
                from: usize,
                slots: &mut [usize],
                scratch: &mut Scratch,
            ) -> Option<Span> {
                self.search(text, from, Goal::Span, slots, scratch)
            }
        }
    };
}

engine_with_fallback!(AnchoredBacktracker<'_>);
engine_with_fallback!(Backtracker<'_>);

engines!(AnchoredBacktracker<'_>, Backtracker<'_>);
