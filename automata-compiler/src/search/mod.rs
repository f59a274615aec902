//! The compiler of `regex!`. A pattern comes in, and the engines that search for it go out.

pub mod automaton;
pub mod backtrack;
pub mod columns;
pub mod context;
pub mod dfa;
pub mod emit;
pub mod explain;
pub(crate) mod factor;
pub(crate) mod frequency;
pub mod items;
pub mod lengths;
pub mod nfa;
pub mod pattern;
pub mod plan;
pub mod prefilter;
pub mod words;

pub use automaton::AutomatonKind;
pub use pattern::{Haystack, Pattern};
pub use plan::{Backtracking, Choices, Plan};
pub use prefilter::ScanChoice;
pub use prefilter::scan::ScanKind;
