//! Regular grammars, as machines and as text.

use crate::common::*;
use automata_core::{Grammar, Linearity, Machine};

fn language_of(text: &str) -> automata_core::Dfa {
    language(&Grammar::parse(text).unwrap_or_else(|error| panic!("{error}\n{text}")).to_machine())
}

#[test]
fn grammars_derive_the_expected_languages() {
    for (text, pattern) in [
        ("S -> abS | a", "(ab)*a"),
        ("S -> Sab | a", "a(ab)*"),
        ("S → S1ab\nS1 → S1ab | S2\nS2 → a", "aab(ab)*"),
        ("S -> aA | ε\nA -> bS\nS -> c", "(ab)*(λ+c)"),
        ("S -> A | b\nA -> S | aB\nB -> ∅", "b"),
        ("S -> S0 | S1 | λ", "(0+1)*"),
        ("<n> -> 1<rest>\n<rest> -> 0 <rest>\n  | λ", "10*"),
        ("q0 -> a q1\nq1 -> b q0 | λ", "a(ba)*"),
        ("S -> \\S S | \\| | \\u{3bb}", "S*(\\|+\\λ)"),
        ("\u{FEFF}\r\n  S->aS\r\n\r\n\tS -> b \r\n", "a*b"),
    ] {
        assert_same(&language_of(text), &unicode_dfa(&parse(pattern)));
    }
}

#[test]
fn a_mistake_is_reported_with_its_line_and_cause() {
    for (text, line, cause) in [
        (" \n", 1, "no rule"),
        ("S -> a\r\n\r\nA = b", 3, "no arrow"),
        ("| a", 1, "no arrow"),
        ("S -> aA A -> b", 1, "has no rule"),
        ("S -> aS S → b", 1, "second arrow"),
        ("S -> a\na S -> b", 2, "not a variable"),
        ("-> a", 1, "not a variable"),
        ("S -> a<tail>", 1, "has no rule"),
        ("S -> a |", 1, "alternative is empty"),
        ("S -> a\\", 1, "backslash"),
        ("S -> \\u{d800}", 1, "backslash"),
        ("S -> SS", 1, "two variables"),
        ("S -> λ\nS -> aSb", 2, "between terminals"),
        ("S -> aA\nA -> Sb | λ", 2, "mixed"),
    ] {
        let error = Grammar::parse(text).unwrap_err();
        let message = error.to_string();
        assert_eq!(error.line(), line, "{message}");
        assert!(message.starts_with(&format!("line {line}: ")), "{message}");
        assert!(message.contains(cause), "{text:?} gave {message}");
    }
}

fn assert_survives_as_text(machine: &Machine) {
    for linearity in [Linearity::Right, Linearity::Left] {
        let grammar = machine.to_grammar(linearity, budget()).unwrap();
        assert_eq!(grammar.linearity(), linearity);
        assert_same(&language(&grammar.to_machine()), &language(machine));
        assert_same(&language_of(&grammar.to_string()), &language(machine));
    }
}

#[test]
fn machines_survive_as_grammars_whatever_their_symbols() {
    for mut rng in seeds(600) {
        let sigma = ["ab", "01", "QS", "->", "λ∅|", " \n\r", "\\u{", "→ε<", "\u{FEFF}\0'"];
        let sigma = sigma[rng.usize(..sigma.len())];
        assert_survives_as_text(&random_machine(&mut rng, sigma));
    }
}

#[test]
fn machines_survive_as_grammars_whatever_their_state_names() {
    let long = "x".repeat(64);
    let states = ["q1", "Q1", "q10", "S", "", "λ", "Λ", "a b", "->", "Q4", "é", "<a>", &long];
    let moves = states.iter().zip(&states[1..]).map(|(&from, &to)| (from, '0', to));
    let machine = Machine::new(states, symbols("0"), moves, "q1", ["q10", "S", &long]).unwrap();
    assert_survives_as_text(&machine);
}

#[test]
fn any_text_is_refused_or_prints_as_a_grammar_for_the_same_language() {
    let pieces =
        ["S", "u", "S1", "1", "a", "|", "λ", "∅", "\\", "\\u", "{", "<", "é", ">", "-", " "];
    let mut parsed = 0;
    for mut rng in seeds(3000) {
        let mut text = String::new();
        for head in ["S", "u", "S1"] {
            let body: String = (0..rng.usize(1..5)).map(|_| rng.choice(pieces).unwrap()).collect();
            text += &format!("{head} -> {body}\n");
        }
        let Ok(grammar) = Grammar::parse(&text) else { continue };
        assert_eq!(
            Grammar::parse(&grammar.to_string()).map(|g| g.to_string()),
            Ok(grammar.to_string())
        );
        assert_same(&language_of(&grammar.to_string()), &language(&grammar.to_machine()));
        parsed += 1;
    }
    assert!(parsed > 200, "only {parsed} texts were grammars");
}
