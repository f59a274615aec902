//! Machines from their five parts: validation, runs, and the steps that remove nondeterminism.

use crate::common::*;
use crate::naive;
use automata_core::{DfaError, Machine, MachineError, Reads, StateId};

fn two_states(moves: &[(&str, &str, &str)]) -> Result<Machine, MachineError> {
    Machine::new(["p", "q"], symbols("ab"), moves.iter().copied(), "p", ["q"])
}

#[test]
fn parts_that_do_not_fit_are_errors() {
    assert_eq!(two_states(&[("p", "a", "r")]), Err(MachineError::UnknownState("r".into())));
    assert_eq!(two_states(&[("p", "ac", "q")]), Err(MachineError::ForeignSymbol('c')));
    let build = |states: &[&str], start, finals: &[&str]| {
        let no_moves: [(&str, char, &str); 0] = [];
        Machine::new(states.to_vec(), symbols("a"), no_moves, start, finals.to_vec())
    };
    assert_eq!(build(&[], "p", &[]), Err(MachineError::NoStart));
    assert_eq!(build(&["p", "p"], "p", &[]), Err(MachineError::DuplicateState("p".into())));
    assert_eq!(build(&["p"], "p", &["f"]), Err(MachineError::UnknownState("f".into())));
}

#[test]
fn a_dfa_has_at_most_one_move_on_each_symbol_and_no_other_moves() {
    let to_dfa = |moves| two_states(moves).unwrap().to_dfa(budget());
    let not_one_symbol = Err(DfaError::NotOneSymbol { state: "q".into() });
    assert_eq!(to_dfa(&[("q", "", "p")]), not_one_symbol);
    assert_eq!(to_dfa(&[("q", "ab", "p")]), not_one_symbol);
    assert!(to_dfa(&[("p", "a", "q"), ("p", "a", "q")]).unwrap().words().eq(["a"]));

    let overlapping = [(0, Reads::from(symbols("ab")), 0), (0, Reads::from('b'), 1)];
    let error = numbered(2, "ab", overlapping, |_| true).to_dfa(budget()).unwrap_err();
    assert_eq!(error, DfaError::TwoMoves { state: "0".into(), symbol: 'b' });
}

#[test]
fn a_run_is_a_real_path_and_accepts_what_the_definition_does() {
    let words = all_words("aé", 4);
    for mut rng in seeds(150) {
        let machine = random_machine(&mut rng, "aé");
        let dfa = language(&machine);
        for word in &words {
            let run = machine.run(word, budget()).unwrap();
            assert_eq!([run.accepted, dfa.accepts(word)], [naive::accepts(&machine, word); 2]);
            assert_eq!((run.path[0].state, run.path[0].unread), (machine.start(), word.as_str()));
            for (at, next) in run.path.iter().zip(&run.path[1..]) {
                let mut moves = machine.transitions().iter();
                assert!(moves.any(|t| {
                    (t.from, t.to) == (at.state, next.state)
                        && naive::after(&t.reads, at.unread) == Some(next.unread)
                }));
            }
            let end = run.path.last().unwrap();
            assert_eq!(end.unread.is_empty() && machine.is_accepting(end.state), run.accepted);
            assert_eq!(end.unread, run.reachable.last().unwrap().unread);
        }
    }
}

#[test]
fn every_rewriting_of_a_machine_keeps_its_language_and_does_its_job() {
    for mut rng in seeds(400) {
        let machine = random_machine(&mut rng, "ab");
        let expected = language(&machine);
        let has_label = |machine: &Machine, wanted: fn(&str) -> bool| {
            machine.transitions().iter().any(|t| matches!(&t.reads, Reads::Word(w) if wanted(w)))
        };

        let split = machine.split_labels();
        assert!(!has_label(&split, |word| word.len() > 1));
        let without_epsilon = machine.remove_epsilon(budget()).unwrap();
        assert!(!has_label(&without_epsilon, str::is_empty));
        assert!(without_epsilon.states().eq(machine.states()));
        let complete = machine.complete(budget()).unwrap();
        assert_eq!(complete.complete(budget()).as_ref(), Ok(&complete));

        let rewritten = [
            split,
            without_epsilon,
            complete,
            machine.trim(),
            machine.remove_inaccessible(),
            machine.to_nfa(budget()).unwrap().to_machine(budget()).unwrap(),
            machine.subset_construction(budget()).unwrap().to_machine(budget()).unwrap(),
            expected.to_machine(budget()).unwrap(),
            expected.to_partial_machine(budget()).unwrap(),
        ];
        rewritten.iter().for_each(|machine| assert_same(&language(machine), &expected));
    }
}

#[test]
fn each_subset_holds_the_states_that_its_words_lead_to() {
    let words = all_words("ab", 4);
    for mut rng in seeds(150) {
        let working = random_machine(&mut rng, "ab").subset_construction(budget()).unwrap();
        for word in &words {
            let mut reached = working.source().run(word, budget()).unwrap().reachable;
            reached.retain(|at| at.unread.is_empty());
            let state = working.dfa().walk(working.dfa().start(), word).unwrap();
            assert!(reached.iter().map(|at| &at.state).eq(&working.subsets()[state.index()]));
        }
    }
}

#[test]
fn trimming_drops_dead_states_and_inaccessible_ones() {
    let moves = [(0, 'a', 1), (0, 'b', 2), (2, 'a', 2), (3, 'a', 1)];
    let machine = numbered(4, "ab", moves, |state| state == 1);
    let states = |machine: Machine| names(&machine, &Vec::from_iter(machine.states()));
    assert_eq!(states(machine.remove_inaccessible()), "0 1 2");
    assert_eq!(states(machine.trim()), "0 1");

    let nothing = numbered(2, "ab", [(0, 'a', 0), (0, 'b', 1)], |_| false).trim();
    assert!(nothing.transitions().is_empty());
    assert_eq!(states(nothing), "0");
}

#[test]
fn the_trap_of_a_partial_dfa_is_the_state_that_completion_names() {
    let machine = two_states(&[("p", "a", "q")]).unwrap();
    let complete = machine.complete(budget()).unwrap();
    let trap = StateId::new(2);
    assert_eq!(complete.name(trap), "trap");
    for dfa in [machine.to_dfa(budget()).unwrap(), complete.to_dfa(budget()).unwrap()] {
        assert_eq!((dfa.state_count(), dfa.walk(dfa.start(), "b")), (3, Some(trap)));
    }
}

#[test]
fn new_states_never_take_the_name_of_an_old_one() {
    let states = ["trap", "s1", "a", "b", "a,b"];
    let moves = [("trap", "xy", "s1"), ("s1", "x", "a"), ("s1", "x", "b"), ("s1", "y", "a,b")];
    let machine = Machine::new(states, symbols("xy"), moves, "trap", ["a"]).unwrap();
    let subsets = machine.subset_construction(budget()).unwrap().to_machine(budget()).unwrap();
    for machine in [machine.complete(budget()).unwrap().split_labels(), subsets] {
        let distinct: std::collections::HashSet<_> =
            machine.states().map(|state| machine.name(state)).collect();
        assert_eq!(distinct.len(), machine.states().len());
    }
}
