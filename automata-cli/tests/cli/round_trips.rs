//! What `convert` writes reads back as the same language.

use crate::{pipe, run};

const STAGES: [&str; 4] = ["nfa", "no-epsilon", "dfa", "minimal"];

#[track_caller]
fn assert_survives(lang: &str, format: &str, stage: &str) {
    let written = run(&["convert", lang, "--to", format, "--stage", stage]).yes();
    let outcome = match format {
        "regex" => run(&["equiv", lang, written.trim_end()]),
        _ => pipe(&written, &["equiv", lang, "@-"]),
    };
    let is_clean = outcome.status == 0 && outcome.err.is_empty();
    assert!(is_clean, "{lang} as {format} at {stage}:\n{written}\n{outcome:?}");
}

fn assert_survives_everything(lang: &str) {
    for format in ["regex", "table", "grammar", "jff"] {
        STAGES.iter().for_each(|stage| assert_survives(lang, format, stage));
    }
}

#[test]
fn every_sample_table_survives_every_format_at_every_stage() {
    let tables =
        "closures empty-moves marking one-mod-three string-labels subsets ten-to-five vending";
    tables.split(' ').for_each(|name| assert_survives_everything(&format!("@{name}.txt")));
}

#[test]
fn the_smallest_languages_survive() {
    ["∅", "λ", "a*", "a∅"].into_iter().for_each(assert_survives_everything);
}

#[test]
fn symbols_that_are_notation_somewhere_survive() {
    let languages = [
        r"\@a",
        r"\-a*",
        r"re\:a",
        r"a\ ",
        r"(\λ+\ε+\Σ+\∅)S*",
        r#"re:[,;|"'<&\\*+\[{→]->"#,
        r"re:a\n\t\r*b",
        "re:[0-9a-f]+[!-~]",
    ];
    languages.into_iter().for_each(assert_survives_everything);
}

#[test]
fn a_column_for_all_other_symbols_survives() {
    for lang in ["Σ*ab", "~(ab)", "re:[^a]."] {
        assert_survives(lang, "regex", "minimal");
        assert_survives(lang, "table", "minimal");
    }
    assert_survives(r"re:\w\d*", "table", "minimal");
}

#[test]
fn string_labels_that_jflap_users_would_mean_otherwise_survive() {
    let table = "a\\,b a\\* \\λa\n-> p q q q\n* q - - p";
    let jff = pipe(table, &["convert", "@-", "--to", "jff", "--stage", "nfa"]).yes();
    let outcome = pipe(jff, &["equiv", "@-", r"(a,b+a\*+\λa)(\λa(a,b+a\*+\λa))*"]);
    assert_eq!((outcome.status, outcome.err.as_str()), (0, ""));
}

#[test]
fn a_dfa_past_the_budget_still_gives_an_expression() {
    let lang = "(a+b)*a(a+b)^8";
    let expression = run(&["convert", lang, "--to", "regex", "--max-states", "200"]).yes();
    run(&["equiv", lang, expression.trim_end()]).yes();
}
