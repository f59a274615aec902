//! Snapshots of formatted expansions. Tables are left out, so that what remains can be read.

use automata_compiler::Stage;
use automata_compiler::search::Haystack;
use proc_macro2::{Group, Literal, TokenStream, TokenTree};
use quote::quote;

fn without_tables(tokens: TokenStream) -> TokenStream {
    let elide = |token| match token {
        TokenTree::Group(group) => {
            Group::new(group.delimiter(), without_tables(group.stream())).into()
        }
        TokenTree::Literal(literal) if literal.to_string().starts_with("b\"") => {
            Literal::byte_string(b"...").into()
        }
        other => other,
    };
    tokens.into_iter().map(elide).collect()
}

fn formatted(expansion: TokenStream) -> String {
    let expansion = without_tables(expansion);
    let file = syn::parse2(expansion.clone());
    prettyplease::unparse(&file.unwrap_or_else(|_| syn::parse_quote!(fn user() { #expansion })))
}

#[test]
fn a_dfa_is_a_readable_match() {
    let input = quote!(automata; "ab(a+bc)*(bc+ca)", engine = "match");
    insta::assert_snapshot!(formatted(crate::dfa::expand(Stage::Full, input)));
}

#[test]
fn dfa_match_picks_an_arm_by_the_last_state() {
    let input = quote!(automata; word { "if" => Keyword, regex("[a-z]{1,2}") => Name, _ => Other });
    insta::assert_snapshot!(formatted(crate::dfa_match::expand(input)));
}

#[test]
fn a_regex_is_a_statement_for_each_operation() {
    let input = quote!(automata; "^(?<key>[a-z]+)=");
    insta::assert_snapshot!(formatted(crate::regex::expand(Haystack::Str, Stage::Full, input)));
}

#[test]
fn a_proof_leaves_no_code() {
    let input = quote!(automata; "a", "a*");
    insta::assert_snapshot!(formatted(crate::proof::expand(crate::Claim::Subset, input)));
}
