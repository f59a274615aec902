//! A value of one of the runtime's types, as a tree. The runtime's struct is the only declaration of
//! a kernel's data: a planner fills it in with `data!`, and the tree is then either written as
//! tokens or, in tests, loaded into that struct.

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};

#[derive(Clone, Debug)]
pub enum Data {
    Number(usize),
    Flag(bool),
    /// A `&[u8]` or `&[u8; N]`.
    Bytes(Vec<u8>),
    Array(Vec<Data>),
    Optional(Option<Box<Data>>),
    Reference(Box<Data>),
    /// A constant or static of the expansion.
    Item(&'static str),
    /// A field of one.
    Field(&'static str, &'static str),
    /// A constant or static of the runtime.
    Shared(&'static str),
    /// `constants` are the const arguments that the fields do not imply. The fields of a tuple
    /// struct have no names.
    Struct {
        name: &'static str,
        constants: Vec<Data>,
        fields: Vec<(&'static str, Data)>,
    },
}

/// A struct of the runtime, written as in Rust, from anything that converts to [`Data`]:
/// `data!(Stride { nibbles, states: 4 })`, `data!(Shift(rows))`, or `data!(Chars[size](machine))`
/// for one with const arguments.
macro_rules! data {
    (@ $name:ident [$($constant:expr),*] $($field:expr => $value:expr),*) => {
        $crate::tokens::data::Data::Struct {
            name: stringify!($name),
            constants: vec![$($constant.into()),*],
            fields: vec![$(($field, $value.into())),*],
        }
    };
    (= $field:ident) => { $field };
    (= $field:ident $value:expr) => { $value };
    ($name:ident $([$($constant:expr),*])? ($($value:expr),*)) => {
        data!(@ $name [$($($constant),*)?] $("" => $value),*)
    };
    ($name:ident $([$($constant:expr),*])? { $($field:ident $(: $value:expr)?),* $(,)? }) => {
        data!(@ $name [$($($constant),*)?] $(stringify!($field) => data!(= $field $($value)?)),*)
    };
}
pub(crate) use data;

impl Data {
    pub fn array(items: impl IntoIterator<Item: Into<Data>>) -> Self {
        Self::Array(items.into_iter().map(Into::into).collect())
    }

    pub fn reference(self) -> Self {
        Self::Reference(self.into())
    }

    /// The size of the tables in it.
    pub fn table_bytes(&self) -> usize {
        match self {
            Self::Bytes(table) => table.len(),
            Self::Array(items) => items.iter().map(Self::table_bytes).sum(),
            Self::Optional(Some(inner)) | Self::Reference(inner) => inner.table_bytes(),
            Self::Struct { fields, .. } => fields.iter().map(|field| field.1.table_bytes()).sum(),
            _ => 0,
        }
    }

    /// The names of the structs in it, from the outside in.
    pub fn names(&self) -> Vec<&'static str> {
        match self {
            Self::Struct { name, fields, .. } => {
                [*name].into_iter().chain(fields.iter().flat_map(|field| field.1.names())).collect()
            }
            Self::Array(items) => items.iter().flat_map(Self::names).collect(),
            Self::Optional(Some(inner)) | Self::Reference(inner) => inner.names(),
            _ => Vec::new(),
        }
    }
}

macro_rules! conversions {
    ($($value:ident: $type:ty => $data:expr;)*) => {$(
        impl From<$type> for Data {
            fn from($value: $type) -> Self { $data }
        }
    )*};
}

conversions! {
    number: usize => Self::Number(number);
    number: u8 => Self::Number(number.into());
    flag: bool => Self::Flag(flag);
    table: Vec<u8> => Self::Bytes(table);
    number: &usize => Self::Number(*number);
    table: &Vec<u8> => Self::Bytes(table.clone());
    data: &Data => data.clone();
    data: Option<Data> => Self::Optional(data.map(Box::new));
}

impl ToTokens for Data {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let ident = |name: &str| format_ident!("{name}");
        tokens.extend(match self {
            Self::Number(number) => Literal::usize_unsuffixed(*number).into_token_stream(),
            Self::Flag(flag) => quote!(#flag),
            Self::Bytes(table) => Literal::byte_string(table).into_token_stream(),
            Self::Array(items) => quote!([#(#items),*]),
            Self::Optional(None) => quote!(rt::None),
            Self::Optional(Some(inner)) => quote!(rt::Some(#inner)),
            Self::Reference(inner) => quote!(&#inner),
            Self::Item(name) => ident(name).into_token_stream(),
            Self::Field(item, field) => {
                let (item, field) = (ident(item), ident(field));
                quote!(#item.#field)
            }
            Self::Shared(name) => {
                let name = ident(name);
                quote!(rt::#name)
            }
            Self::Struct { name, constants, fields } => {
                let (name, values) = (ident(name), fields.iter().map(|field| &field.1));
                let constants = (!constants.is_empty()).then(|| quote!(::<#(#constants),*>));
                if let [("", _), ..] = fields[..] {
                    quote!(rt::#name #constants (#(#values),*))
                } else {
                    let names = fields.iter().map(|field| ident(field.0));
                    quote!(rt::#name #constants { #(#names: #values),* })
                }
            }
        });
    }
}
