//! Two languages come in, and the shortest word that tells them apart goes out, if there is one.

use crate::automaton::Word;
use crate::input::Source;
use crate::notices::{Notices, Severity};
use automata_cli::error::Result;
use automata_cli::language::Difference;
use automata_core::Side;
use serde::{Deserialize, Serialize};

#[derive(Deserialize)]
pub struct Question {
    first: Source,
    second: Source,
}

#[derive(Serialize)]
#[serde(tag = "verdict", rename_all = "lowercase", rename_all_fields = "camelCase")]
pub enum Comparison {
    Equal,
    Different { witness: Word, accepted_by: &'static str },
}

pub fn languages(
    Question { first, second }: Question,
    notices: &mut Notices,
) -> Result<Comparison> {
    let (first, second) = (first.read("first", notices)?, second.read("second", notices)?);
    let Some(Difference { witness, note }) = first.difference(&second)? else {
        return Ok(Comparison::Equal);
    };
    if let Some(note) = note {
        notices.text(Severity::Note, &note);
    }
    let accepted_by = match witness.accepted_by {
        Side::First => "first",
        Side::Second => "second",
    };
    Ok(Comparison::Different { witness: witness.word.into(), accepted_by })
}
