//! The minimal DFA of some of a lexer's rules, each state labelled with its verdict, and what
//! building it shows of the rules: ties, and rules that never win.

use super::rule::{Rule, RuleId};
use super::subset::{Origin, Rules, Starts, SubsetDfa, meter};
use super::verdicts::{Product, Verdict, Verdicts};
use super::{Error, Refusal, Tie, blame};
use automata_common::memo::Memo;
use automata_core::internals::{Grid, Meter, Neighbour, hopcroft};
use automata_core::{Label, StateId};

pub(super) const TRAP: StateId = StateId::new(0);

pub(super) struct TokenDfa {
    pub(super) grid: Grid,
    pub(super) starts: Starts,
    pub(super) verdicts: Verdicts,
    rules: usize,
}

/// A rule that wins on no token.
pub(super) struct Loser {
    pub(super) rule: RuleId,
    /// A text that it matches and the rule that wins there, unless it matches none.
    pub(super) example: Option<(String, RuleId)>,
}

pub(super) struct Findings {
    ties: Vec<Tie>,
    losers: Vec<Loser>,
    /// A rule of which two branches match the same token.
    overlaps: Vec<RuleId>,
}

impl TokenDfa {
    pub(super) fn new(
        rules: &Rules<'_>,
        is_kept: impl Fn(RuleId) -> bool,
    ) -> Result<(Self, Findings), Error> {
        Self::within(rules, is_kept, &mut meter())
    }

    pub(super) fn within(
        rules: &Rules<'_>,
        is_kept: impl Fn(RuleId) -> bool,
        meter: &mut Meter,
    ) -> Result<(Self, Findings), Error> {
        let count = rules.rules.len();
        let subsets = rules.determinize(is_kept, meter)?;
        let product = Product::new(rules, &subsets.matches, meter).map_err(|limit| {
            let guards = rules.branches.iter().zip(&rules.guards);
            let sizes =
                guards.filter_map(|(it, guard)| Some((it.0, guard.as_ref()?.state_count() as u64)));
            blame::largest(sizes, limit)
        })?;
        let findings = Findings::new(rules, &subsets, &product);
        let (verdicts, of_matches) = product.minimized();

        let mut grid = subsets.grid;
        for label in &mut grid.labels {
            let verdict = label
                .map(|set| of_matches[set.index()])
                .filter(|&verdict| verdict != Verdict::NONE);
            *label = verdict.map(|verdict| Label::new(verdict.number(count)));
        }
        // A trap of its own, in case there is none, is numbered first.
        let trap = StateId::new(grid.height());
        grid.labels.push(None);
        grid.next.resize(grid.width * grid.height(), trap);
        let mut roots = [&[trap], &subsets.starts[..]].concat();
        let grid = grid.quotient(&hopcroft::equivalence(&grid), &mut roots);
        let starts = std::array::from_fn(|kind| roots[1 + kind]);
        Ok((Self { grid, starts, verdicts, rules: count }, findings))
    }

    pub(super) fn start(&self, before: Neighbour) -> StateId {
        self.starts[before as usize]
    }

    /// For each state, the states that it leads to, but for the trap.
    pub(super) fn targets(&self) -> Vec<Vec<usize>> {
        let targets = |state| {
            let mut targets = Vec::new();
            for to in self.grid.row(state) {
                if to.index() != TRAP.index() && targets.last() != Some(&to.index()) {
                    targets.push(to.index());
                }
            }
            targets
        };
        self.states().map(targets).collect()
    }

    pub(super) fn verdict(&self, state: StateId) -> Verdict {
        Verdict::from_number(self.grid.labels[state.index()].map_or(0, Label::index), self.rules)
    }

    pub(super) fn states(&self) -> impl Iterator<Item = StateId> + use<> {
        (0..self.grid.height()).map(StateId::new)
    }

    /// The columns on which `state` lives, and where each leads.
    pub(super) fn moves(&self, state: StateId) -> impl Iterator<Item = (usize, StateId)> {
        self.grid
            .row(state)
            .iter()
            .copied()
            .enumerate()
            .filter(|(_, to)| to.index() != TRAP.index())
    }
}

impl Findings {
    fn new(rules: &Rules<'_>, subsets: &SubsetDfa, product: &Product<'_>) -> Self {
        let token = |set: usize| {
            let first =
                subsets.grid.labels.iter().position(|&label| label == Some(Label::new(set)));
            let (mut state, mut columns) = (first.unwrap_or(0), Vec::new());
            loop {
                match subsets.origins[state] {
                    Origin::Move(parent, column) => {
                        columns.push(column);
                        state = parent;
                    }
                    Origin::Start(before) => {
                        columns.reverse();
                        let after = before.map(|column| rules.symbols.quote(&[column]));
                        return (rules.symbols.quote(&columns), after);
                    }
                }
            }
        };
        let (mut ties, mut tied) = (Vec::new(), Memo::default());
        let (mut wins, mut defeats) =
            (vec![false; rules.rules.len()], vec![None; rules.rules.len()]);
        for (state, (set, rest)) in product.paths.iter().enumerate() {
            let ranking = product.ranking(state);
            let Some((&winner, others)) = ranking.split_first() else { continue };
            wins[winner] = true;
            for &other in others {
                defeats[other].get_or_insert((*set, winner));
                let is_tied = rules.rules[other].priority == rules.rules[winner].priority;
                if is_tied && tied.slot(&[winner as u32, other as u32]).replace(()).is_none() {
                    let before = (!rest.is_empty()).then(|| rules.symbols.quote(rest));
                    let (token, after) = token(*set);
                    ties.push(Tie { rules: [winner, other], token, after, before });
                }
            }
        }
        let losers = (0..wins.len()).filter(|&rule| !wins[rule]).map(|rule| Loser {
            rule,
            example: defeats[rule].map(|(set, winner)| (token(set).0, winner)),
        });
        let mut overlaps = Vec::new();
        for set in 0..subsets.matches.len() {
            let matching: Vec<_> = subsets
                .matches
                .get(set)
                .iter()
                .step_by(2)
                .map(|&branch| rules.branches[branch as usize].0)
                .collect();
            overlaps
                .extend(matching.windows(2).filter(|pair| pair[0] == pair[1]).map(|pair| pair[0]));
        }
        Self { ties, losers: losers.collect(), overlaps }
    }

    /// The rules that never win, if nothing worse was found.
    pub(super) fn checked(self, rules: &[Rule]) -> Result<Vec<Loser>, Error> {
        if !self.ties.is_empty() {
            return Err(Error::Ties(self.ties));
        }
        match self.overlaps.into_iter().find(|&rule| rules[rule].reads_groups) {
            Some(rule) => Err(Error::Rule(rule, Refusal::Overlap)),
            None => Ok(self.losers),
        }
    }
}
