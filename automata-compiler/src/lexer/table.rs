//! The minimal DFA of all rules comes in, and the runtime's `LexerTable` goes out, with the watched
//! states and verdicts numbered first.

use super::dfa::{TRAP, TokenDfa};
use super::overshoot::Overshoot;
use super::subset::Rules;
use super::symbols::Symbols;
use super::verdicts::Verdict;
use crate::tables::classes::Classes;
use crate::tables::layout::u16_table;
use crate::tokens::data::{Data, data};
use automata_core::StateId;
use automata_core::internals::{Neighbour, Unit};

/// The most look-aheads that are read side by side, which bounds the stack. Any more are read alone.
const MOST_OPEN: usize = 256;

pub(super) fn columns(symbols: &Symbols) -> Data {
    let classes = &Classes::sharing(&symbols.alphabet, symbols.unit, &[]);
    data!(LexerColumns { classes, width: symbols.width() })
}

pub(super) fn table(rules: &Rules<'_>, dfa: &TokenDfa, overshoot: &Overshoot) -> Data {
    let (Rules { rules, symbols, .. }, open) = (rules, &dfa.verdicts.open);
    let first_states = [&[TRAP], &overshoot.states[..]].concat();
    let (order, state_numbers) =
        numbering(first_states.iter().map(|state| state.index()), dfa.grid.height());
    let (rows, row_numbers) = numbering(overshoot.rows.iter().copied(), open.len());
    let number = |verdict: Verdict| {
        verdict.row().map_or(verdict, |row| Verdict::Open(row_numbers[row])).number(rules.len())
    };

    let (mut states, mut leads) = (Vec::new(), Vec::new());
    for state in order.into_iter().map(StateId::new) {
        for to in dfa.grid.row(state) {
            states.extend_from_slice(&(state_numbers[to.index()] as u16).to_le_bytes());
        }
        states.extend(u16_table([number(dfa.verdict(state))]));
        if symbols.unit == Unit::Char {
            let live =
                dfa.moves(state).fold(0, |all, (column, _)| all | symbols.columns[column].leads);
            leads.extend(live.to_le_bytes());
        }
    }
    let kinds = symbols.columns.iter().map(|column| column.kind).chain([Neighbour::Edge]);
    let mut starts = Vec::from_iter(kinds.map(|kind| state_numbers[dfa.start(kind).index()]));
    if starts.iter().all(|&start| start == starts[0]) {
        starts.truncate(1);
    }
    let most_open = if open.is_empty() { 0 } else { overshoot.rows.len().clamp(1, MOST_OPEN) };
    data!(LexerTable[most_open, overshoot.facts().div_ceil(64)] {
        columns: columns(symbols),
        starts: u16_table(starts),
        states,
        rules: rules.len(),
        ahead: u16_table(rows.into_iter().flat_map(|row| &open[row]).copied().map(number)),
        leads,
        watched_states: overshoot.states.len(),
        watched_rows: overshoot.rows.len(),
        fates: u16_table(overshoot.fates.iter().copied().map(number)),
    })
}

/// The numbers below `count` with these `first`, and the position of each.
fn numbering(first: impl Iterator<Item = usize>, count: usize) -> (Vec<usize>, Vec<usize>) {
    let (mut order, mut positions) = (Vec::new(), vec![usize::MAX; count]);
    for number in first.chain(0..count) {
        if positions[number] == usize::MAX {
            positions[number] = order.len();
            order.push(number);
        }
    }
    (order, positions)
}
