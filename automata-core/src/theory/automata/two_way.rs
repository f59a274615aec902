//! Two-way DFAs, and Shepherdson's construction: one comes in, and an ordinary DFA goes out.
//!
//! All that the rest of the tape can learn about a prefix is the state in which the head first
//! leaves it, and for each state in which the head comes back, the one in which it leaves again.
//! These tables are the states of the DFA: at most (n + 1)ⁿ⁺¹ of them, at O(n²) a move.

use super::deterministic::DfaError;
use crate::dfa::{Dfa, Grid};
use crate::machine::{Machine, Reads};
use crate::support::budget::{Budget, LimitError, Meter};
use crate::support::ids::{Label, StateId};
use crate::support::interner::Interner;
use crate::symbols::alphabet::Alphabet;
use crate::symbols::set::SymbolSet;
use std::collections::{BTreeMap, BTreeSet, HashSet};

/// What a square of the tape `⊢ word ⊣` holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Square {
    /// The marker `⊢`.
    LeftEnd,
    /// A symbol of the word.
    Symbol(char),
    /// The marker `⊣`.
    RightEnd,
}

impl From<char> for Square {
    fn from(symbol: char) -> Self {
        Self::Symbol(symbol)
    }
}

/// The way that the head moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Direction {
    /// Towards the start of the word.
    Left,
    /// Towards its end.
    Right,
}

/// How the run of a two-way automaton ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Outcome {
    /// It halts on `⊣` in a final state.
    Accepts,
    /// It halts in any other way, or the word has a symbol outside the alphabet.
    Rejects,
    /// It never halts, so the word is not in the language.
    Loops,
}

/// What a two-way automaton does with a word.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TwoWayRun {
    /// How the run ends.
    pub outcome: Outcome,
    /// Each state with the square under the head, `⊢` being square 0, up to the halt or the first
    /// repetition.
    pub path: Vec<(StateId, usize)>,
}

/// A deterministic finite automaton whose head moves both ways over the tape `⊢ word ⊣`.
///
/// It starts on the square after `⊢`, halts when it has no move, and accepts if it halts on `⊣` in
/// a final state. With no moves on the markers, that is the usual model without markers, which
/// accepts by moving off the right end.
///
/// ```
/// use automata_core::{Budget, Direction::*, Outcome, Square::*, TwoWayDfa};
///
/// // Goes to the end, and steps back to see whether the last symbol is `a`.
/// let moves = [
///     ("scan", Symbol('a'), "scan", Right),
///     ("scan", Symbol('b'), "scan", Right),
///     ("scan", RightEnd, "look", Left),
///     ("look", Symbol('a'), "yes", Right),
/// ];
/// let sigma = "ab".chars().collect();
/// let two_way = TwoWayDfa::new(["scan", "look", "yes"], sigma, moves, "scan", ["yes"])?;
/// assert_eq!(two_way.run("ba", Budget::default())?.outcome, Outcome::Accepts);
/// assert!(two_way.to_dfa(Budget::default())?.words().take(3).eq(["a", "aa", "ba"]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TwoWayDfa {
    /// For the names, the alphabet, the start and the final states.
    parts: Machine,
    moves: BTreeMap<(StateId, Square), (StateId, Direction)>,
}

/// In a crossing table: the head does not come out.
const NEVER: u32 = u32::MAX;

