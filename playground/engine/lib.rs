//! The name of a task and a question of the page come in, and the reply goes out as JSON.
//! `src/protocol.ts` has the same types.
//!
//! The page makes a fresh instance for each question, so no input can spoil the next.

#![deny(unsafe_code)]

mod automaton;
mod compare;
mod exports;
mod input;
mod notices;
mod run;
mod search;
mod writing;

use automata_cli::error::{Error, Result};
use notices::Notices;
use serde::{Serialize, de::DeserializeOwned};
use serde_json::{Value, json};

fn reply(task: &str, input: &[u8]) -> Value {
    let mut notices = Notices::default();
    let value = answer(task, input, &mut notices).map_err(|error| notices.error(&error)).ok();
    json!({ "value": value, "notices": notices.all })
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
