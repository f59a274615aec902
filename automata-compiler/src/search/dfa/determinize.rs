//! Runs the subset construction to its end. An NFA with assertions comes in, and a minimal DFA goes out
//! that reports each match one symbol late.

use crate::search::columns::Columns;
use crate::search::nfa::nodes::NodeTable;
use automata_common::determinizer::{Determinizer, Mode, Report};
use automata_core::internals::access::*;
use automata_core::internals::{Grid, Meter, hopcroft};
use automata_core::{Budget, Label, StateId};

/// A match that started where the DFA was last idle, or where it started.
pub(crate) const MATCH_AT_ORIGIN: Label = Label::new(Report::MatchAtOrigin as usize);
/// No thread is running.
pub(crate) const IDLE: Label = Label::new(Report::Idle as usize);

/// The most work that one DFA gets, however large its NFA.
pub(crate) const MAX_ATTEMPT_STEPS: usize = 5_000_000;

/// State 0 is dead.
pub(crate) struct SearchDfa {
    pub(crate) grid: Grid,
    /// The start state next to each column.
    pub(crate) starts: Vec<StateId>,
    /// Whether threads can run any distance past a match, and then die.
    pub(crate) overshoots: bool,
}

/// A DFA that is much larger than its NFA is blowing up, and is not worth the wait.
pub(crate) fn attempt(nfa: &NodeTable) -> Meter {
    Budget::attempt(
        (1500 + 4 * nfa.states).min(u16::MAX.into()),
        (300_000 + 400 * nfa.states).min(MAX_ATTEMPT_STEPS),
    )
}

/// For what else is only worth having if it comes soon.
pub(crate) fn spare_budget() -> Meter {
    Budget::attempt(Budget::default().max_states(), MAX_ATTEMPT_STEPS)
}

/// `None` if it is too large, or needs characters where the columns are bytes. To read backwards, it takes the
/// NFA of the reversed tree.
pub(crate) fn determinize(nfa: &NodeTable, columns: &Columns, mode: Mode) -> Option<SearchDfa> {
    if columns.lacks_context() {
        return None;
    }
    let (graph, meter) = (nfa.graph(columns), &mut attempt(nfa));
    let mut states = Determinizer::new(graph, columns.reader.edge, mode);
    let starts = (0..columns.width()).map(|column| states.start(column));
    let mut roots =
        Vec::from_iter([0].into_iter().chain(starts).map(|state| StateId::new(state as usize)));
    let (mut grid, row) = (Grid::new(columns.width()), &mut vec![0; columns.width()][..]);
    while grid.height() < states.count() {
        meter.allow_states(states.count()).ok()?;
        let (state, start) = (grid.height() as u32, grid.next.len());
        states.row(state, row);
        meter.spend(states.take_steps()).ok()?;
        let report = states.report(state);
        grid.labels.push((report != Report::Nothing).then_some(Label::new(report as usize)));
        grid.next.resize(start + row.len(), roots[0]);
        let (cells, mut column) = (&mut grid.next[start..], 0);
        while column < row.len() {
            cells[column] = StateId::new(row[column] as usize);
            column += 1;
        }
    }
    // Minimizing merges threads that can never match into the dead state, but a backtracker would run them.
    let overshoots = !mode.is_anchored && has_cycle_after_match(&grid);
    let grid = grid.quotient(&hopcroft::equivalence(&grid), &mut roots);
    Some(SearchDfa { grid, starts: roots.split_off(1), overshoots })
}

/// Whether a match state leads to a cycle of states that report nothing, by depth-first search.
fn has_cycle_after_match(grid: &Grid) -> bool {
    let (mut is_seen, mut is_on_path) = (vec![false; grid.height()], vec![false; grid.height()]);
    let matches =
        (0..grid.height()).filter(|&state| grid.labels[state].is_some_and(|label| label != IDLE));
    let mut path = Vec::from_iter(matches.map(|state| (state, grid.row(StateId::new(state)))));
    while let Some((state, moves)) = path.pop() {
        let Some(place) =
            moves.iter().position(|to| to.number() != 0 && grid.labels[to.index()].is_none())
        else {
            is_on_path[state] = false;
            continue;
        };
        let next = moves[place];
        if is_on_path[next.index()] {
            return true;
        }
        path.push((state, &moves[place + 1..]));
        if !std::mem::replace(&mut is_seen[next.index()], true) {
            is_on_path[next.index()] = true;
            path.push((next.index(), grid.row(next)));
        }
    }
    false
}
