//! State maps, for up to 16 states. A vector holds where every state goes on one byte, so a step is
//! one lookup between registers, and two maps compose without waiting for the state.

use super::{Kernel, LONG, State, TRAP};
use crate::simd::{self, Routine, Simd};

/// One byte a step.
pub struct Maps<'a, K> {
    /// For each byte, the next state of each of 16.
    pub maps: &'a [u8; 4096],
    /// Runs short inputs and tails.
    pub rest: K,
}

/// Applies the maps that four bytes pick to each state in `states`.
#[inline(always)]
pub(super) fn apply<S: Simd>(
    simd: S,
    maps: &[u8; 4096],
    states: S::Vector,
    picks: [u8; 4],
) -> S::Vector {
    let maps = maps.as_chunks().0;
    let [a, b, c, d] = picks;
    let first = simd.lookup(simd.repeat(&maps[usize::from(b)]), simd.repeat(&maps[usize::from(a)]));
    let second =
        simd.lookup(simd.repeat(&maps[usize::from(d)]), simd.repeat(&maps[usize::from(c)]));
    simd.lookup(second, simd.lookup(first, states))
}

impl<K: Kernel> Kernel for Maps<'_, K> {
    #[inline(always)]
    fn run(&self, state: State, input: &[u8]) -> State {
        if input.len() < LONG {
            self.rest.run(state, input)
        } else {
            simd::widest(self, input, state)
        }
    }
}

impl<K: Kernel> Routine for Maps<'_, K> {
    type Argument = State;
    type Output = State;

    #[inline(always)]
    fn vector<S: Simd>(&self, simd: S, input: &[u8], state: State) -> State {
        let simd = simd.narrow();
        let mut states = simd.splat(state as u8);
        let (blocks, tail) = input.as_chunks::<32>();
        for block in blocks {
            for &quad in block.as_chunks().0 {
                states = apply(simd, self.maps, states, quad);
            }
            if State::from(simd.first_byte(states)) == TRAP {
                return TRAP;
            }
        }
        self.portable(tail, simd.first_byte(states).into())
    }

    #[inline(never)]
    fn portable(&self, input: &[u8], state: State) -> State {
        self.rest.run(state, input)
    }
}
