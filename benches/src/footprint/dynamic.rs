//! What compiling at run time costs in bytes, beside the `regex` crate.

use crate::programs;
use crate::scratch::{Profile, Result, Scratch, measure};
use std::path::Path;
use std::process::Command;

const PATTERNS: usize = 1000;

/// Compiles each of its arguments after the first, and keeps them. Each searches as many lines as the first says.
fn source(library: &str) -> String {
    format!(
        r#"fn main() {{
            let lines: usize = std::env::args().nth(1).unwrap().parse().unwrap();
            let all = Vec::from_iter(std::env::args().skip(2).filter_map(|it| {library}::Regex::new(&it).ok()));
            for pattern in &all {{
                for number in 0..lines {{
                    let line = format!("2026-12-24 10:15:{{number:02}} INFO user=tea@example.com GET /cups/{{number}} 200");
                    std::hint::black_box((pattern.is_match(&line), pattern.captures(&line)));
                }}
            }}
        }}"#
    )
}

/// `file` has a pattern on each line.
pub(crate) fn table(file: Option<&Path>) -> Result<String> {
    let patterns = programs::patterns_of(file, PATTERNS)?;
    let ours = Scratch::using_dynamic()?.binary(&source("automata"), Profile::Release)?;
    let theirs = Scratch::using_regex()?.binary(&source("regex"), Profile::Release)?;
    let row = |what: &str, bytes: &dyn Fn(&Path) -> Result<u64>| -> Result<String> {
        let [ours, theirs] =
            [bytes(&ours)?, bytes(&theirs)?].map(|bytes| bytes as f64 / 1024.0 / 1024.0);
        Ok(format!("\n| {what} | {ours:.2} MiB | {theirs:.2} MiB | {:.2} |", ours / theirs))
    };
    let mut table =
        String::from("| Bytes | `automata` | `regex` | Ratio |\n| --- | ---: | ---: | ---: |");
    table += &row("a stripped release binary", &|binary| Ok(binary.metadata()?.len()))?;
    for (lines, what) in
        [("0", "compiled"), ("1", "after a line each"), ("1000", "after 1,000 lines each")]
    {
        let peak = |binary: &Path| {
            Ok(measure(Command::new(binary).arg(lines).args(&patterns))?.peak_bytes)
        };
        table += &row(&format!("peak memory with {} patterns, {what}", patterns.len()), &peak)?;
    }
    Ok(table)
}
