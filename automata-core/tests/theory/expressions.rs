//! From expressions to machines, back to expressions, and to text.

use crate::common::*;
use crate::naive::Naive;
use automata_core::{Expr, ExprError, Machine, StateId, SymbolSet, Vertex};
use std::collections::BTreeMap;

fn assert_agrees_with_the_definition(expr: &Naive, words: &[String]) {
    let pattern = expr.to_string();
    let language = dfa(&pattern, "ab");
    for word in words {
        assert_eq!(language.accepts(word), expr.matches(word), "{pattern} on {word:?}");
    }
    let printed = parse(&pattern).to_textbook().unwrap();
    assert_eq!(dfa(&printed, "ab"), language, "{pattern} printed as {printed}");
}

#[test]
fn every_small_expression_agrees_with_the_definition_on_every_short_word() {
    let words = all_words("ab", 4);
    for expr in Naive::all(6) {
        assert_agrees_with_the_definition(&expr, &words);
    }
}

#[test]
fn larger_expressions_with_powers_agree_with_the_definition() {
    let words = all_words("ab", 5);
    for mut rng in seeds(500) {
        assert_agrees_with_the_definition(&Naive::random(&mut rng, 12), &words);
    }
}

fn assert_both_methods_keep_the_language(machine: &Machine) {
    let expected = language(machine);
    assert_same(&read_back(&machine.to_expr(budget()).unwrap()), &expected);
    if machine.states().len() <= 8 {
        assert_same(&read_back(&machine.kleene(budget()).unwrap().expr), &expected);
    }
}

#[test]
fn expression_to_machine_to_expression_keeps_the_language() {
    for mut rng in seeds(500) {
        let nfa = nfa(&Naive::random(&mut rng, 10).to_string(), "ab");
        assert_both_methods_keep_the_language(&nfa.to_machine(budget()).unwrap());
        assert_both_methods_keep_the_language(&minimal(&nfa).to_machine(budget()).unwrap());
    }
}

#[test]
fn any_machine_gives_an_expression_for_its_language() {
    for mut rng in seeds(1000) {
        assert_both_methods_keep_the_language(&random_machine(&mut rng, "a*"));
    }
}

#[test]
fn each_entry_of_kleenes_tables_is_the_language_of_its_paths() {
    for mut rng in seeds(25) {
        let machine = random_machine(&mut rng, "ab");
        let n = machine.states().len();
        for (k, table) in machine.kleene(budget()).unwrap().tables.iter().enumerate() {
            for (i, j) in (0..n).flat_map(|i| (0..n).map(move |j| (i, j))) {
                // States 0 and 1 are i as a beginning and j as an end. The first k follow them.
                let copies = |state: StateId, special, copy| {
                    let inner = (state.index() < k).then_some(state.index() + 2);
                    inner.into_iter().chain((state.index() == special).then_some(copy))
                };
                let mut moves = Vec::new();
                for t in machine.transitions() {
                    for from in copies(t.from, i, 0) {
                        moves.extend(copies(t.to, j, 1).map(|to| (from, t.reads.clone(), to)));
                    }
                }
                let paths = numbered(k + 2, "ab", moves, |q| q == 1 || (q == 0 && i == j));
                assert_same(&unicode_dfa(&table[i][j]), &language(&paths));
            }
        }
    }
}

#[test]
fn replaying_the_steps_of_elimination_leaves_only_the_answer() {
    for mut rng in seeds(200) {
        let machine = random_machine(&mut rng, "ab");
        let working = machine.eliminate_states(budget()).unwrap();
        let mut edges =
            BTreeMap::from_iter(working.initial.iter().map(|e| ((e.from, e.to), &e.expr)));
        for step in &working.steps {
            edges.extend(step.edges.iter().map(|edge| ((edge.from, edge.to), &edge.expr)));
            edges.retain(|&(from, to), _| ![from, to].contains(&Vertex::State(step.removed)));
        }
        let answer = ((Vertex::Start, Vertex::Accept), &working.expr);
        assert!(edges.into_iter().eq((!language(&machine).is_empty()).then_some(answer)));
        assert_eq!(machine.to_expr(budget()), Ok(working.expr));
    }
}

#[test]
fn elimination_on_a_minimal_dfa_gives_a_readable_expression() {
    let round_trip = |pattern| {
        let machine = unicode_dfa(&parse(pattern)).to_partial_machine(budget()).unwrap();
        machine.to_expr(budget()).unwrap().to_textbook().unwrap()
    };
    for pattern in [
        "(0+1(01*0)*1)*",
        "(1+01)*(λ+0)",
        "(aa+bb+(ab+ba)(aa+bb)*(ab+ba))*",
        "0001*0000",
        "101(0+1)*",
    ] {
        assert_eq!(round_trip(pattern).len(), pattern.len(), "{}", round_trip(pattern));
    }
    // Determinizing these loses their shape.
    for pattern in ["ab(a+bc)*(bc+ca)", "(0+1)*001(0+1)*", "c(a+b+c)*cc"] {
        assert!(round_trip(pattern).len() <= 2 * pattern.len(), "{}", round_trip(pattern));
    }
}

#[test]
fn every_kind_of_symbol_is_printed_so_that_it_reads_back() {
    let unusual = "λΛεϵΣ∑∅∪∩¬·⋅∘∗⁺²ⁿ\u{2028}\u{FEFF}\u{301}\u{D7FF}\u{E000}\u{10FFFF}";
    for symbol in ('\0'..='\u{FF}').chain(unusual.chars()) {
        let escaped = symbol.escape_unicode();
        let expr = Expr::parse_regex(&format!("{escaped}{{12}}{escaped}")).unwrap();
        assert!(read_back(&expr).words().eq([symbol.to_string().repeat(13)]), "{symbol:?}");
    }
}

#[test]
fn regex_syntax_is_printed_in_textbook_notation() {
    for (pattern, expected) in [
        ("(a|bc)+?d?", "(a+bc)^+(d+λ)"),
        ("0{3}1", "0^{3}1"),
        ("(?:a{2,5})*", "(a^{2}(a+λ)^{3})*"),
        ("(ab){3,}", "(ab)^+^{3}"),
        ("[^ab]c", "(Σ&~(a+b))c"),
        ("[^a]*", "(Σ&~a)*"),
        ("(?s).[a-c]", "Σ(a+b+c)"),
        ("[^\\s\\S]|", "∅+λ"),
    ] {
        let expr = Expr::parse_regex(pattern).unwrap();
        assert_eq!(expr.to_textbook().unwrap(), expected);
        assert_same(&read_back(&expr), &unicode_dfa(&expr));
    }
}

#[test]
fn an_assertion_cannot_be_printed_but_its_machine_can() {
    let pattern = r"^[a ]\b[b ]$";
    assert_eq!(Expr::parse_regex(pattern).unwrap().to_textbook(), Err(ExprError::Assertion));
    let machine = regex(pattern).to_machine(budget()).unwrap();
    assert!(read_back(&machine.to_expr(budget()).unwrap()).words().eq([" b", "a "]));
}

#[test]
fn a_machine_over_all_of_unicode_gives_a_short_expression() {
    let machine = unicode_dfa(&parse("~(Σ*aΣ*)b")).to_machine(budget()).unwrap();
    assert_eq!(*machine.sigma(), SymbolSet::all());
    let expr = machine.to_expr(budget()).unwrap();
    assert!(expr.to_textbook().unwrap().chars().count() < 50);
    assert_same(&read_back(&expr), &language(&machine));
}
