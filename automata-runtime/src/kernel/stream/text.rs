//! The part of a stream that is at hand.

use crate::cast;
use crate::kernel::Reader;
use crate::kernel::utf8::{self, Decoded};

/// Some bytes of a stream, up to the last that has come.
#[derive(Clone, Copy)]
pub(crate) struct Text<'t> {
    pub(crate) bytes: &'t [u8],
    /// The offset of the first in the stream.
    pub(crate) base: u64,
}

impl<'t> Text<'t> {
    #[inline(always)]
    pub(crate) fn offset(self, index: usize) -> u64 {
        self.base + cast::offset(index)
    }

    /// That of an offset before the first byte is 0.
    #[inline(always)]
    pub(crate) fn index(self, offset: u64) -> usize {
        usize::try_from(offset.saturating_sub(self.base)).unwrap_or(usize::MAX)
    }

    pub(crate) fn end(self) -> u64 {
        self.offset(self.bytes.len())
    }

    #[inline(always)]
    pub(crate) fn between(self, start: u64, end: u64) -> &'t [u8] {
        &self.bytes[self.index(start)..self.index(end)]
    }

    /// The column and length of the symbol at `at`, if all of it has come.
    #[inline(always)]
    pub(super) fn symbol(self, reader: &Reader<'_>, at: usize) -> Option<(usize, usize)> {
        match reader.classes.narrow.get(usize::from(*self.bytes.get(at)?)) {
            Some(&column) => Some((column.into(), 1)),
            None if self.bytes.len() - at < 4
                && matches!(utf8::decode(&self.bytes[at..]), Decoded::Incomplete) =>
            {
                None
            }
            None => Some(reader.after(self.bytes, at)),
        }
    }
}
