//! The diagram of a Mealy or Moore machine comes in, and that machine goes out, if no label is
//! empty or the beginning of another from the same state.
//!
//! A move that reads a string passes through states that were not drawn, and gives its output with
//! its last symbol. Strings that begin alike share those states.

use super::diagram::{Arrow, Diagram, Names};
use super::label::{Meaning, meanings, output};
use crate::error::{Error, Result};
use automata_core::{DfaError, Machine, Mealy, Moore, Reads, StateId, SymbolSet};
use std::collections::HashMap;

/// Each symbol of a range is a move of its own, with its own copy of the output.
const MAX_MOVE_BYTES: usize = 64 << 20;
const BYTES_PER_MOVE: usize = 64;

/// A machine with output.
pub struct Transducer {
    outputs: Outputs,
    /// How many of its states were drawn. They come first.
    drawn: usize,
}

enum Outputs {
    OnMoves(Mealy),
    OnStates(Moore),
}

impl Transducer {
    pub(super) fn mealy(diagram: &Diagram, warnings: &mut Vec<String>) -> Result<Self> {
        let Steps { names, steps, sigma } = Steps::new(diagram, warnings)?;
        let name = |state: usize| names[state].as_str();
        let moves = steps.iter().map(|step| {
            (name(step.from), step.symbol, output(step.output, warnings), name(step.to))
        });
        let mealy = Mealy::new((0..names.len()).map(name), sigma, moves, name(diagram.start));
        let outputs = Outputs::OnMoves(mealy.map_err(not_deterministic)?);
        Ok(Self { outputs, drawn: diagram.states.len() })
    }

    pub(super) fn moore(diagram: &Diagram, warnings: &mut Vec<String>) -> Result<Self> {
        let Steps { names, steps, sigma } = Steps::new(diagram, warnings)?;
        let name = |state: usize| names[state].as_str();
        let moves = steps.iter().map(|step| (name(step.from), step.symbol, name(step.to)));
        let states = (0..names.len()).map(|state| {
            (name(state), diagram.states.get(state).map_or("", |s| output(&s.output, warnings)))
        });
        let moore = Moore::new(states, sigma, moves, name(diagram.start));
        let outputs = Outputs::OnStates(moore.map_err(not_deterministic)?);
        Ok(Self { outputs, drawn: diagram.states.len() })
    }

    /// The output for a word.
    pub fn run(&self, word: &str) -> Result<String> {
        const FIX: &str = "add that move, or change the word";
        let (outputs, machine) = match &self.outputs {
            Outputs::OnMoves(mealy) => (mealy.run(word), mealy.machine()),
            Outputs::OnStates(moore) => (moore.run(word), moore.machine()),
        };
        if let Some((state, rest)) = self.unfinished_move(machine, word) {
            let name = machine.name(state);
            return Err(Error::new(format!("state {name:?} has no move on {rest:?}"), FIX));
        }
        Ok(outputs.map_err(|stuck| Error::new(stuck, FIX))?.concat())
    }

    /// If the run stops inside a string, the last drawn state and what was read from there.
    fn unfinished_move<'w>(&self, machine: &Machine, word: &'w str) -> Option<(StateId, &'w str)> {
        let moves = machine.transitions().iter().map(|t| ((t.from, t.reads.clone()), t.to));
        let moves: HashMap<_, _> = moves.collect();
        let (mut state, mut left, mut since) = (machine.start(), machine.start(), 0);
        for (at, symbol) in word.char_indices() {
            let end = at + symbol.len_utf8();
            let Some(&next) = moves.get(&(state, symbol.into())) else {
                return (state != left).then(|| (left, &word[since..end]));
            };
            state = next;
            if state.index() < self.drawn {
                (left, since) = (state, end);
            }
        }
        (state != left).then(|| (left, &word[since..]))
    }
}

/// A move on one symbol.
struct Step<'a> {
    from: usize,
    symbol: char,
    output: &'a str,
    to: usize,
}

/// A diagram with each arrow cut into moves on one symbol.
struct Steps<'a> {
    names: Vec<String>,
    steps: Vec<Step<'a>>,
    sigma: SymbolSet,
}

impl<'a> Steps<'a> {
    fn new(diagram: &'a Diagram, warnings: &mut Vec<String>) -> Result<Self> {
        let mut names: Vec<_> = diagram.states.iter().map(|state| state.name.clone()).collect();
        let mut supply = Names::new(names.clone());
        let (mut steps, mut inner, mut bytes) = (Vec::new(), HashMap::new(), 0usize);
        for arrow in &diagram.arrows {
            for meaning in meanings(arrow, diagram.version, warnings)? {
                let (beginning, endings) = symbols(arrow, meaning)?;
                let each = BYTES_PER_MOVE + arrow.output.len() + names[arrow.from].len();
                bytes =
                    bytes.saturating_add((beginning.len() + endings.len()).saturating_mul(each));
                if bytes > MAX_MOVE_BYTES {
                    let cause = format!("the moves pass the limit of {} MiB", MAX_MOVE_BYTES >> 20);
                    return Err(Error::new(cause, "use smaller ranges").on_line(arrow.line));
                }
                let from = beginning.chars().fold(arrow.from, |from, symbol| {
                    *inner.entry((from, symbol)).or_insert_with(|| {
                        steps.push(Step { from, symbol, output: "", to: names.len() });
                        names.push(supply.fresh(&names[arrow.from]));
                        names.len() - 1
                    })
                });
                let last = |symbol| Step { from, symbol, output: &arrow.output, to: arrow.to };
                steps.extend(endings.iter().map(last));
            }
        }
        let sigma = steps.iter().map(|step| step.symbol).chain(diagram.declared.chars()).collect();
        Ok(Self { names, steps, sigma })
    }
}

/// What a move reads before its last symbol, and what that last symbol may be.
fn symbols(arrow: &Arrow, meaning: Meaning) -> Result<(String, SymbolSet)> {
    let symbols = match meaning {
        Meaning::Reads(Reads::AnyOf(symbols)) => Some((String::new(), symbols)),
        Meaning::Reads(Reads::Word(mut word)) => word.pop().map(|last| (word, last.into())),
        Meaning::Expression(_) => None,
    };
    symbols.ok_or_else(|| {
        let cause = format!("the label {:?} is not a string of symbols", arrow.label);
        let fix = "let each move of a Mealy or Moore machine read at least one symbol";
        Error::new(cause, fix).on_line(arrow.line)
    })
}

fn not_deterministic(error: DfaError) -> Error {
    let fix = "of the labels that leave a state of a Mealy or Moore machine, let none repeat or \
               begin another";
    Error::new(error, fix)
}
