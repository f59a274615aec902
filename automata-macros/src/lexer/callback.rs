//! A callback: a closure or the path of a function. It is kept as tokens, for rustc to parse.

use super::mistake;
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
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
        let (words, _) = self.words();
        let mut uses = (0..words.len()).filter(|&at| words[at] == parameter).skip(1);
        parameter != "_" && uses.any(|at| !matches!(&words[at + 1..], [dot, member, ..] if dot == "." && OTHERS.contains(&&**member)))
    }

    /// Each literal that a closure gives to `group` of its lexer, and where. It stops at a use of the
    /// parameter's name that could bind it anew.
    pub(super) fn groups_asked_for(&self) -> Vec<(usize, Span)> {
        let Some(parameter) = self.parameter.as_ref().map(TokenTree::to_string) else {
            return Vec::new();
        };
        let (words, spans) = self.words();
        let words = Vec::from_iter(words.iter().map(String::as_str));
        let uses = (0..words.len()).filter(|&at| words[at] == parameter).skip(1);
        let mut asked = Vec::new();
        for at in uses.filter(|&at| words[at - 1] != ".") {
            match words[at + 1..] {
                [".", "group", "(", number, ")" | ",", ..] => {
                    let number =
                        syn::parse_str::<syn::LitInt>(number).and_then(|it| it.base10_parse());
                    asked.extend(number.map(|number| (number, spans[at + 4])));
                }
                [".", ..] => {}
                // As an argument it is a use, but a pattern looks the same until its `=`, `=>`, `|` or `in`.
                ref rest => {
                    let mut ends =
                        rest.iter().filter(|word| ["=", "|", "in", ":", ";", "."].contains(word));
                    if ends.next().is_some_and(|end| ![";", "."].contains(end)) {
                        break;
                    }
                }
            }
        }
        asked
    }

    /// Its tokens in one row, with the parentheses of groups but not their other brackets.
    fn words(&self) -> (Vec<String>, Vec<Span>) {
        let (mut words, mut open) = (Vec::new(), vec![(self.tokens.clone().into_iter(), false)]);
        while let Some((innermost, _)) = open.last_mut() {
            match innermost.next() {
                Some(TokenTree::Group(group)) => {
                    let is_round = group.delimiter() == Delimiter::Parenthesis;
                    words.extend(is_round.then(|| ("(".into(), self.span)));
                    open.push((group.stream().into_iter(), is_round));
                }
                Some(token) => words.push((token.to_string(), token.span())),
                None => words.extend(open.pop().filter(|it| it.1).map(|_| (")".into(), self.span))),
            }
        }
        words.into_iter().unzip()
    }
}

fn turbofish(input: ParseStream<'_>) -> syn::Result<TokenStream> {
    Ok(input.parse::<syn::AngleBracketedGenericArguments>()?.into_token_stream())
}
