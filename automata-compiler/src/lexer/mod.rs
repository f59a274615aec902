//! The compiler of `#[derive(Tokens)]`. Rules come in, and a function that scans one token goes out.
//!
//! A lexer is built twice. The minimal DFA of all its rules becomes a table, which is always right.
//! The DFA of the rules without the keywords becomes direct code, which hands to the table any
//! token that it is not sure of.

mod code;
mod emit;
mod error;
mod keywords;
mod layout;
mod machine;
mod plan;
mod ranges;
mod rule;
mod subset;
mod symbols;
#[cfg(test)]
mod tests;
mod verdicts;

pub use error::{Error, Tie};
pub use rule::{Action, Rule, RuleId};

use crate::search::Haystack;
use keywords::Keywords;
use machine::Machine;
use plan::Plan;
use proc_macro2::TokenStream;
use subset::Rules;

/// The most states in a lexer's DFA, before it is minimized.
pub const MAX_STATES: usize = 30_000;

pub struct Scanner {
    /// Items that define `fn scan(text, at, is_partial) -> rt::Scanned`.
    pub items: TokenStream,
    /// The rules that win on no text.
    pub losers: Vec<Loser>,
}

pub struct Loser {
    pub rule: RuleId,
    /// A text that it matches and the rule that wins there, unless it matches none.
    pub example: Option<(String, RuleId)>,
}

/// Compiles `rules`, of which those with [`Action::Unit`] come first.
pub fn compile(rules: &[Rule], source: Haystack) -> Result<Scanner, Error> {
    let nfa = Rules::new(rules, source)?;
    let (whole, findings) = Machine::new(&nfa, |_| true)?;
    let losers = findings.checked(rules)?;
    let (keywords, rest) = Keywords::lift(&nfa, &whole).unzip();
    let plan = Plan::new(&nfa, rest.as_ref().unwrap_or(&whole), keywords);
    Ok(Scanner { items: emit::items(&nfa, &whole, &plan), losers })
}
