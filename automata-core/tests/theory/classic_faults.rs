//! Mistakes that automata toolkits are known to make, each tested as a whole kind.

use crate::common::*;
use automata_core::Side;

#[test]
fn a_machine_whose_start_is_final_gives_an_expression_that_parses() {
    for pattern in ["a*", "λ", "∅", "(a+b)*", "(ab)*", "a*b*", "λ+a", "(aa)*"] {
        let machine = dfa(pattern, "ab").to_machine(budget()).unwrap();
        assert_eq!(machine.to_expr(budget()).unwrap().to_textbook().unwrap(), pattern);
        assert_same(&read_back(&machine.kleene(budget()).unwrap().expr), &dfa(pattern, "ab"));
    }
}

#[test]
fn minimizing_or_complementing_a_partial_machine_treats_a_missing_move_as_a_trap() {
    let words = all_words("ab", 4);
    // Every machine with two states and two letters, in which target 2 stands for no move.
    for code in 0..324 {
        let target = |cell: usize| code / 4 / 3usize.pow(cell as u32) % 3;
        let moves = (0..4).map(|cell| (cell / 2, ['a', 'b'][cell % 2], target(cell)));
        let machine = numbered(2, "ab", moves.filter(|m| m.2 < 2), |state| code >> state & 1 == 1);
        let dfa = machine.to_dfa(budget()).unwrap();
        let (minimal, complement) = (dfa.minimize(), dfa.complement());
        for word in &words {
            let is_member = crate::naive::accepts(&machine, word);
            assert_eq!((minimal.accepts(word), complement.accepts(word)), (is_member, !is_member));
        }
    }
}

#[test]
fn a_power_of_zero_is_the_empty_string_alone() {
    for base in ["a", "(ab)", "(a+b)", "(a*)", "∅", "λ", "Σ", "(~a)"] {
        for zero in ["^0", "^{0}", "⁰"] {
            assert!(dfa(&format!("{base}{zero}"), "ab").words().eq([""]), "{base}{zero}");
        }
    }
}

#[test]
fn a_star_does_not_leak_into_a_loop_at_either_end_of_its_body() {
    for (body, outsider) in [("ab*", "bb"), ("a*b", "a"), ("a*ba*", "aa"), ("(ab)*a", "ab")] {
        let by_expression = dfa(&format!("({body})*"), "ab");
        assert!(!by_expression.accepts(outsider), "{body}");
        assert_same(&minimal(&dfa(body, "ab").to_nfa().star()), &by_expression);
    }
}

#[test]
fn the_empty_string_is_listed_and_counted_beside_the_empty_set() {
    for sigma in ["", "ab"] {
        for pattern in ["λ+∅", "∅+λ", "∅*", "λ*", "λλ", "(∅a)*"] {
            assert!(dfa(pattern, sigma).words().eq([""]), "{pattern}");
            assert_eq!(dfa(pattern, sigma).count_words(0, budget()), Ok(1u8.into()));
        }
        assert_eq!(dfa("λ∅", sigma).words().next(), None);
    }
}

#[test]
fn stars_on_stars_make_cycles_of_empty_moves_that_every_construction_survives() {
    for (pattern, plain) in
        [("((aa)*)*b*", "(aa)*b*"), ("a***", "a*"), ("(a*b*)*", "(a+b)*"), ("((λ+a)*λ*)^+", "a*")]
    {
        let (machine, plain) = (nfa(pattern, "ab").to_machine(budget()).unwrap(), dfa(plain, "ab"));
        assert_same(&language(&machine), &plain);
        assert_same(&language(&machine.remove_epsilon(budget()).unwrap()), &plain);
        assert_same(&read_back(&machine.to_expr(budget()).unwrap()), &plain);
        assert!(machine.run("aa", budget()).unwrap().accepted);
    }
}

#[test]
fn languages_over_unequal_alphabets_compare() {
    let (narrow, wide) = (dfa("a*", "a"), dfa("(a+b)*", "ab"));
    for (first, second, side) in [(&narrow, &wide, Side::Second), (&wide, &narrow, Side::First)] {
        let found = first.counterexample(second, budget()).unwrap().unwrap();
        assert_eq!((found.word.as_str(), found.accepted_by), ("b", side));
    }
    assert_same(&narrow, &dfa("a*", "abc"));
}

#[test]
fn a_counterexample_keeps_all_its_symbols() {
    for word in all_words("aé", 5) {
        let all_but_it = dfa(&format!("~({word})"), "aé");
        let found = dfa("Σ*", "aé").counterexample(&all_but_it, budget()).unwrap().unwrap();
        assert_eq!(found.word, word);
    }
}
