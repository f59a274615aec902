//! `find`: a pattern and files come in, and their matches go out as they are read.
//!
//! Each input is cut into matches and the text between them, and a [`Printer`] makes the output of
//! those pieces.

mod cut;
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
use printer::Printer;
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
    builder.case_insensitive(find.ignore_case).multi_line(!find.by_line).crlf(!find.by_line);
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
    let cut = if find.by_line { cut::by_lines } else { cut::as_stream };
    let result = printer
        .byte_order_mark(input.byte_order_mark())
        .and_then(|()| cut(&mut input, regex, find, &mut printer))
        .and_then(|()| printer.end_input());
    printer.end_line()?;
    result?;
    printer.finish()
}
