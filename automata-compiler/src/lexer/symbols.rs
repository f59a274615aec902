//! The columns of a lexer's automata: the classes of its alphabet and, where bytes are read as
//! characters, a last one for a byte that is not UTF-8.

use crate::search::Haystack;
use crate::tables::column::Column;
use automata_core::internals::{Neighbour, Unit};
use automata_core::{Alphabet, ClassId};

pub(super) struct Symbols {
    pub(super) alphabet: Alphabet,
    pub(super) unit: Unit,
    pub(super) source: Haystack,
    pub(super) columns: Vec<Column>,
}

impl Symbols {
    pub(super) fn new(alphabet: Alphabet, unit: Unit, source: Haystack) -> Self {
        let mut columns = Column::each_of(&alphabet, unit);
        if (unit, source) == (Unit::Char, Haystack::Bytes) {
            columns.push(Column::empty(Neighbour::Invalid));
        }
        Self { alphabet, unit, source, columns }
    }

    pub(super) fn width(&self) -> usize {
        self.columns.len()
    }

    /// Whether a column has symbols that must be decoded to be known.
    pub(super) fn is_wide(&self, column: usize) -> bool {
        self.columns[column].leads != 0 || self.columns[column].kind == Neighbour::Invalid
    }

    pub(super) fn column_of(&self, symbol: char) -> usize {
        self.alphabet.class_of(symbol).expect("the alphabet has every symbol").index()
    }

    /// A Rust literal with a symbol of each of `columns`, a printable one where there is any.
    pub(super) fn quote(&self, columns: &[usize]) -> String {
        let mut bytes = Vec::new();
        for &column in columns {
            let narrow = self.columns[column].narrow;
            let printable = || narrow.iter().find(u8::is_ascii_graphic);
            match narrow
                .iter()
                .find(u8::is_ascii_lowercase)
                .or_else(printable)
                .or(narrow.iter().next())
            {
                Some(byte) => bytes.push(byte),
                None if self.columns[column].kind == Neighbour::Invalid => bytes.push(0xFF),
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
