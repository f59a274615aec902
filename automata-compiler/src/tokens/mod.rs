//! Plans as tokens. They reach the runtime through the name `rt`, which the caller imports.
//!
//! Tables are byte strings: one token each, which the compiler neither parses nor evaluates.

pub mod data;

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

pub(crate) fn array(values: &[u8]) -> TokenStream {
    let values = values.iter().copied().map(Literal::u8_unsuffixed);
    quote!([#(#values),*])
}

pub(crate) fn optional(value: Option<impl ToTokens>) -> TokenStream {
    value.map_or_else(|| quote!(rt::None), |value| quote!(rt::Some(#value)))
}

pub(crate) fn nibbles(nibbles: &Nibbles) -> TokenStream {
    let table = bytes(nibbles);
    quote!(rt::Nibbles(#table))
}

/// `rt::Name { field: value, … }`, from the fields of a plan that have the same names. Each list in
/// brackets is converted by the function before it, and further fields follow as they are.
macro_rules! mirror {
    ($name:ident from $plan:expr; $($convert:ident [$($field:ident),*])*; $($rest:tt)*) => {{
        let names = [$($(quote::format_ident!("{}", stringify!($field)),)*)*];
        let values = [$($(quote::ToTokens::into_token_stream($convert(&$plan.$field)),)*)*];
        quote!(rt::$name { #(#names: #values,)* $($rest)* })
    }};
}
pub(crate) use mirror;

/// [`number`], for [`mirror!`].
pub(crate) fn size(value: &usize) -> Literal {
    number(*value)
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

pub(crate) fn classes(classes: &Classes) -> TokenStream {
    Data::from(classes).into_token_stream()
}
