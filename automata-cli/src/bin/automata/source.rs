//! A LANG or `@FILE` argument comes in, and its language or what the file holds goes out. Warnings
//! about it go to standard error.

use crate::args::Options;
use crate::terminal;
use automata_cli::error::{Error, Result};
use automata_cli::file::{self, Contents};
use automata_cli::language::{Language, Notation, Settings};
use automata_cli::text;
use automata_core::Budget;
use std::fs::File;
use std::io::{self, Read};

const MAX_FILE_BYTES: u64 = 16 << 20;
const MAX_WARNINGS: usize = 10;

/// The argument that names standard input.
pub(crate) const STANDARD_INPUT: &str = "@-";

pub(crate) fn language(argument: &str, options: &Options) -> Result<Language> {
    let settings = Settings {
        alphabet: options.alphabet.as_ref().map(|symbols| symbols.chars().collect()),
        budget: Budget::new(options.max_states),
        progress: |what, work| terminal::with_progress(what, work),
    };
    if let Some(path) = argument.strip_prefix('@') {
        let contents = load(path, settings.budget)?;
        return Language::from_file(contents, &settings).map_err(|error| error.within(name(path)));
    }
    let (text, notation) = match argument.strip_prefix("re:") {
        Some(pattern) => (pattern, Notation::Regex),
        None => (argument, Notation::Textbook),
    };
    Language::from_text(text, notation, &settings, terminal::warning)
        .map_err(|error| suggest_file(argument, error))
}

/// A file name without its `@` is read as an expression, and refused for its dot.
fn suggest_file(argument: &str, error: Error) -> Error {
    if matches!(error, Error::Syntax(_)) && std::path::Path::new(argument).is_file() {
        return Error::new(
            error,
            format_args!("to read the file of that name, write `@{argument}`"),
        );
    }
    error
}

pub(crate) fn load(path: &str, budget: Budget) -> Result<Contents> {
    let place = name(path);
    let contents = bytes(path).and_then(|bytes| {
        terminal::with_progress("reading the file", || file::read(&bytes, budget))
    });
    let (contents, warnings) = contents.map_err(|error| error.within(&place))?;
    for warning in warnings.iter().take(MAX_WARNINGS) {
        terminal::warning(format_args!("{place}: {warning}"));
    }
    if warnings.len() > MAX_WARNINGS {
        terminal::warning(format_args!("{place}: and {} more", warnings.len() - MAX_WARNINGS));
    }
    Ok(contents)
}

/// What messages call the file.
pub(crate) fn name(path: &str) -> String {
    if path == "-" { "standard input".to_owned() } else { text::one_line(path) }
}

pub(crate) fn bytes(path: &str) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    // A pipe or a device has no size to ask for, so the limit is on what is read.
    let mut read = |source: &mut dyn Read| source.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes);
    let length = match path {
        "-" => read(&mut io::stdin()),
        _ => File::open(path).and_then(|mut file| read(&mut file)),
    };
    match length {
        Ok(length) if length as u64 <= MAX_FILE_BYTES => Ok(bytes),
        Ok(_) => Err(Error::new(
            format!("the file passes the size limit of {} MiB", MAX_FILE_BYTES >> 20),
            "check that it is the right file; a larger machine needs the `automata-core` library",
        )),
        Err(error) => Err(Error::new(
            format!("cannot read the file: {error}"),
            "check the path; an expression that starts with the symbol `@` is written `\\@…`",
        )),
    }
}
