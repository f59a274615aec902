//! Finds a rule that wins its token only before text that makes a longer one, as `DO(?=[A-Z]+=)` does
//! beside `[A-Z]+`.
//!
//! From each state where the rule may win, the search reads on, and keeps the verdicts on that token and
//! on all longer ones. It looks for a text at whose end the first is the rule, and the others are nobody.

use super::{Checked, Doubt};
use crate::lexer::RuleId;
use crate::lexer::dfa::TokenDfa;
use crate::lexer::graph::{reaching, shortest_path};
use crate::lexer::symbols::Symbols;
use crate::lexer::verdicts::Verdict;
use automata_common::sorting::distinct;
use automata_core::StateId;
use automata_core::internals::{Meter, Neighbour};

/// A token and some text after it.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Race {
    state: StateId,
    own: Verdict,
    /// The verdicts on longer tokens that are still open, in order.
    longer: Vec<Verdict>,
}

/// For each rule, whether it wins no token at the end of a text, where there can be no longer one.
pub(super) fn suspects(dfa: &TokenDfa, rules: usize) -> Vec<bool> {
    let mut suspects = vec![true; rules];
    for state in dfa.states() {
        if let Some(rule) = at_end(dfa, dfa.verdict(state)) {
            suspects[rule] = false;
        }
    }
    suspects
}

pub(super) fn check(dfa: &TokenDfa, symbols: &Symbols, rule: RuleId, meter: &mut Meter) -> Checked {
    let (verdicts, width) = (&dfa.verdicts, symbols.width());
    meter.spend(verdicts.open.len() * width + dfa.grid.height())?;
    let won = Verdict::Settled(Some(rule));
    let rows = |row: usize| verdicts.open[row].iter().filter_map(|to| to.row());
    let is_hopeful = reaching(verdicts.open.iter().map(|row| row.contains(&won)).collect(), rows);
    let may_win = |verdict| match verdict {
        Verdict::Open(row) => is_hopeful[row],
        settled => settled == won,
    };
    let step = |race: &Race, column| {
        let own = Some(verdicts.after(race.own, column)).filter(|&own| may_win(own))?;
        let state = dfa.grid.row(race.state)[column];
        let earlier = race.longer.iter().map(|&verdict| verdicts.after(verdict, column));
        let mut longer = Vec::from_iter(earlier.chain([dfa.verdict(state)]));
        longer.retain(|&verdict| verdict != Verdict::NONE);
        let longer = distinct(longer);
        let is_open = longer.iter().all(|verdict| matches!(verdict, Verdict::Open(_)));
        is_open.then_some((column, Race { state, own, longer }))
    };
    let starts = dfa.states().filter(|&state| may_win(dfa.verdict(state)));
    let win = shortest_path(
        starts.map(|state| Race { state, own: dfa.verdict(state), longer: Vec::new() }),
        |race, meter| {
            meter.spend(width * (1 + race.longer.len()))?;
            Ok((0..width).filter_map(|column| step(race, column)).collect())
        },
        |race| {
            at_end(dfa, race.own) == Some(rule)
                && race.longer.iter().all(|&verdict| at_end(dfa, verdict).is_none())
        },
        meter,
    )?;
    if win.is_some() {
        return Ok(None);
    }

    let moves = |&state: &StateId, _: &mut Meter| Ok(dfa.moves(state).collect());
    let token =
        shortest_path([dfa.start(Neighbour::Edge)], moves, |&to| may_win(dfa.verdict(to)), meter)?;
    let Some((mut text, state)) = token else { return Ok(None) };
    let rest = shortest_path(
        [dfa.verdict(state)],
        |&from, _| Ok((0..width).map(|column| (column, verdicts.after(from, column))).collect()),
        |&verdict| at_end(dfa, verdict) == Some(rule),
        meter,
    )?;
    text.extend(rest.into_iter().flat_map(|(columns, _)| columns));
    meter.spend(text.len().saturating_mul(text.len()))?;
    Ok(first_token(dfa, &text).map(|(length, winner)| Doubt::Outrun {
        text: symbols.quote(&text),
        token: symbols.quote(&text[..length]),
        winner,
    }))
}

/// Who wins if the text ends here.
fn at_end(dfa: &TokenDfa, verdict: Verdict) -> Option<RuleId> {
    match dfa.verdicts.after(verdict, dfa.grid.width) {
        Verdict::Settled(winner) => winner,
        Verdict::Open(_) => None,
    }
}

/// The length and the rule of the token that starts a text of these columns.
fn first_token(dfa: &TokenDfa, text: &[usize]) -> Option<(usize, RuleId)> {
    (1..=text.len()).rev().find_map(|length| {
        let (token, rest) = text.split_at(length);
        let state =
            token.iter().fold(dfa.start(Neighbour::Edge), |at, &column| dfa.grid.row(at)[column]);
        let after = |verdict, &column| dfa.verdicts.after(verdict, column);
        Some((length, at_end(dfa, rest.iter().fold(dfa.verdict(state), after))?))
    })
}
