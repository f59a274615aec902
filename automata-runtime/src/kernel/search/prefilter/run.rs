//! The scan for a run of symbols from one set, which can be rare even where each of them is common.
//!
//! Vectors turn 64 bytes into a word with a bit for each, and arithmetic finds the runs in it.

use super::scans::Scan;
use crate::cast;
use crate::kernel::{Nibbles, utf8};
use crate::simd::{self, Routine, Simd};

/// Finds the start of a long enough run.
pub struct Run<'a> {
    /// The first bytes of the symbols.
    pub nibbles: Nibbles<'a>,
    /// The symbols in the run, from 1 to 16.
    pub length: usize,
    /// Whether symbols are characters. Continuation bytes then neither count nor end a run.
    pub counts_chars: bool,
}

impl Run<'_> {
    /// A bit for each member in a vector of `bytes`, and one for each continuation byte that counts as
    /// part of a character.
    #[inline(always)]
    fn classify<S: Simd>(&self, simd: S, bytes: &[u8]) -> (u32, u32) {
        let top = simd.and(simd.load(bytes), simd.splat(0xC0));
        let inner =
            if self.counts_chars { simd.mask(simd.equal(top, simd.splat(0x80))) } else { 0 };
        (self.nibbles.load(simd).outside(bytes) ^ S::FULL, inner)
    }

    /// The same for the 64 bytes at `from`. The text has at least one vector, and past its end there
    /// are no members.
    #[inline(always)]
    fn window<S: Simd>(&self, simd: S, text: &[u8], from: usize) -> (u64, u64) {
        let (mut inside, mut inner) = (0, 0);
        if let Some(whole) = text[from..].first_chunk::<64>() {
            for offset in (0..64).step_by(S::WIDTH) {
                let bits = self.classify(simd, &whole[offset..]);
                inside |= u64::from(bits.0) << offset;
                inner |= u64::from(bits.1) << offset;
            }
            return (inside, inner);
        }
        for offset in (0..64).step_by(S::WIDTH) {
            let at = (from + offset).min(text.len() - S::WIDTH);
            let (bits, overlap) = (self.classify(simd, &text[at..]), (from + offset - at).min(32));
            inside |= u64::from(bits.0) >> overlap << offset;
            inner |= u64::from(bits.1) >> overlap << offset;
        }
        (inside, inner)
    }
}

impl Routine for Run<'_> {
    type Argument = usize;
    type Output = Option<usize>;

    #[inline(always)]
    fn vector<S: Simd>(&self, simd: S, text: &[u8], mut from: usize) -> Option<usize> {
        if text.len() < 16 {
            return self.portable(text, from);
        }
        // A run of n and one of k that starts k later make a run of n + k, for any k up to n.
        let (mut shifts, mut covered) = ([0; 4], 1);
        for shift in &mut shifts {
            *shift = covered.min(self.length - covered);
            covered += *shift;
        }
        while from < text.len() {
            let is_last = text.len() - from < 64;
            let (inside, inner) = match text.len() < S::WIDTH {
                true => self.window(simd.narrow(), text, from),
                false => self.window(simd, text, from),
            };
            if inner == 0 {
                let starts = shifts.iter().fold(inside, |starts, shift| starts & starts >> shift);
                if starts != 0 {
                    return Some(from + cast::index(starts.trailing_zeros()));
                }
                from += if is_last { 64 } else { 65 - self.length };
                continue;
            }
            // Each round moves every mark to the next character: the carry passes over inner bytes.
            let (firsts, gaps) = (inside & !inner, !inside & !inner);
            let lasts =
                (1..self.length).fold(firsts, |marks, _| (marks << 1).wrapping_add(inner) & firsts);
            // Go to the start of the first such run, or of the run that the window cuts.
            let gaps_before = gaps & (lasts ^ lasts.wrapping_sub(1));
            from += 64 - cast::index(gaps_before.leading_zeros());
            if lasts != 0 || gaps == 0 {
                return Some(from);
            }
        }
        None
    }

    #[inline(always)]
    fn portable(&self, text: &[u8], from: usize) -> Option<usize> {
        let (mut start, mut run) = (from, 0);
        for (at, &byte) in text.iter().enumerate().skip(from) {
            if !(self.counts_chars && utf8::is_continuation(byte)) {
                start = if run == 0 { at } else { start };
                run = if self.nibbles.of(byte) == 0 { 0 } else { run + 1 };
                if run == self.length {
                    return Some(start);
                }
            }
        }
        None
    }
}

impl Scan for Run<'_> {
    fn find(&self, text: &[u8], from: usize) -> Option<usize> {
        simd::widest(self, text, from)
    }
}
