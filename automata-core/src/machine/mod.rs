//! A finite automaton as people write one down: five parts, with named states. It is what tables
//! and other files are read into and written from, and it computes by becoming an [`Nfa`].

pub(crate) mod table;

use crate::nfa::{Nfa, NfaBuilder, Step};
use crate::support::budget::{Budget, LimitError, Meter};
use crate::support::ids::{Label, StateId};
use crate::support::sorting::distinct;
use crate::symbols::alphabet::Alphabet;
use crate::symbols::set::SymbolSet;
use std::collections::BTreeMap;
use std::fmt;

/// The five parts (Q, Σ, δ, q₀, F) of a finite automaton, deterministic or not.
///
/// Names are distinct, and every move is between known states and reads only symbols of Σ.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Machine {
    pub(crate) names: Vec<String>,
    pub(crate) sigma: SymbolSet,
    pub(crate) transitions: Vec<Transition>,
    pub(crate) start: StateId,
    pub(crate) accepting: Vec<bool>,
}

/// One move of a [`Machine`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Transition {
    /// The state that it leaves.
    pub from: StateId,
    /// What it reads.
    pub reads: Reads,
    /// The state that it enters.
    pub to: StateId,
}

/// The label of a move.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Reads {
    /// These symbols, one after the other. The empty string makes an ε-move.
    Word(String),
    /// Any one of these symbols.
    AnyOf(SymbolSet),
}

impl From<&str> for Reads {
    fn from(word: &str) -> Self {
        Self::Word(word.to_owned())
    }
}

impl From<char> for Reads {
    fn from(symbol: char) -> Self {
        Self::Word(symbol.into())
    }
}

impl From<SymbolSet> for Reads {
    fn from(symbols: SymbolSet) -> Self {
        Self::AnyOf(symbols)
    }
}

impl Machine {
    /// Checks the five parts and puts them together. State `i` is the `i`th of `states`.
    ///
    /// ```
    /// use automata_core::{Budget, Machine};
    ///
    /// let moves = [("even", "a", "odd"), ("odd", "a", "even")];
    /// let machine = Machine::new(["even", "odd"], 'a'.into(), moves, "even", ["odd"])?;
    /// let dfa = machine.to_nfa(Budget::default())?.determinize(Budget::default())?;
    /// assert!(dfa.accepts("aaa") && !dfa.accepts("aa"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn new<'a, R: Into<Reads>>(
        states: impl IntoIterator<Item = &'a str>,
        sigma: SymbolSet,
        moves: impl IntoIterator<Item = (&'a str, R, &'a str)>,
        start: &str,
        finals: impl IntoIterator<Item = &'a str>,
    ) -> Result<Self, MachineError> {
        let (mut names, mut ids) = (Vec::new(), BTreeMap::new());
        for name in states {
            if ids.insert(name, StateId::new(names.len())).is_some() {
                return Err(MachineError::DuplicateState(name.to_owned()));
            }
            names.push(name.to_owned());
        }
        let id = |name: &str| {
            ids.get(name).copied().ok_or_else(|| MachineError::UnknownState(name.to_owned()))
        };
        let start = id(start).map_err(|_| MachineError::NoStart)?;
        let mut accepting = vec![false; names.len()];
        for name in finals {
            accepting[id(name)?.index()] = true;
        }
        let mut transitions = Vec::new();
        for (from, reads, to) in moves {
            let reads = reads.into();
            let foreign = match &reads {
                Reads::Word(word) => word.chars().find(|&symbol| !sigma.contains(symbol)),
                Reads::AnyOf(symbols) => symbols.difference(&sigma).first(),
            };
            if let Some(symbol) = foreign {
                return Err(MachineError::ForeignSymbol(symbol));
            }
            transitions.push(Transition { from: id(from)?, reads, to: id(to)? });
        }
        Ok(Self { names, sigma, transitions, start, accepting })
    }

    /// Q, in order.
    pub fn states(&self) -> impl DoubleEndedIterator<Item = StateId> + ExactSizeIterator + use<> {
        (0..self.names.len()).map(StateId::new)
    }

    /// The name of a state.
    pub fn name(&self, state: StateId) -> &str {
        &self.names[state.index()]
    }

    /// Σ.
    pub fn sigma(&self) -> &SymbolSet {
        &self.sigma
    }

    /// δ, in the order given.
    pub fn transitions(&self) -> &[Transition] {
        &self.transitions
    }

    /// q₀.
    pub fn start(&self) -> StateId {
        self.start
    }

    /// Whether a state is in F.
    pub fn is_accepting(&self, state: StateId) -> bool {
        self.accepting[state.index()]
    }

    /// The same automaton with its string labels split. Its states keep their numbers, and the
    /// new ones inside the strings follow them.
    pub fn to_nfa(&self, budget: Budget) -> Result<Nfa, LimitError> {
        self.nfa_over(&self.sigma, &mut budget.meter())
    }

    /// As [`Self::to_nfa`], over any alphabet. A move on a symbol outside it is dropped.
    pub(crate) fn nfa_over(&self, sigma: &SymbolSet, meter: &mut Meter) -> Result<Nfa, LimitError> {
        let mut sets = Vec::new();
        for transition in &self.transitions {
            match &transition.reads {
                Reads::Word(word) => sets.extend(word.chars().map(SymbolSet::from)),
                Reads::AnyOf(symbols) => sets.push(symbols.clone()),
            }
        }
        let sets = distinct(sets);
        let alphabet = Alphabet::separating(sigma, &sets.iter().collect::<Vec<_>>(), meter)?;
        let mut nfa = NfaBuilder::new(alphabet);
        meter
            .spend(sets.iter().filter(|set| set.len() > 1).count() * nfa.alphabet.class_count())?;
        let steps =
            Vec::from_iter(sets.iter().map(|set| nfa.read_any(nfa.alphabet.classes_in(set))));
        let reading = |set: &SymbolSet| steps[sets.partition_point(|other| other < set)];
        for &accepting in &self.accepting {
            nfa.add_state(accepting.then_some(Label::ACCEPT));
        }
        for Transition { from, reads, to } in &self.transitions {
            let path: Vec<Step> = match reads {
                Reads::Word(word) if word.is_empty() => vec![Step::Empty],
                Reads::Word(word) => word.chars().map(|s| reading(&s.into())).collect(),
                Reads::AnyOf(symbols) => vec![reading(symbols)],
            };
            meter.spend(path.len())?;
            let mut state = *from;
            for (at, &step) in path.iter().enumerate() {
                let next = if at + 1 == path.len() { *to } else { nfa.add_state(None) };
                nfa.add_move(state, step, next);
                state = next;
            }
        }
        Ok(nfa.finish(self.start))
    }
}

/// The parts of a machine do not fit together.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum MachineError {
    /// Two states have this name.
    DuplicateState(String),
    /// A move or the final states name a state that is not listed.
    UnknownState(String),
    /// A move reads a symbol outside the alphabet.
    ForeignSymbol(char),
    /// The start is not one of the states.
    NoStart,
}

impl fmt::Display for MachineError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::DuplicateState(name) => write!(f, "two states are named {name:?}; rename one"),
            Self::UnknownState(name) => write!(f, "unknown state {name:?}; add it to the states"),
            Self::ForeignSymbol(symbol) => {
                write!(f, "a move reads {symbol:?}, which is not in the alphabet; add it there")
            }
            Self::NoStart => {
                f.write_str("the machine has no start; make one of its states the start")
            }
        }
    }
}

impl std::error::Error for MachineError {}
