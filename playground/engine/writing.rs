//! A language comes in, and text goes out, as `steps` and `convert` write it.

use crate::input::{Source, Subject};
use crate::notices::{Notices, Severity};
use automata_cli::convert;
use automata_cli::error::{Error, Result};
use automata_cli::file::jflap;
use automata_cli::steps::{self, Construction};
use serde::Deserialize;

const MAX_WORKING_BYTES: usize = 200 << 10;

#[derive(Deserialize)]
#[serde(remote = "Construction", rename_all = "lowercase")]
enum ConstructionName {
    Closure,
    Subset,
    Partition,
    Marking,
    Elimination,
    Kleene,
}

#[derive(Deserialize)]
pub struct Working {
    source: Source,
    #[serde(with = "ConstructionName")]
    construction: Construction,
}

pub fn working(Working { source, construction }: Working, notices: &mut Notices) -> Result<String> {
    let mut text = vec![0; MAX_WORKING_BYTES];
    let mut room = &mut text[..];
    match steps::write(&source.read_again()?, construction, &mut room) {
        Err(Error::Output(_)) => {
            let size = MAX_WORKING_BYTES >> 10;
            let note = format!(
                "the working is cut at {size} KiB\nhelp: `steps` in the `automata` command gives all of it"
            );
            notices.text(Severity::Note, &note);
        }
        result => result?,
    }
    let length = MAX_WORKING_BYTES - room.len();
    Ok(String::from_utf8_lossy(&text[..length]).into_owned())
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum Format {
    Jflap,
    Table,
    Grammar,
    Expression,
}

#[derive(Deserialize)]
pub struct Export {
    subject: Subject,
    format: Format,
}

pub fn export(Export { subject, format }: Export, notices: &mut Notices) -> Result<String> {
    let (language, stage) = (subject.source.read_again()?, subject.stage);
    match format {
        Format::Table => convert::table(&language, stage),
        Format::Grammar => convert::grammar(&language, stage),
        Format::Expression => convert::expression(&language, stage),
        Format::Jflap => {
            let (file, warnings) = jflap::to_jff(&language.machine(stage)?)?;
            warnings.into_iter().for_each(|warning| notices.text(Severity::Warning, warning));
            Ok(file)
        }
    }
}
