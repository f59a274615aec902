//! Plans as data, and the two ways out for that: printed as tokens, or packed.

pub mod data;
pub mod packer;
pub mod part;
#[cfg(feature = "tokens")]
pub mod printer;

#[cfg(feature = "tokens")]
pub(crate) use printer::{bytes, number};

use crate::tables::bytes::Nibbles;
use crate::tables::classes::{Classes, SharedTable, Trie};
use data::{Data, data};

impl From<Nibbles> for Data {
    fn from(nibbles: Nibbles) -> Self {
        data!(Nibbles(nibbles.to_vec()))
    }
}

impl From<Trie> for Data {
    fn from(Trie { short, index, leaves, ranges }: Trie) -> Self {
        data!(Trie { short, index, leaves, ranges })
    }
}

impl From<&Classes> for Data {
    fn from(classes: &Classes) -> Self {
        let Classes { narrow, wide, shared } = classes.clone();
        let shared = shared.map(|(table, classes)| {
            let name = match table {
                SharedTable::Space => "SPACE",
                SharedTable::Digit => "DIGIT",
                SharedTable::Word => "WORD",
            };
            data!(Shared { table: Data::Shared(name).reference(), classes: Data::array(classes) })
        });
        data!(Classes { narrow, wide, shared })
    }
}
