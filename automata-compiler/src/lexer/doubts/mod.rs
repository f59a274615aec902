//! A lexer's rules come in, and those that are legal but likely mistakes go out, each with a text that
//! shows it. Automata decide, and spelling only places the caret.
//!
//! The checks of the rules share a budget, and that for crowds has its own. A check that passes it finds nothing, and fails no build.

mod caret;
mod crowded;
mod endless;
mod lazy;
mod outrun;
#[cfg(test)]
mod tests;

use super::dfa::{Loser, TokenDfa};
use super::overshoot::Overshoot;
use super::subset::Rules;
use super::{Error, MAX_STATES, Rule, RuleId};
use crate::search::Haystack;
use automata_core::Budget;
use automata_core::internals::access::*;
use automata_core::internals::{Meter, Unit};

/// A tenth of what building the lexer may take, since it is usable without these checks.
const MAX_STEPS: usize = 2_000_000;

/// What is likely wrong with a rule. Each text is a Rust literal.
#[derive(Debug, PartialEq, Eq)]
pub enum Doubt {
    /// It matches no text.
    Empty,
    /// All that it matches goes to rules of a higher priority, as `token` does to `winner`.
    Outranked { token: String, winner: RuleId },
    /// Wherever it would win, a longer token does, as `token` of `winner` at the start of `text`.
    Outrun { text: String, token: String, winner: RuleId },
    /// In `text`, a lazy repeat would stop after `token`, and the lexer reads on.
    Lazy { text: String, token: String },
    /// Once it has read `start`, no text can stop it.
    Endless { start: String },
    /// In `text`, it is left unfinished in more ways than a lexer remembers.
    Crowded { text: String },
}

/// At most one doubt for each rule, in their order.
pub(super) fn find(
    nfa: &Rules<'_>,
    whole: &TokenDfa,
    overshoot: &Overshoot,
    losers: Vec<Loser>,
) -> Vec<(RuleId, Doubt)> {
    let meter = &mut meter();
    let mut doubts = Vec::from_iter(nfa.rules.iter().map(|_| None));
    for Loser { rule, example } in losers {
        let outranked = |(token, winner)| Doubt::Outranked { token, winner };
        doubts[rule] = Some(example.map_or(Doubt::Empty, outranked));
    }
    if let Ok(Some((rule, doubt))) = crowded::check(nfa, whole, overshoot, &mut self::meter()) {
        doubts[rule] = Some(doubt);
    }
    let suspects = outrun::suspects(whole, nfa.rules.len());
    for (id, (rule, doubt)) in nfa.rules.iter().zip(&mut doubts).enumerate() {
        if doubt.is_none() && suspects[id] {
            *doubt = outrun::check(whole, &nfa.symbols, id, meter).unwrap_or(None);
        }
        for check in [lazy::check, endless::check] {
            if doubt.is_none() {
                *doubt = check(rule, meter).unwrap_or(None);
            }
        }
    }
    doubts.into_iter().enumerate().filter_map(|(rule, doubt)| Some((rule, doubt?))).collect()
}

type Checked = Result<Option<Doubt>, Error>;

fn meter() -> Meter {
    Budget::attempt(MAX_STATES, MAX_STEPS)
}

/// A lexer of just `rule`, over characters if it can be: invalid UTF-8 stops `(?s).*`, and excuses nothing.
fn alone<'a>(rule: &'a Rule, meter: &mut Meter) -> Result<Rules<'a>, Error> {
    let source = if rule.unit() == Unit::Char { Haystack::Str } else { Haystack::Bytes };
    Rules::within(std::slice::from_ref(rule), source, rule.unit(), meter)
}
