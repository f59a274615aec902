//! The engines that try a program at one start after another, until it matches or gives up.

use super::trail::{Attempt, Outcome, Trail};
use crate::kernel::nibbles::Nibbles;
use crate::kernel::search::engine::{Engine, Goal, Span};
use crate::kernel::search::prefilter::state::{Prefilter, PrefilterState};
use crate::kernel::search::spans::end_of_run;
use crate::kernel::utf8;

/// For a pattern that can match only at the start of the text.
pub struct AnchoredBacktracker<'a> {
    /// The program.
    pub program: &'a dyn Attempt,
    /// How much it may waste for each byte: about what the fallback would spend.
    pub patience: usize,
    /// Takes over when it gives up. A program that is known to be linear needs none.
    pub fallback: Option<&'a dyn Engine>,
}

/// For any other pattern.
pub struct Backtracker<'a> {
    /// The program.
    pub program: &'a dyn Attempt,
    /// How much it may waste for each byte: about what the fallback would spend.
    pub patience: usize,
    /// Takes over when it gives up. A program that is known to be linear needs none.
    pub fallback: Option<&'a dyn Engine>,
    /// Skip to where a match could start.
    pub prefilters: &'a [Prefilter<'a>],
    /// Bytes that no match starts with.
    pub non_starters: Nibbles<'a>,
    /// Whether every match starts a line.
    pub starts_line: bool,
    /// Whether no match starts inside a character.
    pub is_utf8: bool,
    /// The fewest bytes in a match.
    pub shortest: usize,
}

/// The match, or the position from which an automaton must go on.
type Searched = Result<Option<Span>, usize>;

impl AnchoredBacktracker<'_> {
    #[inline(always)]
    fn search(&self, text: &[u8], from: usize, trail: &mut Trail<'_>) -> Searched {
        match (from == 0).then(|| self.program.attempt(text, 0, trail)) {
            Some(Outcome::Match(end)) => Ok(Some((0, end))),
            Some(Outcome::GaveUp) => Err(0),
            _ => Ok(None),
        }
    }
}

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
    fn search(&self, text: &[u8], mut start: usize, trail: &mut Trail<'_>) -> Searched {
        let state = &mut PrefilterState::new(self.prefilters);
        while let Some(candidate) = self.candidate(text, start, state) {
            start = match self.program.attempt(text, candidate, trail) {
                Outcome::Match(end) => return Ok(Some((candidate, end))),
                Outcome::Fail(next) if !trail.is_exhausted() => next.max(candidate + 1),
                _ => return Err(candidate),
            };
            trail.unset_groups();
        }
        Ok(None)
    }
}

/// Makes an engine of a type with a `search` method.
macro_rules! engine_with_fallback {
    ($engine:ty) => {
        impl Engine for $engine {
            fn find(&self, text: &[u8], from: usize, goal: Goal) -> Option<Span> {
                let searched = match goal == Goal::Earliest && self.fallback.is_some() {
                    true => Err(from),
                    false => {
                        self.search(text, from, &mut Trail::new(from, goal, self.patience, &mut []))
                    }
                };
                searched.unwrap_or_else(|from| self.fallback?.find(text, from, goal))
            }

            fn captures(&self, text: &[u8], from: usize, slots: &mut [usize]) -> Option<Span> {
                let trail = &mut Trail::new(from, Goal::Span, self.patience, slots);
                self.search(text, from, trail).unwrap_or_else(|from| {
                    trail.unset_groups();
                    self.fallback?.captures(text, from, trail.slots)
                })
            }
        }
    };
}

engine_with_fallback!(AnchoredBacktracker<'_>);
engine_with_fallback!(Backtracker<'_>);
