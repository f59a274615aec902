//! An automaton and a word come in, and what is live after each symbol goes out.

use crate::input::Subject;
use crate::notices::Notices;
use automata_cli::error::{Error, Result};
use automata_cli::text;
use automata_core::{Budget, Reads};
use serde::{Deserialize, Serialize};
use std::collections::BTreeSet;

const MAX_SYMBOLS: usize = 500;
/// The most live states that are named in a line of text.
const MAX_NAMED: usize = 24;

#[derive(Deserialize)]
pub struct Question {
    subject: Subject,
    word: String,
}

#[derive(Serialize)]
pub struct Run {
    accepted: bool,
    /// One before the word, and one after each symbol.
    steps: Vec<Step>,
}

#[derive(Clone, Default, Serialize)]
struct Step {
    states: Vec<usize>,
    names: Vec<String>,
    /// The arrows that read this symbol, and the empty moves that follow it.
    arrows: BTreeSet<[usize; 2]>,
}

pub fn steps(Question { subject, word }: Question, _: &mut Notices) -> Result<Run> {
    let length = word.chars().count();
    if length > MAX_SYMBOLS {
        let cause = format!("the word passes the playground's limit of {MAX_SYMBOLS} symbols");
        return Err(Error::new(cause, "use a shorter one, or `accepts` in the `automata` command"));
    }
    let machine = subject.machine()?;
    let run = machine.run(&word, Budget::default())?;
    let mut leaving = vec![Vec::new(); machine.states().len()];
    machine.transitions().iter().for_each(|it| leaving[it.from.index()].push(it));

    let mut steps = vec![Step::default(); length + 1];
    for live in &run.reachable {
        let at = length - live.unread.chars().count();
        steps[at].states.push(live.state.index());
        if steps[at].names.len() < MAX_NAMED {
            steps[at].names.push(text::one_line(machine.name(live.state)));
        }
        for it in &leaving[live.state.index()] {
            let lit = match &it.reads {
                Reads::Word(label) if label.is_empty() => at..=at,
                Reads::Word(label) if live.unread.starts_with(label) => {
                    at + 1..=at + label.chars().count()
                }
                Reads::AnyOf(set) if live.unread.starts_with(|c| set.contains(c)) => {
                    at + 1..=at + 1
                }
                _ => continue,
            };
            for step in &mut steps[lit] {
                step.arrows.insert([it.from.index(), it.to.index()]);
            }
        }
    }
    Ok(Run { accepted: run.accepted, steps })
}
