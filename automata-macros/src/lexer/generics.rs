//! The enum's parameters and the options `lifetime` and `type` come in, and the head of the `impl`
//! goes out. Unless `lifetime` says otherwise, the source's lifetime is called `'s`.

use super::mistake;
use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{Error, GenericParam, Lifetime};

/// What `lifetime = …` says of the source's lifetime.
pub(super) enum Choice {
    /// It is none of the enum's.
    Apart,
    Named(Lifetime),
}

pub(super) struct Header {
    pub(super) source: Lifetime,
    pub(super) parameters: Vec<TokenStream>,
    pub(super) arguments: Vec<TokenStream>,
    /// The enum's one lifetime, if the `impl` calls it `'s`.
    renamed: Option<Ident>,
}

impl Header {
    pub(super) fn new(
        generics: &syn::Generics,
        choice: Option<Choice>,
        types: &[(Ident, TokenStream)],
        errors: &mut Vec<Error>,
    ) -> Self {
        let own: Vec<_> = generics.lifetimes().map(|parameter| &parameter.lifetime).collect();
        let mut name = "s".to_owned();
        let is_implied = choice.is_none() && own.len() <= 1;
        while !is_implied && own.iter().any(|lifetime| lifetime.ident == name) {
            name.push('_');
        }
        let mut source = Lifetime::new(&format!("'{name}"), Span::call_site());
        match choice {
            Some(Choice::Named(named)) if own.contains(&&named) => source = named,
            Some(Choice::Named(named)) => {
                let help = "name one of its lifetime parameters, or write `lifetime = none`";
                errors.push(mistake(
                    named.span(),
                    &format!("the enum has no lifetime `{named}`"),
                    help,
                ));
            }
            None if !is_implied => {
                let help = format!(
                    "say which with `#[lexer(lifetime = {})]`, or `lifetime = none`",
                    own[0]
                );
                errors.push(mistake(
                    own[1].span(),
                    "any of the enum's lifetimes could be the source's",
                    &help,
                ));
            }
            _ => {}
        }
        let renamed = own.first().filter(|_| is_implied).map(|lifetime| lifetime.ident.clone());
        let mut header = Self { source, parameters: Vec::new(), arguments: Vec::new(), renamed };
        if header.renamed.is_none() && !own.contains(&&header.source) {
            header.parameters.push(header.source.to_token_stream());
        }
        for parameter in &generics.params {
            header.add(parameter, types, is_implied, errors);
        }
        for (name, _) in
            types.iter().filter(|(name, _)| generics.type_params().all(|own| own.ident != *name))
        {
            errors.push(mistake(
                name.span(),
                &format!("the enum has no type parameter `{name}`"),
                "remove this, or add the parameter",
            ));
        }
        header
    }

    fn add(
        &mut self,
        parameter: &GenericParam,
        types: &[(Ident, TokenStream)],
        is_implied: bool,
        errors: &mut Vec<Error>,
    ) {
        let argument = match parameter {
            GenericParam::Lifetime(own) => {
                self.parameters.push(self.renamed_in(own.to_token_stream()));
                self.renamed_in(own.lifetime.to_token_stream())
            }
            GenericParam::Const(syn::ConstParam { ident, ty, .. }) => {
                self.parameters.push(quote!(const #ident: #ty));
                quote!(#ident)
            }
            GenericParam::Type(syn::TypeParam { ident, bounds, .. }) => {
                match types.iter().find(|given| given.0 == *ident) {
                    Some((_, given)) if is_implied => self.rewritten(given.clone(), true),
                    Some((_, given)) => given.clone(),
                    None => {
                        let help = format!("put `#[lexer(type {ident} = …)]` on the enum");
                        errors.push(mistake(
                            ident.span(),
                            &format!("the type parameter `{ident}` has no argument"),
                            &help,
                        ));
                        self.parameters.push(self.renamed_in(quote!(#ident: #bounds)));
                        quote!(#ident)
                    }
                }
            }
        };
        self.arguments.push(argument);
    }

    /// A type, with the enum's lifetime under the name that the `impl` has for it.
    pub(super) fn renamed_in(&self, tokens: TokenStream) -> TokenStream {
        self.rewritten(tokens, false)
    }

    /// If `is_all`, every lifetime becomes the source's, even one that a `&` leaves out.
    fn rewritten(&self, tokens: TokenStream, is_all: bool) -> TokenStream {
        let is = |token: Option<&TokenTree>, mark| matches!(token, Some(TokenTree::Punct(punct)) if punct.as_char() == mark);
        let tokens: Vec<_> = tokens.into_iter().collect();
        let mut written = TokenStream::new();
        for (at, token) in tokens.iter().enumerate() {
            match token {
                TokenTree::Group(group) => {
                    Group::new(group.delimiter(), self.rewritten(group.stream(), is_all))
                        .to_tokens(&mut written)
                }
                TokenTree::Ident(name)
                    if is(tokens[..at].last(), '\'')
                        && (is_all || self.renamed.as_ref() == Some(name)) =>
                {
                    self.source.ident.to_tokens(&mut written);
                }
                _ => token.to_tokens(&mut written),
            }
            if is_all && is(Some(token), '&') && !is(tokens.get(at + 1), '\'') {
                self.source.to_tokens(&mut written);
            }
        }
        written
    }
}
