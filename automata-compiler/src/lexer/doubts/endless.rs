//! Finds a rule that no text can stop, such as `(?s)//.*`: its DFA has a state with no path to the trap.
//!
//! A string or a comment has none, since its closer leads there. A rule that matches only at the end of
//! the source is meant to run to it.

use super::{Checked, Doubt, alone};
use crate::lexer::Rule;
use crate::lexer::dfa::{TRAP, TokenDfa};
use crate::lexer::graph::{reaching, shortest_path};
use crate::lexer::verdicts::Verdict;
use automata_core::StateId;
use automata_core::internals::{Meter, Node, Repeat, Unit, regex};

pub(super) fn check(rule: &Rule, meter: &mut Meter) -> Checked {
    // Most rules cannot repeat one of these, and need no automaton.
    let last = if rule.unit() == Unit::Char { char::MAX } else { '\u{FF}' };
    if rule.hir.properties().maximum_len().is_some() {
        return Ok(None);
    }
    let node = regex::translate(&rule.hir, rule.unit());
    if !['\n', last].into_iter().all(|symbol| repeats(&node, symbol, false)) {
        return Ok(None);
    }
    let nfa = alone(rule, meter)?;
    let (dfa, _) = TokenDfa::within(&nfa, |_| true, meter)?;
    let (grid, width) = (&dfa.grid, nfa.symbols.width());
    meter.spend(2 * grid.next.len())?;
    let targets = |state| grid.row(StateId::new(state)).iter().map(|to| to.index());
    let can_stop = reaching(dfa.states().map(|state| state == TRAP).collect(), targets);
    let matches_before_the_end = |state| {
        let verdict = dfa.verdict(state);
        (0..width).any(|column| dfa.verdicts.after(verdict, column) != Verdict::NONE)
    };
    let can_match = reaching(dfa.states().map(matches_before_the_end).collect(), targets);
    let path = shortest_path(
        dfa.starts,
        |&state, _| Ok(dfa.moves(state).collect()),
        |state| !can_stop[state.index()] && can_match[state.index()],
        meter,
    )?;
    Ok(path.map(|(columns, _)| Doubt::Endless { start: nfa.symbols.quote(&columns) }))
}

/// Whether `symbol` is read inside a repeat with no upper bound.
fn repeats(node: &Node, symbol: char, is_inside: bool) -> bool {
    let is_inside = is_inside || matches!(node, Node::Repeat(_, Repeat { max: None, .. }));
    match node {
        Node::Symbol(own) => is_inside && *own == symbol,
        Node::Set(set) => is_inside && set.contains(symbol),
        _ => node.children().iter().any(|child| repeats(child, symbol, is_inside)),
    }
}
