//! The machines in `tests/tables`, with the answers and the working that a course would give.

use crate::common::*;
use automata_core::{Machine, StateId, Vertex};

fn table(name: &str) -> Machine {
    let path = format!("{}/tests/tables/{name}.txt", env!("CARGO_MANIFEST_DIR"));
    Machine::parse_table(&std::fs::read_to_string(path).unwrap()).unwrap()
}

fn all_names(machine: &Machine, sets: &[Vec<StateId>]) -> Vec<String> {
    sets.iter().map(|set| names(machine, set)).collect()
}

#[test]
fn the_vending_machine_runs_through_its_configurations() {
    let machine = table("vending");
    let run = machine.run("baba", budget()).unwrap();
    let path: Vec<_> = run.path.iter().map(|at| (machine.name(at.state), at.unread)).collect();
    assert_eq!(path, [("A", "baba"), ("A", "aba"), ("B", "ba"), ("B", "a"), ("C", "")]);
    assert!(run.accepted && !machine.run("babb", budget()).unwrap().accepted);
}

#[test]
fn string_labels_are_read_symbol_by_symbol() {
    let machine = table("string-labels");
    assert_same(&language(&machine), &dfa("(a+b)*(bab+baab)(a+b)*", "ab"));
    assert!(machine.run("baababaab", budget()).unwrap().accepted);
    assert_eq!(language(&machine).state_count(), 5);
    assert_eq!(machine.split_labels().states().len(), 6);
}

#[test]
fn closures_follow_chains_of_empty_moves() {
    let machine = table("closures");
    let closures = all_names(&machine, &machine.epsilon_closures(budget()).unwrap());
    assert_eq!(closures, ["q0 q1 q2 q3", "q1 q2 q3", "q2", "q3", "q3 q4"]);
    let working = machine.subset_construction(budget()).unwrap();
    assert_eq!(working.subsets().len(), 5);
    assert!(working.subsets().contains(&Vec::new()));

    let machine = table("empty-moves");
    let closures = all_names(&machine, &machine.epsilon_closures(budget()).unwrap());
    assert_eq!([&closures[0], &closures[4]], ["A", "B C D E"]);
}

#[test]
fn only_reachable_subsets_are_built() {
    let working = table("subsets").subset_construction(budget()).unwrap();
    let named = working.to_machine(budget()).unwrap();
    assert_eq!(
        names(&named, &Vec::from_iter(named.states())),
        "{1} {1,2,3,4,5} {4,5} {3,4,5} {5} {4} {2,5} ∅ {3,5} {2}"
    );
}

#[test]
fn refinement_takes_ten_states_to_five() {
    let machine = table("ten-to-five");
    let working = machine.to_dfa(budget()).unwrap().minimize_by_refinement(budget()).unwrap();
    assert_eq!(all_names(&machine, &working.rounds[0]), ["q0 q1 q2 q3 q4 q6 q7 q9", "q5 q8"]);
    assert_eq!(
        all_names(&machine, working.rounds.last().unwrap()),
        ["q0", "q1", "q2", "q3 q4 q6 q7 q9", "q5 q8"]
    );
    assert_same(&working.minimal, &dfa("b+aba*b", "ab"));
    assert_eq!(machine.to_expr(budget()).unwrap().to_textbook().unwrap(), "b+aba*b");
}

#[test]
fn marking_leaves_one_pair() {
    let machine = table("marking");
    let marking = machine.to_dfa(budget()).unwrap().minimize_by_marking(budget()).unwrap();
    assert_eq!(all_names(&machine, &marking.blocks()), ["q0", "q1 q3", "q2", "q4"]);
}

#[test]
fn both_ways_to_an_expression_are_right_and_elimination_is_short() {
    let machine = table("one-mod-three");
    let expected = dfa("a*b(ba*ba*b+a)*", "ab");
    assert_same(&read_back(&machine.kleene(budget()).unwrap().expr), &expected);

    let working = machine.eliminate_states(budget()).unwrap();
    assert_same(&read_back(&working.expr), &expected);
    assert!(working.expr.to_textbook().unwrap().chars().count() <= 20);

    let [q1, q2, q3] = [0, 1, 2].map(StateId::new);
    assert_eq!((working.initial.len(), working.steps[0].removed), (8, q2));
    let [bypass] = &working.steps[0].edges[..] else { panic!("one path goes through q2") };
    assert_eq!((bypass.from, bypass.to), (Vertex::State(q3), Vertex::State(q1)));
    assert_eq!(bypass.expr.to_textbook().unwrap(), "ba*b");
}
