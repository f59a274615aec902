//! The engines that simulate an NFA.

pub(crate) mod look_around;
pub(crate) mod nodes;
pub(crate) mod pike;
