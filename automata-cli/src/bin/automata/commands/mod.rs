//! The parsed command line comes in, the command that it names prints its result, and a yes or a
//! no goes out.

mod accepts;
mod classes;
mod convert;
mod equiv;
mod explain;
mod find;
mod info;
mod lines;
mod members;
mod transduce;

use crate::args::{Cli, Command};
use crate::source::{self, STANDARD_INPUT};
use crate::terminal::Output;
use automata_cli::error::{Error, Result};
use automata_cli::explain::Haystack;
use automata_cli::picture::Trap;
use automata_cli::steps;
use automata_core::Budget;
use clap::CommandFactory;
use std::io::Write;

/// A command that asks no question answers yes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Answer {
    Yes,
    No,
    /// A part of the input could not be read, and that has been reported.
    Incomplete,
}

pub(crate) fn run(Cli { command, options }: Cli, out: &mut Output) -> Result<Answer> {
    let language = |argument: &str| source::language(argument, &options);
    match command {
        Command::Accepts { lang, words, .. } if lang == STANDARD_INPUT && words.is_empty() => {
            let cause = "standard input cannot hold both the machine and the words";
            return Err(Error::new(cause, "give the words as arguments"));
        }
        Command::Accepts { lang, words, trace } => {
            return accepts::run(&language(&lang)?, &words, trace, out);
        }
        Command::Equiv { first, second, .. } if first == STANDARD_INPUT && second == first => {
            let cause = "standard input cannot hold both languages";
            return Err(Error::new(cause, "put one of them in a file"));
        }
        Command::Equiv { first, second, json } => {
            return equiv::run(&language(&first)?, &language(&second)?, json, out);
        }
        Command::Find(find) => return find::run(&find, out),
        Command::Pump { lang, word } => return members::pump(&language(&lang)?, &word, out),
        Command::Info { lang, json } => info::run(&language(&lang)?, json, out)?,
        Command::Convert { lang, to, stage, trap } => {
            let trap = if trap { Trap::Shown } else { Trap::Hidden };
            convert::run(&language(&lang)?, to, stage, trap, out)?;
        }
        Command::Steps { kind, lang } => steps::write(&language(&lang)?, kind, out)?,
        Command::Words { lang, limit } => members::list(&language(&lang)?, limit, out)?,
        Command::Count { lang, length } => members::count(&language(&lang)?, length, out)?,
        Command::Classes { lang } => classes::run(&language(&lang)?, out)?,
        Command::Run { file, word } => {
            transduce::run(&file, &word, Budget::new(options.max_states), out)?;
        }
        Command::Explain { pattern, more, lines, bytes, json, listing } => {
            let haystack = if bytes { Haystack::Bytes } else { Haystack::Str };
            let patterns = Vec::from_iter(pattern.into_iter().chain(more));
            explain::run(&patterns, lines.as_deref(), haystack, [json, listing], out)?;
        }
        Command::Completions { shell } => {
            // The generator panics if a write fails, so it writes to memory.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "automata", &mut script);
            out.write_all(&script)?;
        }
    }
    Ok(Answer::Yes)
}
