//! The three minimizers, their working, and the Myhill–Nerode classes.

use crate::common::*;
use automata_core::{Dfa, StateId};

fn pairs(dfa: &Dfa) -> impl Iterator<Item = (StateId, StateId)> {
    dfa.states().flat_map(|p| dfa.states().map(move |q| (p, q)))
}

#[test]
fn the_three_minimizers_give_the_same_machine() {
    for mut rng in seeds(600) {
        let sigma = ["a", "ab", "abc"][rng.usize(..3)];
        let dfa = random_dfa(&mut rng, 30, sigma);
        let minimal = dfa.minimize();
        assert_same(&minimal, &dfa);
        assert_eq!(dfa.minimize_by_refinement(budget()).unwrap().minimal, minimal);
        assert_eq!(dfa.minimize_by_marking(budget()).unwrap().minimal(), minimal);
    }
}

#[test]
fn the_working_tells_states_apart_by_the_first_word_that_does() {
    let words = all_words("ab", 6);
    for mut rng in seeds(150) {
        let dfa = random_dfa(&mut rng, 6, "ab");
        let marking = dfa.minimize_by_marking(budget()).unwrap();
        let rounds = dfa.minimize_by_refinement(budget()).unwrap().rounds;
        assert_eq!(rounds.last(), Some(&marking.blocks()));
        for (p, q) in pairs(&dfa) {
            let accepts = |state, word| dfa.is_accepting(dfa.walk(state, word).unwrap());
            let first = words.iter().find(|word| accepts(p, word) != accepts(q, word));
            assert_eq!(marking.separating_suffix(p, q).as_ref(), first);
            assert_eq!(marking.round(p, q), first.map(String::len));
            let are_apart = |blocks: &Vec<Vec<_>>| {
                !blocks.iter().any(|block| block.contains(&p) && block.contains(&q))
            };
            assert_eq!(rounds.iter().position(are_apart), first.map(String::len));
        }
    }
}

#[test]
fn nerode_classes_have_their_first_members_and_are_pairwise_separated() {
    let words = all_words("ab", 7);
    for mut rng in seeds(200) {
        let dfa = random_dfa(&mut rng, 7, "ab");
        let classes = dfa.nerode_classes(budget()).unwrap();
        let (minimal, members) = (classes.minimal(), classes.shortest_members());
        for (class, member) in minimal.states().zip(members) {
            let first =
                words.iter().find(|word| minimal.walk(minimal.start(), word) == Some(class));
            assert_eq!(first, Some(member));
        }
        for (p, q) in pairs(minimal).filter(|(p, q)| p != q) {
            let suffix = classes.separating_suffix(p, q).unwrap();
            let accepts = |class: StateId| dfa.accepts(&(members[class.index()].clone() + &suffix));
            assert_ne!(accepts(p), accepts(q));
        }
    }
}
