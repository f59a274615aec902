//! Properties of regular languages: closure, decision, counting and pumping.

pub(crate) mod counting;
pub(crate) mod decision;
pub(crate) mod listing;
pub(crate) mod pumping;
pub(crate) mod regular_operations;
