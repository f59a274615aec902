//! The loop that the table kernels share.
//!
//! On a short input the main cost is a mispredicted branch on its length. So the first `len % 4`
//! bytes are taken without a branch, and the rest four at a time.

use super::{LONG, State, TRAP};
use core::hint::select_unpredictable;

/// A transition function on bytes.
pub(super) trait Steps {
    /// A state, in the form that steps take.
    type Cursor: Copy;

    fn enter(state: State) -> Self::Cursor;
    fn leave(cursor: Self::Cursor) -> State;
    fn one(&self, cursor: Self::Cursor, byte: u8) -> Self::Cursor;

    #[inline(always)]
    fn two(&self, cursor: Self::Cursor, [a, b]: [u8; 2]) -> Self::Cursor {
        self.one(self.one(cursor, a), b)
    }

    #[inline(always)]
    fn four(&self, cursor: Self::Cursor, quad: &[u8; 4]) -> Self::Cursor {
        self.two(self.two(cursor, [quad[0], quad[1]]), [quad[2], quad[3]])
    }

    #[inline(always)]
    fn walk(&self, state: State, input: &[u8]) -> State {
        if (4..LONG).contains(&input.len()) {
            Self::leave(self.walk_short(Self::enter(state), input))
        } else {
            self.walk_any(state, input)
        }
    }

    #[inline(always)]
    fn walk_short(&self, mut cursor: Self::Cursor, input: &[u8]) -> Self::Cursor {
        let odd = input.len() & 1;
        cursor = select_unpredictable(odd != 0, self.one(cursor, input[0]), cursor);
        let pair = self.two(cursor, [input[odd], input[odd + 1]]);
        cursor = select_unpredictable(input.len() & 2 != 0, pair, cursor);
        input.as_rchunks().1.iter().fold(cursor, |cursor, quad| self.four(cursor, quad))
    }

    /// Looks for the trap once a block.
    #[inline(never)]
    fn walk_any(&self, state: State, input: &[u8]) -> State {
        let (mut cursor, (blocks, tail)) = (Self::enter(state), input.as_chunks::<32>());
        for block in blocks {
            cursor =
                block.as_chunks().0.iter().fold(cursor, |cursor, quad| self.four(cursor, quad));
            if Self::leave(cursor) == TRAP {
                return TRAP;
            }
        }
        Self::leave(tail.iter().fold(cursor, |cursor, &byte| self.one(cursor, byte)))
    }
}
