//! State diagrams. Only the last test needs Graphviz.

use crate::{command, finish, pipe, run};

/// A machine whose names and symbols are markup in one format or another.
const MARKUP: &str = "\\\" \\\\ \\, \\ε ε\n-> \\\\N&lt\\; <b> <b> <b> <b> <b>\n* <b> - - - - -";

fn draw(table: &str, format: &str) -> String {
    pipe(table, &["convert", "@-", "--to", format, "--stage", "nfa"]).yes()
}

#[test]
fn dot_has_a_start_arrow_double_circles_and_merged_ranges() {
    let expected = r#"digraph {
  graph [rankdir=LR, bgcolor=white, pad=0.2];
  node [shape=circle, fontname="Helvetica"];
  edge [fontname="Helvetica", arrowsize=0.8];
  start [shape=none, label="", width=0, height=0];
  s0 [label="q0"];
  s1 [label="q1", shape=doublecircle];
  start -> s0;
  s0 -> s1 [label="a-d, x"];
  s1 -> s1 [label="all but x"];
}
"#;
    assert_eq!(run(&["convert", "re:(a|b|[cdx])[^x]*", "--to", "dot"]).yes(), expected);
}

#[test]
fn the_trap_is_drawn_on_request_or_if_it_is_the_start() {
    let states = |args: &[&str]| run(args).yes().matches("((\"").count();
    assert_eq!(states(&["convert", "a", "--to", "mermaid"]), 2);
    assert_eq!(states(&["convert", "a", "--to", "mermaid", "--trap"]), 3);
    assert_eq!(states(&["convert", "a∅", "--to", "mermaid"]), 1);
}

#[test]
fn a_large_class_is_drawn_as_a_sample() {
    let dot = run(&["convert", r"re:\w", "--to", "dot"]).yes();
    assert!(dot.contains(r#"[label="0-9, A-Z, _, a-z,\n… ("#), "{dot}");
}

#[test]
fn names_and_symbols_stay_plain_text() {
    let dot = draw(MARKUP, "dot");
    assert!(dot.contains(r#"s0 [label="\\N&amp;lt;"];"#), "{dot}");
    assert!(dot.contains(r#"s0 -> s1 [label="\", ',', \\, 'ε', ε"];"#), "{dot}");
    let mermaid = draw(MARKUP, "mermaid");
    assert!(mermaid.contains(r##"s0(("#92;N#38;lt#59;"))"##), "{mermaid}");
    assert!(mermaid.contains(r##"s1((("#60;b#62;")))"##), "{mermaid}");
}

#[test]
fn no_name_or_label_is_a_statement_of_mermaid() {
    for (typed, written) in [
        (r"direction\u{20}LR", "direction#32;LR"),
        (r"redirection\u{20}\u{20}TBD", "redirection#32; TBD"),
        (r"direction\u{a0}RL", "direction#160;RL"),
        (r"direction\u{feff}BT", "direction#65279;BT"),
        ("ﬂ°amp¶ß", "#64258;°amp#182;ß"),
        ("a%%b", "a#37;#37;b"),
        ("fa:fa-car", "fa#58;fa-car"),
    ] {
        let mermaid = draw(&format!("δ  a\n->* {typed}  -"), "mermaid");
        assert!(mermaid.contains(&format!("s0(((\"{written}\")))")), "{mermaid}");
    }
    let mermaid = draw("δ  direction\\u{20}LR\n->* p  p", "mermaid");
    assert!(mermaid.contains("|\"#39;direction#32;LR#39;\"|"), "{mermaid}");
}

#[test]
fn svg_without_graphviz_says_what_to_install() {
    let mut without = command(&["convert", "a", "--to", "svg"]);
    without.env("PATH", crate::samples());
    finish(without, b"").fails_with("apt install graphviz");
}

#[test]
#[ignore = "needs the `dot` program of Graphviz"]
fn svg_shows_the_names_as_they_are() {
    let svg = draw(MARKUP, "svg");
    assert!(svg.contains(r">\N&amp;lt;</text>") && svg.contains(">&lt;b&gt;</text>"), "{svg}");
}
