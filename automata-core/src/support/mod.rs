//! What every stage uses: typed numbers, limits on work, and the numbering of states.

pub(crate) mod budget;
pub(crate) mod ids;
pub(crate) use automata_common::{interner, memo, sorting};
