//! The engines that simulate an NFA.

pub(crate) mod look_around;
pub(crate) mod pike;
mod simulation;
mod threads;
#[cfg(feature = "alloc")]
pub(crate) mod window;
