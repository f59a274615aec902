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
fn every_sample_table_reads_the_same_from_a_spreadsheet() {
    let tables =
        "closures empty-moves marking one-mod-three string-labels subsets ten-to-five vending";
    for table in tables.split(' ').map(|name| format!("@{name}.txt")) {
        let convert =
            |file, input: &str| pipe(input, &["convert", file, "--to", "table", "--stage", "nfa"]);
        let clean = convert(&table, "").yes();
        let quoted =
            |cell: &str| if cell.contains(',') { format!("\"{cell}\"") } else { cell.into() };
        let in_columns = |separator| {
            let row = |line: &str| {
                let cells = line.split("  ").map(str::trim).filter(|cell| !cell.is_empty());
                cells.map(quoted).collect::<Vec<_>>().join(separator) + separator + "\r\n"
            };
            format!("Sheet 1{separator}\r\n") + &clean.lines().map(row).collect::<String>()
        };
        let in_one_column = |padding| clean.lines().map(|line| quoted(line) + padding).collect();
        for saved in [
            in_columns(","),
            in_columns(";"),
            in_columns("\t"),
            in_one_column("\n"),
            in_one_column(",,\n"),
        ] {
            let outcome = convert("@-", &saved);
            assert_eq!(
                (outcome.out.as_str(), outcome.err.as_str()),
                (clean.as_str(), ""),
                "{saved}"
            );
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
        (b"S = aS | b", "line 1: the rule has no arrow"),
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
    assert!(outcome.err.contains("not as empty moves"), "{outcome:?}");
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
