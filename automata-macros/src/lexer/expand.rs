//! A definition comes in, and its `impl Tokens` goes out. The names that the scanner needs stay in
//! blocks of their own, where no callback can see them.

use super::rule::{Product, Written};
use super::{Definition, report, warnings};
use automata_compiler::lexer::{self, Action, Rule};
use automata_compiler::search::{Haystack, Pattern};
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::Error;

type Body = Result<TokenStream, Vec<Error>>;

/// Beside errors there is still an `impl`, so that its uses raise none of their own.
pub(super) fn implementation(definition: &Definition<'_>, body: Body) -> TokenStream {
    let Definition { name, krate, extras, error, header, allowances, .. } = definition;
    let (rt, lexer) = (quote!(#krate::__private), lexer());
    let (lifetime, parameters, arguments) = (&header.source, &header.parameters, &header.arguments);
    let source =
        if definition.source == Haystack::Str { quote!(#rt::str) } else { quote!([#rt::u8]) };
    let body = body.unwrap_or_else(|errors| {
        let errors = errors.into_iter().map(Error::into_compile_error);
        quote!(let _ = #lexer; #(#errors);*)
    });
    quote! {
        #[automatically_derived]
        #allowances
        impl<#(#parameters),*> #rt::Tokens<#lifetime> for #name<#(#arguments),*> {
            type Extras = #extras;
            type Source = #source;
            type Error = #error;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn lex(
                #lexer: &mut #rt::Lexer<#lifetime, Self>,
            ) -> #rt::Option<#rt::Result<Self, <Self as #rt::Tokens<#lifetime>>::Error>> {
                #body
            }
        }
    }
}

fn lexer() -> Ident {
    Ident::new("__lexer", Span::call_site())
}

/// The body of `lex`.
pub(super) fn body(definition: &Definition<'_>) -> Body {
    let Definition { krate, source, rules: written, .. } = definition;
    let (mut rules, mut errors) = (Vec::new(), Vec::new());
    for rule in written {
        match rule.compile(&definition.subpatterns, *source) {
            Ok(rule) => rules.push(rule),
            Err(error) => errors.push(error),
        }
    }
    if !errors.is_empty() {
        return Err(errors);
    }
    let scanner = lexer::compile(&rules, *source)
        .map_err(|error| report::errors(error, definition, &rules))?;
    let (items, warnings) = (&scanner.items, warnings::all(definition, &rules, &scanner.doubts));

    let (rt, lexer) = (quote!(#krate::__private), lexer());
    let count = rules.iter().take_while(|rule| rule.action == Action::Unit).count();
    let units = units(&written[..count], &rt);
    let mut arms = Vec::new();
    for (number, (written, rule)) in written.iter().zip(&rules).enumerate().skip(count) {
        let (number, action) = (
            Literal::usize_unsuffixed(number),
            action(written, rule, definition).map_err(|error| vec![error])?,
        );
        arms.push(quote!(#number => #action,));
    }
    let error = match &definition.error_callback {
        Some(callback) => {
            let call = callback.call(&lexer, &rt);
            quote_spanned!(callback.span=> #rt::Into::into(#call))
        }
        None => quote!(#rt::Default::default()),
    };
    let bytes = (*source == Haystack::Str).then(|| quote!(.as_bytes()));
    Ok(quote! {
        #warnings
        loop {
            let __rule = {
                use #rt as rt;
                #items
                scan(#lexer.source() #bytes, #lexer.span().end, rt::place(#lexer))
            };
            #units
            let __action = match __rule {
                #(#arms)*
                #rt::NO_TOKEN => return #rt::None,
                _ => #rt::Action::Refuse,
            };
            match __action {
                #rt::Action::Emit(__token) => return #rt::Some(#rt::Ok(__token)),
                #rt::Action::Fail(__error) => return #rt::Some(#rt::Err(__error)),
                #rt::Action::Skip => {}
                #rt::Action::Refuse => return #rt::Some(#rt::Err(#error)),
            }
        }
    })
}

/// Gives the variants that need no code of their own. In a `match` apart, they compile to a table.
fn units(rules: &[Written], rt: &TokenStream) -> Option<TokenStream> {
    let mut variants: Vec<_> = rules
        .iter()
        .filter_map(
            |rule| if let Product::Unit(variant) = &rule.product { Some(variant) } else { None },
        )
        .collect();
    let (count, last) = (Literal::usize_unsuffixed(rules.len()), variants.pop()?);
    let numbers = (0..variants.len()).map(Literal::usize_unsuffixed);
    Some(quote! {
        if __rule < #count {
            return #rt::Some(#rt::Ok(match __rule { #(#numbers => Self::#variants,)* _ => Self::#last }));
        }
    })
}

/// An expression for what becomes of a match of `rule`.
fn action(written: &Written, rule: &Rule, definition: &Definition<'_>) -> syn::Result<TokenStream> {
    let (krate, lifetime, lexer) = (&definition.krate, &definition.header.source, lexer());
    let rt = quote!(#krate::__private);
    let Some(callback) = &written.callback else {
        return Ok(match &written.product {
            Product::Field(variant) => {
                let span = Span::call_site().located_at(variant.span());
                let field = quote_spanned!(span=> __rt::TextField::from_text(__slice));
                quote!({
                    use #rt as __rt;
                    let __slice = #lexer.slice();
                    return #rt::Some(#rt::Ok(Self::#variant(#field)));
                })
            }
            _ => quote!(#rt::Action::Skip),
        });
    };
    let call = callback.call(&lexer, &rt);
    let outcome = Ident::new("__outcome", Span::call_site().located_at(callback.span));
    let action = match &written.product {
        Product::Nothing => quote!(#rt::SkipOutcome::<#lifetime, Self>::action(#outcome)),
        Product::Unit(variant) => {
            quote!(#rt::TokenOutcome::<#lifetime, (), Self>::action(#outcome, |()| Self::#variant))
        }
        Product::Field(variant) => quote!(#rt::field_action(Self::#variant, #outcome)),
    };
    let action = quote!({ let #outcome = #call; #action });
    if !rule.reads_groups {
        return Ok(action);
    }
    // An outcome may borrow from the lexer, so the groups stay until it has become an action.
    let groups = groups(written, rule, definition)?;
    Ok(quote!({
        #rt::set_groups(#lexer, #rt::Some(#groups));
        let __action = #action;
        #rt::set_groups(#lexer, #rt::None);
        __action
    }))
}

/// A `&'static RuleGroups`.
fn groups(written: &Written, rule: &Rule, definition: &Definition<'_>) -> syn::Result<TokenStream> {
    let krate = &definition.krate;
    let text = crate::input::Text { value: String::new(), span: written.literal.span };
    let regex = |pattern: &Pattern| {
        crate::regex::program(pattern, &text)
            .map(|items| quote!({ #items rt::new_bytes_regex(PROGRAM) }))
    };
    let searches = rule
        .group_patterns(definition.source)
        .map(|patterns| patterns.iter().map(regex).collect::<syn::Result<Vec<_>>>());
    let searches = searches.into_iter().collect::<syn::Result<Vec<_>>>()?;
    let is_wide = rule.looks_at_characters(definition.source);
    Ok(quote!({
        use #krate::__private as rt;
        static RULE: rt::RuleGroups = rt::RuleGroups {
            searches: [#(&[#(#searches),*]),*],
            looks_at_characters: #is_wide,
        };
        &RULE
    }))
}
