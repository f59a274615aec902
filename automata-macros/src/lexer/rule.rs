//! The arguments of `#[token(…)]`, `#[regex(…)]` or `skip(…)` come in, and a rule goes out.

use super::callback::Callback;
use super::pattern::{Literal, Spelling, Subpatterns};
use super::{mistake, report, set_once};
use automata_compiler::lexer::{Action, Fault, Rule};
use automata_compiler::search::Haystack;
use proc_macro2::TokenStream;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Ident, Token};

/// What a match of the rule gives.
#[derive(Clone)]
pub(super) enum Product {
    Nothing,
    Unit(Ident),
    /// A variant with one field.
    Field(Ident),
}

/// A rule as it is written.
pub(super) struct Written {
    pub(super) literal: Literal,
    /// Whether it is a `#[token]`.
    pub(super) is_verbatim: bool,
    pub(super) product: Product,
    pub(super) callback: Option<Callback>,
    pub(super) priority: Option<usize>,
    pub(super) ignores_case: bool,
    /// The `#[allow(…)]` of its variant.
    pub(super) allowances: TokenStream,
}

impl Written {
    pub(super) fn new(literal: Literal, is_verbatim: bool, product: Product) -> Self {
        Self {
            literal,
            is_verbatim,
            product,
            callback: None,
            priority: None,
            ignores_case: false,
            allowances: TokenStream::new(),
        }
    }

    pub(super) fn parse(
        input: ParseStream<'_>,
        is_verbatim: bool,
        product: Product,
    ) -> syn::Result<Self> {
        let mut rule = Self::new(Literal::parse(input)?, is_verbatim, product);
        let (mut is_first, mut is_closed, mut allows_greedy) = (true, false, None);
        while separator(input, is_closed)? {
            is_closed = ends_in_parentheses(input);
            let is_named = input.peek(Ident)
                && (input.peek2(Token![=])
                    || input.peek2(syn::token::Paren)
                    || input.peek2(syn::Lit));
            if is_named {
                rule.option(&input.parse()?, input, &mut allows_greedy)?;
            } else if is_first {
                rule.callback = Some(Callback::parse(input)?);
            } else {
                let help = "put the callback straight after the string, or write `callback = …`";
                return Err(mistake(input.span(), "expected a named option here", help));
            }
            is_first = false;
        }
        Ok(rule)
    }

    fn option(
        &mut self,
        name: &Ident,
        input: ParseStream<'_>,
        allows_greedy: &mut Option<bool>,
    ) -> syn::Result<()> {
        let usage = |help: &'static str| {
            move |_| mistake(name.span(), &format!("`{name}` is not written this way"), help)
        };
        match &*name.to_string() {
            "callback" => {
                input.parse::<Token![=]>().map_err(usage("write `callback = …`"))?;
                set_once(&mut self.callback, Callback::parse(input)?, name)
            }
            "priority" => {
                let priority =
                    assigned::<syn::LitInt>(input).and_then(|number| number.base10_parse());
                set_once(
                    &mut self.priority,
                    priority.map_err(usage("write a whole number, as in `priority = 3`"))?,
                    name,
                )
            }
            // It has no effect, since nothing greedy is refused.
            "allow_greedy" => {
                let flag = assigned::<syn::LitBool>(input)
                    .map_err(usage("write `allow_greedy = true`, or leave it out"))?;
                set_once(allows_greedy, flag.value, name)
            }
            "ignore" => {
                let flags = parenthesized(input, |flags| {
                    flags.parse_terminated(<Ident as syn::parse::Parse>::parse, Token![,])
                });
                self.ignores_case = flags.is_ok_and(|flags| {
                    !flags.is_empty() && flags.iter().all(|flag| flag == "case")
                });
                let help = "write `ignore(case)`; to fold only ASCII, start a regex with `(?i-u)`";
                if self.ignores_case {
                    Ok(())
                } else {
                    Err(mistake(name.span(), "only `case` can be ignored", help))
                }
            }
            _ => {
                let help = "a rule takes `callback = …`, `priority = N`, `ignore(case)` and `allow_greedy = true`";
                Err(mistake(name.span(), &format!("unknown option `{name}`"), help))
            }
        }
    }

    pub(super) fn compile(&self, subpatterns: &Subpatterns, source: Haystack) -> syn::Result<Rule> {
        let Self { literal, callback, .. } = self;
        let flags = literal.flags(self.ignores_case);
        let refused = |refusal| report::refused(&refusal, self, subpatterns);
        let read = |spelling: Spelling| {
            Rule::regex(&spelling.regex, source).map_err(|fault| match fault {
                Fault::Syntax(error) => spelling.report(&error),
                Fault::Unfit(refusal) => refused(refusal),
            })
        };
        let mut rule = match self.is_verbatim {
            true if !self.ignores_case => Rule::literal(&literal.bytes, source).map_err(refused),
            true => read(Spelling::verbatim(literal, flags)),
            false => read(subpatterns.expand(literal, flags)?),
        }?;
        let usual = if self.is_verbatim { 2 * literal.bytes.len() } else { rule.priority };
        rule.priority = self.priority.unwrap_or(usual);
        rule.action = self.action();
        rule.reads_groups =
            rule.has_groups() && callback.as_ref().is_some_and(Callback::may_read_groups);
        Ok(rule)
    }

    pub(super) fn action(&self) -> Action {
        match (&self.product, &self.callback) {
            (Product::Nothing, None) => Action::Skip,
            (Product::Unit(_), None) => Action::Unit,
            _ => Action::Other,
        }
    }
}

/// Reads the comma after an argument, and says whether another argument follows.
pub(super) fn comma(input: ParseStream<'_>) -> syn::Result<bool> {
    if !input.is_empty() {
        let span = input.span();
        input.parse::<Token![,]>().map_err(|_| {
            mistake(span, "expected a comma here", "put one between any two arguments")
        })?;
    }
    Ok(!input.is_empty())
}

/// Whether the next argument is `name(…)`.
pub(super) fn ends_in_parentheses(input: ParseStream<'_>) -> bool {
    input.peek(Ident) && input.peek2(syn::token::Paren)
}

/// As [`comma`], but after `name(…)` the comma may be left out. There `logos` refuses one, so its
/// users write `ignore(case) priority = 3`.
pub(super) fn separator(input: ParseStream<'_>, is_closed: bool) -> syn::Result<bool> {
    if is_closed && input.peek(Ident::peek_any) { Ok(true) } else { comma(input) }
}

/// `= value`.
pub(super) fn assigned<T: syn::parse::Parse>(input: ParseStream<'_>) -> syn::Result<T> {
    input.parse::<Token![=]>()?;
    input.parse()
}

pub(super) fn parenthesized<T>(
    input: ParseStream<'_>,
    parser: impl FnOnce(ParseStream<'_>) -> syn::Result<T>,
) -> syn::Result<T> {
    let inside;
    syn::parenthesized!(inside in input);
    parser(&inside)
}
