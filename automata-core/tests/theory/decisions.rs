//! Decisions, witnesses, listing, counting and pumping, against a search through all short words.

use crate::common::*;
use automata_core::{BigUint, Dfa, PumpError, Side};
use std::collections::HashSet;

#[test]
fn every_witness_is_the_first_word_that_separates() {
    let words = all_words("abc", 6);
    for mut rng in seeds(300) {
        let sigma = ["ab", "bc"][rng.usize(..2)];
        let (r, s) = (random_dfa(&mut rng, 4, "ab"), random_dfa(&mut rng, 4, sigma));
        let check = |witness: Option<String>, separates: &dyn Fn(&str) -> bool| {
            assert!(witness.as_deref().is_none_or(separates));
            let first = words.iter().find(|word| separates(word));
            assert_eq!(witness.as_ref().filter(|word| word.len() <= 6), first);
        };
        check(r.shortest_member(), &|w| r.accepts(w));
        check(r.shortest_non_member(), &|w| !w.contains('c') && !r.accepts(w));
        check(r.shortest_not_in(&s, budget()).unwrap(), &|w| r.accepts(w) && !s.accepts(w));
        check(r.shortest_shared(&s, budget()).unwrap(), &|w| r.accepts(w) && s.accepts(w));
        let found = r.counterexample(&s, budget()).unwrap();
        assert!(found.iter().all(|it| r.accepts(&it.word) == (it.accepted_by == Side::First)));
        check(found.map(|found| found.word), &|w| r.accepts(w) != s.accepts(w));
    }
}

#[test]
fn deciding_listing_and_counting_agree_with_trying_every_word() {
    // With at most 5 states, an infinite language has a member of 5 to 9 symbols.
    let words = all_words("ab", 9);
    for mut rng in seeds(300) {
        let dfa = random_dfa(&mut rng, 4, "ab");
        let members: Vec<_> = words.iter().filter(|word| dfa.accepts(word)).cloned().collect();
        assert_eq!(dfa.is_empty(), members.is_empty());
        assert_eq!(dfa.is_universal(), members.len() == words.len());
        assert_eq!(dfa.is_finite(), members.iter().all(|word| word.len() < 5));
        assert_eq!(Vec::from_iter(dfa.words().take_while(|word| word.len() <= 9)), members);
        for length in 0..=9 {
            let count = members.iter().filter(|word| word.len() == length).count();
            assert_eq!(dfa.count_words(length, budget()), Ok(count.into()));
        }
    }
}

#[test]
fn listing_goes_by_code_point_where_classes_interleave() {
    assert!(regex("[ac]x|[bd]y").words().eq(["ax", "by", "cx", "dy"]));
    let edges = regex(r"[\u{D7FF}-\u{E000}\u{10FFFF}]");
    assert!(edges.words().eq(["\u{D7FF}", "\u{E000}", "\u{10FFFF}"]));
}

#[test]
fn huge_classes_are_listed_lazily_and_counted_exactly() {
    let any_three = regex("(?s).{3}");
    assert!(any_three.words().take(2).eq(["\0\0\0", "\0\0\x01"]));
    assert_eq!(any_three.count_words(3, budget()), Ok(BigUint::from(0x11_0000u32 - 0x800).pow(3)));
}

fn repeats_a_state(minimal: &Dfa, word: &str) -> bool {
    let mut seen = HashSet::new();
    (0..=word.len()).any(|end| !seen.insert(minimal.walk(minimal.start(), &word[..end])))
}

#[test]
fn every_long_member_splits_as_the_pumping_lemma_says() {
    let words = all_words("ab", 6);
    for mut rng in seeds(100) {
        let dfa = random_dfa(&mut rng, 5, "ab");
        let pumping_length = dfa.pumping_length();
        for word in &words {
            match dfa.pump(word) {
                Ok(split) => {
                    assert!(split.word(1) == *word && !split.pumped.is_empty());
                    assert!(split.prefix.len() + split.pumped.len() <= pumping_length);
                    assert!((0..4).all(|times| dfa.accepts(&split.word(times))));
                }
                Err(PumpError::NotAMember) => assert!(!dfa.accepts(word)),
                Err(error) => {
                    assert_eq!(error, PumpError::TooShort { pumping_length });
                    assert!(word.len() < pumping_length);
                }
            }
        }
    }
}

#[test]
fn the_witness_of_an_infinite_language_is_its_first_member_with_a_loop() {
    for mut rng in seeds(600) {
        let dfa = random_dfa(&mut rng, 8, "ab");
        let minimal = dfa.minimize();
        let split = dfa.shortest_pumpable(budget()).unwrap();
        let first = dfa.words().find(|word| repeats_a_state(&minimal, word));
        assert_eq!(split.as_ref().map(|split| split.word(1)), first);
        assert_eq!(split.is_none(), dfa.is_finite());
        assert!(split.iter().all(|split| (0..4).all(|times| dfa.accepts(&split.word(times)))));
    }
}
