//! NEON, which this file is compiled for only if the target always has it.

use super::{Routine, Simd, width_allowed};
use core::arch::aarch64::*;

pub(super) const HAS_VECTORS: bool = true;
#[cfg(test)]
pub(super) const WIDTHS: &[usize] = &[16];

#[inline(always)]
pub(crate) fn widest<R: Routine>(routine: &R, input: &[u8], argument: R::Argument) -> R::Output {
    if width_allowed() >= 16 {
        routine.vector(Neon(()), input, argument)
    } else {
        routine.portable(input, argument)
    }
}

pub(super) use widest as baseline;
pub(crate) use widest as narrowest;

#[derive(Clone, Copy)]
struct Neon(());

impl Simd for Neon {
    type Vector = uint8x16_t;
    type Narrow = Self;
    const WIDTH: usize = 16;

    #[inline(always)]
    fn narrow(self) -> Self {
        self
    }

    #[inline(always)]
    fn load(self, bytes: &[u8]) -> uint8x16_t {
        let bytes = &bytes[..16];
        // SAFETY: `self` proves NEON, `bytes` has the 16 bytes that are read, and the load needs
        // no alignment.
        unsafe { vld1q_u8(bytes.as_ptr()) }
    }

    #[inline(always)]
    fn repeat(self, bytes: &[u8; 16]) -> uint8x16_t {
        self.load(bytes)
    }

    #[inline(always)]
    fn store(self, vector: uint8x16_t, bytes: &mut [u8]) {
        let bytes = &mut bytes[..16];
        // SAFETY: `self` proves NEON, `bytes` has the 16 bytes that are written, and the store
        // needs no alignment.
        unsafe { vst1q_u8(bytes.as_mut_ptr(), vector) }
    }

    register_operations! { self;
        words(w: [u32; 4]) -> uint8x16_t = {
            let half = |low: u32, high: u32| u64::from(low) | u64::from(high) << 32;
            vcombine_u8(vcreate_u8(half(w[0], w[1])), vcreate_u8(half(w[2], w[3])))
        };
        splat(byte: u8) -> uint8x16_t = vdupq_n_u8(byte);
        and(a: uint8x16_t, b: uint8x16_t) -> uint8x16_t = vandq_u8(a, b);
        or(a: uint8x16_t, b: uint8x16_t) -> uint8x16_t = vorrq_u8(a, b);
        min(a: uint8x16_t, b: uint8x16_t) -> uint8x16_t = vminq_u8(a, b);
        pack_two_bits(vectors: [uint8x16_t; 4]) -> uint8x16_t = {
            // Each odd byte is shifted in above the even one before it.
            let [a, b, c, d] = vectors;
            let low = vsliq_n_u8(vuzp1q_u8(a, b), vuzp2q_u8(a, b), 2);
            let high = vsliq_n_u8(vuzp1q_u8(c, d), vuzp2q_u8(c, d), 2);
            vsliq_n_u8(vuzp1q_u8(low, high), vuzp2q_u8(low, high), 4)
        };
        equal(a: uint8x16_t, b: uint8x16_t) -> uint8x16_t = vceqq_u8(a, b);
        within(bytes: uint8x16_t, low: u8, high: u8) -> uint8x16_t =
            vcleq_u8(vsubq_u8(bytes, self.splat(low)), self.splat(high - low));
        high_nibbles(bytes: uint8x16_t) -> uint8x16_t = vshrq_n_u8(bytes, 4);
        lookup(table: uint8x16_t, index: uint8x16_t) -> uint8x16_t = vqtbl1q_u8(table, index);
        mask(flags: uint8x16_t) -> u32 = {
            // Give each byte its own bit, pair each with the one eight on, and add up the pairs.
            let bits = self.and(flags, vreinterpretq_u8_u64(vdupq_n_u64(0x8040_2010_0804_0201)));
            let pairs = vzip1q_u8(bits, vextq_u8(bits, bits, 8));
            u32::from(vaddvq_u16(vreinterpretq_u16_u8(pairs)))
        };
        first_byte(bytes: uint8x16_t) -> u8 = vgetq_lane_u8(bytes, 0);
    }
}
