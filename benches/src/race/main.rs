//! Races `regex!` against the `regex` crate on patterns that are not known until now: those of a file, or
//! random ones. They are compiled into a scratch crate, around the code in `program/`.

mod kinds;
mod report;
#[allow(dead_code, reason = "`footprint` needs more of it")]
#[path = "../scratch.rs"]
mod scratch;

use scratch::{Profile, Result, Scratch};
use std::path::Path;
use std::process::{Command, ExitCode, Stdio};

const USAGE: &str =
    "usage: race patterns FILE... [--every N] [--background FILE] [--only NAME] [--show N]
       race cliffs [--seed N] [--count N] [--only NAME] [--show N]";

/// The most patterns in one build.
const BATCH: usize = 120;

#[derive(Default)]
struct Entry {
    name: String,
    pattern: String,
    is_bytes: bool,
    /// Real lines that it matches.
    lines: Vec<String>,
}

/// The time of the `regex` crate over ours.
struct Ratio<'a> {
    entry: &'a Entry,
    work: String,
    value: f64,
}

fn main() -> ExitCode {
    let Err(error) = run() else { return ExitCode::SUCCESS };
    eprintln!("{error}");
    ExitCode::FAILURE
}

fn run() -> Result<()> {
    let mut arguments = std::env::args().skip(1);
    let (command, mut entries) = (arguments.next().ok_or(USAGE)?, Vec::new());
    let (mut seed, mut count, mut every, mut show) = (0, 72, 1, 25);
    let (mut only, mut background) = (String::new(), None);
    while let Some(argument) = arguments.next() {
        let mut value = || arguments.next().ok_or(USAGE);
        match (&*command, &*argument) {
            (_, "--only") => only = value()?,
            (_, "--show") => show = value()?.parse()?,
            ("cliffs", "--seed") => seed = value()?.parse()?,
            ("cliffs", "--count") => count = value()?.parse()?,
            ("patterns", "--every") => every = value()?.parse()?,
            ("patterns", "--background") => background = Some(Path::new(&value()?).canonicalize()?),
            ("patterns", file) if !file.starts_with('-') => {
                entries.extend(read(file).map_err(|error| format!("{file}: {error}"))?)
            }
            _ => return Err(USAGE.into()),
        }
    }
    if command == "cliffs" {
        entries.extend((seed..).take(count).map(kinds::entry));
    }
    entries.retain(|entry| entry.name.contains(&only));
    let entries = Vec::from_iter(entries.into_iter().step_by(every.max(1)));
    if entries.is_empty() {
        return Err(format!("there is no pattern to run\n{USAGE}").into());
    }
    let (scratch, mut ratios, mut faults) = (Scratch::for_races()?, Vec::new(), Vec::new());
    for batch in entries.chunks(BATCH) {
        let binary = build(&scratch, batch, &command, &mut faults)?;
        let output = Command::new(binary).args(&background).stderr(Stdio::inherit()).output()?;
        for line in String::from_utf8(output.stdout)?.lines() {
            let [index, work, result] = Vec::from_iter(line.splitn(3, '\t'))[..] else { continue };
            let entry = &batch[index.parse::<usize>()?];
            match result.parse() {
                Ok(value) => ratios.push(Ratio { entry, work: work.into(), value }),
                Err(_) => faults.push(format!("{}: {work} {result}", entry.name)),
            }
        }
        if !output.status.success() {
            faults.push(format!("the race stopped early: {}", output.status));
        }
    }
    report::print(&mut ratios, show);
    if faults.is_empty() { Ok(()) } else { Err(faults.join("\n").into()) }
}

/// A JSON array of entries, or a pattern on each line.
fn read(file: &str) -> Result<Vec<Entry>> {
    let text = std::fs::read_to_string(file)?;
    let name = |number: usize| format!("{file}:{number}");
    if !file.ends_with(".json") {
        let lines = text.lines().zip(1..).filter(|(line, _)| !line.is_empty());
        let entry = |(line, number): (&str, _)| Entry {
            name: name(number),
            pattern: line.into(),
            ..Entry::default()
        };
        return Ok(lines.map(entry).collect());
    }
    let string = |value: &serde_json::Value| value.as_str().map(String::from);
    let entry = |(value, number): (&serde_json::Value, _)| {
        Ok(Entry {
            name: string(&value["name"]).unwrap_or_else(|| name(number)),
            pattern: string(&value["pattern"]).ok_or(format!("entry {number} has no pattern"))?,
            is_bytes: value["bytes"] == true,
            lines: value["lines"].as_array().into_iter().flatten().filter_map(string).collect(),
        })
    };
    serde_json::from_str::<Vec<_>>(&text)?.iter().zip(1..).map(entry).collect()
}

/// Builds the program with a pattern on each line, and again without those that are refused.
fn build(
    scratch: &Scratch,
    batch: &[Entry],
    command: &str,
    faults: &mut Vec<String>,
) -> Result<std::path::PathBuf> {
    let item = |(index, Entry { pattern, is_bytes, lines, .. }): (usize, &Entry)| {
        let module = if *is_bytes { "::bytes" } else { "" };
        format!(
            "|| {{ static OURS: automata{module}::Regex = automata{module}::regex!({pattern:?}); \
             let theirs = regex{module}::RegexBuilder::new(OURS.as_str()).size_limit(1 << 30).build(); \
             program::enter({index}, &OURS, theirs, OURS.as_str(), &{lines:?}, program::{command}) }},"
        )
    };
    let mut items = Vec::from_iter(batch.iter().enumerate().map(item));
    let program = Path::new(env!("CARGO_MANIFEST_DIR")).join("src/race/program/mod.rs");
    let source = |items: &[String]| {
        format!(
            "#![allow(warnings)] #[path = {program:?}] mod program; const RACES: &[fn()] = &[\n{}\n];\n\
             fn main() {{ RACES.iter().for_each(|race| race()) }}",
            items.join("\n")
        )
    };
    for (line, error) in scratch.errors(&source(&items), Profile::Release)? {
        if let Some(item) = items.get_mut(line.wrapping_sub(2)).filter(|item| !item.is_empty()) {
            faults.push(format!("{}: refused: {error}", batch[line - 2].name));
            item.clear();
        }
    }
    scratch.binary(&source(&items), Profile::Release)
}
