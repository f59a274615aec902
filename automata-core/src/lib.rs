//! Finite automata and regular languages, over classes of Unicode symbols.
//!
//! ```
//! use automata_core::{Budget, Expr, Nfa, SymbolSet};
//!
//! let budget = Budget::default();
//! let expr = Expr::parse_textbook("ab(a+bc)*(bc+ca)", None)?;
//! let nfa = Nfa::from_expr(&expr, &SymbolSet::from_iter("abc".chars()), budget)?;
//! let dfa = nfa.determinize(budget)?.minimize();
//!
//! assert_eq!(dfa.state_count(), 8);
//! assert!(dfa.accepts("ababcaaca"));
//! assert_eq!(dfa.shortest_member().as_deref(), Some("abbc"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Every construction that can blow up takes a [`Budget`] and fails with a [`LimitError`].

#![forbid(unsafe_code)]

mod dfa;
#[doc(hidden)]
pub mod internals;
mod machine;
mod nfa;
mod support;
mod symbols;
mod syntax;
#[cfg(feature = "theory")]
mod theory;
mod typed;

pub use dfa::Dfa;
pub use dfa::witness::{Counterexample, Side};
pub use machine::table::error::TableError;
pub use machine::{Machine, MachineError, Reads, Transition};
pub use nfa::Nfa;
pub use support::budget::{Budget, LimitError};
pub use support::ids::{ClassId, Label, StateId};
pub use symbols::alphabet::Alphabet;
pub use symbols::set::SymbolSet;
pub use syntax::error::SyntaxError;
pub use syntax::expr::Expr;
#[cfg(feature = "theory")]
pub use theory::*;
pub use typed::warning::Warning;
