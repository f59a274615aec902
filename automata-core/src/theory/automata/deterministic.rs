//! The DFA of five parts: a [`Machine`] comes in, and goes out as a [`Dfa`] with the same states if
//! it is deterministic, in O(states × classes + moves).

use crate::dfa::{Dfa, Grid};
use crate::machine::{Machine, MachineError};
use crate::support::budget::{Budget, LimitError};
use crate::support::ids::StateId;
use std::fmt;

impl Machine {
    /// Checks that the machine is deterministic, and returns it as a [`Dfa`].
    ///
    /// States keep their numbers. If a move is missing, a trap follows them: the state that
    /// [`Self::complete`] adds. For any other machine, see [`Self::subset_construction`].
    ///
    /// ```
    /// use automata_core::{Budget, DfaError, Machine};
    ///
    /// let machine = Machine::new(["p", "q"], 'a'.into(), [("p", 'a', "q")], "p", ["q"])?;
    /// let dfa = machine.to_dfa(Budget::default())?;
    /// assert!(dfa.accepts("a") && !dfa.accepts("aa"));
    ///
    /// let moves = [("p", 'a', "p"), ("p", 'a', "q")];
    /// let machine = Machine::new(["p", "q"], 'a'.into(), moves, "p", ["q"])?;
    /// assert!(matches!(machine.to_dfa(Budget::default()), Err(DfaError::TwoMoves { .. })));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn to_dfa(&self, budget: Budget) -> Result<Dfa, DfaError> {
        if let Some(odd) = self.transitions.iter().find(|t| t.reads.single_symbols().is_none()) {
            return Err(DfaError::NotOneSymbol { state: self.name(odd.from).to_owned() });
        }
        let mut meter = budget.meter();
        meter.allow_states(self.names.len())?;
        let nfa = self.nfa_over(&self.sigma, &mut meter)?;
        let width = nfa.alphabet.class_count();
        meter.spend(nfa.state_count().saturating_mul(width))?;

        let trap = StateId::new(nfa.state_count());
        let mut next = vec![trap; nfa.state_count() * width];
        for from in nfa.states() {
            for (classes, to) in nfa.moves(from) {
                let classes = classes.unwrap_or_default();
                meter.spend(classes.len())?;
                for &class in classes {
                    let before =
                        std::mem::replace(&mut next[from.index() * width + class.index()], to);
                    if before != trap && before != to {
                        let symbol = nfa.alphabet.representative(class);
                        return Err(DfaError::two_moves(self.name(from), symbol));
                    }
                }
            }
        }
        let mut labels = nfa.labels;
        if next.contains(&trap) {
            labels.push(None);
            next.resize(next.len() + width, trap);
        }
        Ok(Dfa { alphabet: nfa.alphabet, start: self.start, grid: Grid { width, next, labels } })
    }
}

/// Why some parts do not make a deterministic machine.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DfaError {
    /// They make no machine at all.
    Malformed(MachineError),
    /// A state has two different moves on one symbol.
    TwoMoves {
        /// The name of the state.
        state: String,
        /// The symbol. The end markers of a two-way automaton are `⊢` and `⊣`.
        symbol: char,
    },
    /// A move reads nothing, or a string of several symbols.
    NotOneSymbol {
        /// The name of the state that it leaves.
        state: String,
    },
    /// A move of a two-way automaton goes past an end marker.
    LeavesTape {
        /// The name of the state that it leaves.
        state: String,
    },
    /// The machine is too large.
    Limit(LimitError),
}

impl DfaError {
    pub(crate) fn two_moves(state: &str, symbol: char) -> Self {
        Self::TwoMoves { state: state.to_owned(), symbol }
    }
}

impl From<MachineError> for DfaError {
    fn from(error: MachineError) -> Self {
        Self::Malformed(error)
    }
}

impl From<LimitError> for DfaError {
    fn from(error: LimitError) -> Self {
        Self::Limit(error)
    }
}

impl fmt::Display for DfaError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Malformed(error) => error.fmt(f),
            Self::Limit(error) => error.fmt(f),
            Self::TwoMoves { state, symbol } => write!(
                f,
                "the machine is not deterministic: state {state:?} has two moves on {symbol:?}"
            ),
            Self::NotOneSymbol { state } => write!(
                f,
                "the machine is not deterministic: a move from state {state:?} does not read \
                 exactly one symbol"
            ),
            Self::LeavesTape { state } => {
                write!(f, "a move from state {state:?} goes past an end marker; turn it around")
            }
        }
    }
}

impl std::error::Error for DfaError {}
