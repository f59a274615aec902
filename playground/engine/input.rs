//! What the user typed, pasted or dropped comes in, and a language goes out.

use crate::notices::{Notices, Severity};
use automata_cli::error::{Error, Result};
use automata_cli::file;
use automata_cli::language::{self, Language, Settings, Stage};
use automata_core::{Budget, Machine};
use serde::Deserialize;

/// All input is kept in the page's address, which browsers cut off at 2 MiB.
const MAX_BYTES: usize = 512 << 10;

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Notation {
    Textbook,
    Regex,
    File,
}

#[derive(Deserialize)]
pub struct Source {
    notation: Notation,
    text: String,
    /// Empty for all of Unicode.
    alphabet: String,
}

impl Source {
    pub fn read(&self, field: &'static str, notices: &mut Notices) -> Result<Language> {
        let settings = Settings {
            alphabet: (!self.alphabet.is_empty()).then(|| self.alphabet.chars().collect()),
            budget: Budget::default(),
            progress: |_, work| work(),
        };
        notices.about(field, &self.text, |notices| {
            check_size(self.text.as_bytes())?;
            let notation = match self.notation {
                Notation::Textbook => language::Notation::Textbook,
                Notation::Regex => language::Notation::Regex,
                Notation::File => {
                    let (contents, warnings) = file::read(self.text.as_bytes(), settings.budget)?;
                    warnings.iter().for_each(|warning| notices.text(Severity::Warning, warning));
                    return Language::from_file(contents, &settings);
                }
            };
            Language::from_text(&self.text, notation, &settings, |it| notices.warning(&it))
        })
    }

    /// For a question that follows another, whose answer had the warnings.
    pub fn read_again(&self) -> Result<Language> {
        self.read("", &mut Notices::default())
    }
}

#[derive(Deserialize)]
#[serde(remote = "Stage", rename_all = "kebab-case")]
enum StageName {
    Nfa,
    NoEpsilon,
    Dfa,
    Minimal,
}

/// One of the automata of a language.
#[derive(Deserialize)]
pub struct Subject {
    pub source: Source,
    #[serde(with = "StageName")]
    pub stage: Stage,
}

impl Subject {
    pub fn machine(&self) -> Result<Machine> {
        self.source.read_again()?.machine(self.stage)
    }
}

/// The text of a dropped file, in whichever encoding.
pub fn decode(bytes: &[u8]) -> Result<String> {
    check_size(bytes)?;
    file::decode(bytes)
}

pub fn check_size(bytes: &[u8]) -> Result<()> {
    if bytes.len() > MAX_BYTES {
        let cause = format!("the input passes the playground's limit of {} KiB", MAX_BYTES >> 10);
        return Err(Error::new(cause, "use a smaller one, or the `automata` command"));
    }
    Ok(())
}
