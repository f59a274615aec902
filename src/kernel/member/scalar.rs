//! The loop that the table kernels share.
//!
//! On a short input the main cost is a mispredicted branch on its length. So from 4 to 11 bytes
//! are taken without a branch, and the rest four at a time.

use super::LONG;
use core::hint::select_unpredictable;

/// A transition function on bytes, with the state in any form in which the trap is easy to see.
pub(super) trait Steps {
    type Cursor: Copy;

    fn is_trap(cursor: Self::Cursor) -> bool;
    fn one(&self, cursor: Self::Cursor, byte: u8) -> Self::Cursor;

    #[inline(always)]
    fn two(&self, cursor: Self::Cursor, [a, b]: [u8; 2]) -> Self::Cursor {
        self.one(self.one(cursor, a), b)
    }

    #[inline(always)]
    fn four(&self, cursor: Self::Cursor, &[a, b, c, d]: &[u8; 4]) -> Self::Cursor {
        self.two(self.two(cursor, [a, b]), [c, d])
    }

    #[inline(always)]
    fn walk(&self, cursor: Self::Cursor, input: &[u8]) -> Self::Cursor {
        if (4..LONG).contains(&input.len()) {
            self.walk_short(cursor, input)
        } else {
            self.walk_any(cursor, input)
        }
    }

    #[inline(always)]
    fn walk_short(&self, mut cursor: Self::Cursor, input: &[u8]) -> Self::Cursor {
        let odd = input.len() & 1;
        cursor = select_unpredictable(odd != 0, self.one(cursor, input[0]), cursor);
        let pair = self.two(cursor, [input[odd], input[odd + 1]]);
        cursor = select_unpredictable(input.len() & 2 != 0, pair, cursor);
        let quads = input.as_rchunks().1;
        cursor = self.four(cursor, &quads[0]);
        let second = usize::from(quads.len() > 1);
        cursor = select_unpredictable(second != 0, self.four(cursor, &quads[second]), cursor);
        quads.iter().skip(2).fold(cursor, |cursor, quad| self.four(cursor, quad))
    }

    /// Looks for the trap once a block.
    #[inline(never)]
    fn walk_any(&self, mut cursor: Self::Cursor, input: &[u8]) -> Self::Cursor {
        let (blocks, tail) = input.as_chunks::<16>();
        for block in blocks {
            cursor =
                block.as_chunks().0.iter().fold(cursor, |cursor, quad| self.four(cursor, quad));
            if Self::is_trap(cursor) {
                return cursor;
            }
        }
        tail.iter().fold(cursor, |cursor, &byte| self.one(cursor, byte))
    }
}
