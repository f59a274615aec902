//! `regex_set!` and `bytes::regex_set!`.

use crate::diagnostics::typed_stub;
use crate::input::{self, Call, Dependencies, Expanded, Parts, Text};
use automata_compiler::Stage;
use automata_compiler::search::{self, Haystack};
use automata_compiler::set::{self, Set, SetLimit, emit};
use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::parse::ParseStream;
use syn::{Error, Ident, Token};

const USAGE: &str = "help: write `regex_set![\"a\", \"b\"]`, or `regex_set!(lines = include_str!(\"rules.txt\"))`; \
    flags go inside a pattern, as in `(?i)abc`";

pub(crate) fn expand(haystack: Haystack, stage: Stage, input: TokenStream) -> TokenStream {
    let Call { krate, tokens } = Call::new(input);
    let module = match haystack {
        Haystack::Str => quote!(#krate),
        Haystack::Bytes => quote!(#krate::bytes),
    };
    let mut dependencies = Dependencies::default();
    match items(haystack, stage, tokens, &krate, &mut dependencies) {
        Ok(items) => quote!({
            use #krate::__private as rt;
            type Member = #module::Regex;
            #dependencies
            #items
            const REGEX_SET: #module::RegexSet = #module::RegexSet {
                compiled: rt::CompiledSet::Printed { program: &SET, members: &MEMBERS, patterns: &PATTERNS },
            };
            REGEX_SET
        }),
        Err(error) => typed_stub(&error, quote!(#module::RegexSet)),
    }
}

fn items(
    haystack: Haystack,
    stage: Stage,
    tokens: TokenStream,
    krate: &TokenStream,
    dependencies: &mut Dependencies,
) -> syn::Result<TokenStream> {
    let (tokens, parts) = Parts::split(tokens, dependencies)?;
    let members = input::parse(tokens, |input| members(input, &parts, dependencies))?;
    let texts: Vec<_> = members.iter().map(|member| &member.text.value[..]).collect();
    let set = Set::planned(&texts, haystack, stage).map_err(|error| match error {
        set::Error::Syntax(number, error) => members[number].blame(&error),
        set::Error::Limit(number, limit) => members[number].report(&format!(
            "{limit}\nhelp: use smaller counts and fewer groups, or split the pattern"
        )),
        set::Error::TooLarge(limit) => too_large(&limit),
    })?;
    let lints = members.iter().zip(&set.patterns).map(|(member, it)| member.lints(&it.warnings));
    let member = |number: usize| {
        let (plan, pattern, rt) =
            (&set.plans[number], &set.patterns[number], quote!(#krate::__private));
        let compiled = search::emit::compiled(plan, pattern, texts[number], &rt);
        quote!(Member { compiled: #compiled })
    };
    let regexes = Vec::from_iter((0..texts.len()).map(member));
    Ok(lints.chain([emit::items(&set, &texts, &regexes)]).collect())
}

fn too_large(limit: &SetLimit) -> Error {
    Error::new(Span::call_site(), format!("{limit}\nhelp: split it into several sets"))
}

fn members(
    input: ParseStream<'_>,
    parts: &Parts,
    dependencies: &mut Dependencies,
) -> syn::Result<Vec<Expanded>> {
    let (mut members, mut bytes) = (Vec::new(), 0);
    let mut add = |members: &mut Vec<Expanded>, text, place| {
        let member = parts.expand(text, Some(place))?;
        bytes += member.text.value.len();
        members.push(member);
        SetLimit::check(members.len(), bytes).map_err(|limit| too_large(&limit))
    };
    let is_option = || input.peek(Ident) && input.peek2(Token![=]);
    if is_option() && input.fork().parse::<Ident>()? == "lines" {
        input.parse::<Ident>()?;
        input.parse::<Token![=]>()?;
        let Text { value, span } = Text::parse(input, dependencies)?;
        input.parse::<Option<Token![,]>>()?;
        if !input.is_empty() {
            return Err(input.error(format!("expected nothing more after `lines`\n{USAGE}")));
        }
        for (number, line) in set::lines(&value) {
            let place = format!("line {number} (pattern {})", members.len());
            add(&mut members, Text { value: line.into(), span }, place)?;
        }
    }
    while !input.is_empty() {
        if is_option() {
            return Err(input.error(format!("expected a pattern, not an option\n{USAGE}")));
        }
        if input.peek(syn::token::Bracket) || input.peek(Token![&]) {
            return Err(input.error(format!("expected a pattern, not an array\n{USAGE}")));
        }
        let place = format!("pattern {}", members.len());
        add(&mut members, Text::parse(input, dependencies)?, place)?;
        if !input.is_empty() && input.parse::<Token![,]>().is_err() {
            return Err(input.error(format!("expected a comma between patterns\n{USAGE}")));
        }
    }
    Ok(members)
}
