//! Writes [`Data`] as Rust. It decides nothing: each part becomes an item, and all else an expression.
//!
//! The tokens reach the runtime through the name `rt`, which the caller imports. Tables are byte strings: one
//! token each, which the compiler neither parses nor evaluates.

use super::data::Data;
use super::part::{Part, Storage};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};
use std::sync::Arc;

#[derive(Default)]
pub struct Printer {
    /// The items that the expressions so far refer to.
    pub items: TokenStream,
    names: Vec<(Arc<Part>, Ident)>,
}

pub(crate) fn bytes(table: &[u8]) -> Literal {
    Literal::byte_string(table)
}

pub(crate) fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

fn ident(name: &str) -> Ident {
    format_ident!("{name}")
}

impl Printer {
    pub fn expression(&mut self, data: &Data) -> TokenStream {
        let mut all = |items: &[Data]| Vec::from_iter(items.iter().map(|it| self.expression(it)));
        match data {
            Data::Number(number) => Literal::usize_unsuffixed(*number).into_token_stream(),
            Data::Flag(flag) => quote!(#flag),
            Data::Bytes(table) => Literal::byte_string(table).into_token_stream(),
            Data::Text(text) => quote!(#text),
            Data::Part(part) if matches!(part.storage, Storage::Inline) => {
                self.expression(&part.value)
            }
            Data::Part(part) => self.name(part).into_token_stream(),
            Data::Cache => quote!(rt::Home::Static(|| {
                static CACHE: rt::Cache = rt::Cache::new();
                &CACHE
            })),
            Data::Item(name) => ident(name).into_token_stream(),
            Data::Field(item, field) => {
                let (item, field) = (ident(item), ident(field));
                quote!(#item.#field)
            }
            Data::Shared(name) => {
                let name = ident(name);
                quote!(rt::#name)
            }
            Data::Optional(None) => quote!(rt::None),
            Data::Array(_) | Data::Optional(_) | Data::Reference(_) => {
                match (data, all(data.children())) {
                    (Data::Array(_), items) => quote!([#(#items),*]),
                    (Data::Optional(_), inner) => quote!(rt::Some(#(#inner)*)),
                    (_, inner) => quote!(&#(#inner)*),
                }
            }
            Data::Struct(whole) => {
                let (name, constants, values) =
                    (ident(whole.name()), whole.constants(), all(whole.fields()));
                let constants = (!constants.is_empty()).then(|| quote!(::<#(#constants),*>));
                if whole.field_names().next() == Some("") {
                    quote!(rt::#name #constants (#(#values),*))
                } else {
                    let names = whole.field_names().map(ident);
                    quote!(rt::#name #constants { #(#names: #values),* })
                }
            }
        }
    }

    /// The name of a part's item, which is written the first time.
    fn name(&mut self, part: &Arc<Part>) -> Ident {
        if let Some((_, name)) = self.names.iter().find(|known| Arc::ptr_eq(&known.0, part)) {
            return name.clone();
        }
        let (struct_, type_) = type_of(&part.value);
        let stem = if part.is_code() { "Code".into() } else { struct_.to_uppercase() };
        let name = format_ident!("{stem}{}", self.names.len());
        self.names.push((Arc::clone(part), name.clone()));
        // All that code keeps of an interpreter is its last field, the sets.
        let fields = part.value.children();
        let value =
            self.expression(if part.is_code() { &fields[fields.len() - 1] } else { &part.value });
        self.items.extend(match &part.storage {
            Storage::Static => quote!(static #name: #type_ = #value;),
            Storage::Const | Storage::Inline => quote!(const #name: #type_ = #value;),
            Storage::Code(listing) => {
                let body: TokenStream =
                    listing.code().parse().expect("generated code is made of Rust tokens");
                code(&name, &value, &body)
            }
        });
        name
    }
}

/// The type of a struct, or of a slice of them, and the struct's name.
fn type_of(data: &Data) -> (&'static str, TokenStream) {
    if let Data::Struct(whole) = data {
        let (path, constants) = (ident(whole.name()), whole.constants());
        return (whole.name(), quote!(rt::#path<'static #(, #constants)*>));
    }
    let (name, inner) = type_of(&data.children()[0]);
    match data {
        Data::Array(_) => (name, quote!([#inner])),
        Data::Reference(_) => (name, quote!(&#inner)),
        _ => (name, inner),
    }
}

/// Bindings have names that no constant of the user's is likely to have.
fn code(name: &Ident, sets: &TokenStream, body: &TokenStream) -> TokenStream {
    quote! {
        struct #name;
        impl rt::Attempt for #name {
            fn attempt(&self, __text: &[rt::u8], __at: rt::usize, __trail: &mut rt::Trail<'_>) -> rt::Outcome {
                let __stack = &mut rt::Stack::new();
                let __m = &mut rt::Backtracking::new(#sets, __text, __at, __trail, __stack);
                #body
            }
        }
    }
}

/// An expression that stands alone.
impl ToTokens for Data {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let mut printer = Printer::default();
        let (value, items) = (printer.expression(self), printer.items);
        tokens.extend(if items.is_empty() { value } else { quote!({ #items #value }) });
    }
}
