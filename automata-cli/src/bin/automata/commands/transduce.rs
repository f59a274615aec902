//! `run`: a Mealy or Moore machine and a word come in, and the machine's output goes out.

use crate::source;
use crate::terminal::Output;
use automata_cli::error::{Error, Result};
use automata_cli::file::Contents;
use automata_cli::text;
use automata_core::Budget;
use std::io::Write;

pub(super) fn run(argument: &str, word: &str, budget: Budget, out: &mut Output) -> Result<()> {
    let path = argument.strip_prefix('@').ok_or_else(|| {
        let fix = format!("put `@` before its name: `@{}`", text::one_line(argument));
        Error::new("`run` takes a JFLAP file with a Mealy or Moore machine", fix)
    })?;
    let Contents::Transducer(transducer) = source::load(path, budget)? else {
        let cause = "this is no Mealy or Moore machine, so it has no output";
        return Err(Error::new(cause, "use `automata accepts`").within(source::name(path)));
    };
    Ok(writeln!(out, "{}", text::one_line(&transducer.run(word)?))?)
}
