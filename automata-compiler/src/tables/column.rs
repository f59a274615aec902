//! An alphabet comes in, and a column for each class goes out: what the class is to an assertion, and how
//! it begins in the text. Searches and lexers both add columns of their own after these.

use super::bytes::ByteSet;
use automata_core::Alphabet;
use automata_core::internals::access::*;
use automata_core::internals::{Neighbour, Unit};

#[derive(Clone, Copy)]
pub(crate) struct Column {
    pub(crate) kind: Neighbour,
    /// Its symbols of one byte.
    pub(crate) narrow: ByteSet,
    /// A bit for each byte from 0xC0 on that starts one of its longer symbols.
    pub(crate) leads: u64,
}

impl Column {
    pub(crate) fn empty(kind: Neighbour) -> Self {
        Self { kind, narrow: ByteSet::default(), leads: 0 }
    }

    pub(crate) fn each_of(alphabet: &Alphabet, unit: Unit) -> Vec<Self> {
        let kind = |class| match alphabet.representative(class) {
            '\u{80}'.. if unit == Unit::Byte => Neighbour::Other,
            symbol => Neighbour::of(symbol),
        };
        let mut columns = Vec::from_iter(alphabet.classes().map(kind).map(Self::empty));
        let last_narrow = if unit == Unit::Byte { '\u{FF}' } else { '\x7F' };
        let lead = |symbol: char| match symbol as u32 {
            0..0x80 => 2,
            code @ 0x80..0x800 => code >> 6,
            code @ 0x800..0x1_0000 => 0x20 | code >> 12,
            code => 0x30 | code >> 18,
        };
        for span in alphabet.spans() {
            let column = &mut columns[span.class.index()];
            if span.first <= last_narrow {
                column.narrow |=
                    ByteSet::range(span.first as u8..=span.last.min(last_narrow) as u8);
            }
            if span.last > last_narrow {
                column.leads |= (2 << lead(span.last)) - (1 << lead(span.first));
            }
        }
        columns
    }

    /// The bytes that a symbol of it can start with.
    pub(crate) fn first_bytes(self) -> ByteSet {
        let leads =
            (0..u64::BITS - self.leads.leading_zeros()).filter(|bit| self.leads >> bit & 1 == 1);
        self.narrow | leads.map(|bit| 0xC0 + bit as u8).collect()
    }
}
