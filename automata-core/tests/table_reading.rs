//! Tables as people type and save them read alike, and mistakes are reported with their line.

use automata_core::{Machine, Reads};

const CLEAN: &str = "      a       b  ε\n-> p  {p, q}  p  -\n * q  -       -  p\n";

fn read(text: &str) -> Machine {
    Machine::parse_table(text).unwrap_or_else(|error| panic!("{text}\n{error}"))
}

fn moves(machine: &Machine) -> Vec<(&str, &str, &str)> {
    let moves = machine.transitions().iter().map(|t| match &t.reads {
        Reads::Word(word) => (machine.name(t.from), word.as_str(), machine.name(t.to)),
        Reads::AnyOf(_) => panic!("the table has no class"),
    });
    moves.collect()
}

#[test]
fn a_table_gives_its_five_parts() {
    let machine = read(CLEAN);
    assert_eq!(
        moves(&machine),
        [("p", "a", "p"), ("p", "a", "q"), ("p", "b", "p"), ("q", "", "p")]
    );
    assert_eq!(machine.name(machine.start()), "p");
    assert!(machine.states().map(|state| machine.is_accepting(state)).eq([false, true]));
    assert!(machine.sigma().iter().eq(['a', 'b']));
}

#[test]
fn every_way_to_save_a_table_reads_the_same() {
    let variants = [
        "a b λ\n→p {p,q} p ∅\n*q {} ∅ {p}",
        "\u{feff}a b ε\r\n\r\n-> p {p, q} p -\r\n* q - - p\r\n",
        "a b ε\r-> p {p, q} p -\r* q - - p\r",
        "\n        a b ε\n        -> p {p, q} p -\n        * q - - p\n    ",
        "A small machine\nδ a b ε\n------\n-> p {p, q} p -\n* q - - p",
        "A small machine\na b ε\n-> p p,q p -\n* q - - p",
        "\ta\tb\tε\n-> p\t{p, q}\tp\t\n* q\t\t\tp",
        "\t\ta\t\tb\tε\n->\tp\t{p, q}\tp\t\t-\n*\tq\t-\t\t-\tp",
        ",a,b,ε\n-> p,\"{p, q}\",p,-\n* q,-,-,p",
        "a, b, ε\n-> p, {p, q}, p, -\n* q, -, -, p",
        "My machine,,,,,\n,,,,,\n,State,a,b,ε,\n->,p,\"p, q\",p,,\n*,q,,,p,",
        "sep=;\nZustand;a;b;ε\n-> p;{p, q};p;-\n* q;-;-;p",
        "\"\",\"a\",\"b\",\"ε\"\n\"-> p\",\"{p, q}\",\"p\",\"-\"\n\"* q\",\"-\",\"-\",\"p\"",
        "# Title\n\n| | a | b | ε |\n|---|:-:|---|--:|\n| -> p | {p, q} | p | |\n| \\* q | - | - | p |",
        "Q | `a` | **b** | ε\n-|-|-|-\n→ p | {p, q} | p | -\n*q | - | - | p",
    ];
    for variant in variants {
        assert_eq!(read(variant), read(CLEAN), "{variant}");
    }
}

#[test]
fn rows_may_come_before_the_start_and_share_names_with_symbols() {
    for header in ["0 1", "δ 0 1", "Two states\nstate 0 1", "A table of two states\n0 1"] {
        let machine = read(&format!("{header}\n1 1 0\n->* 0 0 1"));
        let expected = [("1", "0", "1"), ("1", "1", "0"), ("0", "0", "0"), ("0", "1", "1")];
        assert_eq!(moves(&machine), expected, "{header}");
        assert_eq!(machine.name(machine.start()), "0");
    }
}

#[test]
fn states_may_be_named_as_sets_and_pairs() {
    let machine = read("a\n-> {p, q} (p, q)\n(p,q) ∅\n∅ {p,q}");
    assert_eq!(
        moves(&machine),
        [("{p,q}", "a", "(p,q)"), ("(p,q)", "a", "∅"), ("∅", "a", "{p,q}")]
    );
}

#[test]
fn brackets_and_quoted_commas_can_be_symbols() {
    assert!(read(",(,),\",\"\n-> p,p,p,p").sigma().iter().eq("(),".chars()));
}

#[test]
fn a_mistake_is_reported_with_its_line_and_cause() {
    let cases = [
        ("", 1, "empty"),
        ("a b\np p p", 2, "no row is marked as the start"),
        ("-> p p p", 1, "no header"),
        ("a\n-> p", 2, "no cells"),
        ("a b\n-> p p p\n-> q p p", 3, "second start"),
        ("a b\n-> p p r", 2, "`r` has no row"),
        ("a b\n-> p p p\n\np p p", 4, "already has a row, on line 2"),
        ("a b\n-> p p p\nq p", 3, "has 1 cell,"),
        ("a b\n-> p p\nq p p", 2, "has 1 cell,"),
        ("a b c\n-> p p p", 1, "3 labels"),
        ("state a\n-> p p p", 1, "1 label,"),
        ("a a\n-> p p p", 1, "two columns"),
        ("ε λ\n-> p p p", 1, "two columns"),
        ("a,b c\n-> p p p", 1, "may or may not be a symbol"),
        ("'a' b\n-> p p p", 1, "may or may not be symbols"),
        ("\\d\n-> p p", 1, "unknown escape"),
        ("\\u{d800}\n-> p p", 1, "unknown escape"),
        ("[z-a]\n-> p p", 1, "backwards"),
        ("a\u{200b}\n-> p p", 1, "stray character"),
        (",a,,b\n-> p,p,p,p", 1, "no label"),
        ("a\n-> p {p", 2, "never closed"),
        ("a\n-> p \"p", 2, "never closed"),
        ("a\n-> p {p,}", 2, "gap"),
        ("a\n-> p*q p*q", 2, "put markers before the name"),
        ("a\n-> p {p}\n{p} p", 2, "both the name of a state and a set"),
        // A faulty first row must not pass for the header under a title.
        ("a b\nq p\n-> p p p", 2, "has 1 cell,"),
        ("a b\nidle p r\n-> p p p", 2, "`r` has no row"),
        ("a b\nidle r s\n-> p p p", 2, "`r` has no row"),
    ];
    for (text, line, cause) in cases {
        let error = Machine::parse_table(text).expect_err(text);
        assert!(error.line() == line && error.to_string().contains(cause), "{text}\n{error}");
    }
}
