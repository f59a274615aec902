//! The examples of the manual print what it says they do.

use crate::run;
use std::path::Path;

#[test]
fn every_console_example_prints_what_is_shown() {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../docs/cli.md");
    let manual = std::fs::read_to_string(path).unwrap().replace("\r\n", "\n");
    let blocks = manual.split("```console").skip(1).map(|rest| rest.split("\n```").next().unwrap());
    let examples: Vec<_> = blocks.flat_map(|block| block.split("\n$ automata ").skip(1)).collect();
    assert_eq!(examples.len(), manual.matches("\n$ ").count());
    assert!(!examples.is_empty());
    for example in examples {
        let (line, shown) = example.split_once('\n').unwrap_or((example, ""));
        let args = shlex::split(line).unwrap();
        let outcome = run(&args.iter().map(String::as_str).collect::<Vec<_>>());
        let is_message = |line: &&str| {
            ["note: ", "warning: ", "help: "].iter().any(|kind| line.starts_with(kind))
        };
        let (err, out): (Vec<_>, Vec<_>) = shown.lines().partition(is_message);
        assert_eq!(outcome.out.lines().collect::<Vec<_>>(), out, "{line}");
        assert_eq!(outcome.err.lines().collect::<Vec<_>>(), err, "{line}");
        let is_no = ["reject ", "different", "\"equivalent\":false"].map(|no| shown.contains(no));
        assert_eq!(outcome.status, i32::from(is_no.contains(&true)), "{line}");
    }
}
