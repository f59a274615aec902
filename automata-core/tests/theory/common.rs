//! Short ways to build languages, and seeded random ones.

use automata_core::{Budget, Dfa, Expr, Machine, Nfa, Reads, StateId, SymbolSet};
use fastrand::Rng;

pub(crate) fn budget() -> Budget {
    Budget::default()
}

pub(crate) fn symbols(text: &str) -> SymbolSet {
    text.chars().collect()
}

pub(crate) fn parse(pattern: &str) -> Expr {
    Expr::parse_textbook(pattern, None).unwrap_or_else(|error| panic!("{error}"))
}

pub(crate) fn nfa(pattern: &str, sigma: &str) -> Nfa {
    Nfa::from_expr(&parse(pattern), &symbols(sigma), budget()).unwrap()
}

pub(crate) fn minimal(nfa: &Nfa) -> Dfa {
    nfa.determinize(budget()).unwrap().minimize()
}

/// The minimal DFA of a textbook pattern.
pub(crate) fn dfa(pattern: &str, sigma: &str) -> Dfa {
    minimal(&nfa(pattern, sigma))
}

/// The minimal DFA of an expression, over all of Unicode.
pub(crate) fn unicode_dfa(expr: &Expr) -> Dfa {
    minimal(&Nfa::from_expr(expr, &SymbolSet::all(), budget()).unwrap())
}

pub(crate) fn regex(pattern: &str) -> Dfa {
    unicode_dfa(&Expr::parse_regex(pattern).unwrap())
}

pub(crate) fn language(machine: &Machine) -> Dfa {
    minimal(&machine.to_nfa(budget()).unwrap())
}

/// The language of an expression after it has been printed and parsed again.
pub(crate) fn read_back(expr: &Expr) -> Dfa {
    unicode_dfa(&parse(&expr.to_textbook().unwrap()))
}

#[track_caller]
pub(crate) fn assert_same(first: &Dfa, second: &Dfa) {
    assert_eq!(first.counterexample(second, budget()), Ok(None));
}

/// The names of some states, with spaces between.
pub(crate) fn names(machine: &Machine, states: &[StateId]) -> String {
    Vec::from_iter(states.iter().map(|&state| machine.name(state))).join(" ")
}

/// Every word of at most `longest` symbols, shortest first and then in the order of `sigma`.
pub(crate) fn all_words(sigma: &str, longest: usize) -> Vec<String> {
    let mut words = vec![String::new()];
    let mut extended = 0;
    while words[extended].chars().count() < longest {
        let word = words[extended].clone();
        words.extend(sigma.chars().map(|symbol| format!("{word}{symbol}")));
        extended += 1;
    }
    words
}

/// One generator for each seed below `count`. A failed test shows the seed last printed.
pub(crate) fn seeds(count: u64) -> impl Iterator<Item = Rng> {
    (0..count).inspect(|seed| println!("seed {seed}")).map(Rng::with_seed)
}

/// A machine whose states are named by their numbers, and which starts in state 0.
pub(crate) fn numbered<R: Into<Reads>>(
    states: usize,
    sigma: &str,
    moves: impl IntoIterator<Item = (usize, R, usize)>,
    mut is_final: impl FnMut(usize) -> bool,
) -> Machine {
    let names: Vec<_> = (0..states).map(|state| state.to_string()).collect();
    let name = |state: usize| names[state].as_str();
    let moves = moves.into_iter().map(|(from, reads, to)| (name(from), reads, name(to)));
    let finals = (0..states).filter(|&state| is_final(state)).map(name);
    Machine::new((0..states).map(name), symbols(sigma), moves, "0", finals).unwrap()
}

/// A DFA of up to `most` states, with some moves missing.
pub(crate) fn random_dfa(rng: &mut Rng, most: usize, sigma: &str) -> Dfa {
    let states = rng.usize(1..=most);
    let cells = (0..states).flat_map(|from| sigma.chars().map(move |symbol| (from, symbol)));
    let cell = |(from, symbol)| (rng.u8(..5) > 0).then(|| (from, symbol, rng.usize(..states)));
    let moves: Vec<_> = cells.filter_map(cell).collect();
    numbered(states, sigma, moves, |_| rng.u8(..5) < 2).to_dfa(budget()).unwrap()
}

/// A machine with moves on nothing, on symbols, on strings and on sets, the empty set among them.
pub(crate) fn random_machine(rng: &mut Rng, sigma: &str) -> Machine {
    let (states, letters) = (rng.usize(1..=5), Vec::from_iter(sigma.chars()));
    let mut moves = Vec::new();
    for _ in 0..rng.usize(states..=3 * states) {
        let length = [0, 1, 1, 1, 2, 3][rng.usize(..6)];
        let word: String = (0..length).map(|_| letters[rng.usize(..letters.len())]).collect();
        let reads = if rng.u8(..5) == 0 { symbols(&word).into() } else { Reads::Word(word) };
        moves.push((rng.usize(..states), reads, rng.usize(..states)));
    }
    numbered(states, sigma, moves, |_| rng.bool())
}
