//! The scan for the literals that patterns require.
//!
//! A clause is a set of literals, and holds if the text has one of them, in either ASCII case. A
//! pattern can match only if all its clauses hold.

use super::{Lists, bits};
use crate::kernel::Scan;

/// The bytes that each lane reads between two rounds of reports.
const BLOCK: usize = 16;

/// Which patterns have all their literals in a text.
pub struct Literals<'a> {
    /// Finds the clauses that hold.
    pub automaton: AhoCorasick<'a>,
    /// How many clauses there are.
    pub clauses: usize,
    /// For each clause, the patterns whose rarest it is, each followed by two more clauses of its own.
    pub patterns: Lists<'a>,
}

/// The Aho–Corasick automaton of the literals, with its failure moves written out. State 0 is the root.
pub struct AhoCorasick<'a> {
    /// The column of each byte.
    pub columns: &'a [u8; 256],
    /// `next[column][state]`, as `u16`.
    pub next: &'a [u8],
    /// The number of states.
    pub height: usize,
    /// The number of those in which no literal ends, which come first.
    pub plain: usize,
    /// For each of the others, the clauses of the literals that end there.
    pub outputs: Lists<'a>,
    /// One less than the length of the longest literal.
    pub overlap: usize,
    /// If literals are few, finds where one could start, except in the last two bytes.
    pub skip: Option<&'a dyn Scan>,
}

impl Literals<'_> {
    /// Adds the clauses that hold in `text` to `held`, and the patterns that then lack none to `likely`.
    pub(super) fn scan(&self, text: &[u8], held: &mut [u64], likely: &mut [u64]) {
        let held = &mut held[..self.clauses.div_ceil(64)];
        self.automaton.scan(text, held);
        for (index, &word) in held.iter().enumerate() {
            for clause in bits::members(index, word) {
                let mut list = self.patterns.get(clause);
                while let (Some(pattern), Some(second), Some(third)) =
                    (list.next(), list.next(), list.next())
                {
                    if bits::contains(held, second) & bits::contains(held, third) {
                        bits::insert(likely, pattern);
                    }
                }
            }
        }
    }
}

impl AhoCorasick<'_> {
    fn scan(&self, text: &[u8], held: &mut [u64]) {
        let rest = &text[self.skip.map_or(0, |skip| self.skip_along(skip, text, held))..];
        if rest.len() > 2 * self.overlap + 8 {
            self.in_four_lanes(rest, held);
        } else {
            rest.iter().fold(0, |state, &byte| self.step(state, byte, held));
        }
    }

    #[inline(always)]
    fn next(&self, state: usize, byte: u8) -> u16 {
        let column = usize::from(self.columns[usize::from(byte)]);
        u16::from_le_bytes(self.next.as_chunks().0[column * self.height + state])
    }

    #[inline(always)]
    fn step(&self, state: usize, byte: u8, held: &mut [u64]) -> usize {
        let state = self.next(state, byte).into();
        if state >= self.plain {
            self.report(state, held);
        }
        state
    }

    #[inline]
    fn report(&self, state: usize, held: &mut [u64]) {
        self.outputs.get(state - self.plain).for_each(|clause| bits::insert(held, clause));
    }

    /// Runs from each candidate until it is back at the root. Returns where the rest of the text
    /// starts: at its last two bytes, or sooner if candidates come too thick to pay.
    fn skip_along(&self, skip: &dyn Scan, text: &[u8], held: &mut [u64]) -> usize {
        let (mut at, mut candidates) = (0, 0);
        while candidates < 8 + at / 24 {
            let Some(start) = skip.find(text, at) else { return at.max(text.len().max(2) - 2) };
            let mut state = 0;
            (at, candidates) = (start, candidates + 1);
            while at == start || state != 0 {
                let Some(&byte) = text.get(at) else { return at };
                (state, at) = (self.step(state, byte, held), at + 1);
            }
        }
        at
    }

    /// Each move waits for the one before it, so four parts of the text are read side by side. They
    /// overlap enough that every literal lies wholly in one.
    fn in_four_lanes(&self, text: &[u8], held: &mut [u64]) {
        let stride = (text.len() - self.overlap).div_ceil(4);
        let length = stride + self.overlap;
        let lane = |number: usize| &text[(number * stride).min(text.len() - length)..][..length];
        let (lanes, mut states) = ([lane(0), lane(1), lane(2), lane(3)], [0; 4]);
        for first in (0..length).step_by(BLOCK) {
            // No branch could predict where literals end, so those places are noted without one.
            let (mut trace, mut ends) = ([[0; 4]; BLOCK], 0);
            let steps = trace.iter_mut().zip(first..length);
            for (step, (trace, at)) in steps.enumerate() {
                let mut flags = 0;
                for (lane, state) in states.iter_mut().enumerate() {
                    *state = self.next(usize::from(*state), lanes[lane][at]);
                    flags |= u64::from(usize::from(*state) >= self.plain) << lane;
                }
                (*trace, ends) = (states, ends | flags << (4 * step));
            }
            for end in bits::members(0, ends) {
                self.report(trace.as_flattened()[end].into(), held);
            }
        }
    }
}
