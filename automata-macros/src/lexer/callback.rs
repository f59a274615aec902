//! A callback: a closure or the path of a function. It is kept as tokens, for rustc to parse.

use super::mistake;
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::Token;
use syn::parse::ParseStream;

pub(super) struct Callback {
    tokens: TokenStream,
    /// The first token of a closure's parameter.
    parameter: Option<TokenTree>,
    pub(super) span: Span,
}

impl Callback {
    /// Reads up to a comma that is outside all brackets, those of generic arguments included.
    pub(super) fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        const HELP: &str =
            "write a closure such as `|lex| lex.slice().len()`, or the path of a function";
        let (span, mut tokens, mut parameter) = (input.span(), TokenStream::new(), None);
        if input.peek(Token![|]) || input.peek(Token![move]) {
            let malformed = |_| mistake(span, "a callback takes one parameter, the lexer", HELP);
            input.parse::<Option<Token![move]>>()?;
            input.parse::<Token![|]>().map_err(malformed)?.to_tokens(&mut tokens);
            input.parse::<Option<Token![mut]>>()?.to_tokens(&mut tokens);
            let name =
                input.call(<syn::Ident as syn::ext::IdentExt>::parse_any).map_err(malformed)?;
            name.to_tokens(&mut tokens);
            parameter = Some(name.into());
            if input.peek(Token![:]) {
                input.parse::<Token![:]>()?.to_tokens(&mut tokens);
                input.parse::<syn::Type>()?.to_tokens(&mut tokens);
            }
            input.parse::<Token![|]>().map_err(malformed)?.to_tokens(&mut tokens);
        }
        if input.is_empty() || input.peek(Token![,]) || parameter.is_none() && input.peek(syn::Lit)
        {
            return Err(mistake(span, "expected a whole callback here", HELP));
        }
        while !input.is_empty() && !input.peek(Token![,]) {
            if input.peek(Token![::])
                && input.peek3(Token![<])
                && input.fork().call(turbofish).is_ok()
            {
                tokens.extend(turbofish(input)?);
            } else {
                tokens.extend([input.parse::<TokenTree>()?]);
            }
        }
        Ok(Self { tokens, parameter, span })
    }

    /// A call of it on `lexer`.
    pub(super) fn call(&self, lexer: &syn::Ident, rt: &TokenStream) -> TokenStream {
        // A function with a generic parameter would move the reference, unless it is borrowed anew.
        let (tokens, lexer) = (&self.tokens, quote!(&mut *#lexer));
        match self.parameter {
            Some(_) => quote!(#rt::call_back(#lexer, #tokens)),
            None => quote_spanned!(self.span=> #tokens(#lexer)),
        }
    }

    /// Whether it may call `group`: it does not if all it does with the lexer is to use other members.
    pub(super) fn may_read_groups(&self) -> bool {
        const OTHERS: [&str; 6] = ["slice", "span", "extras", "remainder", "source", "bump"];
        let Some(parameter) = self.parameter.as_ref().map(TokenTree::to_string) else {
            return true;
        };
        let (mut words, mut open) = (Vec::new(), vec![self.tokens.clone().into_iter()]);
        while let Some(innermost) = open.last_mut() {
            match innermost.next() {
                Some(TokenTree::Group(group)) => open.push(group.stream().into_iter()),
                Some(token) => words.push(token.to_string()),
                None => drop(open.pop()),
            }
        }
        let mut uses = (0..words.len()).filter(|&at| words[at] == parameter).skip(1);
        parameter != "_" && uses.any(|at| !matches!(&words[at + 1..], [dot, member, ..] if dot == "." && OTHERS.contains(&&**member)))
    }
}

fn turbofish(input: ParseStream<'_>) -> syn::Result<TokenStream> {
    Ok(input.parse::<syn::AngleBracketedGenericArguments>()?.into_token_stream())
}
