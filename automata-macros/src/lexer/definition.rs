//! An enum comes in, and all that its attributes say goes out, with an error for each that is wrong.

use super::callback::Callback;
use super::generics::{Choice, Header};
use super::pattern::{Literal, Subpatterns};
use super::rule::{
    Product, Written, assigned, comma, ends_in_parentheses, parenthesized, separator,
};
use super::{mistake, set_once};
use automata_compiler::search::Haystack;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::spanned::Spanned;
use syn::{Attribute, Data, DeriveInput, Error, Fields, Ident, Token, Type};

pub(super) struct Definition<'a> {
    pub(super) name: &'a Ident,
    pub(super) header: Header,
    /// The path of `automata`, or of its module `lexer`.
    pub(super) krate: TokenStream,
    pub(super) source: Haystack,
    pub(super) extras: TokenStream,
    pub(super) error: TokenStream,
    pub(super) error_callback: Option<Callback>,
    pub(super) subpatterns: Subpatterns,
    /// Those that give a unit variant with no callback come first.
    pub(super) rules: Vec<Written>,
    /// The enum's `#[allow(…)]`, which rustc would not apply to its `impl`.
    pub(super) allowances: TokenStream,
}

#[derive(Default)]
struct Options {
    krate: Option<TokenStream>,
    is_utf8: Option<bool>,
    extras: Option<TokenStream>,
    error: Option<(TokenStream, Option<Callback>)>,
    lifetime: Option<Choice>,
    types: Vec<(Ident, TokenStream)>,
    subpatterns: Subpatterns,
    rules: Vec<Written>,
    errors: Vec<Error>,
}

impl<'a> Definition<'a> {
    pub(super) fn new(item: &'a DeriveInput) -> (Self, Vec<Error>) {
        let mut options = Options::default();
        for attribute in &item.attrs {
            options.on_enum(attribute);
        }
        match &item.data {
            Data::Enum(data) => {
                data.variants.iter().for_each(|variant| options.on_variant(variant))
            }
            _ => options.errors.push(mistake(
                item.ident.span(),
                "`Tokens` is derived only for enums",
                "make each kind of token a variant",
            )),
        }
        let Options { mut errors, mut rules, subpatterns, .. } = options;
        rules.sort_by_key(Written::action);
        let header = Header::new(&item.generics, options.lifetime, &options.types, &mut errors);
        let (error, error_callback) = options.error.unwrap_or((quote!(()), None));
        let definition = Self {
            name: &item.ident,
            krate: options.krate.unwrap_or(quote!(::automata)),
            source: if options.is_utf8 == Some(false) { Haystack::Bytes } else { Haystack::Str },
            extras: header.renamed_in(options.extras.unwrap_or(quote!(()))),
            error: header.renamed_in(error),
            header,
            error_callback,
            subpatterns,
            rules,
            allowances: allowances(&item.attrs),
        };
        (definition, errors)
    }
}

fn allowances(attributes: &[Attribute]) -> TokenStream {
    attributes
        .iter()
        .filter(|attribute| attribute.path().is_ident("allow"))
        .map(ToTokens::to_token_stream)
        .collect()
}

/// Which of the derive's attributes this is.
fn name_of(attribute: &Attribute) -> Option<&'static str> {
    ["lexer", "logos", "token", "regex"].into_iter().find(|name| attribute.path().is_ident(name))
}

