//! Tests 16 bytes against a few ranges, with only the instructions that every processor of the
//! target has. So it needs no detection, and can be inlined into code that is not a
//! [`Routine`](super::Routine).

/// `[fold, low, high]`: the bytes that lie from `low` to `high` once the bits of `fold` are set in
/// them. It is not all 256.
pub(crate) type Range = [u8; 3];

/// Where a run ends.
#[allow(dead_code, reason = "a processor has either vector code or none")]
pub(crate) enum Stop {
    At(usize),
    /// Past these bytes.
    Later,
    /// There are no vectors to tell with.
    Unknown,
}

/// The first of `bytes` that is in none of `ranges` or, unless `INSIDE`, in one of them.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[inline(always)]
pub(crate) fn first_stop<const INSIDE: bool, const N: usize>(
    bytes: &[u8; 16],
    ranges: &[Range; N],
) -> Stop {
    use core::arch::x86_64::*;
    // SAFETY: the target has SSE2, and the load reads the 16 bytes of `bytes` with no alignment.
    let inside = unsafe {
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
        _mm_movemask_epi8(inside) as u32
    };
    match if INSIDE { inside ^ 0xFFFF } else { inside } {
        0 => Stop::Later,
        stops => Stop::At(stops.trailing_zeros() as usize),
    }
}

/// The first of `bytes` that is in none of `ranges` or, unless `INSIDE`, in one of them.
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
#[inline(always)]
pub(crate) fn first_stop<const INSIDE: bool, const N: usize>(
    bytes: &[u8; 16],
    ranges: &[Range; N],
) -> Stop {
    use core::arch::aarch64::*;
    // SAFETY: the target has NEON, and the load reads the 16 bytes of `bytes` with no alignment.
    let inside = unsafe {
        let (bytes, mut inside) = (vld1q_u8(bytes.as_ptr()), vdupq_n_u8(0));
        for &[fold, low, high] in ranges {
            let offsets = vsubq_u8(vorrq_u8(bytes, vdupq_n_u8(fold)), vdupq_n_u8(low));
            inside = vorrq_u8(inside, vcleq_u8(offsets, vdupq_n_u8(high.wrapping_sub(low))));
        }
        // Four bits for each byte.
        vget_lane_u64(vreinterpret_u64_u8(vshrn_n_u16(vreinterpretq_u16_u8(inside), 4)), 0)
    };
    match if INSIDE { !inside } else { inside } {
        0 => Stop::Later,
        stops => Stop::At(stops.trailing_zeros() as usize / 4),
    }
}

#[cfg(not(any(
    all(target_arch = "x86_64", target_feature = "sse2"),
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little")
)))]
#[inline(always)]
pub(crate) fn first_stop<const INSIDE: bool, const N: usize>(_: &[u8; 16], _: &[Range; N]) -> Stop {
    Stop::Unknown
}
