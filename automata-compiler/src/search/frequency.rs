//! A rough model of how common each byte is. It guides the choice of a scan, so a wrong guess costs
//! speed and never a match.

use crate::tables::bytes::ByteSet;
use std::array::from_fn;
use std::sync::OnceLock;

/// Of a thousand letters in English, how many are each of a to z.
const LATIN: [u8; 26] = [
    80, 15, 28, 40, 120, 22, 20, 55, 72, 2, 8, 41, 26, 70, 78, 19, 1, 60, 64, 90, 30, 10, 21, 3,
    21, 1,
];
/// Of a thousand letters in Russian, how many are each of а to я.
const CYRILLIC: [u8; 32] = [
    80, 16, 45, 17, 30, 85, 9, 16, 70, 12, 35, 44, 32, 67, 110, 28, 47, 55, 63, 26, 3, 10, 5, 14,
    7, 4, 1, 19, 17, 3, 6, 20,
];

/// The kind of text that a pattern is likely to be used on.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Text {
    /// Prose, code or logs.
    Ascii,
    /// Mostly characters of several bytes.
    Wide,
}

impl Text {
    /// The chance that a byte of such text is in `bytes`.
    #[inline(never)]
    pub(crate) fn share(self, bytes: ByteSet) -> f32 {
        /// For each four bytes in a row, the share of each subset of them.
        static SHARES: [OnceLock<[[f32; 16]; 64]>; 2] = [const { OnceLock::new() }; 2];
        let shares = SHARES[self as usize].get_or_init(|| {
            let of_subset = |first: usize, subset: usize| {
                let members = (0..4).filter(|bit| subset >> bit & 1 == 1);
                members.map(|bit| self.share_of((first + bit) as u8)).sum()
            };
            from_fn(|four| from_fn(|subset| of_subset(4 * four, subset)))
        });
        bytes.by_fours().map(|(four, subset)| shares[four][subset]).sum::<f32>().min(1.0)
    }

    fn share_of(self, byte: u8) -> f32 {
        let latin = |index: u8| f32::from(LATIN[usize::from(index)]) / 1000.0;
        let cyrillic = |index: u8| f32::from(CYRILLIC[usize::from(index)]) / 1000.0;
        match (byte, self) {
            (b'a'..=b'z', _) => (0.66 * latin(byte - b'a')).max(0.002),
            (b'A'..=b'Z', _) => 0.0005 + 0.03 * latin(byte - b'A'),
            (b'0'..=b'9' | b'(' | b')', _) => 0.004,
            (b' ', _) => 0.15,
            (b'\n' | b'.', _) => 0.02,
            (b',' | b'\'' | b'"' | b'-' | b':' | b'/', _) => 0.006,
            (b'!'..=b'~' | b'\t' | b'\r' | 0, _) => 0.001,
            (0..=0x7F, _) | (_, Self::Ascii) => 0.00005,
            // The second bytes of the lower-case Cyrillic letters, on top of an even spread.
            (0xB0..=0xBF, _) => 0.005 + 0.4 * cyrillic(byte - 0xB0),
            (0x80..=0x8F, _) => 0.005 + 0.4 * cyrillic(byte - 0x80 + 16),
            (0x90..=0xAF, _) => 0.005,
            (0xC2..=0xDF, _) => 0.3,
            (0xE0..=0xEF, _) => 0.08,
            _ => 0.005,
        }
    }
}
