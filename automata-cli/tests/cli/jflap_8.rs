//! Where JFLAP 8 parts from JFLAP 7: it has no ranges, and a grammar's first rule is not its start.

use crate::{pipe, run, sample};

#[track_caller]
fn assert_reads(file: &str, means: &str, warning: &str) {
    let outcome = pipe(file, &["equiv", "@-", means]);
    assert!(outcome.err.contains(warning), "{file}\n{outcome:?}");
    assert_eq!((outcome.status, outcome.err.is_empty()), (0, warning.is_empty()), "{outcome:?}");
}

/// A grammar of version 8, from lists with `;` between their items.
fn grammar(start: &str, variables: &str, terminals: &str, rules: &str) -> String {
    let part = |kind: &str, list: &str, item: &dyn Fn(&str) -> String| {
        let items: String = list.split(';').map(item).collect();
        format!("<structure type='{kind}'>{items}</structure>")
    };
    let symbol = |text: &str| format!("<symbol>{text}</symbol>");
    let production = |rule: &str| {
        let (left, right) = rule.split_once('>').unwrap();
        format!("\n<production><rhs>{right}</rhs><lhs>{left}</lhs></production>")
    };
    let parts = [
        part("terminal_alph", terminals, &symbol),
        part("start_var", start, &|text| format!("<value>{text}</value>")),
        part("variable_alph", variables, &symbol),
        part("production_set", rules, &production),
    ];
    format!("<structure mode='Default mode' type='grammar'>{}</structure>", parts.concat())
}

#[test]
fn a_bracket_is_a_symbol() {
    let with = |label| sample("version-8.jflap").replace("<input>c<", &format!("<input>{label}<"));
    assert_reads(&with("[0-9]"), r"re:(ab)+\[0-9\]", "JFLAP 8 has no ranges");
    assert_reads(&with("[ a - z A - Z ]"), r"re:(ab)+\[a-zA-Z\]", "JFLAP 8 has no ranges");
    assert_reads(&with("["), r"re:(ab)+\[", "");
    let mealy = sample("parity-8.jflap").replace("<input>1<", "<input>[1-2]<");
    assert_eq!(pipe(mealy, &["run", "@-", "0[1-2]"]).yes(), "eo\n");
}

#[test]
fn a_grammar_starts_at_s_unless_it_names_another_start() {
    let rules = "B>;B>bB;S>a B";
    assert_reads(&grammar("S", "B;S", "a;b", rules), "ab*", "");
    assert_reads(&grammar("", "B;S", "a;b", rules), "ab*", "");
    assert_reads(&grammar("B", "B;S", "a;b", rules), "b*", "");
    assert_reads(&grammar("S", "B;S", "b", "B>b"), "∅", "S has no rule");
    pipe(grammar("", "B", "b", "B>b"), &["info", "@-"]).fails_with("no start variable");
    pipe(grammar("S", "S", "a;b", "S>;S>aSb"), &["info", "@-"]).fails_with("line 3: a variable");
}

#[test]
fn the_symbols_of_a_grammar_are_those_that_it_lists() {
    let rules = "(rest)>;(rest)>X(rest);Q1>if(rest);Q>1Q1";
    assert_reads(&grammar("Q", "Q;Q1;(rest)", "if;X;1", rules), "re:1ifX*", "");
}

#[test]
fn an_older_grammar_that_version_8_would_start_elsewhere_draws_a_warning() {
    let file = "<structure><type>grammar</type>\
                <production><left>B</left><right>b</right></production>\
                <production><left>S</left><right>aB</right></production></structure>";
    assert_reads(file, "b", "JFLAP 8 starts at S");
    assert_reads(&file.replace(">S<", ">A<"), "b", "");
}

#[test]
fn a_written_file_that_version_8_would_misread_draws_a_warning() {
    let warning = |lang| run(&["convert", lang, "--to", "jff"]).err;
    assert!(warning("re:a b").contains("a move on a space as a λ-move"));
    assert!(warning(r"re:a\[").contains("JFLAP 8 has no ranges"));
    assert_eq!(warning(r"re:[a-z]\]"), "");
}
