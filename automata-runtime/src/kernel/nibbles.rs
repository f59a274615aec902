//! Sets of bytes that two vector lookups can test.

use crate::cast;
use crate::simd::{Routine, Simd};

/// Eight rectangles in the 16 × 16 square of bytes, one for each bit.
///
/// The first 16 bytes say which rectangles have each low nibble, and the others which have each
/// high nibble. A byte lies in the rectangles that have both of its nibbles.
#[derive(Clone, Copy)]
pub struct Nibbles<'a>(pub &'a [u8; 32]);

/// [`Nibbles`], loaded into vectors.
#[derive(Clone, Copy)]
pub(crate) struct Loaded<S: Simd> {
    simd: S,
    low: S::Vector,
    high: S::Vector,
}

impl<'a> Nibbles<'a> {
    /// Entry `index` of a table of them, if it is that long.
    #[inline(always)]
    pub(crate) fn at(table: &'a [u8], index: usize) -> Option<Self> {
        table.as_chunks().0.get(index).map(Self)
    }

    /// The rectangles that `byte` lies in.
    #[inline(always)]
    pub(crate) fn of(self, byte: u8) -> u8 {
        self.0[usize::from(byte & 15)] & self.0[16 + usize::from(byte >> 4)]
    }

    #[inline(always)]
    pub(crate) fn load<S: Simd>(self, simd: S) -> Loaded<S> {
        let halves = self.0.as_chunks().0;
        Loaded { simd, low: simd.repeat(&halves[0]), high: simd.repeat(&halves[1]) }
    }
}

impl<S: Simd> Loaded<S> {
    /// The rectangles that each byte lies in.
    #[inline(always)]
    pub(crate) fn of(self, bytes: S::Vector) -> S::Vector {
        let simd = self.simd;
        let low = simd.lookup(self.low, simd.and(bytes, simd.splat(15)));
        simd.and(low, simd.lookup(self.high, simd.high_nibbles(bytes)))
    }

    /// A bit for each byte of the first vector of `bytes` that lies in no rectangle.
    #[inline(always)]
    pub(crate) fn outside(self, bytes: &[u8]) -> u32 {
        self.simd.zeros(self.of(self.simd.load(bytes)))
    }

    /// A bit for each byte that lies in no rectangle.
    #[inline(always)]
    pub(crate) fn outside_64(self, bytes: &[u8; 64]) -> u64 {
        let mut outside = 0;
        for at in (0..64).step_by(S::WIDTH) {
            outside |= u64::from(self.outside(&bytes[at..])) << at;
        }
        outside
    }
}

/// The end of the run of members that starts at the argument.
impl Routine for Nibbles<'_> {
    type Argument = usize;
    type Output = usize;

    #[inline(always)]
    fn vector<S: Simd>(&self, simd: S, input: &[u8], mut at: usize) -> usize {
        let Some(last) = input.len().checked_sub(S::WIDTH) else { return self.portable(input, at) };
        let set = self.load(simd);
        while at < last {
            let outside = set.outside(&input[at..]);
            if outside != 0 {
                return at + cast::index(outside.trailing_zeros());
            }
            at += S::WIDTH;
        }
        // The last vector overlaps bytes already seen, and a bit past it stands for the end.
        let outside = u64::from(set.outside(&input[last..])) | 1 << S::WIDTH;
        at + cast::index((outside >> (at - last)).trailing_zeros())
    }

    #[inline(always)]
    fn portable(&self, input: &[u8], at: usize) -> usize {
        at + input[at..].iter().take_while(|&&byte| self.of(byte) != 0).count()
    }
}
