//! The compiler of `#[derive(Tokens)]`. Rules come in, and a function that scans one token goes out.
//!
//! A lexer is built twice. The minimal DFA of all its rules becomes a table, which is always right.
//! The DFA of the rules without the keywords becomes direct code, which hands to the table any
//! token that it is not sure of. The likeliest part of that code is written once more, to be inlined.

mod blame;
mod branch;
mod byte_tests;
mod code;
mod dfa;
mod doubts;
mod emit;
mod error;
mod exits;
mod flow_graph;
mod graph;
mod hot;
mod keywords;
mod layout;
mod overshoot;
mod planner;
mod ranges;
mod refusal;
mod residuals;
mod rule;
mod subset;
mod symbols;
mod table;
#[cfg(test)]
mod tests;
mod verdicts;

pub use doubts::Doubt;
pub use error::{Error, Fault, Tie};
pub use refusal::Refusal;
pub use rule::{Action, Rule, RuleId};

use crate::search::Haystack;
use crate::tokens::data::Data;
use automata_core::internals::Unit;
use dfa::TokenDfa;
use flow_graph::FlowGraph;
use keywords::Keywords;
use overshoot::Overshoot;
use proc_macro2::TokenStream;
use subset::{Rules, unit_for};

/// The most states in a lexer's DFA, before it is minimized.
pub const MAX_STATES: usize = 30_000;

pub struct Scanner {
    /// Items that define `fn scan(text, start, rt::place(lexer))`, which gives a rule.
    pub items: TokenStream,
    /// The `LexerTable` among them.
    pub table: Data,
    /// The rules that are likely mistakes.
    pub doubts: Vec<(RuleId, Doubt)>,
}

/// Compiles `rules`, of which those with [`Action::Unit`] come first.
pub fn compile(rules: &[Rule], source: Haystack) -> Result<Scanner, Error> {
    for (id, rule) in rules.iter().enumerate().filter(|(_, rule)| rule.reads_groups) {
        rule.check_groups().map_err(|refusal| Error::Rule(id, refusal))?;
    }
    let nfa = Rules::new(rules, source, unit_for(rules, source)?)?;
    let (whole, findings) = TokenDfa::new(&nfa, |_| true)?;
    let (losers, overshoot) = (findings.checked(rules)?, Overshoot::new(&whole));
    let doubts = doubts::find(&nfa, &whole, &overshoot, losers);
    let table = table::table(&nfa, &whole, &overshoot);
    let (nfa, whole) = over_characters(&nfa, &whole).unwrap_or((nfa, whole));
    let (keywords, rest) = Keywords::lift(&nfa, &whole).unzip();
    let graph = FlowGraph::new(&nfa, rest.as_ref().unwrap_or(&whole), keywords.as_ref());
    Ok(Scanner { items: emit::items(&nfa, &table, &graph, keywords.as_ref()), table, doubts })
}

/// The same lexer over characters, if it is over bytes and many of its states are inside those.
/// Only the table must be over bytes, to end an error where `logos` does.
fn over_characters<'a>(nfa: &Rules<'a>, whole: &TokenDfa) -> Option<(Rules<'a>, TokenDfa)> {
    const FEWEST_SAVED: usize = 32;
    let states = whole.grid.height().checked_sub(FEWEST_SAVED)?;
    if nfa.symbols.unit == Unit::Char || !nfa.rules.iter().all(Rule::can_decode_bytes) {
        return None;
    }
    let nfa = Rules::new(nfa.rules, Haystack::Bytes, Unit::Char).ok()?;
    let (whole, _) = TokenDfa::new(&nfa, |_| true).ok()?;
    (whole.grid.height() <= states).then_some((nfa, whole))
}
