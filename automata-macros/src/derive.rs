//! `#[derive(FromCaptures)]`: checks the fields against the groups, and writes `parse`, and on
//! request `find` and `find_iter`.

use crate::input::{self, Dependencies, Expanded, Parts, Text};
use automata_compiler::Stage;
use automata_compiler::search::{Haystack, Pattern};
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::parse::Parse;
use syn::spanned::Spanned;
use syn::{Data, DeriveInput, Error, Field, GenericArgument, Member, PathArguments, Token, Type};

const USAGE: &str = "help: write `#[pattern(r\"(?<field>…)\")]`; after the string may come `search`, `crate = path` for a renamed dependency, and `where`";

/// What `#[pattern]` says besides the pattern.
struct Settings {
    krate: TokenStream,
    searches: bool,
}

/// The bodies of `parse` and, if it is wanted, of `find_iter`.
type Bodies = (TokenStream, TokenStream);

pub(crate) fn expand(stage: Stage, input: TokenStream) -> TokenStream {
    let item: DeriveInput = match input::parse(input, DeriveInput::parse) {
        Ok(item) => item,
        Err(error) => return error.into_compile_error(),
    };
    let mut settings = Settings { krate: quote!(::automata), searches: false };
    // Beside an error there are still the methods, so that their callers raise none of their own.
    let (parse, find_iter) = bodies(&item, stage, &mut settings).unwrap_or_else(|error| {
        let errors = error.into_iter().map(Error::into_compile_error);
        (quote!(let _ = __text; #(#errors);*), quote!([Self::parse(__text)].into_iter()))
    });
    let (name, visibility, krate) = (&item.ident, &item.vis, &settings.krate);
    let (generics, arguments, bounds) = item.generics.split_for_impl();
    let borrowed = item.generics.lifetimes().map(|parameter| &parameter.lifetime);
    let inputs = quote!(<'__text: #(#borrowed)+*>(__text: &'__text #krate::__private::str));
    let parsed = quote!(#krate::__private::Result<Self, #krate::ParseError>);
    let searches = settings.searches.then(|| {
        quote! {
            /// Parses the first match of this type's pattern in a string.
            #visibility fn find #inputs -> #krate::__private::Option<#parsed> {
                #krate::__private::Iterator::next(&mut Self::find_iter(__text))
            }

            /// Parses each match of this type's pattern in a string, from left to right.
            #visibility fn find_iter #inputs -> impl #krate::__private::Iterator<Item = #parsed> {
                #find_iter
            }
        }
    });
    quote! {
        impl #generics #name #arguments #bounds {
            /// Parses the whole of a string by this type's pattern.
            #visibility fn parse #inputs -> #parsed {
                #parse
            }

            #searches
        }
    }
}

