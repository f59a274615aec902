//! One question of the page comes in, and its answer goes out. The argument names the task, standard
//! input has the question, and standard output gets JSON. `src/protocol.ts` has the same types.
//!
//! The page runs this afresh for each question, so no input can spoil the next.

#![forbid(unsafe_code)]

mod automaton;
mod compare;
mod input;
mod notices;
mod run;
mod search;
mod writing;

use automata_cli::error::{Error, Result};
use notices::Notices;
use serde::{Serialize, de::DeserializeOwned};
use serde_json::{Value, json};
use std::io::{self, Read, Write};

fn main() -> io::Result<()> {
    let mut input = Vec::new();
    io::stdin().read_to_end(&mut input)?;
    let mut notices = Notices::default();
    let value = answer(&std::env::args().nth(1).unwrap_or_default(), &input, &mut notices);
    let value = value.map_err(|error| notices.error(&error)).ok();
    let mut out = io::stdout();
    out.write_all(&serde_json::to_vec(&json!({ "value": value, "notices": notices.all }))?)?;
    out.flush()
}

fn answer(task: &str, input: &[u8], notices: &mut Notices) -> Result<Value> {
    match task {
        "decode" => Ok(input::decode(input)?.into()),
        "automaton" => ask(automaton::draw, input, notices),
        "summary" => ask(automaton::summary, input, notices),
        "run" => ask(run::steps, input, notices),
        "working" => ask(writing::working, input, notices),
        "export" => ask(writing::export, input, notices),
        "compare" => ask(compare::languages, input, notices),
        "search" => ask(search::find, input, notices),
        "explain" => ask(search::engines, input, notices),
        _ => Err(mismatch(format_args!("there is no task `{task}`"))),
    }
}

fn ask<Q: DeserializeOwned, A: Serialize>(
    task: fn(Q, &mut Notices) -> Result<A>,
    input: &[u8],
    notices: &mut Notices,
) -> Result<Value> {
    let question = serde_json::from_slice(input).map_err(mismatch)?;
    serde_json::to_value(task(question, notices)?).map_err(mismatch)
}

fn mismatch(cause: impl std::fmt::Display) -> Error {
    Error::new(format!("the page and its engine disagree: {cause}"), "reload the page")
}
