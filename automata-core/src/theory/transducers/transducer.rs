//! What Mealy and Moore machines share: deterministic moves, each with an output. A word comes in,
//! and the outputs of its moves go out, in O(length × log moves).

use crate::machine::{Machine, Transition};
use crate::support::ids::StateId;
use crate::symbols::set::SymbolSet;
use crate::theory::automata::deterministic::DfaError;
use std::collections::BTreeMap;
use std::fmt;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Transducer<Output> {
    /// The states and moves. No state is final.
    pub(crate) machine: Machine,
    moves: BTreeMap<(StateId, char), (StateId, Output)>,
}

impl<Output: PartialEq> Transducer<Output> {
    /// Checks the parts. A move is (from, symbol, output, to).
    pub(crate) fn new<'a>(
        states: impl IntoIterator<Item = &'a str>,
        sigma: SymbolSet,
        moves: Vec<(&'a str, char, Output, &'a str)>,
        start: &str,
    ) -> Result<Self, DfaError> {
        let bare = moves.iter().map(|&(from, symbol, _, to)| (from, symbol, to));
        let machine = Machine::new(states, sigma, bare, start, [])?;
        let mut table = BTreeMap::new();
        for (numbered, (from, symbol, output, _)) in machine.transitions.iter().zip(moves) {
            let (key, value) = ((numbered.from, symbol), (numbered.to, output));
            if table.get(&key).is_some_and(|known| *known != value) {
                return Err(DfaError::two_moves(from, symbol));
            }
            table.insert(key, value);
        }
        Ok(Self { machine, moves: table })
    }

    /// Puts together parts that are known to fit.
    pub(crate) fn assemble(
        names: Vec<String>,
        sigma: SymbolSet,
        moves: BTreeMap<(StateId, char), (StateId, Output)>,
        start: StateId,
    ) -> Self {
        let transitions = moves
            .iter()
            .map(|(&(from, symbol), &(to, _))| Transition { from, reads: symbol.into(), to })
            .collect();
        let accepting = vec![false; names.len()];
        Self { machine: Machine { names, sigma, transitions, start, accepting }, moves }
    }

    pub(crate) fn next(&self, state: StateId, symbol: char) -> Option<(StateId, &Output)> {
        self.moves.get(&(state, symbol)).map(|(to, output)| (*to, output))
    }

    pub(crate) fn moves(&self, state: StateId) -> impl Iterator<Item = (char, StateId, &Output)> {
        let moves = self.moves.range((state, '\0')..=(state, char::MAX));
        moves.map(|(&(_, symbol), (to, output))| (symbol, *to, output))
    }

    /// The state entered and the output of each move.
    pub(crate) fn run(&self, word: &str) -> Result<Vec<(StateId, &Output)>, Stuck> {
        let mut state = self.machine.start;
        let step = |(offset, symbol)| {
            let stuck = || Stuck { state: self.machine.name(state).to_owned(), symbol, offset };
            let (to, output) = self.next(state, symbol).ok_or_else(stuck)?;
            state = to;
            Ok((to, output))
        };
        word.char_indices().map(step).collect()
    }
}

/// A Mealy or Moore machine has no move for the next symbol of its input.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stuck {
    /// The name of the state that it is in.
    pub state: String,
    /// The symbol.
    pub symbol: char,
    /// Where the symbol starts in the input, in bytes.
    pub offset: usize,
}

impl fmt::Display for Stuck {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { state, symbol, offset } = self;
        write!(f, "state {state:?} has no move on {symbol:?}, at byte {offset} of the input")
    }
}

impl std::error::Error for Stuck {}
