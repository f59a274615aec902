//! The shape check, for a machine that is one chain of states, as for a UUID or an identifier: the
//! length must be one that is accepted, and each byte in the set for its position. No step waits
//! on another, and a few overlapping loads cover the input.

use super::shortcut::Shortcut;
use crate::kernel::{Nibbles, u32_at};
use crate::simd::Simd;

/// A language in which position alone decides which bytes may come.
#[derive(Clone, Copy)]
pub struct Shape<'a> {
    /// Rectangles from which every position's set is made.
    pub nibbles: Nibbles<'a>,
    /// The rectangles for each position. The last 16 entries are equal, and stand for all later
    /// positions.
    pub positions: &'a [u8],
    /// The first position from which all have the same rectangles, as far as an input can be long.
    pub uniform_from: usize,
    /// The fewest bytes in an input that is checked here: at least 4.
    pub shortest: usize,
    /// The most.
    pub longest: usize,
    /// For each length up to `longest`, 1 if it is accepted. It is empty if all those checked are.
    pub lengths: &'a [u8],
    /// Whether the shape is that of the ASCII members only, and there are others.
    pub has_wide_members: bool,
}

/// Four words that together cover 4 to 16 bytes.
#[inline(always)]
fn gather(bytes: &[u8]) -> [u32; 4] {
    let word = |at: usize| u32_at(&bytes[at..at + 4], 0);
    let (last, step) = (bytes.len() - 4, if bytes.len() < 8 { 0 } else { 4 });
    [word(0), word(step), word(last - step), word(last)]
}

impl Shape<'_> {
    /// Whether every byte is in the set for its position, and the bitwise union of the bytes.
    #[inline(always)]
    fn fit<S: Simd>(&self, simd: S, input: &[u8]) -> (bool, S::Vector) {
        let (set, tail) = (self.nibbles.load(simd), self.positions.len() - 16);
        if input.len() <= 16 {
            let bytes = simd.words(gather(input));
            let wanted = match self.uniform_from {
                0 => simd.load(self.positions),
                _ => simd.words(gather(&self.positions[..input.len()])),
            };
            return (simd.zeros(simd.and(set.of(bytes), wanted)) == 0, bytes);
        }
        let (mut misfits, mut all) = (simd.splat(0), simd.splat(0));
        let (mut at, last) = (0, input.len() - 16);
        loop {
            let (bytes, wanted) =
                (simd.load(&input[at..]), simd.load(&self.positions[at.min(tail)..]));
            misfits = simd.or(misfits, simd.equal(simd.and(set.of(bytes), wanted), simd.splat(0)));
            all = simd.or(all, bytes);
            if at == last {
                return (simd.mask(misfits) == 0, all);
            }
            at = last.min(at + 16);
        }
    }
}

impl Shortcut for Shape<'_> {
    #[inline(always)]
    fn decide<S: Simd>(&self, simd: S, input: &[u8]) -> Option<bool> {
        if !(self.shortest..=self.longest).contains(&input.len())
            || (self.has_wide_members && !input[0].is_ascii())
        {
            return None;
        }
        let simd = simd.narrow();
        let (fits, all) = self.fit(simd, input);
        if self.has_wide_members && simd.zeros(simd.and(all, simd.splat(0x80))) != 0xFFFF {
            return None;
        }
        Some(fits & (self.lengths.is_empty() || self.lengths[input.len()] != 0))
    }
}
