//! WebAssembly's vectors. A module cannot detect them, so this file is compiled only if the target
//! has them.

#![allow(unused_unsafe, reason = "these intrinsics are safe, but for those that touch memory")]

use super::{Routine, Simd, width_allowed};
use core::arch::wasm32::*;

pub(super) const HAS_VECTORS: bool = true;
#[cfg(test)]
pub(super) const WIDTHS: &[usize] = &[16];

#[inline(always)]
pub(crate) fn widest<R: Routine>(routine: &R, input: &[u8], argument: R::Argument) -> R::Output {
    if width_allowed() >= 16 {
        routine.vector(Simd128(()), input, argument)
    } else {
        routine.portable(input, argument)
    }
}

pub(super) use widest as baseline;
pub(crate) use widest as narrowest;

#[derive(Clone, Copy)]
struct Simd128(());

impl Simd for Simd128 {
    type Vector = v128;
    type Narrow = Self;
    const WIDTH: usize = 16;

    #[inline(always)]
    fn narrow(self) -> Self {
        self
    }

    #[inline(always)]
    fn load(self, bytes: &[u8]) -> v128 {
        let bytes = &bytes[..16];
        // SAFETY: `bytes` has the 16 bytes that are read, and the load needs no alignment.
        unsafe { v128_load(bytes.as_ptr().cast()) }
    }

    #[inline(always)]
    fn repeat(self, bytes: &[u8; 16]) -> v128 {
        self.load(bytes)
    }

    #[inline(always)]
    fn store(self, vector: v128, bytes: &mut [u8]) {
        let bytes = &mut bytes[..16];
        // SAFETY: `bytes` has the 16 bytes that are written, and the store needs no alignment.
        unsafe { v128_store(bytes.as_mut_ptr().cast(), vector) }
    }

    register_operations! { self;
        words(w: [u32; 4]) -> v128 = u32x4(w[0], w[1], w[2], w[3]);
        splat(byte: u8) -> v128 = u8x16_splat(byte);
        and(a: v128, b: v128) -> v128 = v128_and(a, b);
        or(a: v128, b: v128) -> v128 = v128_or(a, b);
        min(a: v128, b: v128) -> v128 = u8x16_min(a, b);
        pack_two_bits(vectors: [v128; 4]) -> v128 = {
            let [a, b, c, d] = vectors;
            pack_pairs(pack_pairs(a, b, 2), pack_pairs(c, d, 2), 4)
        };
        equal(a: v128, b: v128) -> v128 = u8x16_eq(a, b);
        within(bytes: v128, low: u8, high: u8) -> v128 =
            u8x16_le(u8x16_sub(bytes, self.splat(low)), self.splat(high - low));
        // x86 has no shift of bytes, and its engines spell one in five instructions.
        high_nibbles(bytes: v128) -> v128 = self.and(u16x8_shr(bytes, 4), self.splat(15));
        lookup(table: v128, index: v128) -> v128 = u8x16_swizzle(table, index);
        mask(flags: v128) -> u32 = u8x16_bitmask(flags).into();
        first_byte(bytes: v128) -> u8 = u8x16_extract_lane::<0>(bytes);
    }
}

/// Every two bytes of `first` and then of `second`, which have `bits` bits each, as one.
#[inline(always)]
fn pack_pairs(first: v128, second: v128, bits: u32) -> v128 {
    // The product has the odd byte above the even one, in its high half.
    let join = |pairs| u16x8_shr(u16x8_mul(pairs, u16x8_splat(0x100 | 1 << bits)), 8);
    u8x16_narrow_i16x8(join(first), join(second))
}
