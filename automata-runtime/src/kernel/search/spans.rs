//! How far a run of bytes from one set reaches, forwards or backwards, a vector at a time.
//!
//! A vector may lie partly outside the stretch that is asked about, but never outside the text. That
//! spares all but the shortest texts a loop over single bytes.

use crate::cast;
use crate::kernel::nibbles::Nibbles;
use crate::simd::{self, Routine, Simd};

/// The first position from `at` to `end` whose byte is not in `set`, or `end`.
#[inline]
pub(crate) fn end_of_run(set: &[u8; 32], text: &[u8], at: usize, end: usize) -> usize {
    simd::widest(&Forwards(Nibbles(set)), text, (at, end))
}

/// The lowest position down to `floor` from which every byte before `at` is in `set`. If `OUTSIDE`,
/// every byte is outside it.
#[inline]
pub(crate) fn start_of_run<const OUTSIDE: bool>(
    set: &[u8; 32],
    text: &[u8],
    floor: usize,
    at: usize,
) -> usize {
    simd::narrowest(&Backwards::<OUTSIDE>(Nibbles(set)), text, (floor, at))
}

struct Forwards<'a>(Nibbles<'a>);

impl Forwards<'_> {
    #[inline(always)]
    fn by_vectors<S: Simd>(&self, simd: S, text: &[u8], mut at: usize, end: usize) -> usize {
        let (set, last) = (self.0.load(simd), text.len() - S::WIDTH);
        while at < last {
            let outside = set.outside(&text[at..]);
            if outside != 0 {
                return end.min(at + cast::index(outside.trailing_zeros()));
            }
            at += S::WIDTH;
            if at >= end {
                return end;
            }
        }
        // A bit past the last vector stands for the end.
        let outside = u64::from(set.outside(&text[last..])) | 1 << S::WIDTH;
        end.min(at + cast::index((outside >> (at - last)).trailing_zeros()))
    }
}

impl Routine for Forwards<'_> {
    type Argument = (usize, usize);
    type Output = usize;

    #[inline(always)]
    fn vector<S: Simd>(&self, simd: S, text: &[u8], (at, end): (usize, usize)) -> usize {
        match text.len() {
            length if length >= S::WIDTH => self.by_vectors(simd, text, at, end),
            16.. => self.by_vectors(simd.narrow(), text, at, end),
            _ => self.portable(text, (at, end)),
        }
    }

    #[inline(always)]
    fn portable(&self, text: &[u8], (mut at, end): (usize, usize)) -> usize {
        while at < end && text.get(at).is_some_and(|&byte| self.0.of(byte) != 0) {
            at += 1;
        }
        at
    }
}

struct Backwards<'a, const OUTSIDE: bool>(Nibbles<'a>);

impl<const OUTSIDE: bool> Routine for Backwards<'_, OUTSIDE> {
    type Argument = (usize, usize);
    type Output = usize;

    #[inline(always)]
    fn vector<S: Simd>(&self, simd: S, text: &[u8], (floor, mut at): (usize, usize)) -> usize {
        if text.len() < S::WIDTH {
            return self.portable(text, (floor, at));
        }
        let set = self.0.load(simd);
        while at > floor {
            let start = at.saturating_sub(S::WIDTH);
            let stops = set.outside(&text[start..]) ^ if OUTSIDE { S::FULL } else { 0 };
            let stops = stops & u32::MAX >> (32 - (at - start));
            if stops != 0 {
                return floor.max(start + 32 - cast::index(stops.leading_zeros()));
            }
            at = start;
        }
        floor
    }

    #[inline(always)]
    fn portable(&self, text: &[u8], (floor, mut at): (usize, usize)) -> usize {
        while at > floor && (self.0.of(text[at - 1]) == 0) == OUTSIDE {
            at -= 1;
        }
        at
    }
}
