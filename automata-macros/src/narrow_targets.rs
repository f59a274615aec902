//! A finished expansion comes in. If it has a number or a table that a 16-bit `usize` cannot hold, it
//! goes out as an error for such targets alone, and otherwise as it was.
//!
//! rustc does not lint a macro's literals, and would wrap them. Tokens have no types, so emitters keep
//! to a rule: **a wider number has a suffix or is in hexadecimal,** and any other is taken for a `usize`.

use proc_macro2::{Literal, TokenStream, TokenTree};
use quote::quote;
use std::collections::BTreeSet;
use syn::Lit;

const MOST: usize = u16::MAX as usize;
/// The most bytes of source for one of a string, as in `\u{1}`.
const WIDEST_ESCAPE: usize = 6;

/// What an expansion is: one of these.
pub(crate) enum Position {
    Expression,
    Item,
}

/// `input` tells the user's own literals, which may have any type.
pub(crate) fn guarded(
    expansion: TokenStream,
    input: TokenStream,
    position: Position,
) -> TokenStream {
    let identity = |literal: &Literal| format!("{literal} {:?}", literal.span());
    let mut own: Option<BTreeSet<String>> = None;
    let excess = literals(expansion.clone()).find_map(|literal| {
        let excess = excess(&literal)?;
        let own =
            own.get_or_insert_with(|| literals(input.clone()).map(|it| identity(&it)).collect());
        (!own.contains(&identity(&literal))).then_some(excess)
    });
    let Some(excess) = excess else { return expansion };
    let message = format!(
        "this needs {excess}, which passes the limit of {MOST} on a 16-bit target\n\
         help: use smaller counts and classes, or split the pattern"
    );
    let (is_narrow, error) =
        (quote!(target_pointer_width = "16"), quote!(::core::compile_error! { #message }));
    // The expansion must go, since rustc crashes on a table that the target cannot hold.
    match position {
        Position::Expression => {
            quote!({ #[cfg(#is_narrow)] { #error } #[cfg(not(#is_narrow))] { #expansion } })
        }
        Position::Item => quote!(#[cfg(#is_narrow)] #error #[cfg(not(#is_narrow))] #expansion),
    }
}

fn literals(tokens: TokenStream) -> impl Iterator<Item = Literal> {
    let mut open = vec![tokens.into_iter()];
    std::iter::from_fn(move || {
        loop {
            match open.last_mut()?.next() {
                Some(TokenTree::Literal(literal)) => return Some(literal),
                Some(TokenTree::Group(group)) => open.push(group.stream().into_iter()),
                Some(_) => {}
                None => drop(open.pop()),
            }
        }
    })
}

/// What `literal` is, if it is too large.
fn excess(literal: &Literal) -> Option<String> {
    let source = literal.to_string();
    if let Ok(number) = source.strip_suffix("usize").unwrap_or(&source).parse::<u64>() {
        // All ones stand for no bound, and still do when they are cut short.
        let is_too_large = number > MOST as u64 && number != u32::MAX.into() && number != u64::MAX;
        return is_too_large.then(|| format!("a count or length of {number}"));
    }
    // Decoding is slow, so the length of the source decides where it can.
    let is_too_long = source.len() > MOST
        && (source.len() > WIDEST_ESCAPE * MOST
            || match Lit::new(literal.clone()) {
                Lit::Str(text) => text.value().len() > MOST,
                Lit::ByteStr(table) => table.value().len() > MOST,
                _ => false,
            });
    is_too_long.then(|| "a table or text of 64 KiB or more".into())
}

#[cfg(test)]
mod tests {
    use super::*;
    use automata_compiler::search::Haystack;

    fn is_guarded(expansion: TokenStream, input: TokenStream) -> bool {
        let before = expansion.to_string();
        let after = guarded(expansion, input, Position::Expression).to_string();
        assert!(
            after == before || after.contains("target_pointer_width") && after.contains(&before)
        );
        after != before
    }

    #[test]
    fn only_what_a_usize_could_not_hold_is_guarded() {
        let [table, long_table] =
            [MOST, MOST + 1].map(|size| Literal::byte_string(&vec![0xFF; size]));
        let [text, long_text] = [MOST, MOST + 1].map(|size| "\u{1}".repeat(size));
        let fitting = quote!(f(65535, [70000u32, 0x10FFFF, 4294967295], 70000.0, #table, #text));
        assert!(!is_guarded(fitting, quote!()));
        for literal in [quote!(65536), quote!(65536usize), quote!(#long_table), quote!(#long_text)]
        {
            assert!(is_guarded(quote!({ f::<1>([(#literal)]) }), quote!()));
        }
    }

    #[test]
    fn a_literal_of_the_users_may_be_of_any_size() {
        let input = quote!(automata; word { "a" => 100000, _ => 0 });
        assert!(!is_guarded(crate::dfa_match::expand(input.clone()), input));
    }

    #[test]
    fn a_pattern_is_guarded_if_its_counts_are_large() {
        for (pattern, expected) in [("^a{65536}", true), (r"(\w+)@(.+)\.(?:com|org)\b", false)] {
            let input = quote!(automata; #pattern);
            let expansion =
                crate::regex::expand(Haystack::Str, automata_compiler::Stage::Full, input.clone());
            assert_eq!(is_guarded(expansion, input), expected, "{pattern}");
        }
    }
}
