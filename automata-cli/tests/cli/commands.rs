//! The output and exit status of the commands at their edges. The manual has the ordinary cases.

use crate::{command, json, pipe, run};
use serde_json::json;
use std::io::{BufRead, BufReader, Write};

#[test]
fn words_come_from_standard_input_however_it_is_saved() {
    let expected = "accept é\naccept λ\nreject b\naccept éé\n";
    let utf16 = "\u{feff}é\r\n\r\nb\r\néé\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    for input in ["é\n\nb\néé".into(), "\u{feff}é\r\n\r\nb\r\néé\r\n".into(), utf16] {
        let input: Vec<u8> = input;
        assert_eq!(pipe(input, &["accepts", "é*"]).no(), expected);
    }
    assert_eq!(pipe("", &["accepts", "a"]).yes(), "");
    assert_eq!(pipe("a\rb\n", &["accepts", r"re:a\rb"]).yes(), "accept \"a\\rb\"\n");
}

#[test]
fn a_line_that_is_not_text_is_rejected() {
    let verdicts = pipe(b"a\xFF\nb\n", &["accepts", "Σ*"]).no();
    assert_eq!(verdicts, "reject a\u{fffd} (not valid text)\naccept b\n");
}

#[test]
fn a_long_word_is_judged_whole_and_shown_in_part() {
    let word = "語".repeat(100_001);
    let verdict = pipe(&word, &["accepts", "語(語語)*"]).yes();
    assert_eq!(verdict, format!("accept {}…\n", "語".repeat(4096)));
    let traced = pipe(&word, &["accepts", "語*", "--trace"]);
    assert!(traced.status == 2 && traced.err.contains("4096 symbols"));
}

#[test]
fn each_verdict_comes_before_the_next_word_is_sent() {
    let mut child = command(&["accepts", "a"]).spawn().unwrap();
    let mut input = child.stdin.take().unwrap();
    let mut verdicts = BufReader::new(child.stdout.take().unwrap()).lines();
    for (word, verdict) in [("a", "accept a"), ("b", "reject b")] {
        writeln!(input, "{word}").unwrap();
        assert_eq!(verdicts.next().unwrap().unwrap(), verdict);
    }
    drop(input);
    assert_eq!(child.wait().unwrap().code(), Some(1));
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    let mut child = command(&["words", "(a+b)*", "--limit", "1000000000"]).spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
}

#[test]
fn a_trace_says_why_a_word_is_rejected() {
    assert_eq!(
        run(&["accepts", "@vending.txt", "a", "x", "--trace"]).no(),
        "reject a\n    (A, a)\n  ⊢ (B, λ)\n  no run ends in a final state\n\
         reject x\n    (A, x)\n  no run gets past 'x'\n"
    );
}

#[test]
fn other_symbols_get_a_column_only_if_a_member_can_hold_one() {
    let cases = [
        ("a*", json!(["a"]), 1),
        ("~(Σ*aΣ*)&b*", json!(["a", "b"]), 2),
        ("~(a*)", json!(["a", "[^a]"]), 2),
        ("re:[^a]*", json!(["a", "[^a]"]), 2),
        ("∅", json!([]), 1),
    ];
    for (lang, alphabet, states) in cases {
        let info = json(&run(&["info", lang, "--json"]).yes());
        assert_eq!(
            (&info["alphabet"], &info["minimal_states"]),
            (&alphabet, &json!(states)),
            "{lang}"
        );
    }
    assert_eq!(run(&["count", "Σ", "1"]).yes(), "1112064\n");
    assert_eq!(run(&["count", "re:..", "2", "--alphabet", "abc"]).yes(), "9\n");
}

