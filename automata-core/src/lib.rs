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

mod alphabet;
mod assertions;
mod budget;
mod dfa;
mod expr;
mod hopcroft;
mod ids;
mod interner;
mod look;
mod machine;
mod nfa;
#[doc(hidden)]
pub mod plan;
mod product;
mod subset;
mod symbols;
mod syntax;
mod table;
#[cfg(feature = "theory")]
mod theory;
mod thompson;
mod unit;
mod utf8;
mod witness;

pub use alphabet::Alphabet;
pub use budget::{Budget, LimitError};
pub use dfa::Dfa;
pub use expr::Expr;
pub use ids::{ClassId, Label, StateId};
pub use machine::{Machine, MachineError, Reads, Transition};
pub use nfa::Nfa;
pub use symbols::SymbolSet;
pub use syntax::SyntaxError;
pub use table::TableError;
#[cfg(feature = "theory")]
pub use theory::*;
pub use witness::{Counterexample, Side};
