//! From bytes to symbol classes.

use super::utf8::{self, Decoded};
use crate::cast::{byte_index, byte_number, index};

/// The class of every symbol.
#[derive(Clone, Copy)]
pub struct Classes<'a> {
    /// The class of each one-byte symbol: 128 entries, or 256 if symbols are bytes.
    pub narrow: &'a [u8],
    /// The class of each longer character, or [`Classes::DEFER`].
    pub wide: Trie<'a>,
    /// Where deferred characters are looked up.
    pub shared: Option<Shared<'a>>,
}

/// A table that all patterns in a binary share, and this pattern's class for each of its values.
#[derive(Clone, Copy)]
pub struct Shared<'a> {
    /// One of [`WORD`], [`DIGIT`] and [`SPACE`].
    pub table: &'a SharedTable,
    /// The class for each value.
    pub classes: [u8; 4],
}

/// A map from code points beyond ASCII to small numbers. In `short` and `leaves`, 255 means that
/// `ranges` has the answer.
#[derive(Clone, Copy)]
pub struct Trie<'a> {
    /// The values of the two-byte characters. The last entry stands for all the rest of them.
    pub short: &'a [u8],
    /// For each block of 64 code points after those, the number of its leaf.
    pub index: &'a [u8],
    /// Leaves of 64 values.
    pub leaves: &'a [u8],
    /// For what lies past the index, sorted entries of six bytes: three for the first code point
    /// and three for the value.
    pub ranges: &'a [u8],
}

/// A [`Trie`] of values below 4, with the two-byte characters written out for speed.
pub struct SharedTable {
    short: [u8; index(FIRST_LONG)],
    long: Trie<'static>,
}

impl SharedTable {
    #[inline(always)]
    const fn get(&self, point: u32) -> usize {
        if point < FIRST_LONG {
            byte_index(self.short[index(point)]) % 4
        } else {
            index(self.long.get(point) % 4)
        }
    }
}

/// Tells apart other characters, `\w`, `\d` and `\s`.
pub static WORD: SharedTable = include!(concat!(env!("OUT_DIR"), "/word.rs"));
/// Tells `\d` from other characters.
pub static DIGIT: SharedTable = include!(concat!(env!("OUT_DIR"), "/digit.rs"));
/// Tells `\s` from other characters.
pub static SPACE: SharedTable = include!(concat!(env!("OUT_DIR"), "/space.rs"));

const FIRST_SHORT: u32 = 0x80;
const FIRST_LONG: u32 = 0x800;

impl Trie<'_> {
    #[inline(always)]
    const fn get_short(&self, point: u32) -> u8 {
        let (at, last) = (index(point - FIRST_SHORT), self.short.len() - 1);
        self.short[if at < last { at } else { last }]
    }

    #[inline(always)]
    const fn get(&self, point: u32) -> u32 {
        let block = index(point.wrapping_sub(FIRST_LONG) / 64);
        let value = if point < FIRST_LONG {
            self.get_short(point)
        } else if block < self.index.len() {
            self.leaves[byte_index(self.index[block]) * 64 + index(point % 64)]
        } else {
            u8::MAX
        };
        if value == u8::MAX { self.search(point) } else { byte_number(value) }
    }

    #[inline(always)]
    const fn search(&self, point: u32) -> u32 {
        let entries: &[[u8; 6]] = self.ranges.as_chunks().0;
        let (mut low, mut high) = (0, entries.len());
        while high - low > 1 {
            let middle = (low + high) / 2;
            let [a, b, c, ..] = entries[middle];
            if u32::from_le_bytes([a, b, c, 0]) <= point { low = middle } else { high = middle }
        }
        let [.., a, b, c] = entries[low];
        u32::from_le_bytes([a, b, c, 0])
    }
}

impl Classes<'_> {
    /// The value of `wide` for a character whose class `shared` knows.
    pub const DEFER: u32 = automata_common::limits::DEFER;

    #[inline(always)]
    pub(crate) const fn are_bytes(&self) -> bool {
        self.narrow.len() == 256
    }

    /// The class of a symbol: a code point, or a byte if symbols are bytes.
    #[inline(always)]
    pub(crate) const fn of(&self, symbol: u32) -> usize {
        if index(symbol) < self.narrow.len() {
            return byte_index(self.narrow[index(symbol)]);
        }
        match (self.wide.get(symbol), &self.shared) {
            (Self::DEFER, Some(shared)) => byte_index(shared.classes[shared.table.get(symbol)]),
            (class, _) => index(class),
        }
    }

    /// The class and length of the symbol at `at`, or `None` if the bytes there are not one.
    #[inline(always)]
    pub(crate) const fn read(&self, input: &[u8], at: usize) -> Option<(usize, usize)> {
        let byte = input[at];
        if byte_index(byte) < self.narrow.len() {
            return Some((byte_index(self.narrow[byte_index(byte)]), 1));
        }
        // Most alphabets other than Latin take two bytes, so those get a way of their own.
        if at + 1 < input.len()
            && let Some(point) = utf8::decode_two(byte, input[at + 1])
        {
            match (byte_number(self.wide.get_short(point)), &self.shared) {
                (class @ ..Self::DEFER, _) => return Some((index(class), 2)),
                (Self::DEFER, Some(Shared { table, classes })) => {
                    return Some((byte_index(classes[table.get(point)]), 2));
                }
                _ => {}
            }
        }
        match self.read_any(input.split_at(at).1) {
            (_, 0) => None,
            symbol => Some(symbol),
        }
    }

    /// As [`Self::read`], with a length of zero for `None`, so that the answer fits in registers.
    #[inline(never)]
    const fn read_any(&self, bytes: &[u8]) -> (usize, usize) {
        match utf8::decode(bytes) {
            Decoded::Char(point, length) => (self.of(point), length),
            _ => (0, 0),
        }
    }
}
