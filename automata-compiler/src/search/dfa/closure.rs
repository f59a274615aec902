//! The ε-closure of a list of threads, depth first, so that the order of preference is kept. It is
//! what the NFA matcher does at one position, done once for a DFA state.

use automata_core::internals::access::*;
use automata_core::internals::{Meter, Neighbour, Step, look};
use automata_core::{LimitError, Nfa, StateId};

/// A set of capture slots, from slot 2 on.
pub(super) type Tags = u128;

/// A path through the closure.
#[derive(Clone, Copy)]
pub(crate) struct Path {
    /// Where it is. For a path that reads a symbol, where it is after that.
    pub(crate) state: StateId,
    /// The place in the list of the thread that it comes from.
    pub(super) parent: usize,
    pub(super) saved: Tags,
}

/// What becomes of the paths that are less preferred than a match.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum AfterMatch {
    Cut,
    Keep,
}

pub(crate) struct Closure<'a> {
    nfa: &'a Nfa,
    after_match: AfterMatch,
    marks: Vec<u64>,
    round: u64,
    stack: Vec<Path>,
    /// For each class, the paths that read it, in order. No two end in the same state.
    pub(crate) reading: Vec<Vec<Path>>,
    /// The preferred path to a match.
    pub(crate) matched: Option<Path>,
}

impl<'a> Closure<'a> {
    pub(crate) fn new(nfa: &'a Nfa, width: usize, after_match: AfterMatch) -> Self {
        let (marks, reading) = (vec![0; nfa.state_count()], vec![Vec::new(); width]);
        Self { nfa, after_match, marks, round: 0, stack: Vec::new(), reading, matched: None }
    }

    /// Follows `threads` at a position between `before` and `after`.
    pub(crate) fn run(
        &mut self,
        threads: &[u32],
        before: Neighbour,
        after: Neighbour,
        meter: &mut Meter,
    ) -> Result<(), LimitError> {
        self.round += 1;
        self.matched = None;
        let (nfa, marks, reading) = (self.nfa, &mut self.marks[..], &mut self.reading[..]);
        let mut steps = reading.len() / 4;
        for paths in reading.iter_mut() {
            paths.clear();
        }
        for (parent, &state) in threads.iter().enumerate().rev() {
            self.stack.push(Path { state: StateId::new(state as usize), parent, saved: 0 });
        }
        while let Some(path) = self.stack.pop() {
            if marks[path.state.index()] == self.round {
                continue;
            }
            marks[path.state.index()] = self.round;
            if nfa.labels()[path.state.index()].is_some() {
                self.matched = Some(path);
                if self.after_match == AfterMatch::Cut {
                    self.stack.clear();
                }
            }
            let mut moves = nfa.moves_of(path.state);
            steps += 1 + moves.len();
            while let [rest @ .., edge] = moves {
                moves = rest;
                let onward = Path { state: edge.to, ..path };
                match edge.step {
                    Step::Read(set) => {
                        steps += nfa.classes(set).len();
                        for class in nfa.classes(set) {
                            reading[class.index()].push(onward);
                        }
                    }
                    Step::Assert(look) if !look::holds(look, before, after) => {}
                    // No DFA decides it.
                    Step::Around(_) => meter.allow_states(usize::MAX)?,
                    Step::Assert(_) | Step::Empty => self.stack.push(onward),
                    Step::Save(slot) => {
                        self.stack.push(Path { saved: path.saved | 1 << (slot - 2), ..onward })
                    }
                }
            }
        }
        for paths in reading.iter_mut().filter(|paths| paths.len() > 1) {
            self.round += 1;
            paths.retain(|path| {
                std::mem::replace(&mut marks[path.state.index()], self.round) != self.round
            });
        }
        meter.spend(steps)
    }
}
