//! What the constructions ask about the label of a move.

use crate::machine::Reads;
use crate::symbols::set::SymbolSet;

impl Reads {
    /// The plainest label that reads any one of `symbols`.
    pub(crate) fn one_of(symbols: SymbolSet) -> Self {
        match symbols.ranges() {
            &[(first, last)] if first == last => first.into(),
            _ => Self::AnyOf(symbols),
        }
    }

    pub(crate) fn reads_nothing(&self) -> bool {
        matches!(self, Self::Word(word) if word.is_empty())
    }

    pub(crate) fn is_possible(&self) -> bool {
        !matches!(self, Self::AnyOf(symbols) if symbols.is_empty())
    }

    /// The choice of symbols, if the move reads exactly one.
    pub(crate) fn single_symbols(&self) -> Option<SymbolSet> {
        match self {
            Self::Word(word) => word.parse::<char>().ok().map(SymbolSet::from),
            Self::AnyOf(symbols) => Some(symbols.clone()),
        }
    }

    /// What is left of `input` after the move, if the move can be taken.
    pub(crate) fn consume<'w>(&self, input: &'w str) -> Option<&'w str> {
        match self {
            Self::Word(word) => input.strip_prefix(word.as_str()),
            Self::AnyOf(symbols) => input.strip_prefix(|symbol| symbols.contains(symbol)),
        }
    }

    /// The steps that it takes to store a move with this label.
    pub(crate) fn storage_cost(&self) -> usize {
        8 + match self {
            Self::Word(word) => word.len(),
            Self::AnyOf(symbols) => symbols.ranges().len(),
        }
    }
}
