//! `#[derive(Tokens)]`. An enum's attributes are read into a [`Definition`], its rules are compiled,
//! and the `impl` joins the scanner to the variants and callbacks.

mod callback;
mod definition;
mod expand;
mod generics;
mod pattern;
mod report;
mod rule;
mod warnings;

use crate::input;
use definition::Definition;
use proc_macro2::TokenStream;
use syn::DeriveInput;
use syn::parse::Parse;

pub(crate) fn expand(input: TokenStream) -> TokenStream {
    let item: DeriveInput = match input::parse(input, DeriveInput::parse) {
        Ok(item) => item,
        Err(error) => return error.into_compile_error(),
    };
    let (definition, errors) = Definition::new(&item);
    let body = if errors.is_empty() { expand::body(&definition) } else { Err(errors) };
    expand::implementation(&definition, body)
}

/// An error that says what is wrong, and then how to fix it.
fn mistake(span: proc_macro2::Span, what: &str, help: &str) -> syn::Error {
    syn::Error::new(span, format!("{what}\nhelp: {help}"))
}

/// Fills in an option that may be given only once.
fn set_once<T>(slot: &mut Option<T>, value: T, name: &syn::Ident) -> syn::Result<()> {
    match slot.replace(value) {
        None => Ok(()),
        Some(_) => {
            Err(mistake(name.span(), &format!("`{name}` is given twice"), "remove one of them"))
        }
    }
}
