//! The compiler of `regex!`. A pattern comes in, and the engines that search for it go out.

pub mod backtrack;
pub mod choose;
pub mod columns;
pub(crate) mod context;
mod cost;
pub(crate) mod dfa;
#[cfg(feature = "tokens")]
pub mod emit;
pub mod engines;
#[cfg(feature = "explain")]
pub mod explain;
pub(crate) mod factor;
pub(crate) mod frequency;
mod groups;
pub mod lengths;
mod look_groups;
pub(crate) mod materials;
pub(crate) mod nfa;
pub mod pattern;
pub mod plan;
pub mod prefilter;
pub(crate) mod stream;
pub mod words;

pub use materials::{Choices, Thrift};
pub use pattern::{Haystack, Pattern};
pub use plan::Plan;
pub use prefilter::ScanChoice;
pub use prefilter::scan::ScanKind;
