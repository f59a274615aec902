//! Files as people save them give the result of a clean file, or a message with the line.

use crate::{pipe, run, sample};

#[test]
fn every_encoding_and_line_end_reads_the_same() {
    for name in ["closures.txt", "even-a.grammar", "typed-labels.jff"] {
        let args = |file| ["convert", file, "--to", "table", "--stage", "nfa"];
        let argument = format!("@{name}");
        let clean = run(&args(&argument)).yes();
        let windows = sample(name).replace('\n', "\r\n").replace("->", "→");
        let marked = format!("\u{feff}{windows}");
        let variants = [
            marked.clone().into_bytes(),
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            windows.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        ];
        for variant in variants {
            assert_eq!(pipe(variant, &args("@-")).yes(), clean, "{name}");
        }
    }
}

#[test]
fn the_content_tells_a_table_from_a_grammar() {
    let files = [
        "S -> aS | b",
        "<start> → a<start>\n  | b",
        "S -> Ab\nA -> Aa | λ",
        "NFA -> DFA, exercise 2\nstate,a,b\n\"-> p\",p,q\n* q,,",
        "| δ | a | b |\n|---|---|---|\n| → p | p | q |\n| \\* q | - | - |",
    ];
    for file in files {
        assert_eq!(pipe(file, &["equiv", "@-", "a*b"]).yes(), "equivalent\n", "{file}");
    }
}

#[test]
fn a_bad_file_is_refused_with_its_line_and_cause() {
    let cases: [(&[u8], _); 8] = [
        (b"a,state\np,-> p", "row with `->`"),
        (b"S ::= aS | b", "line 1: the rule has no arrow"),
        (b"", "empty"),
        (b"a\n-> p \xE9tat", "line 2: the file is not valid UTF-8"),
        (b"PK\x03\x04\x00\x00", "not text"),
        (b"a b\n-> p p p\nq p", "standard input: line 3 of the table"),
        (b"a b\np p p", "no row is marked as the start"),
        (b"S -> a\nS -> aSb", "line 2: a variable stands between terminals"),
    ];
    for (file, cause) in cases {
        pipe(file, &["info", "@-"]).fails_with(cause);
    }
}

#[test]
fn a_label_that_spells_out_epsilon_is_a_string_and_gets_a_warning() {
    let outcome = pipe("eps\n-> p q\n* q -", &["words", "@-"]);
    assert!(outcome.err.contains("`ε` heads empty moves"), "{outcome:?}");
    assert_eq!(outcome.yes(), "eps\n");
}

#[test]
fn a_table_too_large_to_write_is_refused() {
    let grammar: String = (0..4000).map(|n| format!("V{n} -> {n} V0\n")).collect();
    pipe(grammar, &["convert", "@-", "--to", "table", "--stage", "nfa"]).fails_with("cells");
}

#[test]
fn a_file_past_the_size_limit_is_refused() {
    pipe(vec![b'a'; (16 << 20) + 1], &["info", "@-"]).fails_with("size limit of 16 MiB");
}
