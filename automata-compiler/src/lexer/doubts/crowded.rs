//! Finds a rule that can overshoot in more ways at once than a lexer remembers, such as `(a{600})+b`
//! beside `a`. Lexing may then be quadratic.
//!
//! A token is taken to start at every symbol, and the search looks for a text that leaves too many of
//! them in watched states and verdicts.

use super::Doubt;
use crate::lexer::RuleId;
use crate::lexer::dfa::TokenDfa;
use crate::lexer::graph::shortest_path;
use crate::lexer::overshoot::Overshoot;
use crate::lexer::subset::Rules;
use crate::lexer::verdicts::Verdict;
use automata_common::limits::LEXER_FACTS;
use automata_common::sorting::distinct;
use automata_core::internals::Meter;
use automata_core::{LimitError, StateId};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Thread {
    Token(StateId),
    Ahead(Verdict),
}

pub(super) fn check(
    Rules { rules, symbols, .. }: &Rules<'_>,
    dfa: &TokenDfa,
    overshoot: &Overshoot,
    meter: &mut Meter,
) -> Result<Option<(RuleId, Doubt)>, LimitError> {
    if overshoot.facts() <= 16 * LEXER_FACTS {
        return Ok(None);
    }
    let step = |thread, column: usize| match thread {
        Thread::Token(state) => {
            let to = dfa.grid.row(state)[column];
            vec![Thread::Token(to), Thread::Ahead(dfa.verdict(to))]
        }
        Thread::Ahead(verdict) => vec![Thread::Ahead(dfa.verdicts.after(verdict, column))],
    };
    let rows = overshoot.rows.iter().map(|&row| Thread::Ahead(Verdict::Open(row)));
    let watched =
        distinct(overshoot.states.iter().copied().map(Thread::Token).chain(rows).collect());
    let edges = |crowd: &Vec<Thread>, meter: &mut Meter| {
        meter.spend(symbols.width() * (dfa.starts.len() + crowd.len()))?;
        let threads = crowd.iter().copied().chain(dfa.starts.map(Thread::Token));
        let after = |column| {
            let moved = threads.clone().flat_map(|thread| step(thread, column));
            (
                column,
                distinct(moved.filter(|thread| watched.binary_search(thread).is_ok()).collect()),
            )
        };
        Ok((0..symbols.width()).map(after).collect())
    };
    let most = if overshoot.is_cut { 0 } else { LEXER_FACTS };
    let crowded = shortest_path([Vec::new()], edges, |crowd| crowd.len() > most, meter)?;
    let Some((text, mut crowd)) = crowded else { return Ok(None) };

    // The rule at fault is the nearest one of no bounded length that the thread furthest on can match.
    let onwards = |&thread: &Thread, _: &mut Meter| {
        let columns = 0..symbols.width() + usize::from(matches!(thread, Thread::Ahead(_)));
        Ok(columns.flat_map(|at| step(thread, at).into_iter().map(move |to| (at, to))).collect())
    };
    let winner = |thread: &Thread| match *thread {
        Thread::Ahead(Verdict::Settled(winner)) => {
            winner.filter(|&rule| rules[rule].hir.properties().maximum_len().is_none())
        }
        _ => None,
    };
    let won = shortest_path(crowd.pop(), onwards, |thread| winner(thread).is_some(), meter)?;
    let doubt = Doubt::Crowded { text: symbols.quote(&text) };
    Ok(won.and_then(|(_, thread)| winner(&thread)).map(|rule| (rule, doubt)))
}
