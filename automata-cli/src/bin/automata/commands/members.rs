//! `words`, `count` and `pump`: a language comes in, and a list, a number or a split of its
//! members goes out.

use super::Answer;
use crate::terminal::{Output, with_progress};
use automata_cli::error::Result;
use automata_cli::language::Language;
use automata_cli::text;
use std::io::{self, IsTerminal, Write};

pub(super) fn list(language: &Language, limit: usize, out: &mut Output) -> Result<()> {
    // A person would overlook an empty line, and a program would misread `λ`.
    let show = if io::stdout().is_terminal() { text::word } else { text::one_line };
    for word in language.minimal()?.words().take(limit) {
        writeln!(out, "{}", show(&word))?;
    }
    Ok(())
}

pub(super) fn count(language: &Language, length: usize, out: &mut Output) -> Result<()> {
    let dfa = language.minimal()?;
    let count = with_progress("counting", || dfa.count_words(length, language.budget()))?;
    Ok(writeln!(out, "{count}")?)
}

pub(super) fn pump(language: &Language, word: &str, out: &mut Output) -> Result<Answer> {
    let dfa = language.minimal()?;
    let split = match dfa.pump(word) {
        Ok(split) => split,
        Err(reason) => {
            writeln!(out, "no split: {reason}")?;
            return Ok(Answer::No);
        }
    };
    writeln!(out, "pumping length: {}", dfa.pumping_length())?;
    for (name, part) in [('u', &split.prefix), ('v', &split.pumped), ('w', &split.suffix)] {
        writeln!(out, "{name} = {}", text::word(part))?;
    }
    let [none, once, twice] = [0, 1, 2].map(|times| text::word(&split.word(times)));
    writeln!(out, "members: {none}, {once}, {twice}, …")?;
    Ok(Answer::Yes)
}
