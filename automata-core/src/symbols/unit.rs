//! Whether an automaton reads characters or bytes.

use super::set::SymbolSet;

/// What a symbol is. A byte is held as the character with the same number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    /// A Unicode scalar value.
    Char,
    /// A byte.
    Byte,
}

impl Unit {
    /// Every symbol of this kind.
    pub fn sigma(self) -> SymbolSet {
        match self {
            Self::Char => SymbolSet::all(),
            Self::Byte => SymbolSet::range('\0', '\u{FF}'),
        }
    }
}
