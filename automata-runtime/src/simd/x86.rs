//! SSE2, which the target always has, and SSSE3 and AVX2, detected at run time.

use super::{Routine, Simd, width_allowed};
use core::arch::x86_64::*;

cpufeatures::new!(has_ssse3, "ssse3");
cpufeatures::new!(has_avx2, "avx2", "ssse3", "bmi1", "bmi2", "popcnt");

pub(super) const HAS_VECTORS: bool = true;
#[cfg(test)]
pub(super) const WIDTHS: &[usize] = &[32, 16];

/// Runs `routine` on the widest vectors that the processor has.
#[inline(always)]
pub(crate) fn widest<R: Routine>(routine: &R, input: &[u8], argument: R::Argument) -> R::Output {
    if width_allowed() >= 32 && has_avx2::get() {
        // SAFETY: the processor has AVX2, BMI1, BMI2 and POPCNT.
        unsafe { with_avx2(routine, input, argument) }
    } else {
        narrowest(routine, input, argument)
    }
}

/// Runs `routine` on 16-byte vectors, for one that gains nothing from a wider copy of its code.
#[inline(always)]
pub(crate) fn narrowest<R: Routine>(routine: &R, input: &[u8], argument: R::Argument) -> R::Output {
    if width_allowed() >= 16 && has_ssse3::get() {
        // SAFETY: the processor has SSSE3.
        unsafe { with_ssse3(routine, input, argument) }
    } else {
        without_vectors(routine, input, argument)
    }
}

/// Runs `routine` with no detection, and so inline. One that shuffles or packs does not compile.
#[inline(always)]
pub(super) fn baseline<R: Routine>(routine: &R, input: &[u8], argument: R::Argument) -> R::Output {
    if width_allowed() >= 16 {
        routine.vector(Sse::<false>(()), input, argument)
    } else {
        routine.portable(input, argument)
    }
}

#[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
fn with_avx2<R: Routine>(routine: &R, input: &[u8], argument: R::Argument) -> R::Output {
    routine.vector(Avx2(()), input, argument)
}

#[target_feature(enable = "ssse3")]
fn with_ssse3<R: Routine>(routine: &R, input: &[u8], argument: R::Argument) -> R::Output {
    routine.vector(Sse::<true>(()), input, argument)
}

#[cold]
#[inline(never)]
fn without_vectors<R: Routine>(routine: &R, input: &[u8], argument: R::Argument) -> R::Output {
    routine.portable(input, argument)
}

/// Comparison is signed. This gives what to add so that a range ends at 127, and the byte below it then.
#[inline(always)]
fn signed_range(low: u8, high: u8) -> (u8, u8) {
    let shift = 127u8.wrapping_sub(high);
    (shift, low.wrapping_add(shift).wrapping_sub(1))
}

/// SSE2, and SSSE3 if the parameter says so. An operation that needs that asserts it at compile time.
#[derive(Clone, Copy)]
struct Sse<const HAS_SSSE3: bool>(());

impl<const HAS_SSSE3: bool> Simd for Sse<HAS_SSSE3> {
    type Vector = __m128i;
    type Narrow = Self;
    const WIDTH: usize = 16;

    #[inline(always)]
    fn narrow(self) -> Self {
        self
    }

    #[inline(always)]
    fn load(self, bytes: &[u8]) -> __m128i {
        let bytes = &bytes[..16];
        // SAFETY: `bytes` has the 16 bytes that are read, and the load needs no alignment.
        unsafe { _mm_loadu_si128(bytes.as_ptr().cast()) }
    }

    #[inline(always)]
    fn repeat(self, bytes: &[u8; 16]) -> __m128i {
        self.load(bytes)
    }

    #[inline(always)]
    fn store(self, vector: __m128i, bytes: &mut [u8]) {
        let bytes = &mut bytes[..16];
        // SAFETY: `bytes` has the 16 bytes that are written, and the store needs no alignment.
        unsafe { _mm_storeu_si128(bytes.as_mut_ptr().cast(), vector) }
    }

