//! The look-arounds that see only the next symbol or the last. A DFA decides them as it does `\b`.

use crate::search::pattern::{Haystack, Pattern};
use automata_core::SymbolSet;
use automata_core::internals::{Around, Look, Node, Repeat, Side, Unit};

pub(crate) struct Peek {
    pub(crate) around: Around,
    /// What its body matches: these symbols, and perhaps the edge of the text.
    pub(crate) symbols: SymbolSet,
    pub(crate) has_edge: bool,
}

impl Peek {
    pub(crate) fn of(node: &Node, pattern: &Pattern) -> Option<Self> {
        let &Node::Around(ref body, around) = node else { return None };
        let mut peek = Self { around, symbols: SymbolSet::default(), has_edge: false };
        peek.add(body)?;
        // A search of bytes may start inside a character, and a DFA would never learn which it was.
        (pattern.haystack == Haystack::Str || !peek.needs_whole_characters(pattern)).then_some(peek)
    }

    pub(crate) fn needs_whole_characters(&self, pattern: &Pattern) -> bool {
        self.around.side == Side::Behind
            && pattern.unit == Unit::Char
            && self.symbols.last() > Some('\x7F')
    }

    fn add(&mut self, body: &Node) -> Option<()> {
        match (body, self.around.side) {
            (Node::Assert(Look::End), Side::Ahead) | (Node::Assert(Look::Start), Side::Behind) => {
                self.has_edge = true
            }
            (Node::Union(branches), _) => {
                branches.iter().try_for_each(|branch| self.add(branch))?
            }
            (Node::Repeat(inner, Repeat { min: 1, .. }) | Node::Group(inner, _), _) => {
                self.add(inner)?
            }
            _ => self.symbols = self.symbols.union(&body.symbols()?),
        }
        Some(())
    }
}
