//! Grammars and expressions that we write read back as the same language with no warning, even if
//! their symbols spell what people type as notation.

use crate::common::*;
use automata_core::{Expr, Grammar, Linearity, Machine};
use fastrand::Rng;

const PIECES: &str = "a b e q 0 1 2 9 U L S r eps lambda Lambda epsilon null or phi mid Φ φ Ø ∈ 𝜀 𝑎 ɛ \
                      ; , . / # % ' \" ` = : - + * ^ ? ( ) [ ] { } $ & \\ _ | ∣ ⟶ > … ⟨ ⟩ ∪ λ";

fn word(rng: &mut Rng) -> String {
    let pieces: Vec<_> = PIECES.split(' ').collect();
    let length = rng.choice([1, 1, 1, 2, 2, 3, 4]).unwrap();
    (0..length).map(|_| pieces[rng.usize(..pieces.len())]).collect()
}

fn awkward_machine(rng: &mut Rng) -> Machine {
    let mut names = ["q0", "q1", "S", "Start", "E", "Φ", "A'"];
    rng.shuffle(&mut names);
    let words: Vec<_> = (0..rng.usize(1..6)).map(|_| word(rng)).collect();
    let name = |rng: &mut Rng| names[rng.usize(..3)];
    let moves: Vec<_> = words.iter().map(|word| (name(rng), word.as_str(), name(rng))).collect();
    Machine::new(names, symbols(&words.concat()), moves, names[0], [name(rng), name(rng)]).unwrap()
}

#[track_caller]
fn assert_reads_back(grammar: &Grammar) {
    let text = grammar.to_string();
    let (read, warnings) = Grammar::read(&text).unwrap_or_else(|error| panic!("{text}{error}"));
    assert_eq!(warnings, [], "\n{text}");
    assert_same(&language(&read.to_machine()), &language(&grammar.to_machine()));
}

#[test]
fn the_grammar_of_a_machine_draws_no_warning() {
    for mut rng in seeds(2000) {
        let machine = awkward_machine(&mut rng);
        for linearity in [Linearity::Right, Linearity::Left] {
            assert_reads_back(&machine.to_grammar(linearity, budget()).unwrap());
        }
    }
}

#[test]
fn a_grammar_that_drew_warnings_is_written_with_none() {
    let mut questioned = 0;
    for mut rng in seeds(4000) {
        let heads = [["S", "A"], ["q0", "q1"], ["A", "S"], ["expr", "list"]][rng.usize(..4)];
        let mut rule =
            |head| format!("{head} -> {} {} | {}\n", word(&mut rng), heads[0], word(&mut rng));
        let Ok((grammar, warnings)) = Grammar::read(&heads.map(&mut rule).concat()) else {
            continue;
        };
        questioned += usize::from(!warnings.is_empty());
        assert_reads_back(&grammar);
    }
    assert!(questioned > 200, "only {questioned} grammars drew a warning");
}

#[test]
fn an_expression_draws_no_warning() {
    for mut rng in seeds(2000) {
        let expr = awkward_machine(&mut rng).to_expr(budget()).unwrap();
        let text = expr.to_textbook().unwrap();
        let (read, warnings) = Expr::read_textbook(&text, None).unwrap_or_else(|e| panic!("{e}"));
        assert_eq!(warnings, [], "{text}");
        assert_same(&unicode_dfa(&read), &unicode_dfa(&expr));
    }
}
