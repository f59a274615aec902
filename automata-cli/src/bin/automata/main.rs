//! The `automata` command: arguments come in, and an answer and an exit status go out.
//!
//! [`source`] turns an argument into a language, and each of the [`commands`] prints what the
//! library beside it finds out about that.

#![forbid(unsafe_code)]

mod args;
mod commands;
mod graphviz;
mod source;
mod terminal;

use automata_cli::error::Error;
use clap::Parser;
use commands::Answer;
use std::io::{ErrorKind, Write};
use std::process::ExitCode;
use terminal::Output;

fn main() -> ExitCode {
    let cli = args::Cli::parse();
    let mut out = Output::new();
    let result = commands::run(cli, &mut out);
    let result = match out.flush() {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => result.and(Err(error.into())),
        _ => result,
    };
    match result {
        Ok(Answer::Yes) => ExitCode::SUCCESS,
        Ok(Answer::No) => ExitCode::from(1),
        Ok(Answer::Incomplete) => ExitCode::from(2),
        // The reader has all that it wants, as in `automata words … | head`.
        Err(Error::Output(error)) if error.kind() == ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(error) => {
            terminal::error(&error);
            ExitCode::from(2)
        }
    }
}
