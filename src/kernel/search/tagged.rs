//! The tagged DFA (Laurikari), which finds groups in one pass with no backtracking.
//!
//! Each move may copy between registers. Register 0 holds the position before the symbol that the
//! move reads, so a copy from it notes that position.

use super::walk::{Bytewise, Skipper};
use super::{Capturer, Reader, Rows, Span, UNSET};
use crate::kernel::{Nibbles, u16_at};
use crate::simd::{self, Routine, Simd};
use core::marker::PhantomData;

/// A tagged DFA with up to `REGISTERS` registers, a power of two.
pub struct Tagged<'a, const REGISTERS: usize> {
    /// The classes.
    pub reader: Reader<'a>,
    /// The moves. State 0 is dead, and those with a self-loop to scan follow it.
    pub rows: Rows<'a>,
    /// For each move, as a `u16`, the index of its first copy, or 0 if it has none.
    pub actions: &'a [u8],
    /// Pairs of registers, (to, from). A copy to register 0 ends a list.
    pub copies: &'a [u8],
    /// For each move, as a `u16`, where its list in `outcomes` starts, or 0 if no match ends there.
    pub finals: &'a [u8],
    /// Lists of the register that holds each slot.
    pub outcomes: &'a [u8],
    /// For each state from 1 on that has a self-loop without copies, the [`Nibbles`] of its bytes.
    pub loops: &'a [u8],
}

impl<const REGISTERS: usize> Tagged<'_, REGISTERS> {
    #[inline(always)]
    fn run(
        &self,
        skipper: impl Skipper,
        text: &[u8],
        (mut at, end): Span,
        slots: &mut [usize],
    ) -> bool {
        let (reader, copies) = (&self.reader, self.copies.as_chunks().0);
        let mut registers = [UNSET; REGISTERS];
        let mut state = self.rows.start(|| reader.before(text, at).0);
        while at < end {
            let (class, length) = reader.inside(text, at);
            let mut copy = u16_at(self.actions, class * self.rows.states + state);
            state = self.rows.next(state, class);
            if copy != 0 {
                registers[0] = at;
                while let [to @ 1..=u8::MAX, from] = copies[copy] {
                    registers[usize::from(to) % REGISTERS] =
                        registers[usize::from(from) % REGISTERS];
                    copy += 1;
                }
            }
            if state == 0 {
                return false;
            }
            let looping = Nibbles::at(self.loops, state - 1);
            // The scan may run on past the end of the match, with the same state to show for it.
            at = skipper.skip_after(looping, text, at, length).unwrap_or(at + length);
        }
        let outcome = u16_at(self.finals, reader.after(text, end).0 * self.rows.states + state);
        registers[0] = end;
        for (slot, &register) in slots.iter_mut().zip(&self.outcomes[outcome..]) {
            *slot = registers[usize::from(register) % REGISTERS];
        }
        outcome != 0
    }
}

/// A [`Tagged`] as a routine that fills slots borrowed for `'s`.
struct Filling<'s, T>(T, PhantomData<&'s mut [usize]>);

impl<'s, const REGISTERS: usize> Routine for Filling<'s, &Tagged<'_, REGISTERS>> {
    type Argument = (Span, &'s mut [usize]);
    type Output = bool;

    #[inline(always)]
    fn vector<S: Simd>(&self, simd: S, text: &[u8], (span, slots): Self::Argument) -> bool {
        self.0.run(simd, text, span, slots)
    }

    fn portable(&self, text: &[u8], (span, slots): Self::Argument) -> bool {
        self.0.run(Bytewise, text, span, slots)
    }
}

impl<const REGISTERS: usize> Capturer for Tagged<'_, REGISTERS> {
    fn capture(&self, text: &[u8], span: Span, slots: &mut [usize]) -> bool {
        simd::narrowest(&Filling(self, PhantomData), text, (span, slots))
    }
}
