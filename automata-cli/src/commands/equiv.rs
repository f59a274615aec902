//! `equiv`: two languages come in, and `equivalent` or the shortest witness goes out.

use super::Answer;
use crate::error::Result;
use crate::language::Language;
use crate::terminal::{self, BAD, GOOD, Output};
use crate::text;
use automata_core::{Counterexample, Side};
use serde_json::json;
use std::io::Write;

pub(super) fn run(
    first: &Language,
    second: &Language,
    json: bool,
    out: &mut Output,
) -> Result<Answer> {
    let (left, right) = (first.minimal()?, second.minimal()?);
    let difference =
        terminal::with_progress("comparing", || left.counterexample(&right, first.budget()))?;
    let Some(Counterexample { word, accepted_by }) = difference else {
        if json {
            write!(out, "{}", json!({ "equivalent": true }))?;
        } else {
            out.paint(GOOD, "equivalent")?;
        }
        writeln!(out)?;
        return Ok(Answer::Yes);
    };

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
    if let Some(symbol) = word.chars().find(|&c| !first.mentions(c) && !second.mentions(c)) {
        out.flush()?;
        terminal::note(format_args!(
            "the witness holds {symbol:?}, which neither input mentions: Σ is all of Unicode, \
             unless you list its symbols with `--alphabet`"
        ));
    }
    Ok(Answer::No)
}
