//! A value of one of the runtime's types, as a tree. The runtime's struct is the only declaration of
//! a kernel's data: a planner fills it in with `data!`, and the tree is then either written as
//! tokens or packed, to be loaded into that struct.

use super::part::Part;
use automata_common::packed::tag;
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
    Struct(Struct),
}

#[derive(Clone, Debug)]
pub struct Struct {
    pub shape: &'static Shape,
    /// The const arguments that the fields do not imply, and then the fields.
    pub values: Vec<Data>,
}

/// What `data!` knows of a struct when it is compiled.
#[derive(Debug)]
pub struct Shape {
    /// Its name, and then a space and a name for each field. Those of a tuple struct are empty.
    names: &'static str,
    pub constants: usize,
    pub tag: u32,
}

impl Shape {
    pub const fn new(names: &'static str, constants: usize) -> Self {
        Self { names, constants, tag: tag(names) }
    }
}

// These stay out of line, or each use of `data!` would have a copy of them for each field.
impl Struct {
    #[inline(never)]
    pub fn new(shape: &'static Shape, values: usize) -> Self {
        Self { shape, values: Vec::with_capacity(values) }
    }

    #[inline(never)]
    pub fn push(&mut self, value: impl Into<Data>) {
        self.values.push(value.into());
    }
}

impl Struct {
    pub fn name(&self) -> &'static str {
        self.shape.names.split(' ').next().unwrap_or_default()
    }

    pub fn constants(&self) -> &[Data] {
        &self.values[..self.shape.constants]
    }

    pub fn fields(&self) -> &[Data] {
        &self.values[self.shape.constants..]
    }

    pub fn field_names(&self) -> impl Iterator<Item = &'static str> + use<> {
        self.shape.names.split(' ').skip(1)
    }

    /// Panics if there is none of that name.
    pub fn field(&self, name: &str) -> &Data {
        &self.fields()[self.field_names().position(|own| own == name).expect("it has the field")]
    }
}

/// A struct of the runtime, written as in Rust, from anything that converts to [`Data`]:
/// `data!(Stride { nibbles, states: 4 })`, `data!(Shift(rows))`, or `data!(Chars[size](machine))`
/// for one with const arguments.
macro_rules! data {
    (@ $name:ident [$($constant:expr),*] $($field:expr => $value:expr),*) => {{
        use $crate::tokens::data::{Shape, Struct};
        const SHAPE: Shape = Shape::new(concat!(stringify!($name) $(, " ", $field)*), 0 $(+ data!(# $constant))*);
        let mut all = Struct::new(&SHAPE, const { SHAPE.constants $(+ data!(# $value))* });
        $(all.push($constant);)*
        $(all.push($value);)*
        $crate::tokens::data::Data::Struct(all)
    }};
    (# $counted:expr) => { 1 };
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
        let items = items.into_iter();
        let mut all = Vec::with_capacity(items.size_hint().0);
        items.for_each(|item| all.push(item.into()));
        Self::Array(all)
    }

    #[inline(never)]
    pub fn reference(self) -> Self {
        Self::Reference(self.into())
    }

    /// The values directly inside it, in the order in which they were written.
    pub fn children(&self) -> &[Self] {
        match self {
            Self::Array(items) => items,
            Self::Optional(Some(inner)) | Self::Reference(inner) => std::slice::from_ref(inner),
            Self::Part(part) => std::slice::from_ref(&part.value),
            Self::Struct(all) => all.fields(),
            _ => &[],
        }
    }

    /// The name of the struct that it is, if it is one.
    pub fn name(&self) -> Option<&'static str> {
        if let Self::Struct(all) = self { Some(all.name()) } else { None }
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
            pending.extend(data.children().iter().rev());
        }
    }

    /// The size of the tables in it. Bytecode does not count where code is written in its place.
    pub fn table_bytes(&self) -> usize {
        let (mut all, mut replaced) = (0, 0);
        let size = |data: &Self| if let Self::Bytes(table) = data { table.len() } else { 0 };
        self.walk(&mut |data| match data {
            Self::Part(part) if part.is_code() => {
                replaced += part.value.children().iter().map(size).sum::<usize>()
            }
            _ => all += size(data),
        });
        all - replaced
    }

    /// The names of the structs in it, from the outside in.
    pub fn names(&self) -> Vec<&'static str> {
        let mut names = Vec::new();
        self.walk(&mut |data| names.extend(data.name()));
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
