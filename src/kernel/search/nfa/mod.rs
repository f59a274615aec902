//! The engines that simulate an NFA.

pub(crate) mod pike;
