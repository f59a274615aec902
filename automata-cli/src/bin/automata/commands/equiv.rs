//! `equiv`: two languages come in, and `equivalent` or the shortest witness goes out.

use super::Answer;
use crate::terminal::{self, BAD, GOOD, Output};
use automata_cli::error::Result;
use automata_cli::language::{Difference, Language};
use automata_cli::text;
use automata_core::{Counterexample, Side};
use serde_json::json;
use std::io::Write;

pub(super) fn run(
    first: &Language,
    second: &Language,
    json: bool,
    out: &mut Output,
) -> Result<Answer> {
    let Some(Difference { witness, note }) = first.difference(second)? else {
        if json {
            write!(out, "{}", json!({ "equivalent": true }))?;
        } else {
            out.paint(GOOD, "equivalent")?;
        }
        writeln!(out)?;
        return Ok(Answer::Yes);
    };

    let Counterexample { word, accepted_by } = witness;
    let side = match accepted_by {
        Side::First => "first",
        Side::Second => "second",
    };
    if json {
        writeln!(out, "{}", json!({ "equivalent": false, "witness": word, "accepted_by": side }))?;
    } else {
        out.paint(BAD, "different")?;
        writeln!(out, "\nwitness: {}\naccepted_by: {side}", text::word(&word))?;
    }
    if let Some(note) = note {
        out.flush()?;
        terminal::note(note);
    }
    Ok(Answer::No)
}
