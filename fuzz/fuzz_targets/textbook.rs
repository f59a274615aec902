//! Any text is refused, or is an expression that prints as one for the same language.

#![no_main]

use automata_core::{Expr, Nfa, SymbolSet};
use automata_fuzz::{accepted, assert_same, budget, minimal};

libfuzzer_sys::fuzz_target!(|text: &str| {
    accepted(Expr::parse_textbook(text, Some(&"ab01".chars().collect())));
    let Some(expr) = accepted(Expr::parse_textbook(text, None)) else { return };
    let language = |expr| minimal(&Nfa::from_expr(expr, &SymbolSet::all(), budget()).ok()?);
    let before = language(&expr);
    let Some(printed) = accepted(expr.to_textbook()) else { return };
    let again = Expr::parse_textbook(&printed, None).unwrap_or_else(|error| panic!("{error}"));
    assert_same(before, language(&again), &printed);
});
