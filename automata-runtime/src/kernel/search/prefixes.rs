//! Finds where a word of a list may start, by a Bloom filter of the words' first bytes. No test waits for
//! the one before it, as the steps of a DFA do.

use crate::cast;

const GOLDEN_RATIO: u64 = 0x9E37_79B9_7F4A_7C15;

/// Up to eight bytes of each word, hashed as the high bytes of a `u64`.
pub struct Prefixes<'a> {
    /// The fewest bytes in a prefix.
    pub shortest: u8,
    /// The bits to set in each byte, so that the cases of a letter are alike.
    pub fold: u8,
    /// By the hash of `shortest` bytes, how many bits the prefix lacks of 64, unless all are as long.
    pub lacking: Option<&'a [u8; 4096]>,
    /// A bit for the hash of each prefix. Its length is a power of two.
    pub bits: &'a [u8],
}

impl Prefixes<'_> {
    /// The first position in `from..to` at which a word may start.
    #[inline(never)]
    pub(super) fn find(&self, text: &[u8], from: usize, to: usize) -> Option<usize> {
        let (fold, words) = (u64::from_le_bytes([self.fold; 8]), self.bits.as_chunks().0);
        // The product drops the bytes past the shortest prefix.
        let factor = GOLDEN_RATIO << (64 - 8 * self.shortest);
        let shift = 61 - self.bits.len().trailing_zeros();
        let has = |hash: u64| {
            let bit = cast::low_half(hash >> shift);
            u32::from_le_bytes(words[cast::index(bit / 32)]) >> (bit % 32) & 1 == 1
        };
        match self.lacking {
            None => self.scan(text, from, to, |bytes| has((bytes | fold).wrapping_mul(factor))),
            Some(lacking) => self.scan(text, from, to, |bytes| {
                let first = cast::low_half((bytes | fold).wrapping_mul(factor) >> 52);
                let prefix = (bytes | fold).wrapping_shl(lacking[cast::index(first)].into());
                has(prefix.wrapping_mul(GOLDEN_RATIO))
            }),
        }
    }

    #[inline(always)]
    fn scan(
        &self,
        text: &[u8],
        mut at: usize,
        to: usize,
        passes: impl Fn(u64) -> bool,
    ) -> Option<usize> {
        let mut rest = text.get(at..text.len().min(to.saturating_add(7)))?;
        while let Some(bytes) = rest.first_chunk::<15>() {
            for offset in 0..8 {
                if passes(u64::from_le_bytes(*bytes[offset..].first_chunk()?)) {
                    return Some(at + offset);
                }
            }
            (at, rest) = (at + 8, &rest[8..]);
        }
        let to = to.min((text.len() + 1).saturating_sub(self.shortest.into()));
        (at..to).find(|&at| passes(window(text, at)))
    }
}

/// The eight bytes from `at` on, with zeros past the end of the text.
#[inline(always)]
fn window(text: &[u8], at: usize) -> u64 {
    let rest = &text[at..];
    match (rest.first_chunk(), text.last_chunk()) {
        (Some(bytes), _) => u64::from_le_bytes(*bytes),
        (_, Some(bytes)) => u64::from_le_bytes(*bytes) >> (64 - 8 * rest.len()),
        _ => rest.iter().rev().fold(0, |window, &byte| window << 8 | u64::from(byte)),
    }
}
