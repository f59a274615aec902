//! Measures what `automata` costs its users, in scratch crates with Cargo's default profiles, and
//! prints a Markdown table.

mod costs;
mod dynamic;
mod edits;
mod lexers;
mod programs;
mod scale;
#[allow(dead_code, reason = "`race` needs more of it")]
#[path = "../scratch.rs"]
mod scratch;
mod sets;

use std::process::ExitCode;

const USAGE: &str = "usage: footprint costs [ROUNDS]   build times, sizes and allocations
       footprint dynamic [FILE]   size and memory with `Regex::new`, for 1,000 patterns or those of FILE
       footprint edits [FILE]     a rebuild beside 200 patterns, or those on the lines of FILE
       footprint lexers           build times of lexers, beside logos
       footprint set FILE         build time and size of a set with a pattern on each line
       footprint scale            time and memory at ten times the usual size

A build time is the least of ROUNDS builds, 3 by default.";

fn main() -> ExitCode {
    let arguments = Vec::from_iter(std::env::args().skip(1));
    let table = match Vec::from_iter(arguments.iter().map(String::as_str))[..] {
        ["costs"] => costs::table(3),
        ["costs", rounds] => match rounds.parse() {
            Ok(rounds @ 1..) => costs::table(rounds),
            _ => Err(USAGE.into()),
        },
        ["dynamic"] => dynamic::table(None),
        ["dynamic", file] => dynamic::table(Some(file.as_ref())),
        ["edits"] => edits::table(None),
        ["edits", file] => edits::table(Some(file.as_ref())),
        ["lexers"] => lexers::table(),
        ["set", file] => sets::table(file.as_ref()),
        ["scale"] => scale::table(),
        _ => Err(USAGE.into()),
    };
    match table {
        Ok(table) => println!("{table}"),
        Err(error) => {
            eprintln!("{error}");
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}
