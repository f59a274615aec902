//! For a definite machine, as for "ends with": its last few symbols fix its state. So all that
//! comes before them need only be checked for a byte that leads to the trap.

use super::{Kernel, LONG, State};
use crate::kernel::Nibbles;
use crate::simd;

/// Runs only the end of a long run of harmless bytes.
pub struct Definite<'a, K> {
    /// Symbols of one byte that take no live state to the trap.
    pub harmless: Nibbles<'a>,
    /// Any this many of them take every live state to the same one.
    pub memory: usize,
    /// Runs all that is not passed over.
    pub rest: K,
}

impl<K: Kernel> Kernel for Definite<'_, K> {
    #[inline(always)]
    fn run(&self, state: State, input: &[u8]) -> State {
        let run = if input.len() < 2 * LONG { 0 } else { simd::widest(&self.harmless, input, 0) };
        self.rest.run(state, &input[run.saturating_sub(self.memory)..])
    }
}
