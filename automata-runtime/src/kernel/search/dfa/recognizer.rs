//! The DFA of `is_match`.
//!
//! It needs neither the order of threads nor the place of a match, so it is small: often enough so to
//! take two bytes a step. Its verdicts are states that it never leaves, and it looks for one only after
//! each block of steps.

use crate::kernel::nibbles::Nibbles;
use crate::kernel::search::engine::{Engine, Goal, Search, Span, engines};
use crate::kernel::search::prefilter::state::{Prefilter, PrefilterState};
use crate::kernel::search::scratch::Scratch;
use crate::kernel::search::spans::end_of_run;

const REJECT: usize = 0;
const ACCEPT: usize = 1;
/// It has met a character of several bytes.
const UNDECIDED: usize = 2;
const VERDICTS: usize = 3;

const BLOCK: usize = 8;
/// So near the end of the text, walking on costs less than a scan.
const TAIL: usize = 32;

/// Answers [`Goal::Existence`], whatever it is asked, with `STRIDE` bytes a step: 1 or 2. The states are sorted into ranges:
///
/// ```text
/// verdicts | idle | loops | plain
/// ```
pub struct Recognizer<'a, const STRIDE: usize> {
    /// Skip to where a match could start.
    pub prefilters: &'a [Prefilter<'a>],
    /// The class of each byte.
    pub classes: &'a [u8; 256],
    /// The class of either end of the text.
    pub edge: u8,
    /// The number of classes.
    pub width: usize,
    /// `next[class][state]`, or `next[first class][second class][state]`.
    pub cells: &'a [u8],
    /// The number of states.
    pub states: usize,
    /// The start state after each class, or just one if the class does not matter.
    pub starts: &'a [u8],
    /// The end of the states in which no attempt at a match is under way.
    pub idle_end: usize,
    /// For each state from there on that has a broad self-loop, the [`Nibbles`] of its bytes.
    pub loops: &'a [u8],
    /// Takes over at a character of several bytes, if the pattern reads characters.
    pub fallback: Option<&'a dyn Engine>,
}

impl<const STRIDE: usize> Recognizer<'_, STRIDE> {
    #[inline(always)]
    fn class(&self, byte: u8) -> u8 {
        self.classes[usize::from(byte)]
    }

    #[inline(always)]
    fn start(&self, text: &[u8], at: usize) -> usize {
        if let [only] = *self.starts {
            return only.into();
        }
        let class = text.get(at.wrapping_sub(1)).map_or(self.edge, |&byte| self.class(byte));
        self.starts[usize::from(class)].into()
    }

    /// The state after two symbols.
    #[inline(always)]
    fn next(&self, state: usize, first: u8, second: u8) -> usize {
        #[cfg(test)]
        crate::kernel::search::steps::count(2);
        // The column is found apart, so that one load is all that waits for the state.
        let step =
            |state: usize, column: usize| usize::from(self.cells[column * self.states..][state]);
        match STRIDE {
            1 => step(step(state, first.into()), second.into()),
            _ => step(state, usize::from(first) * self.width + usize::from(second)),
        }
    }

    #[inline(always)]
    fn run(&self, state: usize, pairs: &[[u8; 2]]) -> usize {
        pairs.iter().fold(state, |state, &[a, b]| self.next(state, self.class(a), self.class(b)))
    }
}

impl<const STRIDE: usize> Search for Recognizer<'_, STRIDE> {
    #[inline(always)]
    fn find(&self, text: &[u8], from: usize, _: Goal, scratch: &mut Scratch) -> Option<Span> {
        let skipped = PrefilterState::first_skip(self.prefilters, text, from)?;
        let mut prefilter = PrefilterState::new(self.prefilters);
        let mut at = prefilter.resume(text, skipped)?;
        let (mut origin, mut state) = (at, self.start(text, at));
        loop {
            let rest = text.get(at..)?;
            let Some(block) = rest.first_chunk::<BLOCK>() else {
                let (pairs, odd) = rest.as_chunks();
                let last = odd.first().map_or(self.edge, |&byte| self.class(byte));
                (state, at) = (self.next(self.run(state, pairs), last, self.edge), text.len());
                break;
            };
            let before = state;
            (state, at) = (self.run(state, block.as_chunks().0), at + BLOCK);
            if state < VERDICTS {
                break;
            }
            let is_idle = state < self.idle_end;
            origin = core::hint::select_unpredictable(is_idle, at, origin);
            if rest.len() < TAIL {
                continue;
            }
            if at >= prefilter.due && is_idle {
                at = prefilter.skip(text, at)?;
                (origin, state) = (at, self.start(text, at));
            } else if let Some(bytes) = Nibbles::at(self.loops, state.wrapping_sub(self.idle_end))
                && state == before
            {
                at = end_of_run(bytes.0, text, at, text.len());
            }
        }
        match state {
            REJECT => None,
            ACCEPT => Some((origin, at)),
            UNDECIDED.. => self.fallback?.find(text, origin, Goal::Existence, scratch),
        }
    }
}

engines!(Recognizer<'_, 1>, Recognizer<'_, 2>);
