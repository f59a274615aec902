//! The tagged DFA (Laurikari), which finds groups in one pass with no backtracking.
//!
//! Each move may copy between registers. Register 0 holds the position before the symbol that the
//! move reads, so a copy from it notes that position.

use super::walk::{Rows, end_of_loop};
use crate::kernel::nibbles::Nibbles;
use crate::kernel::search::engine::{Capturer, Span, UNSET};
use crate::kernel::search::reader::Reader;
use crate::kernel::search::scratch::Scratch;
use crate::kernel::u16_at;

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

impl<const REGISTERS: usize> Capturer for Tagged<'_, REGISTERS> {
    fn capture(&self, text: &[u8], (mut at, end): Span, slots: &mut [usize], _: &mut Scratch) {
        let (reader, copies) = (&self.reader, self.copies.as_chunks().0);
        let action = |state, class| u16_at(self.actions, class * self.rows.states + state);
        let mut registers = [UNSET; REGISTERS];
        let mut state = self.rows.start(|| reader.before(text, at).0);
        while at < end {
            let (class, length) = reader.inside(text, at);
            let (next, mut copy) = (self.rows.next(state, class), action(state, class));
            if copy != 0 {
                registers[0] = at;
                while let [to @ 1..=u8::MAX, from] = copies[copy] {
                    registers[usize::from(to) % REGISTERS] =
                        registers[usize::from(from) % REGISTERS];
                    copy += 1;
                }
            }
            state = next;
            // A scan may overrun the match by a vector, which spares short ones a scalar tail.
            let reach = &text[..text.len().min(end + 16)];
            let exit = end_of_loop(Nibbles::at(self.loops, state - 1), reach, at, length);
            at = exit.map_or(at + length, |exit| exit.min(end));
        }
        let outcome = u16_at(self.finals, reader.after(text, at).0 * self.rows.states + state);
        registers[0] = at;
        for (slot, &register) in slots.iter_mut().zip(&self.outcomes[outcome..]) {
            *slot = registers[usize::from(register) % REGISTERS];
        }
    }
}
