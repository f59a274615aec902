//! Files that release 0.1.0 wrote keep their language, and its command lines keep working.
//!
//! `tests/released` may gain files, but none of them may ever change.

use crate::run;
use std::fs;
use std::path::Path;

#[test]
fn files_that_a_release_wrote_keep_their_language() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/released");
    let index = fs::read_to_string(folder.join("languages.tsv")).unwrap();
    let mut checked = 0;
    for (name, lang) in index.lines().map(|line| line.split_once('\t').unwrap()) {
        for extension in ["table", "grammar", "jff"] {
            let file = format!("@{}", folder.join(name).with_extension(extension).display());
            let outcome = run(&["equiv", &file, lang]);
            assert_eq!(outcome.status, 0, "{file} is not {lang}: {outcome:?}");
            checked += 1;
        }
    }
    assert_eq!(checked + 1, fs::read_dir(folder).unwrap().count(), "a file has no language");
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
