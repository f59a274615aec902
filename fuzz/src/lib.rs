//! The checks that the targets for the readers share. Each panics on a fault, and passes over an
//! input that outgrows the budget.

use automata_core::{Budget, Dfa, Machine, Nfa};

/// Small, so that no one input holds up the fuzzer.
pub fn budget() -> Budget {
    Budget::new(200)
}

/// The minimal DFA, if it fits the budget.
pub fn minimal(nfa: &Nfa) -> Option<Dfa> {
    Some(nfa.determinize(budget()).ok()?.minimize())
}

/// The language of a machine, if it fits the budget.
pub fn language(machine: &Machine) -> Option<Dfa> {
    minimal(&machine.to_nfa(budget()).ok()?)
}

/// Checks that a language is unchanged by being written as `text` and read again.
pub fn assert_same(before: Option<Dfa>, after: Option<Dfa>, text: &str) {
    let Some((before, after)) = before.zip(after) else { return };
    if let Ok(Some(witness)) = before.counterexample(&after, budget()) {
        panic!("{witness:?} tells the language from what was written:\n{text}");
    }
}

/// Checks that a machine reads back from its table with the same states and language.
pub fn assert_survives_as_table(machine: &Machine) {
    let text = machine.to_table();
    let again = Machine::parse_table(&text).unwrap_or_else(|error| panic!("{error}\n{text}"));
    let names = |machine: &Machine| -> Vec<String> {
        machine.states().map(|state| machine.name(state).to_owned()).collect()
    };
    assert_eq!(names(machine), names(&again), "{text}");
    assert_eq!(machine.sigma(), again.sigma(), "{text}");
    assert_same(language(machine), language(&again), &text);
}

/// The value, or `None` once the error has been printed to a string, as a user would see it.
pub fn accepted<T>(result: Result<T, impl ToString>) -> Option<T> {
    result.map_err(|error| assert!(!error.to_string().is_empty())).ok()
}
