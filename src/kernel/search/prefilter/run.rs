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

/// A bit for each continuation byte.
#[inline(always)]
fn continuations<S: Simd>(simd: S, window: &[u8; 64]) -> u64 {
    let mut bits = 0;
    for at in (0..64).step_by(S::WIDTH) {
        let top = simd.and(simd.load(&window[at..]), simd.splat(0xC0));
        bits |= u64::from(simd.mask(simd.equal(top, simd.splat(0x80)))) << at;
    }
    bits
}

impl Routine for Run<'_> {
    type Argument = usize;
    type Output = Option<usize>;

    #[inline(always)]
    fn vector<S: Simd>(&self, simd: S, text: &[u8], mut from: usize) -> Option<usize> {
        let set = self.nibbles.load(simd);
        // A run of n and one of k that starts k later make a run of n + k, for any k up to n.
        let (mut shifts, mut covered) = ([0; 4], 1);
        for shift in &mut shifts {
            *shift = covered.min(self.length - covered);
            covered += *shift;
        }
        while let Some(window) = text.get(from..)?.first_chunk() {
            let inside = !set.outside_64(window);
            let inner = if self.counts_chars { continuations(simd, window) } else { 0 };
            if inner == 0 {
                let starts = shifts.iter().fold(inside, |starts, shift| starts & starts >> shift);
                if starts != 0 {
                    return Some(from + cast::index(starts.trailing_zeros()));
                }
                from += 65 - self.length;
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
        self.portable(text, from)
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