impl TwoWayDfa {
    /// Checks the five parts and puts them together. A move is (from, square, to, direction).
    pub fn new<'a, S: Into<Square>>(
        states: impl IntoIterator<Item = &'a str>,
        sigma: SymbolSet,
        moves: impl IntoIterator<Item = (&'a str, S, &'a str, Direction)>,
        start: &str,
        finals: impl IntoIterator<Item = &'a str>,
    ) -> Result<Self, DfaError> {
        let moves: Vec<_> =
            moves.into_iter().map(|(p, on, q, way)| (p, on.into(), q, way)).collect();
        let one_way = moves.iter().map(|&(from, square, to, _)| match square {
            Square::Symbol(symbol) => (from, Reads::from(symbol), to),
            _ => (from, Reads::from(""), to),
        });
        let parts = Machine::new(states, sigma, one_way, start, finals)?;
        let mut table = BTreeMap::new();
        for (numbered, (from, square, _, direction)) in parts.transitions.iter().zip(moves) {
            let symbol = match (square, direction) {
                (Square::Symbol(symbol), _) => symbol,
                (Square::LeftEnd, Direction::Right) => '⊢',
                (Square::RightEnd, Direction::Left) => '⊣',
                _ => return Err(DfaError::LeavesTape { state: from.to_owned() }),
            };
            let action = (numbered.to, direction);
            if table.insert((numbered.from, square), action).is_some_and(|other| other != action) {
                return Err(DfaError::two_moves(from, symbol));
            }
        }
        Ok(Self { parts, moves: table })
    }

    /// The name of a state. Panics on a state of a larger machine.
    pub fn name(&self, state: StateId) -> &str {
        self.parts.name(state)
    }

    /// Runs the machine until it halts or repeats itself, which takes O(states × length) moves.
    pub fn run(&self, word: &str, budget: Budget) -> Result<TwoWayRun, LimitError> {
        let mut meter = budget.meter();
        let symbols = word.chars().map(Square::Symbol);
        let tape: Vec<_> =
            [Square::LeftEnd].into_iter().chain(symbols).chain([Square::RightEnd]).collect();
        let (mut state, mut head) = (self.parts.start, 1);
        let (mut path, mut seen) = (Vec::new(), HashSet::new());
        let outcome = loop {
            meter.spend(8)?;
            path.push((state, head));
            if !seen.insert((state, head)) {
                break Outcome::Loops;
            }
            (state, head) = match self.moves.get(&(state, tape[head])) {
                Some(&(to, Direction::Left)) => (to, head - 1),
                Some(&(to, Direction::Right)) => (to, head + 1),
                None if self.accepts_on(state, tape[head]) => break Outcome::Accepts,
                None => break Outcome::Rejects,
            };
        };
        Ok(TwoWayRun { outcome, path })
    }

    /// An ordinary DFA for the same language, by Shepherdson's construction.
    pub fn to_dfa(&self, budget: Budget) -> Result<Dfa, LimitError> {
        let mut meter = budget.meter();
        let alphabet = self.alphabet(&mut meter)?;
        // Entry q says how the head leaves after coming back in state q. One more, at the end,
        // says how it leaves for the first time.
        let mut tables = Interner::default();
        let bounce = |q| self.moves.get(&(q, Square::LeftEnd)).map_or(NEVER, |(to, _)| to.0);
        tables.intern(&Vec::from_iter(self.parts.states().map(bounce).chain([self.parts.start.0])));

        let mut grid = Grid::new(alphabet.class_count());
        while grid.height() < tables.len() {
            meter.allow_states(tables.len())?;
            let table = tables.get(grid.height()).to_vec();
            let first = table[table.len() - 1];
            for class in alphabet.classes() {
                let square = Square::Symbol(alphabet.representative(class));
                let mut leave = |state| {
                    let last = self.last_visit(state, square, &table, &mut meter)?;
                    Ok(last.and_then(|q| self.moves.get(&(q, square))).map_or(NEVER, |m| m.0.0))
                };
                // Once the head cannot get out, nothing else matters: one table is the trap.
                let mut longer = vec![NEVER; table.len()];
                longer[table.len() - 1] = leave(first)?;
                if longer[table.len() - 1] != NEVER {
                    for state in self.parts.states() {
                        longer[state.index()] = leave(state.0)?;
                    }
                }
                meter.spend(longer.len())?;
                grid.next.push(StateId::new(tables.intern(&longer)));
            }
            let last = self.last_visit(first, Square::RightEnd, &table, &mut meter)?;
            let accepts = last.is_some_and(|state| self.accepts_on(state, Square::RightEnd));
            grid.labels.push(accepts.then_some(Label::ACCEPT));
        }
        Ok(Dfa { alphabet, start: StateId(0), grid })
    }

    /// Whether halting in `state` on `square` accepts.
    fn accepts_on(&self, state: StateId, square: Square) -> bool {
        square == Square::RightEnd && self.parts.is_accepting(state)
    }

    /// The head is in `state` on `square`, after a prefix with the crossing table `table`. Returns
    /// the state in which it is on that square and does not go left, if that ever happens.
    fn last_visit(
        &self,
        mut state: u32,
        square: Square,
        table: &[u32],
        meter: &mut Meter,
    ) -> Result<Option<StateId>, LimitError> {
        // With more visits than states, one has come twice and the machine loops.
        for _ in self.parts.states() {
            meter.spend(2)?;
            match self.moves.get(&(StateId(state), square)) {
                _ if state == NEVER => break,
                Some(&(to, Direction::Left)) => state = table[to.index()],
                _ => return Ok(Some(StateId(state))),
            }
        }
        Ok(None)
    }

    /// A class for each symbol that a move reads, and one for the rest.
    fn alphabet(&self, meter: &mut Meter) -> Result<Alphabet, LimitError> {
        let read = self.parts.transitions.iter().filter_map(|t| t.reads.single_symbols());
        Alphabet::separating(&self.parts.sigma, &Vec::from_iter(&BTreeSet::from_iter(read)), meter)
    }
}
