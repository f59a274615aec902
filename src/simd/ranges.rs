//! Tests 16 bytes against a few ranges, with only the instructions that every processor of the
//! target has. So it needs no detection, and can be inlined into code that is not a
//! [`Routine`](super::Routine).

/// `[fold, low, high]`: the bytes that lie from `low` to `high` once the bits of `fold` are set in
/// them. It is not all 256.
pub(crate) type Range = [u8; 3];

/// Whether this target has the vectors. If not, [`inside`] is only a slow stand-in.
pub(crate) const ARE_FAST: bool = cfg!(any(
    all(target_arch = "x86_64", target_feature = "sse2"),
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little")
));

/// A bit for each of `bytes` that is in one of `ranges`, the first byte lowest.
#[inline(always)]
pub(crate) fn inside<const N: usize>(bytes: &[u8; 16], ranges: &[Range; N]) -> u16 {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    // SAFETY: the target has SSE2, and the load reads the 16 bytes of `bytes` with no alignment.
    return unsafe {
        use core::arch::x86_64::*;
        let splat = |byte: u8| _mm_set1_epi8(byte as i8);
        let (bytes, mut inside) = (_mm_loadu_si128(bytes.as_ptr().cast()), _mm_setzero_si128());
        for &[fold, low, high] in ranges {
            let folded = _mm_or_si128(bytes, splat(fold));
            let found = if low == high {
                _mm_cmpeq_epi8(folded, splat(low))
            } else {
                // Comparison is signed, so the range is moved to end at 127.
                let shift = 127u8.wrapping_sub(high);
                let below = low.wrapping_add(shift).wrapping_sub(1);
                _mm_cmpgt_epi8(_mm_add_epi8(folded, splat(shift)), splat(below))
            };
            inside = _mm_or_si128(inside, found);
        }
        _mm_movemask_epi8(inside) as u16
    };
    #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
    // SAFETY: the target has NEON, and the load reads the 16 bytes of `bytes` with no alignment.
    return unsafe {
        use core::arch::aarch64::*;
        let (bytes, mut inside) = (vld1q_u8(bytes.as_ptr()), vdupq_n_u8(0));
        for &[fold, low, high] in ranges {
            let offsets = vsubq_u8(vorrq_u8(bytes, vdupq_n_u8(fold)), vdupq_n_u8(low));
            inside = vorrq_u8(inside, vcleq_u8(offsets, vdupq_n_u8(high - low)));
        }
        let bits = vandq_u8(inside, vreinterpretq_u8_u64(vdupq_n_u64(0x8040_2010_0804_0201)));
        u16::from_le_bytes([vaddv_u8(vget_low_u8(bits)), vaddv_u8(vget_high_u8(bits))])
    };
    #[allow(unreachable_code, reason = "it is reached on other targets")]
    inside_by_bytes(bytes, ranges)
}

fn inside_by_bytes(bytes: &[u8; 16], ranges: &[Range]) -> u16 {
    let is_inside =
        |byte| ranges.iter().any(|&[fold, low, high]| (low..=high).contains(&(byte | fold)));
    bytes.iter().rev().fold(0, |bits, byte| bits << 1 | u16::from(is_inside(byte)))
}

#[test]
fn vectors_and_bytes_agree_on_every_range() {
    let all: [u8; 256] = core::array::from_fn(|byte| byte as u8);
    for (low, high) in
        all.iter().flat_map(|&low| (low..=255).step_by(5).map(move |high| (low, high)))
    {
        let ranges = [[0x20 * (high % 2), low, high], [0, b'_', b'_']];
        for bytes in all.as_chunks().0.iter().filter(|_| (low, high) != (0, 255)) {
            assert_eq!(inside(bytes, &ranges), inside_by_bytes(bytes, &ranges), "{ranges:?}");
        }
    }
}
