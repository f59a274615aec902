//! The `automata` command: arguments come in, and an answer and an exit status go out.
//!
//! [`language`] turns an argument into automata, with the help of [`file`], and each of the
//! [`commands`] prints what `automata-core` finds out about them.

#![forbid(unsafe_code)]

mod args;
mod commands;
mod error;
mod file;
mod labels;
mod language;
mod picture;
mod source;
mod terminal;
mod text;

use clap::Parser;
use commands::Answer;
use error::Error;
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
        // The reader has all that it wants, as in `automata words … | head`.
        Err(Error::Output(error)) if error.kind() == ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(error) => {
            terminal::error(&error);
            ExitCode::from(2)
        }
    }
}
