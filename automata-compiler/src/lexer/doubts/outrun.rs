//! Finds a rule that wins its token only before text that makes a longer one, as `DO(?=[A-Z]+=)` does
//! beside `[A-Z]+`.
//!
//! From each state where the rule may win, the search reads on, and keeps the verdicts on that token and
//! on all longer ones. It looks for a text at whose end the first is the rule, and the others are nobody.

use super::graph::{reaching, shortest_path};
use super::{Checked, Doubt};
use crate::lexer::RuleId;
use crate::lexer::machine::Machine;
use crate::lexer::symbols::Symbols;
use crate::lexer::verdicts::Verdict;
use automata_core::StateId;
use automata_core::internals::Meter;

/// A token and some text after it.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Race {
    state: StateId,
    own: Verdict,
    /// The verdicts on longer tokens that are still open, in order.
    longer: Vec<Verdict>,
}

/// For each rule, whether it wins no token at the end of a text, where there can be no longer one.
pub(super) fn suspects(machine: &Machine, rules: usize) -> Vec<bool> {
    let mut suspects = vec![true; rules];
    for state in machine.states() {
        if let Some(rule) = at_end(machine, machine.verdict(state)) {
            suspects[rule] = false;
        }
    }
    suspects
}

pub(super) fn check(
    machine: &Machine,
    symbols: &Symbols,
    rule: RuleId,
    meter: &mut Meter,
) -> Checked {
    let (verdicts, width) = (&machine.verdicts, symbols.width());
    meter.spend(verdicts.open.len() * width + machine.grid.height())?;
    let won = Verdict::Settled(Some(rule));
    let rows = |row: usize| {
        verdicts.open[row].iter().filter_map(|to| match to {
            Verdict::Open(row) => Some(*row),
            Verdict::Settled(_) => None,
        })
    };
    let is_hopeful = reaching(verdicts.open.iter().map(|row| row.contains(&won)).collect(), rows);
    let may_win = |verdict| match verdict {
        Verdict::Open(row) => is_hopeful[row],
        settled => settled == won,
    };
    let step = |race: &Race, column| {
        let own = Some(verdicts.after(race.own, column)).filter(|&own| may_win(own))?;
        let state = machine.grid.row(race.state)[column];
        let earlier = race.longer.iter().map(|&verdict| verdicts.after(verdict, column));
        let mut longer = Vec::from_iter(earlier.chain([machine.verdict(state)]));
        longer.retain(|&verdict| verdict != Verdict::NONE);
        longer.sort_unstable();
        longer.dedup();
        let is_open = longer.iter().all(|verdict| matches!(verdict, Verdict::Open(_)));
        is_open.then_some((column, Race { state, own, longer }))
    };
    let starts = machine.states().filter(|&state| may_win(machine.verdict(state)));
    let win = shortest_path(
        starts.map(|state| Race { state, own: machine.verdict(state), longer: Vec::new() }),
        |race, meter| {
            meter.spend(width * (1 + race.longer.len()))?;
            Ok((0..width).filter_map(|column| step(race, column)).collect())
        },
        |race| {
            at_end(machine, race.own) == Some(rule)
                && race.longer.iter().all(|&verdict| at_end(machine, verdict).is_none())
        },
        meter,
    )?;
    if win.is_some() {
        return Ok(None);
    }

    let moves = |&state: &StateId, _: &mut Meter| Ok(machine.moves(state).collect());
    let token = shortest_path([machine.start], moves, |&to| may_win(machine.verdict(to)), meter)?;
    let Some((mut text, state)) = token else { return Ok(None) };
    let rest = shortest_path(
        [machine.verdict(state)],
        |&from, _| Ok((0..width).map(|column| (column, verdicts.after(from, column))).collect()),
        |&verdict| at_end(machine, verdict) == Some(rule),
        meter,
    )?;
    text.extend(rest.into_iter().flat_map(|(columns, _)| columns));
    meter.spend(text.len().saturating_mul(text.len()))?;
    Ok(first_token(machine, &text).map(|(length, winner)| Doubt::Outrun {
        text: symbols.quote(&text),
        token: symbols.quote(&text[..length]),
        winner,
    }))
}

/// Who wins if the text ends here.
fn at_end(machine: &Machine, verdict: Verdict) -> Option<RuleId> {
    match machine.verdicts.after(verdict, machine.grid.width) {
        Verdict::Settled(winner) => winner,
        Verdict::Open(_) => None,
    }
}

/// The length and the rule of the token that starts a text of these columns.
fn first_token(machine: &Machine, text: &[usize]) -> Option<(usize, RuleId)> {
    (1..=text.len()).rev().find_map(|length| {
        let (token, rest) = text.split_at(length);
        let state = token.iter().fold(machine.start, |at, &column| machine.grid.row(at)[column]);
        let after = |verdict, &column| machine.verdicts.after(verdict, column);
        Some((length, at_end(machine, rest.iter().fold(machine.verdict(state), after))?))
    })
}
