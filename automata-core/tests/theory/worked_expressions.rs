//! Languages whose minimal machines and members are known from elsewhere.

use crate::common::*;
use automata_core::{Counterexample, Side};
use std::collections::HashSet;

#[test]
fn minimal_machines_have_the_known_sizes() {
    for (pattern, sigma, states) in [
        ("ab(a+bc)*(bc+ca)", "abc", 8),
        ("(ab ∪ aab)*", "ab", 4),
        ("11000(2+3)*", "0123", 7),
        ("(1+01)*(0+λ)", "01", 3),
        ("101(0+1)*", "01", 5),
        ("(0+1)*101", "01", 4),
        ("(0+1)*001(0+1)*", "01", 4),
        ("(0+1(01*0)*1)*", "01", 3),
        ("(aa+bb+(ab+ba)(aa+bb)*(ab+ba))*", "ab", 4),
        ("0^3 1^* 0^4", "01", 9),
        ("c(a+b+c)*c^2", "abcd", 5),
    ] {
        assert_eq!(dfa(pattern, sigma).state_count(), states, "{pattern}");
    }
}

#[test]
fn remembering_a_symbol_n_places_back_takes_exponentially_many_states() {
    for n in 0..=10 {
        assert_eq!(dfa(&format!("(a+b)*a(a+b)^{n}"), "ab").state_count(), 2 << n);
    }
}

#[test]
fn the_running_example_has_its_known_members() {
    let language = dfa("ab(a+bc)*(bc+ca)", "abc");
    assert!(language.accepts("ababcaaca") && !language.accepts("baabcab"));
    assert!(language.words().take(5).eq(["abbc", "abca", "ababc", "abaca", "abaabc"]));
    let count = |length| language.count_words(length, budget()).unwrap().to_string();
    assert_eq!([count(10), count(100)], ["26", "167242286979696845954"]);
    assert_eq!(
        language.counterexample(&dfa("ab(a+ab)*(bc+ca)", "abc"), budget()),
        Ok(Some(Counterexample { word: "ababbc".into(), accepted_by: Side::Second }))
    );
}

#[test]
fn digits_are_symbols() {
    let language = dfa("11000(2+3)*", "0123");
    assert!(language.accepts("110002332") && !language.accepts("11000211"));
}

#[test]
fn words_without_two_zeros_in_a_row_are_counted_by_fibonacci() {
    let language = dfa("(1+01)*(0+λ)", "01");
    assert_same(&language, &dfa("(0+1)*00(0+1)*", "01").complement());
    assert_eq!(language.count_words(10, budget()), Ok(144u32.into()));
}

#[test]
fn the_expression_for_multiples_of_three_agrees_with_arithmetic() {
    let language = dfa("(0+1(01*0)*1)*", "01");
    for number in 0..1000 {
        assert_eq!(language.accepts(&format!("{number:b}")), number % 3 == 0, "{number}");
    }
}

#[test]
fn the_expression_for_even_counts_agrees_with_counting() {
    let language = dfa("(aa+bb+(ab+ba)(aa+bb)*(ab+ba))*", "ab");
    for word in all_words("ab", 8) {
        let is_even = |letter| word.matches(letter).count() % 2 == 0;
        assert_eq!(language.accepts(&word), is_even('a') && is_even('b'), "{word}");
    }
}

#[test]
fn binary_multiples_of_an_odd_m_times_two_to_the_k_need_m_plus_k_states() {
    for (m, k) in [1, 3, 5, 7, 15].into_iter().flat_map(|m| (0..5).map(move |k| (m, k))) {
        let n = m << k;
        let moves = (0..n).flat_map(|r| [(r, '0', 2 * r % n), (r, '1', (2 * r + 1) % n)]);
        let remainders = numbered(n, "01", moves, |r| r == 0).to_dfa(budget()).unwrap();
        assert_eq!(remainders.minimize().state_count(), m + k, "multiples of {n}");
    }
}

/// OEIS A129622 counts the minimal machines of each size.
#[test]
fn the_5832_machines_with_three_states_and_two_letters_have_1054_languages() {
    let mut distinct = HashSet::new();
    for code in 0..5832 {
        let target = |cell: usize| code / 8 / 3usize.pow(cell as u32) % 3;
        let moves = (0..6).map(|cell| (cell / 2, ['a', 'b'][cell % 2], target(cell)));
        let dfa =
            numbered(3, "ab", moves, |state| code >> state & 1 == 1).to_dfa(budget()).unwrap();
        let minimal = dfa.minimize();
        assert_eq!(dfa.minimize_by_refinement(budget()).unwrap().minimal, minimal);
        assert_eq!(dfa.minimize_by_marking(budget()).unwrap().minimal(), minimal);
        distinct.insert(minimal);
    }
    let of_size = |states| distinct.iter().filter(|dfa| dfa.state_count() == states).count();
    assert_eq!((distinct.len(), [1, 2, 3].map(of_size)), (1054, [2, 24, 1028]));
}
