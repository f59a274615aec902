//! Any text is refused, or is a grammar that prints as one for the same language.

#![no_main]

use automata_core::Grammar;
use automata_fuzz::{accepted, assert_same, language};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let Some(grammar) = accepted(Grammar::parse(text)) else { return };
    let printed = grammar.to_string();
    let again = Grammar::parse(&printed).unwrap_or_else(|error| panic!("{error}\n{printed}"));
    assert_same(language(&grammar.to_machine()), language(&again.to_machine()), &printed);
});
