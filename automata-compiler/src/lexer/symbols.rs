//! The columns of a lexer's automata: the classes of its alphabet and, where bytes are read as
//! characters, a last one for a byte that is not UTF-8.

use crate::search::Haystack;
use crate::tables::bytes::ByteSet;
use automata_core::internals::access::*;
use automata_core::internals::{Neighbour, Unit};
use automata_core::{Alphabet, ClassId};

pub(super) struct Symbols {
    pub(super) alphabet: Alphabet,
    pub(super) unit: Unit,
    pub(super) source: Haystack,
    /// For each column, what it is to an assertion.
    pub(super) kinds: Vec<Neighbour>,
    /// For each column, its symbols of one byte.
    pub(super) narrow: Vec<ByteSet>,
    /// For each column, a bit for each byte from 0xC0 on that starts one of its longer symbols.
    pub(super) leads: Vec<u64>,
}

impl Symbols {
    pub(super) fn new(alphabet: Alphabet, unit: Unit, source: Haystack) -> Self {
        let mut kinds: Vec<_> =
            alphabet.classes().map(|class| Neighbour::of(alphabet.representative(class))).collect();
        let (mut narrow, mut leads) = (vec![ByteSet::default(); kinds.len()], vec![0; kinds.len()]);
        let last_narrow = if unit == Unit::Byte { '\u{FF}' } else { '\x7F' };
        let lead = |symbol: char| symbol.encode_utf8(&mut [0; 4]).as_bytes()[0] % 64;
        for span in alphabet.spans() {
            if span.first <= last_narrow {
                let last = span.last.min(last_narrow);
                narrow[span.class.index()] |= ByteSet::range(span.first as u8..=last as u8);
            }
            if span.last > last_narrow {
                let (first, last) = (lead(span.first.max('\u{80}')), lead(span.last));
                leads[span.class.index()] |= (2 << last) - (1 << first);
            }
        }
        if (unit, source) == (Unit::Char, Haystack::Bytes) {
            kinds.push(Neighbour::Invalid);
            narrow.push(ByteSet::default());
            leads.push(0);
        }
        Self { alphabet, unit, source, kinds, narrow, leads }
    }

    pub(super) fn width(&self) -> usize {
        self.kinds.len()
    }

    /// Whether a column has symbols that must be decoded to be known.
    pub(super) fn is_wide(&self, column: usize) -> bool {
        self.leads[column] != 0 || self.kinds[column] == Neighbour::Invalid
    }

    pub(super) fn column_of(&self, symbol: char) -> usize {
        self.alphabet.class_of(symbol).expect("the alphabet has every symbol").index()
    }

    /// A Rust literal with a symbol of each of `columns`, a printable one where there is any.
    pub(super) fn quote(&self, columns: &[usize]) -> String {
        let mut bytes = Vec::new();
        for &column in columns {
            let narrow = self.narrow[column];
            let printable = || narrow.iter().find(u8::is_ascii_graphic);
            match narrow
                .iter()
                .find(u8::is_ascii_lowercase)
                .or_else(printable)
                .or(narrow.iter().next())
            {
                Some(byte) => bytes.push(byte),
                None if self.kinds[column] == Neighbour::Invalid => bytes.push(0xFF),
                None => bytes
                    .extend(self.alphabet.representative(ClassId::new(column)).to_string().bytes()),
            }
        }
        match str::from_utf8(&bytes) {
            Ok(text) => format!("{text:?}"),
            Err(_) => format!("b\"{}\"", bytes.escape_ascii()),
        }
    }
}
