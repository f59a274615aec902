//! Tests 16 bytes against a few ranges, with only the instructions that every processor of the
//! target has. So it needs no detection, and can be inlined into code that is not a [`Routine`].

use super::{Routine, Simd, arch};

/// `[fold, low, high]`: the bytes that lie from `low` to `high` once the bits of `fold` are set in
/// them. It is not all 256.
pub(crate) type Range = [u8; 3];

/// Whether this target has the vectors. If not, [`inside`] is only a slow stand-in.
pub(crate) const ARE_FAST: bool = arch::HAS_VECTORS;

/// A bit for each of `bytes` that is in one of `ranges`, the first byte lowest.
#[inline(always)]
pub(crate) fn inside<const N: usize>(bytes: &[u8; 16], ranges: &[Range; N]) -> u16 {
    arch::baseline(&Inside(ranges), bytes, ())
}

struct Inside<'a, const N: usize>(&'a [Range; N]);

impl<const N: usize> Routine for Inside<'_, N> {
    type Argument = ();
    type Output = u16;

    #[inline(always)]
    fn vector<S: Simd>(&self, simd: S, bytes: &[u8], (): ()) -> u16 {
        let (bytes, mut inside) = (simd.load(bytes), simd.splat(0));
        for &[fold, low, high] in self.0 {
            let folded = simd.or(bytes, simd.splat(fold));
            let found = if low == high {
                simd.equal(folded, simd.splat(low))
            } else {
                simd.within(folded, low, high)
            };
            inside = simd.or(inside, found);
        }
        simd.mask(inside) as u16
    }

    fn portable(&self, bytes: &[u8], (): ()) -> u16 {
        let is_inside =
            |byte| self.0.iter().any(|&[fold, low, high]| (low..=high).contains(&(byte | fold)));
        bytes[..16].iter().rev().fold(0, |bits, byte| bits << 1 | u16::from(is_inside(byte)))
    }
}

#[test]
fn vectors_and_bytes_agree_on_every_range() {
    let all: [u8; 256] = core::array::from_fn(|byte| byte as u8);
    for (low, high) in
        all.iter().flat_map(|&low| (low..=255).step_by(5).map(move |high| (low, high)))
    {
        let ranges = [[0x20 * (high % 2), low, high], [0, b'_', b'_']];
        for at in (0..256).step_by(16).filter(|_| (low, high) != (0, 255)) {
            // The widest vector reads 32 bytes.
            let bytes: [u8; 32] = core::array::from_fn(|offset| all[(at + offset) % 256]);
            let expected = Inside(&ranges).portable(&bytes, ());
            assert_eq!(inside(&bytes.as_chunks().0[0], &ranges), expected, "{ranges:?}");
            assert_eq!(super::widest(&Inside(&ranges), &bytes, ()), expected, "{ranges:?}");
        }
    }
}
