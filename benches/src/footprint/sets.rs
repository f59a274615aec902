//! What a large set costs a build.

use crate::scratch::{Profile, Result, Scratch};
use std::path::Path;

pub(crate) fn table(file: &Path) -> Result<String> {
    let (ours, file) = (Scratch::using_automata()?, file.canonicalize()?);
    let program = |patterns: &str| {
        format!(
            "static SET: automata::RegexSet = automata::regex_set!({patterns});\n\
             fn main() {{ for text in std::env::args() {{ print!(\"{{:?}}\", SET.first(&text)) }} }}"
        )
    };
    let source = program(&format!("lines = include_str!({file:?})"));
    let mut table =
        "| Build | Time | Peak memory | Added to the binary |\n| --- | ---: | ---: | ---: |"
            .to_owned();
    for (name, profile) in [("debug", Profile::Debug), ("release", Profile::Release)] {
        let empty = ours.binary(&program(""), profile)?.metadata()?.len();
        let usage = ours.own_build(&source, profile)?;
        let added = ours.binary(&source, profile)?.metadata()?.len() - empty;
        let [memory, added] = [usage.peak_bytes, added].map(|bytes| bytes as f64 / 1e6);
        table += &format!("\n| {name} | {:.1} s | {memory:.0} MB | {added:.1} MB |", usage.seconds);
    }
    Ok(table)
}
