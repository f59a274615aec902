//! The NFAs of a search, as tables. DFAs are built from them, and the Pike VM runs them.

pub(crate) mod look_around;
pub(crate) mod nodes;
pub(crate) mod peek;
