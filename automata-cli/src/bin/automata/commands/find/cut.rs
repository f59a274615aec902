//! An input comes in, and goes out to a printer as its matches and the text between them. All that
//! a chunk settles is written before the next is read, since its sender may be waiting for that.

use super::input::Input;
use super::printer::{Groups, Printer};
use crate::args::Find;
use automata::bytes::{Piece, Regex};
use automata_cli::error::Result;

/// Searches the input as one text, so that a match may span lines.
pub(super) fn as_stream(
    input: &mut Input,
    regex: &Regex,
    find: &Find,
    printer: &mut Printer<'_>,
) -> Result<()> {
    let mut stream = regex.stream().limit(find.max_held_bytes());
    let mut printed = Ok(());
    while let Some(chunk) = input.next_chunk()? {
        let fed = stream.feed(chunk, until_failure(find, printer, &mut printed));
        std::mem::replace(&mut printed, Ok(()))?;
        fed.map_err(|_| {
            let fix = "give the pattern's repeats an upper count, or raise it with `--max-held`";
            printer.past_limit("a match that is still open", fix)
        })?;
        printer.flush()?;
    }
    stream.finish(until_failure(find, printer, &mut printed));
    printed
}

/// A stream's visitor cannot fail, so this one leaves its first error in `printed`.
fn until_failure(
    find: &Find,
    printer: &mut Printer<'_>,
    printed: &mut Result<()>,
) -> impl FnMut(Piece<'_>) {
    move |piece| {
        if printed.is_ok() {
            *printed = match piece {
                Piece::Text(text) => printer.text(text),
                Piece::Match(found) => {
                    let groups = find.needs_groups().then(|| found.captures());
                    printer.matched(found.as_bytes(), groups.as_ref())
                }
            };
        }
    }
}

/// Searches each line by itself, without its line break.
pub(super) fn by_lines(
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
