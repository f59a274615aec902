//! Assertions as tables, for the matchers that test them as they run. Each is a bit for every pair of
//! kinds of neighbour, and a `Context` gives that pair at any position.

use super::columns::{Columns, Reader};
use super::pattern::Haystack;
use crate::tokens::data::{Data, data};
use automata_core::LimitError;
use automata_core::internals::{Look, LookSet, Meter, Neighbour, Node, Unit, look};

/// The runtime's `Reader`, whose classes are a part of their own, and those.
pub(crate) fn reader(columns: &Columns) -> (Data, Data) {
    let Reader { classes, edge, continuations } = &columns.reader;
    let classes = Data::from(classes).constant();
    (
        data!(Reader { classes: &classes, edge, continuations, leads: columns.classes_of_leads() })
            .constant(),
        classes,
    )
}

/// The runtime's `Context`. It has classes of its own where those of `reader` will not do.
pub(crate) fn context(
    columns: &Columns,
    own_reader: &Data,
    meter: &mut Meter,
) -> Result<Data, LimitError> {
    if columns.lacks_context() {
        let assertions = Node::Concat(columns.looks.iter().map(Node::Assert).collect());
        let columns = Columns::new(&assertions, Unit::Char, Haystack::Bytes, meter)?;
        return context(&columns, &reader(&columns).0, meter);
    }
    let kinds = if columns.looks.is_empty() { Vec::new() } else { kinds(columns) };
    Ok(data!(Context { reader: own_reader, kinds }).constant())
}

/// For each column: eight times its kind before a position, and its kind after one.
#[inline(never)]
pub(crate) fn kinds(columns: &Columns) -> Vec<u8> {
    columns.sides.iter().map(|side| 8 * side.before as u8 + side.after as u8).collect()
}

/// Bit `8 * before + after` says whether `look` holds between those kinds. The eighth kind is a byte
/// beyond ASCII that has not been decoded.
#[inline(never)]
pub(super) fn truth_table(look: Look) -> u64 {
    let kind = |number: usize| Neighbour::ALL.get(number).copied().unwrap_or(Neighbour::Other);
    (0..64).fold(0, |table, pair| {
        table | u64::from(look::holds(look, kind(pair / 8), kind(pair % 8))) << pair
    })
}

/// The same as bytes, for all of `looks` together. It is empty if there are none.
pub(super) fn table_of(looks: impl IntoIterator<Item = Look>) -> Vec<u8> {
    let all = looks.into_iter().map(truth_table).reduce(|all, one| all & one);
    all.map_or(Vec::new(), |all| all.to_le_bytes().into())
}

/// Whether `look` tells apart characters beyond ASCII.
pub(super) fn needs_characters(look: Look) -> bool {
    LookSet::singleton(look).contains_word_unicode()
}
