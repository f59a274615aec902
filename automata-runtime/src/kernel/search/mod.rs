//! Kernels for leftmost-first search.
//!
//! Most patterns run on a backtracker, which finds a match and its groups in one pass. An automaton
//! stands behind it and keeps every search linear: a DFA, built ahead or lazily, or else the NFA.
//! Prefilters let all of them skip text in which no match can start.

pub(crate) mod backtrack;
pub(crate) mod careful;
pub(crate) mod dfa;
pub(crate) mod engine;
pub(crate) mod filtered;
pub(crate) mod literal;
pub(crate) mod look_groups;
pub(crate) mod nfa;
pub(crate) mod prefilter;
pub(crate) mod prefixes;
pub(crate) mod reader;
pub(crate) mod runs;
pub(crate) mod scratch;
pub(crate) mod spans;
#[cfg(test)]
pub(crate) mod steps;
pub(crate) mod two_pass;
pub(crate) mod words;

pub use automata_common::nodes::Nodes;
pub use backtrack::interpreter::Interpreter;
pub use backtrack::machine::{Backtracking, START, UNBOUNDED};
pub use backtrack::search::{AnchoredBacktracker, Backtracker};
pub use backtrack::sets::Sets;
pub use backtrack::trail::{Attempt, Outcome, Stack, Trail};
pub use careful::Careful;
pub use dfa::Cache;
pub use dfa::engines::{AnchoredDfa, RestartingDfa, ReverseAnchored, UnanchoredDfa};
pub use dfa::lazy::{Home, LazyDfa, Source};
pub use dfa::memoizing::MemoizingDfa;
pub use dfa::recognizer::Recognizer;
pub use dfa::tagged::Tagged;
pub use dfa::walk::{Forward, Reverse, Rows};
pub use engine::{Capturer, Engine, Goal, Span};
pub use filtered::{Count, Filtered};
pub use literal::Literal;
pub use look_groups::{Behind, GroupsOf, LookGroups};
pub use nfa::look_around::{Body, Direct, Lockstep, LookAround, Tabulated};
pub use nfa::pike::{Pike, STACK_WORDS};
pub use prefilter::run::Run;
pub use prefilter::scans::{Buckets, Rare, Scan, Shifted};
pub use prefilter::state::{Head, HeadPart, Prefilter};
pub use prefixes::Prefixes;
pub use reader::{Context, Reader};
pub use runs::Runs;
pub use scratch::Scratch;
pub use two_pass::TwoPass;
pub use words::Words;
