//! The product construction, and complement: DFAs come in, and a DFA of their reachable pairs of
//! states goes out, in O(pairs × classes). Unequal alphabets are joined first.

use super::{Dfa, Grid};
use crate::support::budget::{Budget, LimitError, Meter};
use crate::support::ids::{Label, StateId};
use crate::support::interner::Interner;
use crate::symbols::alphabet::Alphabet;

/// How a pair of states is labelled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[doc(hidden)]
pub enum Operation {
    /// Where both accept, the first one's label wins.
    Union,
    Intersection,
    Difference,
    SymmetricDifference,
}

impl Operation {
    pub(crate) fn label(self, first: Option<Label>, second: Option<Label>) -> Option<Label> {
        match self {
            Self::Union => first.or(second),
            Self::Intersection => second.and(first),
            Self::Difference => first.filter(|_| second.is_none()),
            Self::SymmetricDifference => first.xor(second),
        }
    }
}

impl Dfa {
    /// The words of either language, over both alphabets.
    pub fn union(&self, other: &Dfa, budget: Budget) -> Result<Dfa, LimitError> {
        self.combine(other, Operation::Union, &mut budget.meter())
    }

    /// The words of both languages, over both alphabets.
    pub fn intersection(&self, other: &Dfa, budget: Budget) -> Result<Dfa, LimitError> {
        self.combine(other, Operation::Intersection, &mut budget.meter())
    }

    /// The words of this language that `other` lacks, over both alphabets.
    pub fn difference(&self, other: &Dfa, budget: Budget) -> Result<Dfa, LimitError> {
        self.combine(other, Operation::Difference, &mut budget.meter())
    }

    /// The words of exactly one of the languages, over both alphabets.
    pub fn symmetric_difference(&self, other: &Dfa, budget: Budget) -> Result<Dfa, LimitError> {
        self.combine(other, Operation::SymmetricDifference, &mut budget.meter())
    }

    /// The words over this machine's alphabet that it rejects.
    pub fn complement(&self) -> Dfa {
        let mut dfa = self.clone();
        for label in &mut dfa.grid.labels {
            *label = label.xor(Some(Label::ACCEPT));
        }
        dfa
    }

    pub(crate) fn combine(
        &self,
        other: &Dfa,
        operation: Operation,
        meter: &mut Meter,
    ) -> Result<Dfa, LimitError> {
        let mut product = Product::new(self, other, meter)?;
        while !product.is_complete() {
            product.expand(operation, meter)?;
        }
        Ok(product.finish())
    }

    /// The same language over a finer or larger alphabet, whose new symbols lead to a new trap.
    pub(crate) fn over(&self, alphabet: &Alphabet, meter: &mut Meter) -> Result<Dfa, LimitError> {
        meter.spend(self.state_count() * alphabet.class_count() + 4 * alphabet.spans().len())?;
        let columns: Vec<_> = alphabet
            .classes()
            .map(|c| self.alphabet.class_of(alphabet.representative(c)))
            .collect();
        let trap = StateId::new(self.state_count());
        let mut grid = Grid { labels: self.grid.labels.clone(), ..Grid::new(columns.len()) };
        for state in self.states() {
            let row = self.grid.row(state);
            grid.next.extend(columns.iter().map(|old| old.map_or(trap, |c| row[c.index()])));
        }
        if columns.contains(&None) {
            grid.labels.push(None);
            grid.next.extend(columns.iter().map(|_| trap));
        }
        Ok(Dfa { alphabet: alphabet.clone(), start: self.start, grid })
    }
}

/// A product that is built one state at a time, breadth first, so that a search can stop early.
pub(crate) struct Product {
    first: Dfa,
    second: Dfa,
    pairs: Interner,
    grid: Grid,
}

impl Product {
    pub(crate) fn new(first: &Dfa, second: &Dfa, meter: &mut Meter) -> Result<Self, LimitError> {
        let alphabet = first.alphabet.joint(&second.alphabet, meter)?;
        let (first, second) = (first.over(&alphabet, meter)?, second.over(&alphabet, meter)?);
        let mut pairs = Interner::default();
        pairs.intern(&[first.start.0, second.start.0]);
        Ok(Self { first, second, pairs, grid: Grid::new(alphabet.class_count()) })
    }

    pub(crate) fn is_complete(&self) -> bool {
        self.grid.height() == self.pairs.len()
    }

    /// Fills in the next row, and returns whether its state is final.
    pub(crate) fn expand(
        &mut self,
        operation: Operation,
        meter: &mut Meter,
    ) -> Result<bool, LimitError> {
        meter.allow_states(self.pairs.len())?;
        let pair = self.pairs.get(self.grid.height());
        let (p, q) = (StateId(pair[0]), StateId(pair[1]));
        let label = operation.label(self.first.label(p), self.second.label(q));
        self.grid.labels.push(label);
        // Neighbouring classes mostly lead to the same pair, the two traps above all.
        let mut last = (u32::MAX, u32::MAX, StateId(0));
        let mut steps = self.grid.width;
        for (p, q) in self.first.grid.row(p).iter().zip(self.second.grid.row(q)) {
            if p.0 != last.0 || q.0 != last.1 {
                last = (p.0, q.0, StateId::new(self.pairs.intern(&[p.0, q.0])));
                steps += 3;
            }
            self.grid.next.push(last.2);
        }
        meter.spend(steps)?;
        Ok(label.is_some())
    }

    /// The DFA so far. Pairs that were found but not expanded become traps.
    pub(crate) fn finish(mut self) -> Dfa {
        for state in self.grid.height()..self.pairs.len() {
            self.grid.labels.push(None);
            self.grid.next.extend(std::iter::repeat_n(StateId::new(state), self.grid.width));
        }
        Dfa { alphabet: self.first.alphabet, start: StateId(0), grid: self.grid }
    }
}
