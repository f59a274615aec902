//! The sets of symbols that a program reads, and the paths that decode characters to test them.
//! Those are out of line, and shared by every pattern.

use crate::kernel::classes::Classes;
use crate::kernel::nibbles::Nibbles;
use crate::kernel::search::reader::Context;
use crate::kernel::search::spans::{end_of_run, start_of_run};
use crate::kernel::utf8;
use automata_common::instructions::PROBE_BYTES;

/// The sets of one program.
pub struct Sets<'a> {
    /// For each set, the [`Nibbles`] that a scan passes over, and then a bit for each class.
    pub records: &'a [u8],
    /// The size of a record.
    pub stride: usize,
    /// Tables of 256 bytes, each bit of which is a test of a byte.
    pub tests: &'a [u8],
    /// The classes.
    pub classes: Classes<'a>,
    /// What assertions see.
    pub context: Context<'a>,
}

impl<'a> Sets<'a> {
    #[inline(always)]
    pub(crate) fn nibbles(&self, set: usize) -> &'a [u8; 32] {
        self.records[set * self.stride..].first_chunk().unwrap_or(&[0; 32])
    }

    /// The table and the bit of a test.
    #[inline(always)]
    pub(super) fn test(&self, number: usize) -> (&'a [u8; 256], u8) {
        (&self.tests.as_chunks().0[number / 8], 1 << (number % 8))
    }

    /// The length of the symbol at `at`, if it is a member.
    #[inline(always)]
    pub(crate) fn member(&self, set: usize, text: &[u8], at: usize) -> Option<usize> {
        text.get(at)?;
        let (class, length) = self.classes.read(text, at)?;
        (self.records[set * self.stride + 32 + class / 8] >> (class % 8) & 1 == 1).then_some(length)
    }

    /// The length of the symbol that ends at `at`, if it is a member.
    #[inline(always)]
    pub(super) fn member_before(&self, set: usize, text: &[u8], at: usize) -> Option<usize> {
        match *text.get(at.wrapping_sub(1))? {
            byte @ ..0x80 => (Nibbles(self.nibbles(set)).of(byte) != 0).then_some(1),
            _ => self.wide_member_before(set, text, at),
        }
    }

    #[inline(never)]
    fn wide_member_before(&self, set: usize, text: &[u8], at: usize) -> Option<usize> {
        let start = if self.classes.are_bytes() { at - 1 } else { utf8::last_start(&text[..at]) };
        self.member(set, text, start).filter(|length| start + length == at)
    }

    /// Where `symbols` end if they come at `at`. Each is a `u16`: a byte, or 256 more than a set.
    #[inline(never)]
    pub(super) fn read(&self, symbols: &[u8], text: &[u8], mut at: usize) -> Option<usize> {
        for &symbol in symbols.as_chunks().0 {
            at += match symbol {
                [byte, 0] => (*text.get(at)? == byte).then_some(1)?,
                _ => self.member(usize::from(u16::from_le_bytes(symbol)) - 256, text, at)?,
            };
        }
        Some(at)
    }

    /// Passes over up to `most` members. Gives their end, and how many of `most` are left.
    #[inline(never)]
    pub(crate) fn run(
        &self,
        set: usize,
        text: &[u8],
        mut at: usize,
        mut most: usize,
    ) -> (usize, usize) {
        /// After so many single bytes in a row, vectors take over again.
        const STREAK: usize = 4;
        let mut streak = 0;
        while most > 0 {
            let Some(length) = self.member(set, text, at) else { break };
            (at, most) = (at + length, most - 1);
            streak = if length == 1 { streak + 1 } else { 0 };
            if streak == STREAK {
                let end = scan(self.nibbles(set), text, at, most);
                (at, most, streak) = (end, most - (end - at), 0);
            }
        }
        (at, most)
    }

    #[inline(never)]
    pub(super) fn kinds_around(&self, text: &[u8], at: usize) -> usize {
        self.context.around(text, at)
    }
}

/// The end of the run of up to `most` bytes of `set` at `at`.
#[inline(never)]
pub(crate) fn scan(set: &[u8; 32], text: &[u8], at: usize, most: usize) -> usize {
    end_of_run(set, text, at, at + most.min(text.len() - at))
}

/// The last position from `floor` on and before `at` that passes `probe`. If `CHARS`, it is not inside
/// a character.
#[inline(never)]
pub(super) fn last_passing<const CHARS: bool>(
    probe: &[u8; PROBE_BYTES],
    text: &[u8],
    floor: usize,
    at: usize,
) -> Option<usize> {
    let test = |number: usize| {
        Some((Nibbles::at(&probe[33 * number..], 0)?, usize::from(probe[33 * number + 32])))
    };
    let ((rare, offset), (other, other_offset)) = (test(0)?, test(1)?);
    let mut end = text.len().min(at + offset);
    while end > floor + offset {
        end = start_of_run::<true>(rare.0, text, floor + offset, end).checked_sub(1)?;
        let found = end.checked_sub(offset).filter(|&found| found >= floor)?;
        let passes = text.get(found + other_offset).is_some_and(|&byte| other.of(byte) != 0);
        if passes && !(CHARS && utf8::is_continuation(text[found])) {
            return Some(found);
        }
    }
    None
}

/// The position `count` characters after `at`, which are known to be there.
#[inline(never)]
pub(crate) fn after_chars(text: &[u8], at: usize, count: usize) -> usize {
    let lengths =
        |at: usize, _| at + usize::from(crate::cast::low_byte(text[at].leading_ones()).max(1));
    (0..count).fold(at, lengths)
}
