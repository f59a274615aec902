//! Plans as tokens. They reach the runtime through the name `rt`, which the caller imports.
//!
//! Tables are byte strings: one token each, which the compiler neither parses nor evaluates.

pub mod data;
pub mod part;
pub mod printer;

use crate::tables::bytes::Nibbles;
use crate::tables::classes::{Classes, SharedTable, Trie};
use data::{Data, data};
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

pub(crate) fn bytes(table: &[u8]) -> Literal {
    Literal::byte_string(table)
}

pub(crate) fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

pub(crate) fn optional(value: Option<impl ToTokens>) -> TokenStream {
    value.map_or_else(|| quote!(rt::None), |value| quote!(rt::Some(#value)))
}

/// One of the runtime's own tables.
pub fn shared_table(table: SharedTable) -> TokenStream {
    let (short, long) = table.parts();
    let (short, long) = (bytes(&short), Data::from(long));
    quote!({ use crate::kernel as rt; SharedTable { short: *#short, long: #long } })
}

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
