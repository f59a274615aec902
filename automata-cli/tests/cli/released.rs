//! Files that a release wrote keep their language, and its command lines and JSON keys keep working.
//!
//! `tests/released` holds what commit 86c1347 wrote, and its folder `8aca686` what that commit wrote
//! differently. They may gain files, but none of them may ever change.

use crate::{Outcome, json, pipe, run};
use std::fs;
use std::path::Path;

/// Compares each file of a folder with its language. A name in the index and an ending make a file.
fn compare_all(folder: &str, endings: &[&str]) -> Vec<Outcome> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join(folder);
    let index = fs::read_to_string(folder.join("languages.tsv")).unwrap();
    let mut outcomes = Vec::new();
    for (name, lang) in index.lines().map(|line| line.split_once('\t').unwrap()) {
        for ending in endings {
            let file = format!("@{}{ending}", folder.join(name).display());
            let outcome = run(&["equiv", &file, lang]);
            assert_eq!(outcome.status, 0, "{file} is not {lang}: {outcome:?}");
            outcomes.push(outcome);
        }
    }
    let files = fs::read_dir(folder).unwrap().filter(|e| e.as_ref().unwrap().path().is_file());
    assert_eq!(outcomes.len() + 1, files.count(), "a file has no language");
    outcomes
}

#[test]
fn files_that_the_first_release_wrote_keep_their_language() {
    assert!(!compare_all("tests/released", &[".table", ".grammar", ".jff"]).is_empty());
}

#[test]
fn files_that_the_second_release_wrote_keep_their_language_and_draw_no_warning() {
    for outcome in compare_all("tests/released/8aca686", &[""]) {
        assert_eq!(outcome.err, "");
    }
}

#[test]
fn every_released_json_key_keeps_its_type() {
    let costs = "/states=0 /table_bytes=0 /scratch_bytes=0 /needs_alloc=true";
    let parts = |list: &str| format!(r#"/{list}/0/name="" /{list}/0/why="" {costs}"#);
    let sizes = "/nfa_states=0 /subset_states=0 /minimal_states=0";
    let cases = [
        ("info a", format!(r#"/alphabet/0="" {sizes} /empty=true /finite=true /shortest="""#)),
        ("info ∅", "/shortest=null".to_owned()),
        ("equiv a a", "/equivalent=true".to_owned()),
        ("equiv a b", r#"/equivalent=true /witness="" /accepted_by="""#.to_owned()),
        ("explain a+b", parts("search") + " /groups=[] /prefilters=[]"),
        (r"explain (\w+)@x", parts("groups")),
        (r"explain (\w+)@x", parts("prefilters")),
        (r"explain \bfoo.*x --bytes", parts("is_match")),
        ("explain a b", parts("sieve")),
        ("explain --lines -", parts("sieve")),
    ];
    for (line, keys) in cases {
        let arguments: Vec<_> = line.split(' ').chain(["--json"]).collect();
        let answer = json(&pipe("a\nb\n", &arguments).out);
        for (key, sample) in keys.split(' ').map(|pair| pair.split_once('=').unwrap()) {
            let kind = answer.pointer(key).map(std::mem::discriminant);
            assert_eq!(kind, Some(std::mem::discriminant(&json(sample))), "{line}: {key}");
        }
    }
}

#[test]
fn every_released_command_and_flag_is_taken() {
    let mut lines = [
        "accepts a* aa --trace --alphabet ab --max-states 100",
        "info a* --json",
        "equiv a* re:a* --json",
        "words a* --limit 2",
        "count a* 3",
        "classes a*",
        "pump a* aa",
        "run @parity.jff 01",
        "explain a+b",
        "explain -a --bytes",
        "explain a b c",
        "explain --lines even-a.grammar",
        "--version",
    ]
    .map(String::from)
    .to_vec();
    let mut each = |values: &str, line: &str| {
        lines.extend(values.split(' ').map(|value| line.replace('%', value)));
    };
    each("regex table grammar jff dot mermaid", "convert a* --trap --to %");
    each("nfa no-epsilon dfa minimal", "convert a* --to table --stage %");
    each("closure subset partition marking elimination kleene", "steps % a*");
    each("bash elvish fish powershell zsh", "completions %");
    for line in lines {
        assert!(!run(&line.split(' ').collect::<Vec<_>>()).yes().is_empty(), "{line}");
    }
}
