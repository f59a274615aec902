//! Tells keywords from other names by a perfect hash, with no branch that depends on the name.
//!
//! A name is read as `WORDS` little-endian words, which are zero past its end.

use crate::cast;

/// The keywords of a lexer. If `FOLDS`, some of them take letters of either case.
pub struct Keywords<'a, const WORDS: usize, const FOLDS: bool> {
    /// The word by which each word of a name is multiplied. The hash is the sum.
    pub multipliers: &'a [u8],
    /// For each value of the hash's top bits, the only keyword that can have it, as a `u16`. The
    /// length is a power of two.
    pub slots: &'a [u8],
    /// The words of each keyword.
    pub spellings: &'a [u8],
    /// If `FOLDS`, the bits of those words in which a name may differ.
    pub cases: &'a [u8],
    /// The length and the rule of each keyword, as `u16`.
    pub rules: &'a [u8],
}

/// The bit that tells the cases of a letter apart, in each byte.
const CASE: u64 = 0x2020_2020_2020_2020;
const LONGEST: usize = 32;

/// From `LONGEST - n` on, a mask for `n` bytes.
static MASKS: [[u8; LONGEST]; 2] = [[0xFF; LONGEST], [0; LONGEST]];

#[inline(always)]
fn word(bytes: &[u8], index: usize) -> u64 {
    u64::from_le_bytes(bytes.as_chunks().0[index])
}

impl<const WORDS: usize, const FOLDS: bool> Keywords<'_, WORDS, FOLDS> {
    /// The rule of the keyword from `start` to `end`, or `otherwise` if that is no keyword.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn rule(&self, text: &[u8], start: usize, end: usize, otherwise: usize) -> usize {
        let length = end - start;
        let padded;
        let name = match text.get(start..start.wrapping_add(8 * WORDS)) {
            Some(name) => name,
            None => {
                padded = pad(&text[start..]);
                &padded[..8 * WORDS]
            }
        };
        let masks = &MASKS.as_flattened()[LONGEST - length.min(LONGEST)..][..8 * WORDS];
        let mut hash = 0u64;
        for index in 0..WORDS {
            let folded = (word(name, index) | if FOLDS { CASE } else { 0 }) & word(masks, index);
            hash = hash.wrapping_add(folded.wrapping_mul(word(self.multipliers, index)));
        }
        let slots = self.slots.as_chunks().0;
        let slot = cast::index(cast::low_half(hash >> (64 - slots.len().ilog2())));
        let keyword = usize::from(u16::from_le_bytes(slots[slot]));
        let [a, b, c, d] = self.rules.as_chunks().0[keyword];
        let mut differs = u64::from(length != usize::from(u16::from_le_bytes([a, b])));
        for index in 0..WORDS {
            let cell = keyword * WORDS + index;
            let case = if FOLDS { word(self.cases, cell) } else { 0 };
            differs |= (word(name, index) & word(masks, index) | case) ^ word(self.spellings, cell);
        }
        let rule = usize::from(u16::from_le_bytes([c, d]));
        core::hint::select_unpredictable(differs == 0, rule, otherwise)
    }
}

/// The last few bytes of a text, with room to read whole words.
#[cold]
fn pad(rest: &[u8]) -> [u8; LONGEST] {
    let mut padded = [0; LONGEST];
    padded[..rest.len()].copy_from_slice(rest);
    padded
}
