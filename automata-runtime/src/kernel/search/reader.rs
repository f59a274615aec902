//! The text as a search sees it: a class for each symbol, each invalid byte and each end.

use crate::kernel::Classes;
use crate::kernel::utf8::{self, Decoded};
use core::hint::select_unpredictable;

/// Reads classes forwards and backwards.
#[derive(Clone, Copy)]
pub struct Reader<'a> {
    /// The classes of symbols.
    pub classes: Classes<'a>,
    /// The class of either end of the text. The next is that of an invalid byte.
    pub edge: usize,
    /// For Unicode word boundaries, the `regex` crate looks back from stray continuation bytes to
    /// the character before them. This has the class of such a byte, less `edge`, after each class
    /// of character. It is empty if the pattern has no such boundary.
    pub continuations: &'a [u8],
    /// For each first byte of two or three, from 0xC0 on, the class of all the characters that have it, or 255 if they differ.
    pub leads: &'a [u8],
}

impl Reader<'_> {
    /// The class and length of what starts at `at`, which is inside the text.
    #[inline(always)]
    pub(super) fn inside(&self, text: &[u8], at: usize) -> (usize, usize) {
        if let Some(class) = self.by_lead(&text[at..]) {
            return (class, 3);
        }
        match self.classes.read(text, at) {
            Some(symbol) => symbol,
            None => (self.invalid(&text[..=at]), 1),
        }
    }

    /// The class of a character of three bytes, if the first tells it, as it does for most of East Asia's.
    #[inline(always)]
    fn by_lead(&self, bytes: &[u8]) -> Option<usize> {
        let &[lead @ 0xE0..=u8::MAX, 0x80..=0xBF, 0x80..=0xBF, ..] = bytes else { return None };
        self.leads
            .get(usize::from(lead - 0xC0))
            .filter(|&&class| class != u8::MAX)
            .map(|&class| class.into())
    }

    /// The class and length of a character of one byte or two, if the first tells it. It has no branch on which,
    /// since that would be guessed wrong twice for each word.
    #[inline(always)]
    pub(super) fn by_short_lead(&self, first: u8, second: u8) -> Option<(usize, usize)> {
        let (narrow, leads) =
            (self.classes.narrow.first_chunk::<128>()?, self.leads.first_chunk::<32>()?);
        let is_two = u16::from_le_bytes([first, second]) & 0xC0E0 == 0x80C0;
        let wide = select_unpredictable(is_two, leads[usize::from(first % 32)], u8::MAX);
        let class = select_unpredictable(first.is_ascii(), narrow[usize::from(first % 128)], wide);
        (class != u8::MAX).then_some((class.into(), 1 + usize::from(first >> 7)))
    }

    /// The class and length of what starts at `at`. The end of the text has no length.
    #[inline(always)]
    pub(crate) fn after(&self, text: &[u8], at: usize) -> (usize, usize) {
        if at < text.len() { self.inside(text, at) } else { (self.edge, 0) }
    }

    /// The class and length of what ends at `at`. The start of the text has no length.
    #[inline(always)]
    pub(crate) fn before(&self, text: &[u8], at: usize) -> (usize, usize) {
        let Some(&byte) = text[..at].last() else { return (self.edge, 0) };
        match self.classes.narrow.get(usize::from(byte)) {
            Some(&class) => (class.into(), 1),
            None => self.last_wide(&text[..at]),
        }
    }

    #[inline]
    fn last_wide(&self, text: &[u8]) -> (usize, usize) {
        match text {
            [.., 0xC2..=0xDF, 0x80..=0xBF] => return self.inside(text, text.len() - 2),
            [.., _, _, _] => {
                if let Some(class) = self.by_lead(&text[text.len() - 3..]) {
                    return (class, 3);
                }
            }
            _ => {}
        }
        self.last_decoded(text)
    }

    #[inline(never)]
    fn last_decoded(&self, text: &[u8]) -> (usize, usize) {
        let last = &text[utf8::last_start(text)..];
        match utf8::decode(last) {
            Decoded::Char(point, length) if length == last.len() => {
                (self.classes.of(point), length)
            }
            _ => (self.invalid(text), 1),
        }
    }

    /// The class of the last byte of `text`, taken alone.
    #[cold]
    fn invalid(&self, text: &[u8]) -> usize {
        match utf8::decode(&text[utf8::last_start(text)..]) {
            Decoded::Char(point, _) if !self.continuations.is_empty() => {
                self.edge + usize::from(self.continuations[self.classes.of(point)])
            }
            _ => self.edge + 1,
        }
    }
}

/// Tells what lies around a position, as far as assertions care.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    /// The classes that assertions look at. They may be characters where the pattern reads bytes.
    pub reader: Reader<'a>,
    /// For each class: eight times its kind before a position, and its kind after one. It is empty if
    /// the pattern has no assertion.
    pub kinds: &'a [u8],
}

impl Context<'_> {
    /// The pair of kinds around `at`.
    #[inline(always)]
    pub(crate) fn around(&self, text: &[u8], at: usize) -> usize {
        if self.kinds.is_empty() {
            return 0;
        }
        let (before, after) = (self.reader.before(text, at).0, self.reader.after(text, at).0);
        usize::from(self.kinds[before] & 0o70 | self.kinds[after] & 0o07)
    }

    /// Whether `table` has the bit of that pair. An empty one has them all.
    #[inline(always)]
    pub(crate) fn holds(&self, table: &[u8], text: &[u8], at: usize) -> bool {
        table.is_empty() || {
            let pair = self.around(text, at);
            table[pair / 8] >> (pair % 8) & 1 == 1
        }
    }
}
