//! The symbols of a source, as columns of a lexer's tables.

use crate::kernel::Classes;
use crate::kernel::utf8::{self, Decoded};

/// The symbols of a lexer: characters or bytes.
pub struct LexerColumns<'a> {
    /// The column of each symbol.
    pub classes: Classes<'a>,
    /// The number of columns. If the source may not be UTF-8, the last is for a byte that is not.
    pub width: usize,
}

impl LexerColumns<'_> {
    /// `text` without a character that its end cuts short.
    pub(super) fn whole_symbols<'t>(&self, text: &'t [u8]) -> &'t [u8] {
        match text.split_at(utf8::last_start(text)) {
            (whole, last)
                if !self.classes.are_bytes()
                    && matches!(utf8::decode(last), Decoded::Incomplete) =>
            {
                whole
            }
            _ => text,
        }
    }

    /// The column and the length of the symbol at `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn symbol(&self, text: &[u8], at: usize) -> (usize, usize) {
        // Three bytes are as common in names as two, and `read` would make a call for them.
        if !self.classes.are_bytes()
            && let Some(&[a @ 0xE1..=0xEC, b @ 0x80..=0xBF, c @ 0x80..=0xBF]) =
                text.get(at..at.wrapping_add(3))
        {
            let point = u32::from(a & 0x0F) << 12 | u32::from(b & 0x3F) << 6 | u32::from(c & 0x3F);
            return (self.classes.of(point), 3);
        }
        match self.classes.read(text, at) {
            Some(symbol) => symbol,
            None => (self.width - 1, 1),
        }
    }

    /// [`Self::symbol`], in one copy for all the walks of a table.
    #[inline]
    pub(super) fn read(&self, text: &[u8], at: usize) -> (usize, usize) {
        #[cfg(test)]
        crate::kernel::search::steps::count(1);
        self.classes.read(text, at).unwrap_or((self.width - 1, 1))
    }

    /// The column of the last symbol of `text`, or the one past all columns if it has none.
    pub(super) fn last(&self, text: &[u8]) -> usize {
        let Some(byte) = text.len().checked_sub(1) else { return self.width };
        let start = if self.classes.are_bytes() { byte } else { utf8::last_start(text) };
        match self.read(text, start) {
            (column, length) if start + length == text.len() => column,
            // Stray continuation bytes follow that symbol.
            _ => self.width - 1,
        }
    }
}
