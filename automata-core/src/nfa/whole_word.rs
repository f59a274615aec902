//! An expression comes in, and a plain ε-NFA for whole words goes out: Thompson's construction, and then
//! the removal of look-around or of assertions, if there are any.

use super::Nfa;
use super::look_around::without_look_around;
use super::thompson::{Groups, alphabet_of, construct};
use crate::support::budget::{Budget, LimitError, Meter};
use crate::symbols::set::SymbolSet;
use crate::syntax::expr::{Expr, Node};

impl Nfa {
    /// The inductive ε-NFA of an expression over the alphabet `sigma`.
    ///
    /// `Σ`, complement and classes range over `sigma`, and a symbol outside it matches nothing.
    /// Assertions such as `\b` are resolved against the whole word.
    pub fn from_expr(expr: &Expr, sigma: &SymbolSet, budget: Budget) -> Result<Nfa, LimitError> {
        whole_word_nfa(&expr.0, sigma, &mut budget.meter())
    }
}

/// The ε-NFA for whole words over `sigma`, with no assertions left in it.
pub fn whole_word_nfa(
    node: &Node,
    sigma: &SymbolSet,
    meter: &mut Meter,
) -> Result<Nfa, LimitError> {
    let alphabet = alphabet_of(node, sigma, meter)?;
    if !node.look_arounds().is_empty() {
        return without_look_around(node, &alphabet, meter);
    }
    let nfa = construct(node, alphabet, Groups::Ignore, meter)?;
    if node.looks().is_empty() { Ok(nfa) } else { nfa.resolve_assertions(meter) }
}