#[test]
fn json_holds_any_symbol_and_tells_no_member_from_the_empty_word() {
    let shortest = |lang| json(&run(&["info", lang, "--json"]).yes())["shortest"].take();
    assert_eq!(shortest("∅"), json!(null));
    assert_eq!(shortest("λ"), "");
    assert_eq!(shortest(r#"re:"\\\n\x00"#), "\"\\\n\0");
    assert_eq!(json(&run(&["equiv", "a", "a", "--json"]).yes()), json!({ "equivalent": true }));
}

#[test]
fn a_witness_with_an_unmentioned_symbol_suggests_an_alphabet() {
    assert!(run(&["equiv", "re:.", "a"]).err.contains("--alphabet"));
    assert_eq!(run(&["equiv", "re:.", "a", "--alphabet", "ab"]).err, "");
}

#[test]
fn pump_answers_no_without_a_split() {
    assert!(run(&["pump", "ab*", "b"]).no().contains("not in the language"));
    assert!(run(&["pump", "ab*", "a"]).no().contains("pumping length 2"));
}

#[test]
fn minimization_says_which_states_it_adds_and_removes() {
    let working = pipe("a\n-> p q\n* q -\nlost p", &["steps", "partition", "@-"]).yes();
    assert!(
        working.starts_with("Inaccessible, and so removed: {lost}\n\nWith a trap"),
        "{working}"
    );
    assert!(working.contains("≡1  {p} {q} {trap}\n"), "{working}");
}

#[test]
fn every_construction_shows_its_working_on_any_kind_of_language() {
    for kind in ["closure", "subset", "partition", "marking", "elimination", "kleene"] {
        for lang in ["∅", "λ", "~(ab)", "@string-labels.txt", "@even-a.grammar"] {
            assert!(run(&["steps", kind, lang]).yes().ends_with('\n'), "{kind} {lang}");
        }
    }
}

#[test]
fn bad_input_names_its_cause() {
    let cases: [(&[&str], _); 13] = [
        (&["info", "(a|b)+c"], "`re:…`"),
        (&["info", "re:a("], "unclosed group"),
        (&["info", "abc", "--alphabet", "ab"], "`--alphabet`"),
        (&["info", "@vending.txt", "--alphabet", "a"], "'b'"),
        (&["info", "vending.txt"], "write `@vending.txt`"),
        (&["info", "@missing.txt"], "missing.txt: cannot read"),
        (&["info", "(a+b)*a(a+b)^40", "--max-states", "1000"], "limit of 1000 states"),
        (&["info", "@parity.jff"], "automata run"),
        (&["run", "@vending.txt", "a"], "automata accepts"),
        (&["run", "parity.jff", "0"], "`@parity.jff`"),
        (&["accepts", "@-"], "standard input cannot hold both"),
        (&["equiv", "@-", "@-"], "standard input cannot hold both"),
        (&["convert", "a", "--to", "png"], "possible values"),
    ];
    for (args, cause) in cases {
        run(args).fails_with(cause);
    }
}

#[test]
fn there_is_help_a_version_and_completions() {
    assert!(run(&["--help"]).yes().contains("Examples:\n  automata accepts"));
    assert!(run(&["steps", "--help"]).yes().contains("automata steps subset"));
    assert_eq!(run(&["--version"]).yes(), format!("automata {}\n", env!("CARGO_PKG_VERSION")));
    assert!(run(&["completions", "bash"]).yes().contains("no-epsilon"));
}

#[test]
fn explain_names_the_engines_of_a_pattern_and_whether_it_allocates() {
    let account = |pattern: &str| json(&run(&["explain", pattern, "--json"]).yes());
    assert_eq!(account("Holmes")["search"][0]["name"], "literal");
    assert_eq!(account(r"\w+@\w+")["prefilters"][0]["name"], "rare bytes");
    for pattern in [r"[#@]\w+", r"\b(auto|char|enum|goto|long|new|short|this|try|union|using)\b"] {
        assert_eq!(account(pattern)["prefilters"][0]["name"], "nibble masks", "{pattern}");
    }
    assert_eq!(account(r"\pL{9,12}")["prefilters"][0]["name"], "run");
    for (pattern, engine) in [
        (r"\s+", "runs of a set"),
        (r"\s+,?", "compiled backtracker"),
        (r"[^\w\s]\S", "unanchored DFA"),
    ] {
        assert_eq!(account(pattern)["search"][0]["name"], engine, "{pattern}");
    }
    // In DNA every letter is common, so the last resort must tell them apart.
    let motif = account("cg[act]cttaa|ttaag[agt]cg");
    assert_eq!(motif["prefilters"].as_array().unwrap().last().unwrap()["name"], "nibble masks");
    for (pattern, needs_alloc) in [("b(?=z)", false), ("(?<=a.*)b", false), ("b(?=.*z)", true)] {
        assert_eq!(account(pattern)["needs_alloc"], needs_alloc, "{pattern}");
    }
    assert_eq!(account(&"(a)".repeat(16))["needs_alloc"], false);
    assert_eq!(account(&"(a)".repeat(17))["needs_alloc"], true);
    run(&["explain", "b("]).fails_with("unclosed group");
    run(&["explain", r"(?-u)\xFF"]).fails_with("invalid UTF-8");
    run(&["explain", "--bytes", r"(?-u)\xFF"]).yes();
}

#[test]
fn a_long_count_needs_no_heap_where_a_dfa_fits_or_none_is_needed() {
    for pattern in
        ["a{2,900}", r"\s+..{0,400}", r"\d{2,900}\s*", "a+.xyz.{0,400}$", "[a-m][a-z]{40}"]
    {
        let account = run(&["explain", pattern, "--json"]).yes();
        assert_eq!(json(&account)["needs_alloc"], false, "{pattern}");
        assert!(!json(&account)["search"].to_string().contains("lazy DFA"), "{pattern}");
    }
}

#[test]
fn explain_shows_the_tree_in_the_order_in_which_it_runs() {
    let account = json(&run(&["explain", "(a)[ab]{20}c", "--json", "--listing"]).yes());
    let part = |it: &serde_json::Value| format!("{} {}", it["depth"], it["name"].as_str().unwrap());
    let groups = Vec::from_iter(account["groups"].as_array().unwrap().iter().map(part));
    assert_eq!(groups, ["0 compiled backtracker"]);
    assert!(account["listing"].as_str().unwrap().contains("save(2)"));
    let account = json(&run(&["explain", "key.{0,50}=.{0,50};", "--json"]).yes());
    let search = Vec::from_iter(account["search"].as_array().unwrap().iter().map(part));
    assert_eq!(search[..3], ["0 compiled backtracker", "1 lazy DFA", "2 filtering DFA"]);
    let weighed = account["candidates"][1]["why"].as_str().unwrap();
    assert!(weighed.starts_with("hasty backtracker") && weighed.contains("Pike VM"), "{weighed}");
    assert!(run(&["explain", "a++", "--json"]).err.contains("warning"));
}

#[test]
fn explain_says_where_each_pattern_of_a_set_goes() {
    let patterns = ["^GET ", "^PUT ", "^POST ", "timeout", "refused", "(?i)fatal", r"\w"];
    let account = json(&run(&[&["explain"][..], &patterns, &["--json"]].concat()).yes());
    let names = account["sieve"].as_array().unwrap().iter().map(|part| &part["name"]);
    assert_eq!(Vec::from_iter(names), ["shared anchored DFA", "nibble masks", "alone"]);
    let file = format!("\u{FEFF}{}\r\n", patterns.join("\r\n\r\n"));
    assert_eq!(json(&crate::pipe(file, &["explain", "--lines", "-", "--json"]).yes()), account);
    crate::pipe("a\n\nb(\n", &["explain", "--lines", "-"]).fails_with("line 3: unclosed group");
    crate::pipe(b"a\0\n\0", &["explain", "--lines", "-"]).fails_with("not UTF-8");
    run(&["explain", "a", "b("]).fails_with("pattern 1: unclosed group");
}
