//! Tables, grammars and expressions as course notes print them are read as meant, or questioned.
//!
//! In `tests/typed`, a line `@@ reads LANG` comes before a text that must have that language and draw
//! no warning. `@@ warns LANG @@ TEXT` asks for a warning with that text too, and `@@ fails TEXT` for
//! a refusal.

use crate::{Outcome, pipe, run};

#[test]
fn a_possessive_repeat_is_read_as_one_only_beside_perls_constructs() {
    let questioned = run(&["equiv", "re:a++a", "aaa*"]);
    assert!(
        questioned.status == 0 && questioned.err.contains("write `(?>a+)`"),
        "{}",
        questioned.err
    );
    run(&["equiv", "re:(?=a)a++a", "∅"]).yes();
    run(&["equiv", "re:(?>a|ab)c", "ac"]).yes();
}

fn assert_cases(cases: &str, compare: impl Fn(&str, &str) -> Outcome) {
    let is_as_expected = |claim: &str, outcome: &Outcome| match claim.split_once(' ').unwrap() {
        ("reads", _) => outcome.status == 0 && outcome.err.is_empty(),
        ("warns", rest) => {
            let text = rest.split_once(" @@ ").unwrap().1;
            outcome.status == 0 && outcome.err.starts_with("warning") && outcome.err.contains(text)
        }
        (_, text) => outcome.status == 2 && outcome.err.contains(text),
    };
    let cases = format!("\n{cases}");
    let faults = cases.split("\n@@ ").skip(1).filter_map(|case| {
        let (claim, text) = case.split_once('\n').unwrap();
        let lang = claim[6..].split(" @@ ").next().filter(|_| !claim.starts_with("fails"));
        let Outcome { status, out, err } = compare(text, lang.unwrap_or("∅"));
        let fault = format!("{case}\n-- status {status}\n{out}{err}\n");
        (!is_as_expected(claim, &Outcome { status, out, err })).then_some(fault)
    });
    let faults: String = faults.collect();
    assert!(faults.is_empty(), "{faults}");
}

fn compare_file(text: &str, lang: &str) -> Outcome {
    pipe(text, &["equiv", "@-", lang])
}

#[test]
fn tables() {
    assert_cases(include_str!("../typed/tables.txt"), compare_file);
}

#[test]
fn several_tables() {
    assert_cases(include_str!("../typed/several-tables.txt"), compare_file);
}

#[test]
fn lists_of_moves() {
    assert_cases(include_str!("../typed/lists.txt"), compare_file);
}

#[test]
fn a_small_text_cannot_stand_for_a_huge_machine() {
    let names = |stem: &str| (0..1500).map(|n| format!("{stem}{n}")).collect::<Vec<_>>();
    let list =
        format!("Start: p\nδ(p, {{{}}}) = {{{}}}", names("a").join(","), ["p"; 1500].join(","));
    pipe(list, &["info", "@-"]).fails_with("limit of 2000000 moves");
    let tables = names("q").into_iter().zip('一'..).map(|(state, symbol)| {
        format!("\n| State | {symbol} |\n| p | {state} |\n| {state} | p |\n")
    });
    let text = format!("| State | a |\n| ->*p | p |\n{}", tables.collect::<String>());
    pipe(text, &["info", "@-"]).fails_with("limit of 1000000 cells");
}

#[test]
fn grammars() {
    assert_cases(include_str!("../typed/grammars.txt"), compare_file);
}

#[test]
fn expressions() {
    assert_cases(include_str!("../typed/expressions.txt"), |text, lang| {
        run(&["equiv", text, lang])
    });
}

#[test]
fn an_alphabet_settles_what_is_a_symbol() {
    let with = |alphabet| run(&["accepts", "0 U 1", "0U1", "--alphabet", alphabet]);
    let listed = with("01U");
    assert_eq!((listed.status, listed.err.as_str()), (0, ""));
    with("01").fails_with("write `∪` for union");
}
