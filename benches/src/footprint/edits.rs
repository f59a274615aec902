//! What an edit costs in a crate with many patterns, when it touches none of them.

use crate::programs;
use crate::scratch::{Result, Scratch};
use std::path::Path;

const PATTERNS: usize = 200;
const ROUNDS: usize = 7;

/// The type and the value of a `static` that holds a pattern.
type Item = fn(&str) -> String;

/// Each pattern is in a `static` that a function of its own searches with. `edit` is a number that `main` prints.
fn source(patterns: &[String], item: Item, edit: usize) -> String {
    let function = |(number, pattern): (usize, &String)| {
        let body = "RE.captures(text).map_or(0, |groups| groups.len())";
        format!("fn f{number}(text: &str) -> usize {{ static RE: {}; {body} }}\n", item(pattern))
    };
    let calls = String::from_iter((0..patterns.len()).map(|number| format!("f{number}, ")));
    format!(
        r#"#![allow(deprecated)]
        {}
        static ALL: &[fn(&str) -> usize] = &[{calls}];
        fn main() {{
            let text = std::env::args().nth(1).unwrap_or_default();
            println!("{{}}", ALL.iter().map(|f| f(&text)).sum::<usize>() + {edit});
        }}"#,
        String::from_iter(patterns.iter().enumerate().map(function))
    )
}

/// `file` has a pattern on each line.
pub(crate) fn table(file: Option<&Path>) -> Result<String> {
    let patterns = programs::patterns_of(file, PATTERNS)?;
    let crates: [(Scratch, Item); 2] = [
        (Scratch::using_automata()?, |it| format!("automata::Regex = automata::regex!({it:?})")),
        (Scratch::using_regex()?, |it| {
            let lazy = "std::sync::LazyLock";
            format!("{lazy}<regex::Regex> = {lazy}::new(|| regex::Regex::new({it:?}).unwrap())")
        }),
    ];
    let mut table = format!(
        "| After an edit beside {} patterns | `automata` | `regex` | Ratio |\n| --- | ---: | ---: | ---: |",
        patterns.len()
    );
    for command in ["build", "check"] {
        let mut least = [f64::INFINITY; 2];
        for edit in 0..=ROUNDS {
            for ((scratch, item), least) in crates.iter().zip(&mut least) {
                let seconds = scratch.after_edit(&source(&patterns, *item, edit), command)?.seconds;
                *least = if edit == 0 { *least } else { least.min(seconds) };
            }
        }
        let [ours, theirs] = least;
        table += &format!(
            "\n| `cargo {command}` | {ours:.2} s | {theirs:.2} s | {:.1} |",
            ours / theirs
        );
    }
    Ok(table)
}
