//! State acceleration: while the bytes keep a state where it is, a vector scan passes over them.

use super::{Backoff, Kernel, LONG, State, TRAP};
use crate::cast;
use crate::kernel::Nibbles;
use crate::simd::{self, Routine, Simd};

/// Scans self-loops, for as long as the input has long runs in them.
pub struct Accelerated<'a, K> {
    /// For each state, [`Nibbles`] of bytes that lead back to it.
    pub loops: &'a [u8],
    /// Runs the bytes between loops.
    pub rest: K,
}

impl<K: Kernel> Kernel for Accelerated<'_, K> {
    #[inline(always)]
    fn run(&self, state: State, input: &[u8]) -> State {
        if input.len() < LONG {
            self.rest.run(state, input)
        } else {
            simd::widest(self, input, state)
        }
    }
}

impl<K: Kernel> Routine for Accelerated<'_, K> {
    type Argument = State;
    type Output = State;

    #[inline(always)]
    fn vector<S: Simd>(&self, simd: S, mut input: &[u8], mut state: State) -> State {
        let mut backoff = Backoff::new();
        while !input.is_empty() && state != TRAP {
            let before = input.len();
            if let Some(bytes) = Nibbles::at(self.loops, cast::index(state)) {
                let set = bytes.load(simd);
                while let Some(window) = input.first_chunk() {
                    let outside = set.outside_64(window);
                    if outside != 0 {
                        input = &input[cast::index(outside.trailing_zeros())..];
                        break;
                    }
                    input = &input[64..];
                }
            }
            let length = backoff.after_gaining(before - input.len());
            // The shortest stretch has a known length, and so is run with no branch.
            (state, input) = match input.split_first_chunk::<{ Backoff::SHORTEST }>() {
                Some((between, after)) if length == between.len() => {
                    (self.rest.run(state, between), after)
                }
                _ => {
                    let (between, after) = input.split_at(length.max(64).min(input.len()));
                    (self.portable(between, state), after)
                }
            };
        }
        state
    }

    #[inline(never)]
    fn portable(&self, input: &[u8], state: State) -> State {
        self.rest.run(state, input)
    }
}
