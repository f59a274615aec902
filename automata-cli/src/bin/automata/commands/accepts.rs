//! `accepts`: words come in, a symbol at a time, and a line with the verdict goes out for each.
//! Only the start of a word is kept, so memory does not grow with the input.

use super::Answer;
use super::lines::{Lines, Piece};
use crate::terminal::{self, BAD, GOOD, Output};
use automata_cli::error::{Error, Result};
use automata_cli::language::{Language, Stage};
use automata_cli::text;
use automata_core::{Dfa, Machine, StateId};
use std::io::{self, BufRead, Write};

/// The symbols of a word that are shown again, and the most that can be traced.
const MAX_KEPT: usize = 4096;

pub(super) fn run(
    language: &Language,
    words: &[String],
    trace: bool,
    out: &mut Output,
) -> Result<Answer> {
    let traced = match (trace, language.written()) {
        (false, _) => None,
        (true, Some(machine)) => Some(machine.clone()),
        (true, None) => Some(language.machine(Stage::Minimal)?),
    };
    let dfa = language.dfa()?;
    let word = Word::new(&dfa);
    let mut judge = Judge { language, dfa: &dfa, traced, word, answer: Answer::Yes };
    if words.is_empty() {
        judge.take_standard_input(out)?;
    }
    for word in words {
        let mut pieces = word.chars().map(Piece::Symbol).chain([Piece::EndOfWord]);
        pieces.try_for_each(|piece| judge.take(piece, out))?;
        if matches!(word.as_str(), "λ" | "ε") && !word.chars().any(|c| language.mentions(c)) {
            out.flush()?;
            terminal::note(format_args!("{word} in a word is a symbol; the empty word is ''"));
        }
    }
    Ok(judge.answer)
}

struct Judge<'a> {
    language: &'a Language,
    dfa: &'a Dfa,
    /// The machine whose runs are shown.
    traced: Option<Machine>,
    word: Word,
    /// Whether every word so far was accepted.
    answer: Answer,
}

/// What is known of the word that is being read.
struct Word {
    /// `None` after a symbol outside the alphabet.
    state: Option<StateId>,
    start: String,
    length: usize,
    is_text: bool,
}

impl Word {
    fn new(dfa: &Dfa) -> Self {
        Self { state: Some(dfa.start()), start: String::new(), length: 0, is_text: true }
    }

    fn keep(&mut self, symbol: char) {
        self.length = self.length.saturating_add(1);
        if self.length <= MAX_KEPT {
            self.start.push(symbol);
        }
    }
}

impl Judge<'_> {
    fn take_standard_input(&mut self, out: &mut Output) -> Result<()> {
        let (mut input, mut lines) = (io::stdin().lock(), Lines::new());
        loop {
            // Whoever sends the words may be waiting for the verdicts so far.
            out.flush()?;
            let chunk = input.fill_buf().map_err(|error| {
                Error::new(format!("cannot read standard input: {error}"), "give a word a line")
            })?;
            lines.feed(chunk, |piece| self.take(piece, out))?;
            match chunk.len() {
                0 => return Ok(()),
                length => input.consume(length),
            }
        }
    }

    fn take(&mut self, piece: Piece, out: &mut Output) -> Result<()> {
        match piece {
            Piece::Symbol(symbol) => {
                let step =
                    |state| Some(self.dfa.next(state, self.dfa.alphabet().class_of(symbol)?));
                self.word.state = self.word.state.and_then(step);
                self.word.keep(symbol);
            }
            Piece::Invalid => {
                (self.word.state, self.word.is_text) = (None, false);
                self.word.keep(char::REPLACEMENT_CHARACTER);
            }
            Piece::EndOfWord => {
                let word = std::mem::replace(&mut self.word, Word::new(self.dfa));
                self.report(&word, out)?;
            }
        }
        Ok(())
    }

    fn report(&mut self, word: &Word, out: &mut Output) -> Result<()> {
        if word.state.is_some_and(|state| self.dfa.is_accepting(state)) {
            out.paint(GOOD, "accept")?;
        } else {
            out.paint(BAD, "reject")?;
            self.answer = Answer::No;
        }
        let more = if word.length > MAX_KEPT { "…" } else { "" };
        let flaw = if word.is_text { "" } else { " (not valid text)" };
        writeln!(out, " {}{more}{flaw}", text::word(&word.start))?;
        match &self.traced {
            Some(_) if word.length > MAX_KEPT => Err(Error::new(
                format!("the word passes the limit of {MAX_KEPT} symbols for a trace"),
                "leave out `--trace`",
            )),
            Some(machine) if word.is_text => self.trace(machine, &word.start, out),
            _ => Ok(()),
        }
    }

    /// Writes an accepting path or, failing that, one that reads the most.
    fn trace(&self, machine: &Machine, word: &str, out: &mut Output) -> Result<()> {
        let run = machine.run(word, self.language.budget())?;
        for (moves, at) in run.path.iter().enumerate() {
            let yields = if moves == 0 { ' ' } else { '⊢' };
            let state = text::one_line(machine.name(at.state));
            writeln!(out, "  {yields} ({state}, {})", text::word(at.unread))?;
        }
        match run.path.last().and_then(|last| last.unread.chars().next()) {
            _ if run.accepted => {}
            Some(symbol) => writeln!(out, "  no run gets past {symbol:?}")?,
            None => writeln!(out, "  no run ends in a final state")?,
        }
        Ok(())
    }
}
