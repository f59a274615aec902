//! The constructions of an automata course that the macros do not need, one to a file.

mod automata;
mod expressions;
mod grammar;
mod minimization;
mod properties;
mod transducers;

pub use automata::deterministic::DfaError;
pub use automata::run::{Configuration, Run};
pub use automata::subset_construction::SubsetConstruction;
pub use automata::two_way::{Direction, Outcome, Square, TwoWayDfa, TwoWayRun};
pub use expressions::kleene::Kleene;
pub use expressions::notation::ExprError;
pub use expressions::state_elimination::{Edge, Elimination, EliminationStep, Vertex};
pub use grammar::error::GrammarError;
pub use grammar::{Grammar, Linearity};
pub use minimization::myhill_nerode::NerodeClasses;
pub use minimization::pair_marking::Marking;
pub use minimization::refinement::Refinement;
pub use num_bigint::BigUint;
pub use properties::listing::Words;
pub use properties::pumping::{PumpError, Split};
pub use transducers::mealy::Mealy;
pub use transducers::moore::Moore;
pub use transducers::transducer::Stuck;

/// Runs the example in the README as a test.
#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
struct Readme;
