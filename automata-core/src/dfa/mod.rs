//! The deterministic finite automaton. It is always complete: a missing move is a move to a trap.

pub mod hopcroft;
pub(crate) mod product;
mod utf8;
pub(crate) mod witness;

use crate::support::ids::{ClassId, Label, StateId};
use crate::support::interner::Interner;
use crate::symbols::alphabet::Alphabet;

/// A complete deterministic finite automaton.
///
/// Every state has one move for every class of the alphabet. A word with a symbol outside the
/// alphabet is rejected. `==` compares structure; [`Dfa::counterexample`] compares languages.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Dfa {
    pub(crate) alphabet: Alphabet,
    pub(crate) start: StateId,
    pub(crate) grid: Grid,
}

/// The moves and labels of a DFA: a row for each state, a column for each class.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[doc(hidden)]
pub struct Grid {
    pub width: usize,
    pub next: Vec<StateId>,
    pub labels: Vec<Option<Label>>,
}

#[doc(hidden)]
impl Grid {
    pub fn new(width: usize) -> Self {
        Self { width, next: Vec::new(), labels: Vec::new() }
    }

    pub fn height(&self) -> usize {
        self.labels.len()
    }

    #[inline(always)]
    pub fn row(&self, state: StateId) -> &[StateId] {
        &self.next.as_slice()[state.index() * self.width..(state.index() + 1) * self.width]
    }

    /// Whether the state rejects and never leaves.
    pub fn is_trap(&self, state: StateId) -> bool {
        self.labels[state.index()].is_none() && self.row(state).iter().all(|to| to.0 == state.0)
    }

    /// The first trap. A minimal DFA has no other state from which nothing is accepted.
    pub fn trap(&self) -> Option<StateId> {
        (0..self.height()).map(StateId::new).find(|&state| self.is_trap(state))
    }

    /// The same machine with its states in the given order, and the new number of each old state.
    pub fn reordered(&self, order: &[StateId]) -> (Self, Vec<StateId>) {
        let mut numbers = order.to_vec();
        for (new, old) in order.iter().enumerate() {
            numbers[old.index()] = StateId::new(new);
        }
        let (mut grid, renumber) = (Self::new(self.width), &numbers[..]);
        for &old in order {
            grid.labels.push(self.labels[old.index()]);
            grid.next.extend(self.row(old).iter().map(|to| renumber[to.index()]));
        }
        (grid, numbers)
    }
}

impl Dfa {
    /// The alphabet whose classes the moves read.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// The start state.
    pub fn start(&self) -> StateId {
        self.start
    }

    /// The number of states, with the trap if there is one.
    pub fn state_count(&self) -> usize {
        self.grid.height()
    }

    /// The states, in order.
    pub fn states(&self) -> impl DoubleEndedIterator<Item = StateId> + ExactSizeIterator + use<> {
        (0..self.state_count()).map(StateId::new)
    }

    /// The transition function δ. Panics on a state or class of a larger automaton.
    pub fn next(&self, state: StateId, class: ClassId) -> StateId {
        self.grid.row(state)[class.index()]
    }

    /// What a state answers, or `None` if it is not final.
    pub fn label(&self, state: StateId) -> Option<Label> {
        self.grid.labels[state.index()]
    }

    /// Whether a state is final.
    pub fn is_accepting(&self, state: StateId) -> bool {
        self.label(state).is_some()
    }

    /// Whether a state rejects and all its moves return to it.
    pub fn is_trap(&self, state: StateId) -> bool {
        self.grid.is_trap(state)
    }

    /// The extended transition function δ*, or `None` if `word` has a symbol outside the alphabet.
    pub fn walk(&self, from: StateId, word: &str) -> Option<StateId> {
        word.chars()
            .try_fold(from, |state, symbol| Some(self.next(state, self.alphabet.class_of(symbol)?)))
    }

    /// Whether `word` is in the language.
    pub fn accepts(&self, word: &str) -> bool {
        self.walk(self.start, word).is_some_and(|state| self.is_accepting(state))
    }

    /// The same machine over the fewest classes: those with equal columns are joined.
    pub fn merge_classes(&self) -> Dfa {
        let (width, next) = (self.grid.width, &self.grid.next[..]);
        let mut columns = Interner::default();
        let mut column = vec![0; self.state_count()];
        let mut groups = Vec::new();
        let mut kept = Vec::new();
        for class in 0..width {
            for (state, cell) in column.iter_mut().enumerate() {
                *cell = next[state * width + class].0;
            }
            groups.push(columns.intern(&column));
            if columns.len() > kept.len() {
                kept.push(class);
            }
        }
        let mut grid = Grid { labels: self.grid.labels.clone(), ..Grid::new(kept.len()) };
        for state in self.states() {
            let row = self.grid.row(state);
            grid.next.extend(kept.iter().map(|&class| row[class]));
        }
        Dfa { alphabet: self.alphabet.merged(&groups), start: self.start, grid }
    }
}
