//! The minimal DFA of some of a lexer's rules, each state labelled with its verdict, and what
//! building it shows of the rules: ties, and rules that never win.

use super::rule::{Rule, RuleId};
use super::subset::{Rules, SubsetDfa, meter};
use super::verdicts::{Product, Verdict, Verdicts};
use super::{Error, Tie};
use automata_core::internals::{Grid, Meter, hopcroft};
use automata_core::{Label, LimitError, StateId};

pub(super) const TRAP: StateId = StateId::new(0);

pub(super) struct TokenDfa {
    pub(super) grid: Grid,
    pub(super) start: StateId,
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
    ) -> Result<(Self, Findings), LimitError> {
        Self::within(rules, is_kept, &mut meter())
    }

    pub(super) fn within(
        rules: &Rules<'_>,
        is_kept: impl Fn(RuleId) -> bool,
        meter: &mut Meter,
    ) -> Result<(Self, Findings), LimitError> {
        let count = rules.rules.len();
        let subsets = rules.determinize(is_kept, meter)?;
        let product = Product::new(rules, &subsets.matches, meter)?;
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
        let mut roots = [trap, StateId::new(0)];
        let grid = grid.quotient(&hopcroft::equivalence(&grid), &mut roots);
        Ok((Self { grid, start: roots[1], verdicts, rules: count }, findings))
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
            while state > 0 {
                columns.push(subsets.parents[state - 1].1);
                state = subsets.parents[state - 1].0;
            }
            columns.reverse();
            rules.symbols.quote(&columns)
        };
        let mut ties: Vec<Tie> = Vec::new();
        let (mut wins, mut defeats) =
            (vec![false; rules.rules.len()], vec![None; rules.rules.len()]);
        for (state, (set, rest)) in product.paths.iter().enumerate() {
            let ranking = product.ranking(state);
            let Some((&winner, others)) = ranking.split_first() else { continue };
            wins[winner] = true;
            for &other in others {
                defeats[other].get_or_insert((*set, winner));
                let is_tied = rules.rules[other].priority == rules.rules[winner].priority;
                // A rule that ties with many others is one mistake.
                if is_tied
                    && !ties
                        .iter()
                        .any(|tie| tie.rules.contains(&winner) || tie.rules.contains(&other))
                {
                    let before = (!rest.is_empty()).then(|| rules.symbols.quote(rest));
                    ties.push(Tie { rules: [winner, other], token: token(*set), before });
                }
            }
        }
        let losers = (0..wins.len()).filter(|&rule| !wins[rule]).map(|rule| Loser {
            rule,
            example: defeats[rule].map(|(set, winner)| (token(set), winner)),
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
        let refusal = "two alternatives of this rule match the same token and differ in their look-ahead, so its callback could be given the wrong groups\n\
            help: make each alternative a rule of its own, or write `(?:…)` for the groups";
        match self.overlaps.into_iter().find(|&rule| rules[rule].reads_groups) {
            Some(rule) => Err(Error::Rule(rule, refusal)),
            None => Ok(self.losers),
        }
    }
}
