//! Two-way automata and their one-way DFAs.

use crate::common::*;
use automata_core::Direction::{Left, Right};
use automata_core::Square::{LeftEnd, RightEnd, Symbol};
use automata_core::{Budget, DfaError, LimitError, Outcome, TwoWayDfa};
use std::collections::HashSet;

/// Goes to the end, steps back over n symbols, and looks for an `a`.
fn looking_back(n: usize) -> TwoWayDfa {
    let back: Vec<_> = (0..=n).map(|steps| steps.to_string()).collect();
    let mut moves =
        vec![("scan", RightEnd, &*back[0], Left), (&back[n], Symbol('a'), "yes", Right)];
    for square in [Symbol('a'), Symbol('b')] {
        moves.extend(["scan", "yes"].map(|state| (state, square, state, Right)));
        moves.extend(back.windows(2).map(|pair| (&*pair[0], square, &*pair[1], Left)));
    }
    let states = back.iter().map(String::as_str).chain(["scan", "yes"]);
    TwoWayDfa::new(states, symbols("ab"), moves, "scan", ["yes"]).unwrap()
}

#[test]
fn a_head_that_turns_back_saves_exponentially_many_states() {
    assert_same(&looking_back(5).to_dfa(budget()).unwrap(), &dfa("(a+b)*a(a+b)^5", "ab"));
    let refused = looking_back(40).to_dfa(Budget::new(500));
    assert_eq!(refused, Err(LimitError::States { max_states: 500 }));
}

#[test]
fn a_loop_rejects_even_through_final_states() {
    let moves = [("p", 'a', "q", Right), ("q", 'b', "p", Left)];
    let two_way = TwoWayDfa::new(["p", "q"], symbols("ab"), moves, "p", ["p", "q"]).unwrap();
    let run = two_way.run("ab", budget()).unwrap();
    assert_eq!(run.outcome, Outcome::Loops);
    let path = run.path.iter().map(|&(state, head)| (two_way.name(state), head));
    assert!(path.eq([("p", 1), ("q", 2), ("p", 1)]));
    assert!(two_way.to_dfa(budget()).unwrap().words().eq(["", "a"]));
}

#[test]
fn a_two_way_automaton_and_its_dfa_agree() {
    let mut words = all_words("ab", 5);
    words.extend(["c", "ac", "ca"].map(String::from));
    let mut outcomes = HashSet::new();
    for mut rng in seeds(400) {
        let states = &["p", "q", "r", "s"][..rng.usize(1..=4)];
        let mut moves = Vec::new();
        for &from in states {
            let [a, b] = [(); 2].map(|()| if rng.u8(..3) == 0 { Left } else { Right });
            let options = [
                (LeftEnd, Right, 8),
                (Symbol('a'), a, 9),
                (Symbol('b'), b, 9),
                (RightEnd, Left, 4),
            ];
            for (square, direction, tenths) in options {
                if rng.u8(..10) < tenths {
                    moves.push((from, square, *rng.choice(states).unwrap(), direction));
                }
            }
        }
        let finals = states.iter().copied().filter(|_| rng.u8(..3) > 0);
        let two_way = TwoWayDfa::new(states.to_vec(), symbols("ab"), moves, "p", finals).unwrap();
        let dfa = two_way.to_dfa(budget()).unwrap();
        for word in &words {
            let outcome = two_way.run(word, budget()).unwrap().outcome;
            assert_eq!(dfa.accepts(word), outcome == Outcome::Accepts, "{word:?}");
            outcomes.insert(outcome);
        }
    }
    assert_eq!(outcomes.len(), 3);
}

#[test]
fn moves_off_the_tape_and_rival_moves_are_errors() {
    let build = |moves: &[_]| TwoWayDfa::new(["p"], symbols("a"), moves.to_vec(), "p", []);
    let leaves = Err(DfaError::LeavesTape { state: "p".into() });
    assert_eq!(build(&[("p", LeftEnd, "p", Left)]), leaves);
    assert_eq!(build(&[("p", RightEnd, "p", Right)]), leaves);
    assert_eq!(
        build(&[("p", Symbol('a'), "p", Left), ("p", Symbol('a'), "p", Right)]),
        Err(DfaError::TwoMoves { state: "p".into(), symbol: 'a' })
    );
}
