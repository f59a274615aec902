//! Assertions as tables, for the matchers that test them as they run. Each is a bit for every pair of
//! kinds of neighbour, and a [`Context`] gives that pair at any position.

use super::columns::{Columns, Reader};
use super::pattern::Haystack;
use automata_core::LimitError;
use automata_core::internals::{Look, LookSet, Meter, Neighbour, Node, Unit, look};

#[derive(Clone, Debug)]
pub struct Context {
    /// The classes for assertions, where the pattern's own will not do.
    pub reader: Option<Reader>,
    pub kinds: Vec<u8>,
}

impl Context {
    pub(super) fn new(columns: &Columns, meter: &mut Meter) -> Result<Self, LimitError> {
        let assertions = Node::Concat(columns.looks.iter().map(Node::Assert).collect());
        let own = columns
            .lacks_context()
            .then(|| Columns::new(&assertions, Unit::Char, Haystack::Bytes, meter))
            .transpose()?;
        let sides =
            own.as_ref().unwrap_or(columns).sides.iter().filter(|_| !columns.looks.is_empty());
        let kinds = sides.map(|side| 8 * side.before as u8 + side.after as u8).collect();
        Ok(Self { reader: own.map(|columns| columns.reader), kinds })
    }
}

/// Bit `8 * before + after` says whether `look` holds between those kinds. The eighth kind is a byte
/// beyond ASCII that has not been decoded.
pub(super) fn truth_table(look: Look) -> u64 {
    let kind = |number: usize| Neighbour::ALL.get(number).copied().unwrap_or(Neighbour::Other);
    (0..64).fold(0, |table, pair| {
        table | u64::from(look::holds(look, kind(pair / 8), kind(pair % 8))) << pair
    })
}

/// Whether `look` tells apart characters beyond ASCII.
pub(super) fn needs_characters(look: Look) -> bool {
    LookSet::singleton(look).contains_word_unicode()
}
