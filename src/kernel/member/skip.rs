//! Skipping self-loops: while the bytes keep a state where it is, a vector scan passes over them.

use super::{Kernel, LONG, State, Stretch, TRAP};
use crate::kernel::Nibbles;
use crate::simd;

/// Scans self-loops, for as long as the input has long runs in them.
pub struct Skip<'a, K> {
    /// For each state, [`Nibbles`] of bytes that lead back to it.
    pub loops: &'a [u8],
    /// Runs the bytes between loops.
    pub rest: K,
}

impl<K: Kernel> Skip<'_, K> {
    #[inline(never)]
    fn run_long(&self, mut state: State, input: &[u8]) -> State {
        let (mut at, mut stretch) = (0, Stretch::new());
        while at < input.len() && state != TRAP {
            let bytes = Nibbles::at(self.loops, state as usize);
            let exit = bytes.map_or(at, |bytes| simd::widest(&bytes, input, at));
            at = input.len().min(exit + stretch.after_gaining(exit - at));
            state = self.rest.run(state, &input[exit..at]);
        }
        state
    }
}

impl<K: Kernel> Kernel for Skip<'_, K> {
    #[inline(always)]
    fn run(&self, state: State, input: &[u8]) -> State {
        if input.len() < LONG { self.rest.run(state, input) } else { self.run_long(state, input) }
    }
}
