//! No slip of the keyboard makes a reader panic, or blame a place that the text lacks.

#![cfg(feature = "theory")]

use automata_core::{Expr, Grammar, Machine};
use fastrand::Rng;

const TEXTS: [&str; 11] = [
    "Start: p\nF = {q}\n1. δ(p, a) = δ(q, 'b') = {p, q}, (q, ε) → ∅ (no move)\nΔ = {(p, a, q)}",
    "[*] --> p\n->p —a,b→ *q -(c)-> r, s\nq -> p [label=\"é\"]\n$r \\xrightarrow{a} q$\nq -> r : a",
    "| δ | a |\n| \\(\\to\\)p | {∅} |\n| q$^*$ | p |\n\n| δ | b |\n| p | q |\n\n| Word | Ok |\n| b | yes |",
    "Exercise 2\nQ 0 1 // head\n->0 {0, 1} 0 # first\n1 Φ 2\n2 - -\nStart: 0, F = {2}",
    "| δ | Input 0 | Final? |\n|---|---|---|\n| → $q_{0}$ | **q1** | no |\n| q1 | | yes |",
    "M = (Q, Σ, δ, p, {q}),,\n,eps,0-9\np,\"q, p\",\nq (final),,\nq is final,,",
    "G = (V, T, P, S)\nP = {1. S → 'a' S1 / b;, S1 → eps | (a|b)* // x\n| S1' or q2 }",
    "$S \\to aS \\mid \\epsilon$\n<a b> ::= \"a\" <a b> ∣ Φ.\nStart: S",
    "s -> a rest | 0-9 |\n  \\u{61}·s   ends in a",
    "L(M) = (0 U 1)* - (a,b)* + (0-9) or eps;",
    "$\\left(\\mathtt{0} \\cup 𝜀\\right)^{\\ast}Φ$",
];

fn mangled(rng: &mut Rng) -> String {
    let pick = |rng: &mut Rng| TEXTS[rng.usize(..TEXTS.len())].chars().collect::<Vec<_>>();
    let mut text = pick(rng);
    for _ in 0..rng.usize(1..6) {
        let other = pick(rng);
        let piece = other.iter().skip(rng.usize(..other.len())).take(rng.usize(..4));
        let at = rng.usize(..=text.len());
        let length = rng.choice([0, 1, 1, 2, 20]).unwrap();
        text.splice(at..text.len().min(at + length), piece.copied());
    }
    text.into_iter().collect()
}

#[test]
fn every_error_and_warning_points_into_the_text() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..2_000 {
        let text = mangled(&mut rng);
        let table = Machine::read_table(&text).map(|read| read.1).map_err(|error| error.line());
        let grammar = Grammar::read(&text).map(|read| read.1).map_err(|error| error.line());
        for outcome in [table, grammar] {
            let lines: Vec<_> = match outcome {
                Ok(warnings) => warnings.iter().map(|warning| warning.line().unwrap()).collect(),
                Err(line) => vec![line],
            };
            let all = 1..=text.lines().count().max(1);
            assert!(lines.iter().all(|line| all.contains(line)), "{text}");
        }
        let spans: Vec<_> = match Expr::read_textbook(&text, None) {
            Ok((_, warnings)) => warnings.iter().map(|warning| warning.span().unwrap()).collect(),
            Err(error) => vec![error.span()],
        };
        assert!(spans.into_iter().all(|span| text.get(span).is_some()), "{text}");
    }
}
