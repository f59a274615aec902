//! The closure operations, on languages over unequal alphabets too.

use crate::common::*;
use automata_core::Dfa;

#[test]
fn every_operation_agrees_with_its_definition() {
    let words = all_words("abc", 4);
    for mut rng in seeds(200) {
        let sigma = ["ab", "bc", "c", "abc"][rng.usize(..4)];
        let (r, s) = (random_machine(&mut rng, "ab"), random_machine(&mut rng, sigma));
        let (r_nfa, s_nfa) = (r.to_nfa(budget()).unwrap(), s.to_nfa(budget()).unwrap());
        let (r, s) = (language(&r), language(&s));
        let check = |result: Dfa, definition: &dyn Fn(&str) -> bool| {
            words.iter().for_each(|w| assert_eq!(result.accepts(w), definition(w), "{w:?}"));
        };
        check(r.union(&s, budget()).unwrap(), &|w| r.accepts(w) || s.accepts(w));
        check(r.intersection(&s, budget()).unwrap(), &|w| r.accepts(w) && s.accepts(w));
        check(r.difference(&s, budget()).unwrap(), &|w| r.accepts(w) && !s.accepts(w));
        check(r.symmetric_difference(&s, budget()).unwrap(), &|w| r.accepts(w) != s.accepts(w));
        check(r.complement(), &|w| !w.contains('c') && !r.accepts(w));
        check(minimal(&r_nfa.concat(&s_nfa, budget()).unwrap()), &|w| {
            (0..=w.len()).any(|at| r.accepts(&w[..at]) && s.accepts(&w[at..]))
        });
        check(minimal(&r_nfa.star()), &|w| is_in_star(&r, w));
        check(minimal(&r_nfa.reverse()), &|w| r.accepts(&String::from_iter(w.chars().rev())));
    }
}

fn is_in_star(language: &Dfa, word: &str) -> bool {
    let cuts_at = |at| language.accepts(&word[..at]) && is_in_star(language, &word[at..]);
    word.is_empty() || (1..=word.len()).any(cuts_at)
}

#[test]
fn de_morgans_laws_hold() {
    for mut rng in seeds(300) {
        let (r, s) = (random_dfa(&mut rng, 8, "ab"), random_dfa(&mut rng, 8, "ab"));
        let (not_r, not_s) = (r.complement(), s.complement());
        let (either, both) =
            (r.union(&s, budget()).unwrap(), r.intersection(&s, budget()).unwrap());
        assert_same(&either.complement(), &not_r.intersection(&not_s, budget()).unwrap());
        assert_same(&both.complement(), &not_r.union(&not_s, budget()).unwrap());
    }
}

#[test]
fn concatenation_cuts_classes_that_overlap() {
    let (first, second) = (regex("[a-m]+").to_nfa(), regex("[h-z]").to_nfa());
    assert_same(&minimal(&first.concat(&second, budget()).unwrap()), &regex("[a-m]+[h-z]"));
}
