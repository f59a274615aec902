//! Time and peak memory at ten times the usual size.

use crate::programs::{self, accepts, captures, testing};
use crate::scratch::{Profile, Result, Scratch, Usage, measure};
use std::process::Command;

fn row(work: &str, Usage { seconds, peak_bytes }: Usage) -> String {
    let row =
        format!("| {work} | {seconds:.2} s | {:.1} MiB |", peak_bytes as f64 / 1024.0 / 1024.0);
    eprintln!("{row}");
    format!("\n{row}")
}

pub(crate) fn table() -> Result<String> {
    let ours = Scratch::using_automata()?;
    let mut table = String::from("| Work | Time | Peak memory |\n| --- | ---: | ---: |");
    let (words, patterns) = (programs::words(10_000).join("|"), programs::ordinary_patterns(1000));
    for (what, source) in [
        ("no pattern", testing([])),
        ("a 10,000-word alternation in `dfa!`", testing([accepts(&words)])),
        ("a 10,000-word alternation in `regex!`", testing([captures(&words)])),
        ("1,000 `dfa!` patterns", testing(patterns.iter().map(|pattern| accepts(pattern)))),
        ("1,000 `regex!` patterns", testing(patterns.iter().map(|pattern| captures(pattern)))),
    ] {
        let usage = ours.own_build(&source, Profile::Debug)?;
        table += &row(&format!("a debug build of a crate with {what}"), usage);
    }
    let streamer = ours.binary(programs::STREAMING, Profile::Release)?;
    for (size, megabytes) in [("1 MB", "1"), ("1 GB", "1000")] {
        let usage = measure(Command::new(&streamer).arg(megabytes))?;
        table += &row(&format!("a {size} stream, in a release binary"), usage);
    }
    let redactor = ours.binary(programs::REDACTING, Profile::Release)?;
    for (size, megabytes) in [("1 MB", "1"), ("10 GB", "10000")] {
        let usage = measure(Command::new(&redactor).arg(megabytes))?;
        table += &row(
            &format!("{size} through `stream_replace_all`, and again through `stream_find_iter`"),
            usage,
        );
    }
    Ok(table)
}
