//! The constructions of an automata course that the macros do not need, one to a file.

mod completion;
mod conversion;
mod counting;
mod decision;
mod deterministic;
mod epsilon;
mod grammar;
mod graph;
mod kleene;
mod listing;
mod mealy;
mod moore;
mod myhill_nerode;
mod names;
mod notation;
mod pair_marking;
mod pumping;
mod reads;
mod refinement;
mod regular_operations;
mod run;
mod splitting;
mod state_elimination;
mod subset_construction;
mod term;
mod transducer;
mod trimming;
mod two_way;

pub use deterministic::DfaError;
pub use grammar::{Grammar, GrammarError, Linearity};
pub use kleene::Kleene;
pub use listing::Words;
pub use mealy::Mealy;
pub use moore::Moore;
pub use myhill_nerode::NerodeClasses;
pub use notation::ExprError;
pub use num_bigint::BigUint;
pub use pair_marking::Marking;
pub use pumping::{PumpError, Split};
pub use refinement::Refinement;
pub use run::{Configuration, Run};
pub use state_elimination::{Edge, Elimination, EliminationStep, Vertex};
pub use subset_construction::SubsetConstruction;
pub use transducer::Stuck;
pub use two_way::{Direction, Outcome, Square, TwoWayDfa, TwoWayRun};

/// Runs the example in the README as a test.
#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
struct Readme;
