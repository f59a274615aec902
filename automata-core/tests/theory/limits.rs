//! What blows up is refused, and what is merely large is answered.

use crate::common::*;
use automata_core::{Budget, Expr, ExprError, LimitError, Linearity, Machine, Mealy};

const LONG: usize = 20_000;

/// States 0 to `length` in a row. Only the last is final.
fn chain(length: usize, label: &str) -> Machine {
    numbered(length + 1, "a", (0..length).map(|q| (q, label, q + 1)), |q| q == length)
}

#[track_caller]
fn assert_too_much_work<T>(result: Result<T, LimitError>) {
    assert!(matches!(result.err(), Some(LimitError::Work { .. })));
}

#[test]
fn too_many_states_are_refused() {
    let (small, refusal) = (Budget::new(100), Some(LimitError::States { max_states: 100 }));
    let machine = nfa("(a+b)*a(a+b)^{40}", "ab").to_machine(budget()).unwrap();
    assert_eq!(machine.subset_construction(small).err(), refusal);

    let letters = Vec::from_iter(('Ā'..).take(200).map(|letter| (letter, letter.to_string())));
    let echoes = letters.iter().map(|(letter, output)| ("p", *letter, output.as_str(), "p"));
    let mealy = Mealy::new(["p"], automata_core::SymbolSet::all(), echoes, "p").unwrap();
    assert_eq!(mealy.to_moore(small).err(), refusal);
}

#[test]
fn working_that_grows_faster_than_the_machine_is_refused() {
    let machine = chain(LONG, "a");
    let dfa = machine.to_dfa(budget()).unwrap();
    assert_too_much_work(dfa.minimize_by_marking(budget()));
    assert_too_much_work(dfa.nerode_classes(budget()));
    assert_too_much_work(dfa.minimize_by_refinement(budget()));
    assert!(matches!(machine.kleene(budget()), Err(ExprError::Limit(_))));
    assert_too_much_work(chain(LONG, "").remove_epsilon(budget()));
}

#[test]
fn a_grammar_with_a_production_for_every_character_is_refused() {
    let machine = regex("[^a]").to_machine(budget()).unwrap();
    assert_too_much_work(machine.to_grammar(Linearity::Right, budget()));
}

#[test]
fn counting_stops_at_the_budget_or_when_no_word_is_left() {
    assert_too_much_work(regex("(?s).*").count_words(usize::MAX, budget()));
    assert_eq!(dfa("ab+b", "ab").count_words(usize::MAX, budget()), Ok(0u8.into()));
}

#[test]
fn an_expression_of_exponential_length_is_refused() {
    let machine = dfa("(a+b)*a(a+b)^7", "ab").to_machine(budget()).unwrap();
    assert_eq!(machine.to_expr(budget()), Err(ExprError::TooLong));
}

#[test]
fn an_expression_that_nests_too_deeply_to_read_back_is_refused() {
    // Balanced parentheses up to some depth need a star for each level.
    let balanced = |depth| {
        let moves = (0..depth).flat_map(|q| [(q, 'a', q + 1), (q + 1, 'b', q)]);
        numbered(depth + 1, "ab", moves, |q| q == 0)
    };
    assert_same(&read_back(&balanced(100).to_expr(budget()).unwrap()), &language(&balanced(100)));
    assert_eq!(balanced(LONG).to_expr(budget()), Err(ExprError::TooDeep));
}

#[test]
fn printing_stops_exactly_where_parsing_would() {
    let deepest = format!("{}a", "~".repeat(250));
    assert_eq!(parse(&deepest).to_textbook(), Ok(deepest));
    // Regex syntax allows this nesting, but each `{2,}` is printed as two operators.
    let stacked = Expr::parse_regex(&format!("a{}", "{2,}".repeat(126))).unwrap();
    assert_eq!(stacked.to_textbook(), Err(ExprError::TooDeep));

    let classes = Expr::parse_regex(&r"[\u{10000}-\u{8FFFF}]".repeat(2)).unwrap();
    assert_eq!(classes.to_textbook(), Err(ExprError::TooLong));
    let powers = parse("((a^{999})^{999})^{999}").to_textbook();
    assert!(matches!(powers, Err(ExprError::Limit(LimitError::Symbols { .. }))));
}

#[test]
fn a_long_chain_takes_neither_quadratic_time_nor_deep_recursion() {
    let (machine, word) = (chain(LONG, "a"), "a".repeat(LONG));
    assert_eq!(machine.to_expr(budget()).unwrap().to_textbook().unwrap(), word);
    assert_eq!(machine.run(&word, budget()).unwrap().path.len(), LONG + 1);
    let nfa = machine.to_nfa(budget()).unwrap();
    assert!(minimal(&nfa.reverse()).is_finite());

    let multiples = minimal(&nfa.star());
    assert!(multiples.words().take(3).map(|word| word.len()).eq([0, LONG, 2 * LONG]));
    assert_eq!(multiples.shortest_pumpable(budget()).unwrap().unwrap().pumped, word);
    let at_least = dfa(&format!("a^{LONG}a*"), "a");
    assert!(at_least.words().take(2).map(|word| word.len()).eq([LONG, LONG + 1]));
}
