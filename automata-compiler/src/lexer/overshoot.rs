//! Where a scan can read any length past its token. A DFA comes in, and the states and open verdicts
//! go out about which the runtime must keep facts, if lexing is to be linear.
//!
//! That takes a cycle with no sure match after a possible one, or a cycle in a look-ahead. What is read
//! before any match is no waste, since it becomes an error.

use super::dfa::{TRAP, TokenDfa};
use super::graph::{reached, reaching, reaching_cycles};
use super::verdicts::Verdict;
use automata_common::sorting::distinct;
use automata_core::StateId;

pub(super) struct Overshoot {
    /// For each state, whether a scan that has matched can stay there for ever, or come to such a one.
    pub(super) is_adrift: Vec<bool>,
    /// The states from which a scan can overshoot by any length.
    pub(super) states: Vec<StateId>,
    /// The open verdicts that can stay open for ever.
    pub(super) rows: Vec<usize>,
    /// What those can come to.
    pub(super) fates: Vec<Verdict>,
    /// Whether there were too many of those to number, so that some are left out.
    pub(super) is_cut: bool,
}

impl Overshoot {
    pub(super) fn new(dfa: &TokenDfa) -> Self {
        let open = &dfa.verdicts.open;
        let next_rows = |row: usize| open[row].iter().filter_map(|verdict| verdict.row());
        let is_endless = reaching_cycles(open.len(), next_rows);
        let may_fail = open.iter().map(|row| row.contains(&Verdict::NONE));
        let may_fail = reaching(may_fail.collect(), next_rows);

        let verdicts = Vec::from_iter(dfa.states().map(|state| dfa.verdict(state)));
        let is_unsure =
            Vec::from_iter(verdicts.iter().map(|&verdict| {
                verdict.row().map_or(verdict == Verdict::NONE, |row| may_fail[row])
            }));
        let targets = dfa.targets();
        let matches = verdicts.iter().map(|&verdict| verdict != Verdict::NONE);
        let has_matched = reached(matches.collect(), |state| targets[state].iter().copied());
        let unsure = |state: usize| targets[state].iter().copied().filter(|&to| is_unsure[to]);
        let is_adrift = reaching_cycles(verdicts.len(), |state| {
            unsure(state).filter({
                let drifts = has_matched[state] && is_unsure[state];
                move |_| drifts
            })
        });
        let reads_far = |state: usize| {
            is_adrift[state] || verdicts[state].row().is_some_and(|row| is_endless[row])
        };
        let is_watched = (0..verdicts.len()).map(|state| unsure(state).any(reads_far));
        let is_watched = reaching(is_watched.collect(), unsure);
        let states = Vec::from_iter(
            dfa.states().filter(|&state| state != TRAP && is_watched[state.index()]),
        );

        let is_ahead = reached(is_endless.clone(), next_rows);
        let ahead = (0..open.len()).filter(|&row| is_ahead[row]).flat_map(|row| &open[row]);
        let fates = distinct(ahead.copied().filter(|verdict| verdict.row().is_none()).collect());
        let mut rows = Vec::from_iter((0..open.len()).filter(|&row| is_endless[row]));
        let most = (usize::from(u16::MAX) - states.len()) / fates.len().max(1);
        let is_cut = rows.len() > most;
        rows.truncate(most);
        Self { is_adrift, states, rows, fates, is_cut }
    }

    /// The number of facts that there can be.
    pub(super) fn facts(&self) -> usize {
        self.states.len() + self.rows.len() * self.fates.len()
    }
}
