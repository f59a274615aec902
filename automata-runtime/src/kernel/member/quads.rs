//! The steps that a [`Stride`](super::Stride) takes over its packed bytes: those of a table, or for up to
//! 16 states those of Langdale's Sheng. There a vector holds where every state goes on one byte, so a step
//! is one shuffle between registers, and two maps compose without waiting for the state.

use super::State;
use super::scalar::Steps;
use crate::cast;
use crate::simd::Simd;

/// A transition function on four bytes at a time, which may use vectors.
pub(super) trait Quads {
    type Cursor<S: Simd>: Copy;

    fn enter<S: Simd>(simd: S, state: State) -> Self::Cursor<S>;
    fn leave<S: Simd>(simd: S, cursor: Self::Cursor<S>) -> State;
    fn four<S: Simd>(&self, simd: S, cursor: Self::Cursor<S>, quad: &[u8; 4]) -> Self::Cursor<S>;
}

impl<T: Steps> Quads for T {
    type Cursor<S: Simd> = T::Cursor;

    #[inline(always)]
    fn enter<S: Simd>(_: S, state: State) -> T::Cursor {
        <T as Steps>::enter(state)
    }

    #[inline(always)]
    fn leave<S: Simd>(_: S, cursor: T::Cursor) -> State {
        <T as Steps>::leave(cursor)
    }

    #[inline(always)]
    fn four<S: Simd>(&self, _: S, cursor: T::Cursor, quad: &[u8; 4]) -> T::Cursor {
        Steps::four(self, cursor, quad)
    }
}

/// For each byte, the next state of each of 16.
pub struct Shuffles<'a>(pub &'a [u8; 4096]);

impl Quads for Shuffles<'_> {
    type Cursor<S: Simd> = S::Vector;

    #[inline(always)]
    fn enter<S: Simd>(simd: S, state: State) -> S::Vector {
        simd.splat(cast::low_byte(state))
    }

    #[inline(always)]
    fn leave<S: Simd>(simd: S, states: S::Vector) -> State {
        simd.first_byte(states).into()
    }

    #[inline(always)]
    fn four<S: Simd>(&self, simd: S, mut states: S::Vector, quad: &[u8; 4]) -> S::Vector {
        let maps = self.0.as_chunks().0;
        for &[first, second] in quad.as_chunks().0 {
            let (first, second) = (&maps[usize::from(first)], &maps[usize::from(second)]);
            states = simd.lookup(simd.lookup(simd.repeat(second), simd.repeat(first)), states);
        }
        states
    }
}