fn bodies(item: &DeriveInput, stage: Stage, settings: &mut Settings) -> syn::Result<Bodies> {
    let mut dependencies = Dependencies::default();
    let expanded = attribute(item, settings, &mut dependencies)?;
    let (text, krate) = (&expanded.text, &settings.krate);
    let Data::Struct(data) = &item.data else {
        let message = "`FromCaptures` is derived only for structs\nhelp: derive it for a struct of each variant's fields";
        return Err(Error::new(item.ident.span(), message));
    };
    let pattern = Pattern::parse_whole(&text.value).map_err(|error| expanded.blame(&error))?;
    let (mut fields, mut errors) = (Vec::new(), Vec::new());
    for (field, member) in data.fields.iter().zip(data.fields.members()) {
        match conversion(field, &member, &pattern, krate) {
            Ok(value) => fields.push(quote!(#member: #value)),
            Err(error) => errors.push(error),
        }
    }
    if let Some(error) = errors.into_iter().reduce(|mut all, error| {
        all.combine(error);
        all
    }) {
        return Err(error);
    }
    let (lints, source) = (expanded.lints(&pattern.warnings), &text.value);
    let compiled = crate::regex::compiled(&pattern, text, stage, krate)?;
    let value = quote!(#krate::__private::Ok(Self { #(#fields),* }));
    let parse = quote! {
        let __groups = {
            use #krate::__private as rt;
            #dependencies
            #lints
            static REGEX: #krate::Regex = #krate::Regex { compiled: #compiled };
            rt::whole_match(&REGEX, #source, __text)?
        };
        #value
    };
    if !settings.searches {
        return Ok((parse, TokenStream::new()));
    }
    let anywhere = Pattern::parse(&text.value, Haystack::Str).map_err(|e| expanded.blame(&e))?;
    let compiled = crate::regex::compiled(&anywhere, text, stage, krate)?;
    let find_iter = quote! {
        let __matches = {
            static REGEX: #krate::Regex = #krate::Regex { compiled: #compiled };
            REGEX.captures_iter(__text)
        };
        #krate::__private::Iterator::map(__matches, |__groups| #value)
    };
    Ok((parse, find_iter))
}

/// The pattern in `#[pattern(…)]`. What follows it there goes into `settings`.
fn attribute(
    item: &DeriveInput,
    settings: &mut Settings,
    dependencies: &mut Dependencies,
) -> syn::Result<Expanded> {
    let attributes: Vec<_> =
        item.attrs.iter().filter(|attribute| attribute.path().is_ident("pattern")).collect();
    let usage = |span, what: &str| Error::new(span, format!("{what}\n{USAGE}"));
    let list = match attributes[..] {
        [] => {
            return Err(usage(item.ident.span(), "`FromCaptures` needs a `#[pattern]` attribute"));
        }
        [only] => {
            only.meta.require_list().map_err(|error| usage(error.span(), "expected parentheses"))?
        }
        [_, second, ..] => {
            return Err(usage(second.path().span(), "a struct has just one `#[pattern]`"));
        }
    };
    let is_search = |token: &TokenTree| matches!(token, TokenTree::Ident(word) if word == "search");
    // If a mistake hides the options, this still gives the stubs that callers expect.
    settings.searches = list.tokens.clone().into_iter().any(|token| is_search(&token));
    let (tokens, parts) = Parts::split(list.tokens.clone(), dependencies)?;
    input::parse(tokens, |input| {
        let (text, mut searches) = (Text::parse(input, dependencies)?, false);
        while input.parse::<Option<Token![,]>>()?.is_some() {
            if input.parse::<Option<Token![crate]>>()?.is_some() {
                input.parse::<Token![=]>()?;
                settings.krate = input.call(syn::Path::parse_mod_style)?.into_token_stream();
            } else if !searches && input.cursor().ident().is_some_and(|(word, _)| word == "search")
            {
                input.parse::<syn::Ident>()?;
                searches = true;
            } else {
                break;
            }
        }
        if !input.is_empty() {
            return Err(usage(input.span(), "unknown option"));
        }
        settings.searches = searches;
        parts.expand(text, None)
    })
}

/// The expression for a field's value.
fn conversion(
    field: &Field,
    member: &Member,
    pattern: &Pattern,
    krate: &TokenStream,
) -> syn::Result<TokenStream> {
    let (name, number, place) = match member {
        Member::Named(ident) => {
            let name = ident.unraw().to_string();
            let number = pattern.groups.iter().position(|group| group.name.as_ref() == Some(&name));
            (name, number, ident.to_token_stream())
        }
        Member::Unnamed(index) => {
            let number =
                Some(index.index as usize + 1).filter(|&number| number < pattern.groups.len());
            (index.index.to_string(), number, field.ty.to_token_stream())
        }
    };
    let Some(number) = number else {
        let group = if field.ident.is_some() { format!("(?<{name}>…)") } else { "(…)".into() };
        let names: Vec<_> =
            pattern.groups.iter().filter_map(|group| group.name.as_deref()).collect();
        let known = match member {
            Member::Named(_) if names.is_empty() => "which names none".into(),
            Member::Named(_) => format!("which names `{}`", names.join("`, `")),
            Member::Unnamed(_) => format!("which has {}", pattern.groups.len() - 1),
        };
        let message = format!(
            "the field `{name}` has no group in the pattern, {known}\nhelp: add `{group}` to it, or remove the field"
        );
        return Err(Error::new_spanned(place, message));
    };
    let inner = option_of(&field.ty);
    if inner.is_none() && !pattern.groups[number].is_certain {
        let message = format!(
            "the group for `{name}` may be absent from a match, but the field is not an `Option`\n\
             help: make it an `Option<…>`, or move the group out of the `?`, `*` or `|` that it is in"
        );
        return Err(Error::new_spanned(place, message));
    }
    if let Type::Reference(reference) = bare(inner.unwrap_or(&field.ty))
        && (!is_str(&reference.elem)
            || reference.mutability.is_some()
            || reference.lifetime.as_ref().is_some_and(|lifetime| lifetime.ident == "static"))
    {
        let message = format!(
            "the field `{name}` cannot borrow from the text as this type\n\
             help: use `&'a str` with a lifetime of the struct, or a `FromStr` type such as `String`"
        );
        return Err(Error::new_spanned(place, message));
    }
    let groups = syn::Ident::new("__groups", Span::call_site());
    Ok(match (inner, matches!(bare(inner.unwrap_or(&field.ty)), Type::Reference(_))) {
        (Some(_), true) => quote!(#groups.get(#number).map(|__group| __group.as_str())),
        (None, true) => quote!(#groups.get(#number).map_or("", |__group| __group.as_str())),
        (Some(inner), false) => {
            quote_spanned!(inner.span()=> #krate::__private::optional_field::<#inner>(&#groups, #number, #name)?)
        }
        (None, false) => {
            let type_ = &field.ty;
            quote_spanned!(type_.span()=> #krate::__private::field::<#type_>(&#groups, #number, #name)?)
        }
    })
}

fn bare(type_: &Type) -> &Type {
    match type_ {
        Type::Group(group) => bare(&group.elem),
        Type::Paren(paren) => bare(&paren.elem),
        _ => type_,
    }
}

/// `T`, for `Option<T>`.
fn option_of(type_: &Type) -> Option<&Type> {
    let Type::Path(path) = bare(type_) else { return None };
    let last = path.path.segments.last().filter(|segment| segment.ident == "Option")?;
    let PathArguments::AngleBracketed(arguments) = &last.arguments else { return None };
    let GenericArgument::Type(inner) = arguments.args.first()? else { return None };
    Some(inner)
}

fn is_str(type_: &Type) -> bool {
    matches!(bare(type_), Type::Path(path) if path.path.segments.last().is_some_and(|last| last.ident == "str"))
}
