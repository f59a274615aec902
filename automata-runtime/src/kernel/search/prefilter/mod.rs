//! Skipping text in which no match can start.

pub(crate) mod run;
pub(crate) mod scans;
pub(crate) mod state;