fn arguments<T>(
    attribute: &Attribute,
    parser: impl FnOnce(ParseStream<'_>) -> syn::Result<T>,
) -> syn::Result<T> {
    let path = attribute.path();
    let help = format!("write `#[{}(…)]`", path.to_token_stream());
    attribute
        .meta
        .require_list()
        .map_err(|_| mistake(path.span(), "expected parentheses", &help))?
        .parse_args_with(parser)
}

impl Options {
    fn on_enum(&mut self, attribute: &Attribute) {
        let read = match name_of(attribute) {
            None => Ok(()),
            Some("lexer" | "logos") => arguments(attribute, |input| {
                while !input.is_empty() {
                    let is_closed = ends_in_parentheses(input);
                    self.option(input)?;
                    separator(input, is_closed)?;
                }
                Ok(())
            }),
            Some(_) => Err(mistake(
                attribute.path().span(),
                "a rule belongs on a variant",
                "move it there, or write `#[lexer(skip \"…\")]`",
            )),
        };
        self.errors.extend(read.err());
    }

    fn option(&mut self, input: ParseStream<'_>) -> syn::Result<()> {
        const KNOWN: &str = "the options are `skip`, `extras`, `error`, `utf8`, `subpattern`, `lifetime`, `type` and `crate`";
        let span = input.span();
        let name = &input
            .call(Ident::parse_any)
            .map_err(|_| mistake(span, "expected the name of an option", KNOWN))?;
        let usage = |forms: &'static str| {
            move |_| {
                mistake(
                    span,
                    &format!("`{name}` is not written this way"),
                    &format!("write {forms}"),
                )
            }
        };
        let has_parentheses = input.peek(syn::token::Paren);
        match &*name.to_string() {
            "skip" if has_parentheses => self.rules.push(parenthesized(input, |inside| {
                Written::parse(inside, false, Product::Nothing)
            })?),
            "skip" => {
                let literal = Literal::parse(input)
                    .map_err(usage("`skip \"pattern\"` or `skip(\"pattern\", …)`"))?;
                self.rules.push(Written::new(literal, false, Product::Nothing));
            }
            "extras" => {
                let extras = assigned::<Type>(input).map_err(usage("`extras = Type`"))?;
                set_once(&mut self.extras, extras.into_token_stream(), name)?;
            }
            "error" => {
                let error = if has_parentheses {
                    parenthesized(input, error_with_callback)
                } else {
                    assigned(input).map(|error| (error, None))
                };
                let (error, callback) =
                    error.map_err(usage("`error = Type` or `error(Type, callback)`"))?;
                set_once(&mut self.error, (error.into_token_stream(), callback), name)?;
            }
            "utf8" => {
                let flag = assigned::<syn::LitBool>(input)
                    .map_err(usage("`utf8 = false` to lex a `[u8]`"))?;
                set_once(&mut self.is_utf8, flag.value, name)?;
            }
            "subpattern" => {
                let parts = defined(input).and_then(|name| Ok((name, Literal::parse(input)?)));
                let (name, literal) = parts.map_err(usage("`subpattern name = \"pattern\"`"))?;
                self.errors.extend(self.subpatterns.define(&name, &literal).err());
            }
            "lifetime" => {
                let choice =
                    lifetime(input).map_err(usage("`lifetime = 'a` or `lifetime = none`"))?;
                set_once(&mut self.lifetime, choice, name)?;
            }
            "type" => {
                let parts = defined(input).and_then(|name| Ok((name, input.parse::<Type>()?)));
                let (parameter, argument) = parts.map_err(usage("`type T = Type`"))?;
                set_once(
                    &mut self.types.iter().find(|known| known.0 == parameter).map(drop),
                    (),
                    &parameter,
                )?;
                self.types.push((parameter, argument.into_token_stream()));
            }
            "crate" => {
                let path =
                    input.parse::<Token![=]>().and_then(|_| input.call(syn::Path::parse_mod_style));
                set_once(
                    &mut self.krate,
                    path.map_err(usage("`crate = path`"))?.into_token_stream(),
                    name,
                )?;
            }
            // In `logos` too it does nothing, unless that is built for debugging.
            "export_dir" => drop(
                assigned::<syn::LitStr>(input)
                    .map_err(usage("`export_dir = \"path\"`, or leave it out"))?,
            ),
            "source" => {
                return Err(mistake(
                    span,
                    "the source is either a `str` or a `[u8]`",
                    "for the second, write `utf8 = false`",
                ));
            }
            _ => return Err(mistake(span, &format!("unknown option `{name}`"), KNOWN)),
        }
        Ok(())
    }

    fn on_variant(&mut self, variant: &syn::Variant) {
        // With arguments it is another derive's, such as that of `thiserror`.
        let mut bare = variant.attrs.iter().filter_map(|it| it.meta.require_path_only().ok());
        if let Some(path) = bare.find(|path| path.is_ident("error")) {
            let what = "no variant stands for an error: a lexer gives `Result`s, and `Err` where no rule matches";
            let help = "remove `#[error]`; `#[lexer(error = Type)]` on the enum sets what is in the `Err`, which is otherwise `()`";
            self.errors.push(mistake(path.span(), what, help));
        }
        let mut attributes = variant
            .attrs
            .iter()
            .filter_map(|attribute| Some((name_of(attribute)?, attribute)))
            .peekable();
        let product = match &variant.fields {
            Fields::Unit => Product::Unit(variant.ident.clone()),
            Fields::Unnamed(fields) if fields.unnamed.len() == 1 => {
                Product::Field(variant.ident.clone())
            }
            _ if attributes.peek().is_none() => return,
            _ => {
                let what = "a variant with a rule has no field, or one without a name";
                return self.errors.push(mistake(
                    variant.ident.span(),
                    what,
                    "put the fields in a tuple or a struct of their own",
                ));
            }
        };
        for (name, attribute) in attributes {
            let rule = match name {
                "token" | "regex" => arguments(attribute, |input| {
                    Written::parse(input, name == "token", product.clone())
                }),
                _ => Err(mistake(
                    attribute.path().span(),
                    &format!("`#[{name}]` belongs on the enum"),
                    "move it there",
                )),
            };
            match rule {
                Ok(rule) => {
                    self.rules.push(Written { allowances: allowances(&variant.attrs), ..rule })
                }
                Err(error) => self.errors.push(error),
            }
        }
    }
}

/// `name =`.
fn defined(input: ParseStream<'_>) -> syn::Result<Ident> {
    let name = input.call(Ident::parse_any)?;
    input.parse::<Token![=]>().map(|_| name)
}

fn lifetime(input: ParseStream<'_>) -> syn::Result<Choice> {
    syn::custom_keyword!(none);
    input.parse::<Token![=]>()?;
    if input.parse::<Option<none>>()?.is_some() {
        Ok(Choice::Apart)
    } else {
        input.parse().map(Choice::Named)
    }
}

fn error_with_callback(input: ParseStream<'_>) -> syn::Result<(Type, Option<Callback>)> {
    let error = input.parse()?;
    if !comma(input)? {
        return Ok((error, None));
    }
    if input.peek2(Token![=]) && input.parse::<Ident>()? == "callback" {
        input.parse::<Token![=]>()?;
    }
    let callback = Callback::parse(input)?;
    if comma(input)? {
        Err(input.error("one argument too many"))
    } else {
        Ok((error, Some(callback)))
    }
}