    register_operations! { self;
        words(w: [u32; 4]) -> __m128i = _mm_setr_epi32(w[0] as i32, w[1] as i32, w[2] as i32, w[3] as i32);
        splat(byte: u8) -> __m128i = _mm_set1_epi8(byte as i8);
        and(a: __m128i, b: __m128i) -> __m128i = _mm_and_si128(a, b);
        or(a: __m128i, b: __m128i) -> __m128i = _mm_or_si128(a, b);
        min(a: __m128i, b: __m128i) -> __m128i = _mm_min_epu8(a, b);
        pack_two_bits(vectors: [__m128i; 4]) -> __m128i = {
            const { assert!(HAS_SSSE3) };
            let (pairs, quads) = (_mm_set1_epi16(0x0401), _mm_set1_epi16(0x1001));
            let [a, b, c, d] = vectors;
            let low = _mm_packus_epi16(_mm_maddubs_epi16(a, pairs), _mm_maddubs_epi16(b, pairs));
            let high = _mm_packus_epi16(_mm_maddubs_epi16(c, pairs), _mm_maddubs_epi16(d, pairs));
            _mm_packus_epi16(_mm_maddubs_epi16(low, quads), _mm_maddubs_epi16(high, quads))
        };
        equal(a: __m128i, b: __m128i) -> __m128i = _mm_cmpeq_epi8(a, b);
        within(bytes: __m128i, low: u8, high: u8) -> __m128i = {
            let (shift, below) = signed_range(low, high);
            _mm_cmpgt_epi8(_mm_add_epi8(bytes, self.splat(shift)), self.splat(below))
        };
        high_nibbles(bytes: __m128i) -> __m128i = self.and(_mm_srli_epi16(bytes, 4), self.splat(15));
        lookup(table: __m128i, index: __m128i) -> __m128i = {
            const { assert!(HAS_SSSE3) };
            _mm_shuffle_epi8(table, index)
        };
        mask(flags: __m128i) -> u32 = _mm_movemask_epi8(flags) as u32;
        first_byte(bytes: __m128i) -> u8 = _mm_cvtsi128_si32(bytes) as u8;
    }
}

#[derive(Clone, Copy)]
struct Avx2(());

impl Simd for Avx2 {
    type Vector = __m256i;
    type Narrow = Sse<true>;
    const WIDTH: usize = 32;

    /// Detection asks for SSSE3 along with AVX2.
    #[inline(always)]
    fn narrow(self) -> Sse<true> {
        Sse::<true>(())
    }

    #[inline(always)]
    fn load(self, bytes: &[u8]) -> __m256i {
        let bytes = &bytes[..32];
        // SAFETY: `self` proves AVX2, `bytes` has the 32 bytes that are read, and the load needs
        // no alignment.
        unsafe { _mm256_loadu_si256(bytes.as_ptr().cast()) }
    }

    #[inline(always)]
    fn store(self, vector: __m256i, bytes: &mut [u8]) {
        let bytes = &mut bytes[..32];
        // SAFETY: `self` proves AVX2, `bytes` has the 32 bytes that are written, and the store
        // needs no alignment.
        unsafe { _mm256_storeu_si256(bytes.as_mut_ptr().cast(), vector) }
    }

    register_operations! { self;
        repeat(bytes: &[u8; 16]) -> __m256i = _mm256_broadcastsi128_si256(self.narrow().load(bytes));
        words(words: [u32; 4]) -> __m256i = _mm256_broadcastsi128_si256(self.narrow().words(words));
        splat(byte: u8) -> __m256i = _mm256_set1_epi8(byte as i8);
        and(a: __m256i, b: __m256i) -> __m256i = _mm256_and_si256(a, b);
        or(a: __m256i, b: __m256i) -> __m256i = _mm256_or_si256(a, b);
        min(a: __m256i, b: __m256i) -> __m256i = _mm256_min_epu8(a, b);
        pack_two_bits(vectors: [__m256i; 4]) -> __m256i = {
            let (pairs, quads) = (_mm256_set1_epi16(0x0401), _mm256_set1_epi16(0x1001));
            let [a, b, c, d] = vectors;
            let low = _mm256_packus_epi16(_mm256_maddubs_epi16(a, pairs), _mm256_maddubs_epi16(b, pairs));
            let high = _mm256_packus_epi16(_mm256_maddubs_epi16(c, pairs), _mm256_maddubs_epi16(d, pairs));
            let all = _mm256_packus_epi16(_mm256_maddubs_epi16(low, quads), _mm256_maddubs_epi16(high, quads));
            // Packing works within each half, which leaves the words out of order.
            _mm256_permutevar8x32_epi32(all, _mm256_setr_epi32(0, 4, 1, 5, 2, 6, 3, 7))
        };
        equal(a: __m256i, b: __m256i) -> __m256i = _mm256_cmpeq_epi8(a, b);
        within(bytes: __m256i, low: u8, high: u8) -> __m256i = {
            let (shift, below) = signed_range(low, high);
            _mm256_cmpgt_epi8(_mm256_add_epi8(bytes, self.splat(shift)), self.splat(below))
        };
        high_nibbles(bytes: __m256i) -> __m256i = self.and(_mm256_srli_epi16(bytes, 4), self.splat(15));
        lookup(table: __m256i, index: __m256i) -> __m256i = _mm256_shuffle_epi8(table, index);
        mask(flags: __m256i) -> u32 = _mm256_movemask_epi8(flags) as u32;
        first_byte(bytes: __m256i) -> u8 = _mm256_cvtsi256_si32(bytes) as u8;
    }
}
