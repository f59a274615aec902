//! Finite automata as they are written down: their runs, and the ways from one form to another.

pub(crate) mod completion;
pub(crate) mod conversion;
pub(crate) mod deterministic;
pub(crate) mod epsilon;
pub(crate) mod graph;
pub(crate) mod names;
pub(crate) mod reads;
pub(crate) mod run;
pub(crate) mod splitting;
pub(crate) mod subset_construction;
pub(crate) mod trimming;
pub(crate) mod two_way;
