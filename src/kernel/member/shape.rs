//! The shape check, for a machine that is one chain of states, as for a UUID or an identifier: the
//! length must be one that is accepted, and each byte in the set for its position. No step waits
//! on another, and a few overlapping loads cover the input.

use crate::kernel::{Nibbles, u32_at};
use crate::simd::{self, Routine, Simd};

/// A language in which position alone decides which bytes may come.
pub struct Shape<'a> {
    /// Rectangles from which every position's set is made.
    pub nibbles: Nibbles<'a>,
    /// The rectangles for each position. The last 16 entries are equal, and stand for all later ones.
    pub positions: &'a [u8],
    /// For each length, 1 if it is accepted. The last entry stands for all greater ones.
    pub lengths: &'a [u8],
    /// Whether the shape is that of the ASCII members only, and there are others.
    pub has_wide_members: bool,
}

/// What the bytes of an input came to.
pub(crate) struct Fit {
    fits: bool,
    is_ascii: bool,
}

impl Shape<'_> {
    /// Whether `input` is a member, or `None` if the machine has to be run to know.
    #[inline(always)]
    pub fn decide(&self, input: &[u8]) -> Option<bool> {
        if !(4..=self.positions.len().max(128)).contains(&input.len()) {
            return None;
        }
        let Fit { fits, is_ascii } = simd::narrowest(self, input, ());
        let accepted = fits & (self.lengths[input.len().min(self.lengths.len() - 1)] != 0);
        (is_ascii || !self.has_wide_members).then_some(accepted)
    }
}

/// Four words that together cover 4 to 16 bytes.
#[inline(always)]
fn gather(bytes: &[u8]) -> [u32; 4] {
    let last = bytes.len() - 4;
    let word = |at: usize| u32_at(&bytes[at.min(last)..][..4], 0);
    [word(0), word(4), word(8), word(12)]
}

impl Routine for Shape<'_> {
    type Argument = ();
    type Output = Fit;

    #[inline(always)]
    fn vector<S: Simd>(&self, simd: S, input: &[u8], (): ()) -> Fit {
        let simd = simd.narrow();
        let set = self.nibbles.load(simd);
        let (mut misfits, mut all);
        if (4..=16).contains(&input.len()) {
            let wanted = simd.words(gather(&self.positions[..input.len()]));
            all = simd.words(gather(input));
            misfits = simd.zeros(simd.and(set.of(all), wanted));
        } else {
            (misfits, all) = (0, simd.splat(0));
            for block in 0..input.len().div_ceil(16) {
                let at = (16 * block).min(input.len() - 16);
                let wanted = simd.load(&self.positions[at.min(self.positions.len() - 16)..]);
                let bytes = simd.load(&input[at..]);
                misfits |= simd.zeros(simd.and(set.of(bytes), wanted));
                all = simd.or(all, bytes);
            }
        }
        Fit { fits: misfits == 0, is_ascii: simd.zeros(simd.and(all, simd.splat(0x80))) == 0xFFFF }
    }

    fn portable(&self, input: &[u8], (): ()) -> Fit {
        let wanted = |at: usize| self.positions[at.min(self.positions.len() - 1)];
        let fits =
            input.iter().enumerate().all(|(at, &byte)| self.nibbles.of(byte) & wanted(at) != 0);
        Fit { fits, is_ascii: input.is_ascii() }
    }
}
