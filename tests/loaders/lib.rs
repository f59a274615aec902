//! Reads the declarations in `src/kernel`, and writes the `Load` of `src/kernel/tests/data.rs` for
//! them. It is not a derive on each struct, because the fuzzer needs it from outside the crate.

#![forbid(unsafe_code)]

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use std::collections::BTreeMap;
use std::path::Path;
use syn::{Data, DeriveInput, Fields, GenericParam, Visibility};

/// Implements `Load` for each struct that the input names, and for those in their fields.
#[proc_macro]
pub fn loaders(names: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let mut structs = BTreeMap::new();
    read(Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/../../src/kernel")), &mut structs);
    let (mut pending, mut output) = (Vec::from_iter(TokenStream::from(names)), TokenStream::new());
    while let Some(token) = pending.pop() {
        if let TokenTree::Group(group) = &token {
            pending.extend(group.stream());
        } else if let Some(item) = structs.remove(&token.to_string()) {
            pending.extend(fields(&item).iter().flat_map(|field| field.ty.to_token_stream()));
            output.extend(loader(&item));
        }
    }
    output.into()
}

fn fields(item: &DeriveInput) -> &Fields {
    let Data::Struct(data) = &item.data else { unreachable!("only structs are read") };
    &data.fields
}

/// Collects the public structs under `path` whose fields are all public.
fn read(path: &Path, structs: &mut BTreeMap<String, DeriveInput>) {
    if let Ok(folder) = path.read_dir() {
        return folder.for_each(|entry| read(&entry.unwrap().path(), structs));
    }
    if path.extension().is_none_or(|extension| extension != "rs") {
        return;
    }
    let source: TokenStream = std::fs::read_to_string(path).unwrap().parse().unwrap();
    let tokens = Vec::from_iter(source);
    let ends_item = |token: &TokenTree| match token {
        TokenTree::Group(group) => group.delimiter() == Delimiter::Brace,
        other => other.to_string() == ";",
    };
    for item in tokens.split_inclusive(ends_item) {
        if let Ok(item) = syn::parse2::<DeriveInput>(item.iter().cloned().collect())
            && matches!((&item.vis, &item.data), (Visibility::Public(_), Data::Struct(_)))
            && fields(&item).iter().all(|field| matches!(field.vis, Visibility::Public(_)))
        {
            structs.insert(item.ident.to_string(), item);
        }
    }
}

fn loader(item: &DeriveInput) -> TokenStream {
    let (mut parameters, mut arguments, mut constants) = (Vec::new(), Vec::new(), Vec::new());
    for parameter in &item.generics.params {
        match parameter {
            GenericParam::Lifetime(_) => arguments.push(quote!('a)),
            GenericParam::Type(syn::TypeParam { ident, .. }) => {
                parameters.push(quote!(#ident: Load<'a>));
                arguments.push(quote!(#ident));
            }
            GenericParam::Const(syn::ConstParam { ident, ty, .. }) => {
                parameters.push(quote!(const #ident: #ty));
                arguments.push(quote!(#ident));
                constants.push(quote!(#ident as usize));
            }
        }
    }
    let (name, members) = (&item.ident, fields(item).members());
    let (count, positions) = (fields(item).len(), 0..fields(item).len());
    let keys =
        fields(item).iter().map(|f| f.ident.as_ref().map_or(String::new(), |f| f.to_string()));
    quote! {
        impl<'a, #(#parameters),*> Load<'a> for rt::#name<#(#arguments),*> {
            fn load(data: &'a Data, scope: &'a Scope<'a>) -> Option<Self> {
                let fields: [_; #count] =
                    scope.fields(data, stringify!(#name), &[#(#constants),*], [#(#keys),*])?;
                Some(Self { #(#members: Load::load(fields[#positions], scope)?),* })
            }
        }
    }
}
