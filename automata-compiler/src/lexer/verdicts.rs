//! Which rule wins where several match. The branches that match at each state come in, and a DFA over
//! the text *after* the token goes out, whose label at the end of that text is the winner.
//!
//! It is the product of the branches' conditions. Where there are none, it is settled at once.

use super::rule::RuleId;
use super::subset::Rules;
use automata_core::internals::access::*;
use automata_core::internals::look::{ANY, Kinds};
use automata_core::internals::{Grid, Interner, Meter, Neighbour, hopcroft};
use automata_core::{ClassId, Label, LimitError, StateId};

/// Who wins, as far as the text read after the token tells.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Verdict {
    Settled(Option<RuleId>),
    /// A row of [`Verdicts::open`].
    Open(usize),
}

pub(super) struct Verdicts {
    /// For each open verdict, what each column makes of it, and then what the end of the text does.
    pub(super) open: Vec<Vec<Verdict>>,
}

/// A branch that is still in the running, the kinds that the next symbol may have, and the state of
/// its guard.
type Candidate = [u32; 3];
/// The state of a guard that is known to hold.
const HOLDS: u32 = u32::MAX;

/// The product, before it is minimized.
pub(super) struct Product<'a> {
    rules: &'a Rules<'a>,
    states: Interner,
    grid: Grid,
    /// For each set of matches, its state.
    roots: Vec<StateId>,
    /// For each state, the set of matches and the columns by which it was first reached.
    pub(super) paths: Vec<(usize, Vec<usize>)>,
}

impl<'a> Product<'a> {
    pub(super) fn new(
        rules: &'a Rules<'a>,
        matches: &Interner,
        meter: &mut Meter,
    ) -> Result<Self, LimitError> {
        let width = rules.symbols.width();
        let mut product = Self {
            rules,
            states: Interner::default(),
            grid: Grid::new(width),
            roots: Vec::new(),
            paths: Vec::new(),
        };
        for set in 0..matches.len() {
            let candidates = matches.get(set).as_chunks().0.iter().map(|&[branch, kinds]| {
                [
                    branch,
                    kinds,
                    rules.guards[branch as usize]
                        .as_ref()
                        .map_or(HOLDS, |guard| guard.start().number()),
                ]
            });
            let root = product.state(candidates.collect(), || (set, Vec::new()));
            product.roots.push(root);
        }
        while product.grid.height() < product.states.len() {
            let state = product.grid.height();
            meter.allow_states(product.states.len())?;
            let candidates: Vec<Candidate> = product.states.get(state).as_chunks().0.to_vec();
            product.grid.labels.push(product.ranking(state).first().map(|&rule| Label::new(rule)));
            if candidates.iter().all(|candidate| candidate[1..] == [ANY, HOLDS]) {
                product.grid.next.resize(width * (state + 1), StateId::new(state));
                continue;
            }
            meter.spend(10 * width * candidates.len())?;
            let (set, path) = product.paths[state].clone();
            for column in 0..width {
                let moved =
                    candidates.iter().filter_map(|&candidate| product.step(candidate, column));
                let to = product.state(moved.collect(), || (set, [&path[..], &[column]].concat()));
                product.grid.next.push(to);
            }
        }
        Ok(product)
    }

    fn state(
        &mut self,
        candidates: Vec<Candidate>,
        path: impl FnOnce() -> (usize, Vec<usize>),
    ) -> StateId {
        let state = self.states.intern(candidates.as_flattened());
        if state == self.paths.len() {
            self.paths.push(path());
        }
        StateId::new(state)
    }

    fn step(&self, [branch, kinds, state]: Candidate, column: usize) -> Option<Candidate> {
        let symbols = &self.rules.symbols;
        if kinds & symbols.columns[column].kind.bit() == 0 {
            return None;
        }
        let Some(guard) = self.rules.guards[branch as usize].as_ref().filter(|_| state != HOLDS)
        else {
            return Some([branch, ANY, HOLDS]);
        };
        let class =
            guard.alphabet().class_of(symbols.alphabet.representative(ClassId::new(column)))?;
        let to = guard.next(StateId::new(state as usize), class);
        match guard.grid().row(to).iter().all(|&next| next == to) {
            true => guard.is_accepting(to).then_some([branch, ANY, HOLDS]),
            false => Some([branch, ANY, to.number()]),
        }
    }

    /// The rules that match if the text ends at `state`, by falling priority.
    pub(super) fn ranking(&self, state: usize) -> Vec<RuleId> {
        let holds = |branch: u32, kinds: Kinds, state: u32| {
            let guard = self.rules.guards[branch as usize].as_ref().filter(|_| state != HOLDS);
            kinds & Neighbour::Edge.bit() != 0
                && guard.is_none_or(|guard| guard.is_accepting(StateId::new(state as usize)))
        };
        let candidates = self.states.get(state).as_chunks().0.iter();
        let matching = candidates.filter(|&&[branch, kinds, state]| holds(branch, kinds, state));
        let mut ranking: Vec<_> =
            matching.map(|candidate| self.rules.branches[candidate[0] as usize].0).collect();
        ranking.dedup();
        ranking
    }

    /// The minimal machine, and the verdict on each set of matches.
    pub(super) fn minimized(mut self) -> (Verdicts, Vec<Verdict>) {
        let grid = self.grid.quotient(&hopcroft::equivalence(&self.grid), &mut self.roots);
        let at_end =
            |state: StateId| Verdict::Settled(grid.labels[state.index()].map(Label::index));
        let (mut verdicts, mut open) = (Vec::new(), Vec::new());
        for state in (0..grid.height()).map(StateId::new) {
            if grid.row(state).iter().all(|to| to.index() == state.index()) {
                verdicts.push(at_end(state));
            } else {
                verdicts.push(Verdict::Open(open.len()));
                open.push(state);
            }
        }
        let of = |state: &StateId| verdicts[state.index()];
        let open = open
            .into_iter()
            .map(|state| grid.row(state).iter().map(of).chain([at_end(state)]).collect());
        (Verdicts { open: open.collect() }, self.roots.iter().map(of).collect())
    }
}

impl Verdicts {
    /// What `column` makes of `verdict`. The column past the last is the end of the text.
    pub(super) fn after(&self, verdict: Verdict, column: usize) -> Verdict {
        match verdict {
            Verdict::Open(row) => self.open[row][column],
            settled => settled,
        }
    }
}

impl Verdict {
    pub(super) const NONE: Self = Self::Settled(None);

    /// Its row, if it is open.
    pub(super) fn row(self) -> Option<usize> {
        if let Self::Open(row) = self { Some(row) } else { None }
    }

    /// Its number in the runtime's tables, in a lexer of this many rules.
    pub(super) fn number(self, rules: usize) -> usize {
        match self {
            Self::Settled(winner) => winner.map_or(0, |rule| 1 + rule),
            Self::Open(row) => 1 + rules + row,
        }
    }

    pub(super) fn from_number(number: usize, rules: usize) -> Self {
        if number > rules {
            Self::Open(number - 1 - rules)
        } else {
            Self::Settled(number.checked_sub(1))
        }
    }
}
