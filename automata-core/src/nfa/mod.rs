//! The nondeterministic finite automaton, with empty moves.

mod assertions;
mod boolean;
pub(crate) mod look_around;
mod subset;
pub(crate) mod thompson;
pub(crate) mod whole_word;

use crate::support::ids::{ClassId, Label, StateId};
use crate::symbols::alphabet::Alphabet;
use crate::symbols::look::Look;

/// A nondeterministic finite automaton with one start state. A move reads a symbol or nothing.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Nfa {
    pub(crate) alphabet: Alphabet,
    pub(crate) start: StateId,
    pub(crate) labels: Vec<Option<Label>>,
    /// The sorted lists of classes that moves read, each stored once.
    pub(crate) sets: Vec<Vec<ClassId>>,
    /// The moves of state `s` are `moves[offsets[s]..offsets[s + 1]]`, the preferred one first.
    pub(crate) offsets: Vec<u32>,
    pub(crate) moves: Vec<Move>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[doc(hidden)]
pub struct Move {
    pub step: Step,
    pub to: StateId,
}

/// What a move does. Only a search keeps `Assert`, `Around` and `Save`: no NFA that a caller sees has them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[doc(hidden)]
pub enum Step {
    Empty,
    Read(SetId),
    Assert(Look),
    /// Goes on if the look-around with this place in `Node::look_arounds` holds.
    Around(u32),
    /// Notes the position in a capture slot.
    Save(u32),
}

/// An index into the sets of classes that an [`Nfa`] reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SetId(pub u32);

impl Nfa {
    /// The alphabet whose classes the moves read.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// The start state.
    pub fn start(&self) -> StateId {
        self.start
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.labels.len()
    }

    /// The states, in order.
    pub fn states(&self) -> impl DoubleEndedIterator<Item = StateId> + ExactSizeIterator + use<> {
        (0..self.state_count()).map(StateId::new)
    }

    /// Whether a state is final.
    pub fn is_accepting(&self, state: StateId) -> bool {
        self.labels[state.index()].is_some()
    }

    /// The moves out of a state: the classes that each reads, or `None` for ε, and where it goes.
    pub fn moves(&self, state: StateId) -> impl Iterator<Item = (Option<&[ClassId]>, StateId)> {
        self.moves_of(state).iter().map(|&Move { step, to }| match step {
            Step::Read(set) => (Some(self.classes(set)), to),
            _ => (None, to),
        })
    }

    #[inline(always)]
    pub(crate) fn moves_of(&self, state: StateId) -> &[Move] {
        let offsets = self.offsets.as_slice();
        &self.moves.as_slice()[offsets[state.index()] as usize..offsets[state.index() + 1] as usize]
    }

    #[inline(always)]
    pub(crate) fn classes(&self, set: SetId) -> &[ClassId] {
        self.sets.as_slice()[set.0 as usize].as_slice()
    }
}

/// Collects states and moves in any order. The moves of one state keep theirs.
pub(crate) struct NfaBuilder {
    pub(crate) alphabet: Alphabet,
    pub(crate) labels: Vec<Option<Label>>,
    pub(crate) sets: Vec<Vec<ClassId>>,
    moves: Vec<(StateId, Move)>,
}

impl NfaBuilder {
    pub(crate) fn new(alphabet: Alphabet) -> Self {
        let sets = alphabet.classes().map(|class| vec![class]).collect();
        Self { alphabet, labels: Vec::new(), sets, moves: Vec::new() }
    }

    pub(crate) fn add_state(&mut self, label: Option<Label>) -> StateId {
        self.labels.push(label);
        StateId::new(self.labels.len() - 1)
    }

    pub(crate) fn add_move(&mut self, from: StateId, step: Step, to: StateId) {
        self.moves.push((from, Move { step, to }));
    }

    /// The step that reads one class.
    pub(crate) fn read_class(class: ClassId) -> Step {
        Step::Read(SetId(class.0))
    }

    /// A step that reads any of the sorted `classes`.
    pub(crate) fn read_any(&mut self, classes: Vec<ClassId>) -> Step {
        if let [class] = classes[..] {
            return Self::read_class(class);
        }
        self.sets.push(classes);
        Step::Read(SetId(self.sets.len() as u32 - 1))
    }

    /// Groups the moves by state with a counting sort.
    pub(crate) fn finish(self, start: StateId) -> Nfa {
        let mut offsets = vec![0; self.labels.len() + 1];
        let mut moves = vec![Move { step: Step::Empty, to: start }; self.moves.len()];
        let (ends, sorted) = (&mut offsets[..], &mut moves[..]);
        for (from, _) in &self.moves {
            ends[from.index()] += 1;
        }
        for state in 1..ends.len() {
            ends[state] += ends[state - 1];
        }
        for &(from, edge) in self.moves.iter().rev() {
            ends[from.index()] -= 1;
            sorted[ends[from.index()] as usize] = edge;
        }
        Nfa { alphabet: self.alphabet, start, labels: self.labels, sets: self.sets, offsets, moves }
    }
}
