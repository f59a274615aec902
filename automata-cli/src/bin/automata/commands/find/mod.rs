//! `find`: a pattern and files come in, and their matches go out as they are read.
//!
//! Each input is cut into matches and the text between them, and a [`Printer`] makes the output of
//! those pieces.

mod input;
mod printer;

use super::Answer;
use crate::args::Find;
use crate::source;
use crate::terminal::{self, Output};
use automata::bytes::{Regex, RegexBuilder};
use automata_cli::error::{Error, Result};
use automata_cli::explain::Haystack;
use automata_cli::pattern;
use input::Input;
use printer::{Groups, Printer};
use std::io::Write;

pub(super) fn run(find: &Find, out: &mut Output) -> Result<Answer> {
    if find.line_number && find.replace.is_some() && !find.only_matching && !find.json {
        let cause = "`--replace` writes the whole input, with no line numbers";
        return Err(Error::new(cause, "leave out `--line-number`, or add `--only-matching`"));
    }
    let regex = compile(find)?;
    let standard_input = ["-".to_owned()];
    let paths = if find.files.is_empty() { &standard_input[..] } else { &find.files };
    let (mut has_match, mut has_failed) = (false, false);
    for path in paths {
        match search(path, &regex, find, out) {
            Ok(matches) => has_match |= matches > 0,
            Err(error @ Error::Output(_)) => return Err(error),
            // As in grep, the other files are still searched.
            Err(error) => {
                out.flush()?;
                terminal::error(error.within(source::name(path)));
                has_failed = true;
            }
        }
    }
    Ok(match (has_failed, has_match) {
        (true, _) => Answer::Incomplete,
        (false, true) => Answer::Yes,
        (false, false) => Answer::No,
    })
}

fn compile(find: &Find) -> Result<Regex> {
    pattern::check(&find.pattern, Haystack::Bytes)?.iter().for_each(terminal::warning);
    let mut builder = RegexBuilder::new(&find.pattern);
    builder.case_insensitive(find.ignore_case);
    let regex = builder.build().map_err(pattern::refusal)?;
    let replacement = find.replace.as_deref().unwrap_or_default();
    pattern::unknown_group(replacement, regex.capture_names())
        .into_iter()
        .for_each(terminal::warning);
    Ok(regex)
}

/// Searches one file, and gives the number of its matches.
fn search(path: &str, regex: &Regex, find: &Find, out: &mut Output) -> Result<u64> {
    let mut input = Input::open(path)?;
    let mut printer = Printer::new(find, regex, path, out);
    let result = printer
        .byte_order_mark(input.byte_order_mark())
        .and_then(|()| by_lines(&mut input, regex, find, &mut printer));
    printer.end_line()?;
    result?;
    printer.finish()
}

/// Searches each line by itself, without its line break.
fn by_lines(
    input: &mut Input,
    regex: &Regex,
    find: &Find,
    printer: &mut Printer<'_>,
) -> Result<()> {
    let mut unfinished = Vec::new();
    while let Some(chunk) = input.next_chunk()? {
        let mut start = 0;
        for end in memchr::memchr_iter(b'\n', chunk) {
            let part = &chunk[start..=end];
            start = end + 1;
            printer.allow_held(unfinished.len() + part.len())?;
            if unfinished.is_empty() {
                line(part, regex, find, printer)?;
            } else {
                unfinished.extend_from_slice(part);
                line(&unfinished, regex, find, printer)?;
                unfinished.clear();
            }
        }
        unfinished.extend_from_slice(&chunk[start..]);
        printer.allow_held(unfinished.len())?;
        // Whoever sends the input may be waiting for the output so far.
        printer.flush()?;
    }
    if unfinished.is_empty() { Ok(()) } else { line(&unfinished, regex, find, printer) }
}

fn line(line: &[u8], regex: &Regex, find: &Find, printer: &mut Printer<'_>) -> Result<()> {
    let content = line.strip_suffix(b"\r\n").or(line.strip_suffix(b"\n")).unwrap_or(line);
    let mut done = 0;
    let mut report = |found: automata::bytes::Match<'_>, groups: Groups<'_, '_>| {
        printer.text(&line[done..found.start()])?;
        done = found.end();
        printer.matched(found.as_bytes(), groups)
    };
    if find.needs_groups() {
        regex.captures_iter(content).try_for_each(|it| report(it.get_match(), Some(&it)))?;
    } else {
        regex.find_iter(content).try_for_each(|found| report(found, None))?;
    }
    printer.text(&line[done..])
}
