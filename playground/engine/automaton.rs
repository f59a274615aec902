//! A language comes in, and one of its automata goes out as a diagram and a table, or a summary of
//! all of them.

use crate::input::{Source, Subject};
use crate::notices::Notices;
use automata_cli::error::Result;
use automata_cli::language::Stage;
use automata_cli::picture::{Picture, Trap, label};
use automata_cli::{labels, text};
use automata_core::{Machine, Reads, StateId};
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, BTreeSet};

/// Past these a diagram cannot be read, and Graphviz may take minutes.
const MAX_DRAWN: (usize, usize) = (120, 360);
/// The most of a table that the page shows. An export has all of it.
const MAX_ROWS: usize = 500;
const MAX_CELLS: usize = 10_000;

const MEMBERS: usize = 6;
const MAX_MEMBER_BYTES: usize = 40;

#[derive(Deserialize)]
pub struct Question {
    subject: Subject,
    trap: bool,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Automaton {
    states: usize,
    arrows: usize,
    has_trap: bool,
    /// `None` if it is too large to draw. State `n` is the node `sn`.
    dot: Option<String>,
    columns: Vec<String>,
    rows: Vec<Row>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Row {
    name: String,
    is_start: bool,
    is_final: bool,
    cells: Vec<String>,
}

pub fn draw(Question { subject, trap }: Question, notices: &mut Notices) -> Result<Automaton> {
    let language = subject.source.read("first", notices)?;
    let machine = language.machine(subject.stage)?;
    let (states, without_trap) = (machine.states().len(), Picture::new(&machine, Trap::Hidden));
    let has_trap = without_trap.size().0 < states;
    let picture = if trap { Picture::new(&machine, Trap::Shown) } else { without_trap };
    let (nodes, arrows) = picture.size();
    let dot = (nodes <= MAX_DRAWN.0 && arrows <= MAX_DRAWN.1).then(|| picture.to_dot());
    let (columns, rows) = match language.written() {
        Some(written) if subject.stage == Stage::Nfa => table(written),
        _ => table(&labels::by_column(&machine, language.nfa().alphabet())?),
    };
    Ok(Automaton { states, arrows, has_trap, dot, columns, rows })
}

/// A column for each label, with ε last.
fn table(machine: &Machine) -> (Vec<String>, Vec<Row>) {
    let labels = BTreeSet::from_iter(machine.transitions().iter().map(|it| &it.reads));
    let mut labels = Vec::from_iter(labels);
    labels.sort_by_key(|&reads| *reads == Reads::from(""));
    let shown = (MAX_CELLS / labels.len().max(1)).clamp(1, MAX_ROWS);
    let mut targets: BTreeMap<_, BTreeSet<StateId>> = BTreeMap::new();
    for it in machine.transitions().iter().filter(|it| it.from.index() < shown) {
        targets.entry((it.from, &it.reads)).or_default().insert(it.to);
    }
    let cell = |state, reads| {
        let targets = targets.get(&(state, reads)).into_iter().flatten();
        match Vec::from_iter(targets.map(|&to| machine.name(to)))[..] {
            [] => String::new(),
            [only] => text::one_line(only),
            ref several => text::set(several),
        }
    };
    let rows = machine.states().take(shown).map(|state| Row {
        name: text::one_line(machine.name(state)),
        is_start: state == machine.start(),
        is_final: machine.is_accepting(state),
        cells: labels.iter().map(|&reads| cell(state, reads)).collect(),
    });
    (labels.iter().map(|&reads| label::merged(&[reads])).collect(), rows.collect())
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Summary {
    alphabet: String,
    nfa: usize,
    dfa: usize,
    minimal: usize,
    /// The first few short ones.
    members: Vec<Word>,
    has_more: bool,
}

#[derive(Serialize)]
pub struct Word {
    word: String,
    shown: String,
}

impl From<String> for Word {
    fn from(word: String) -> Self {
        Self { shown: text::word(&word), word }
    }
}

pub fn summary(source: Source, _: &mut Notices) -> Result<Summary> {
    let language = source.read_again()?;
    let states = |stage| language.machine(stage).map(|machine| machine.states().len());
    let minimal = language.minimal()?;
    let mut words = minimal.words().peekable();
    let short = std::iter::from_fn(|| words.next_if(|word| word.len() <= MAX_MEMBER_BYTES));
    Ok(Summary {
        alphabet: text::symbols(&language.nfa().alphabet().sigma()),
        nfa: states(Stage::Nfa)?,
        dfa: states(Stage::Dfa)?,
        minimal: states(Stage::Minimal)?,
        members: short.take(MEMBERS).map(Word::from).collect(),
        has_more: words.next().is_some(),
    })
}
