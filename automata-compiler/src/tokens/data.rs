//! A value of one of the runtime's types, as a tree. The runtime's struct is the only declaration of
//! a kernel's data: a planner fills it in with `data!`, and the tree is then either written as
//! tokens or packed, to be loaded into that struct.

use super::part::Part;
use std::sync::Arc;

#[derive(Clone, Debug)]
pub enum Data {
    Number(usize),
    Flag(bool),
    /// A `&[u8]` or `&[u8; N]`.
    Bytes(Vec<u8>),
    Text(String),
    Array(Vec<Data>),
    Optional(Option<Box<Data>>),
    Reference(Box<Data>),
    Part(Arc<Part>),
    /// The cache of a lazy DFA, which is empty until a search fills it.
    Cache,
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

    /// The values directly inside it, in the order in which they were written.
    pub fn children(&self) -> Vec<&Self> {
        match self {
            Self::Array(items) => items.iter().collect(),
            Self::Optional(Some(inner)) | Self::Reference(inner) => vec![inner],
            Self::Part(part) => vec![&part.value],
            Self::Struct { fields, .. } => fields.iter().map(|field| &field.1).collect(),
            _ => Vec::new(),
        }
    }

    /// Visits it and all that is inside it, from the outside in, and each part only once.
    pub fn walk<'a>(&'a self, visit: &mut dyn FnMut(&'a Self)) {
        let (mut pending, mut seen) = (vec![self], Vec::new());
        while let Some(data) = pending.pop() {
            if let Self::Part(part) = data {
                if seen.contains(&Arc::as_ptr(part)) {
                    continue;
                }
                seen.push(Arc::as_ptr(part));
            }
            visit(data);
            pending.extend(data.children().into_iter().rev());
        }
    }

    /// The size of the tables in it. Bytecode does not count where code is written in its place.
    pub fn table_bytes(&self) -> usize {
        let (mut all, mut replaced) = (0, 0);
        let size = |data: &Self| if let Self::Bytes(table) = data { table.len() } else { 0 };
        self.walk(&mut |data| match data {
            Self::Part(part) if part.is_code() => {
                replaced += part.value.children().into_iter().map(size).sum::<usize>()
            }
            _ => all += size(data),
        });
        all - replaced
    }

    /// The names of the structs in it, from the outside in.
    pub fn names(&self) -> Vec<&'static str> {
        let mut names = Vec::new();
        self.walk(&mut |data| {
            if let Self::Struct { name, .. } = data {
                names.push(*name);
            }
        });
        names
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
    text: &str => Self::Text(text.into());
    number: &usize => Self::Number(*number);
    table: &Vec<u8> => Self::Bytes(table.clone());
    data: &Data => data.clone();
    data: Option<Data> => Self::Optional(data.map(Box::new));
}
