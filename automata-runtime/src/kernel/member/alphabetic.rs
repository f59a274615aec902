//! Runs text in an alphabet of two-byte characters, such as Greek or Russian. Decoding one character at a
//! time mispredicts a branch at every space, so a block is first turned into classes with no branch at all.

use super::{Chars, Kernel, State, TRAP};
use crate::cast;
use crate::kernel::Classes;
use crate::kernel::utf8::{self, is_continuation};
use core::hint::select_unpredictable;

const BLOCK: usize = 240;

/// The class of each character of one byte or two.
pub(super) struct Alphabetic([u8; 0x800]);

impl Alphabetic {
    /// `None` if a class does not fit a byte.
    pub(super) fn new(classes: &Classes<'_>) -> Option<Self> {
        let mut table = [0; 0x800];
        for (class, point) in table.iter_mut().zip(0..) {
            *class = classes.of(point).try_into().ok()?;
        }
        Some(Self(table))
    }

    pub(super) fn run<const SIZE: usize>(
        &self,
        chars: &Chars<'_, SIZE>,
        mut state: State,
        mut input: &[u8],
    ) -> State {
        while !input.is_empty() && state != TRAP {
            let block;
            (block, input) = input.split_at(utf8::next_boundary(input, input.len().min(BLOCK)));
            if !is_alphabetic(block) {
                state = chars.run(state, block);
                continue;
            }
            // A first byte writes a class too, which its second then overwrites.
            let (mut classes, mut count, mut last) = ([0; 256], 0u8, 0);
            for &byte in block {
                let pair = cast::byte_index(last & 0x1F) << 6 | cast::byte_index(byte & 0x3F);
                classes[usize::from(count)] =
                    self.0[select_unpredictable(byte.is_ascii(), byte.into(), pair)];
                (count, last) = (count.wrapping_add((byte < 0xC0).into()), byte);
            }
            state = classes[..count.into()]
                .iter()
                .fold(state, |state, &class| chars.0.cell(SIZE, state, class.into()));
        }
        state
    }
}

/// Whether `block` is valid UTF-8 with no longer character. It has no early exit, so that it is vectorized.
#[inline(always)]
fn is_alphabetic(block: &[u8]) -> bool {
    let (&[first, ..], &[.., last]) = (block, block) else { return false };
    let agree = |(&byte, &next): (&u8, &u8)| {
        ((byte >= 0xC0) == is_continuation(next)) & (byte < 0xE0) & (byte & 0xFE != 0xC0)
    };
    !is_continuation(first)
        & (last < 0xC0)
        & block.iter().zip(&block[1..]).fold(true, |all, pair| all & agree(pair))
}
