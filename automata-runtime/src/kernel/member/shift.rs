//! The shift table, for up to ten states: a step waits on one shift, and on no load.

use super::scalar::Steps;
use super::{Kernel, State};
use crate::cast;

/// For each byte, a `u64` whose six bits at `6 * state` hold six times the next state.
pub struct Shift<'a>(pub &'a [u8; 2048]);

impl Steps for Shift<'_> {
    /// Six times the state, in the low six bits. A shift ignores the others.
    type Cursor = u64;

    #[inline(always)]
    fn enter(state: State) -> u64 {
        u64::from(state) * 6
    }

    #[inline(always)]
    fn leave(cursor: u64) -> State {
        State::from(cast::low_byte(cast::low_half(cursor)) % 64 / 6)
    }

    #[inline(always)]
    fn one(&self, cursor: u64, byte: u8) -> u64 {
        u64::from_le_bytes(self.0.as_chunks().0[usize::from(byte)])
            .wrapping_shr(cast::low_half(cursor))
    }
}

impl Kernel for Shift<'_> {
    #[inline(always)]
    fn run(&self, state: State, input: &[u8]) -> State {
        self.walk(state, input)
    }
}
