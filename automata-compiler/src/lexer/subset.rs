//! Rules come in, and then a DFA by the subset construction, whose states are labelled with all the
//! branches that match there.
//!
//! A subset is kept with the kind of the last symbol, and closed once for each kind that the next
//! may have. So an assertion costs nothing when the lexer runs.

use super::branch::{Branch, looks_back};
use super::rule::{Rule, RuleId};
use super::symbols::Symbols;
use super::{Error, MAX_STATES, Refusal, blame};
use crate::search::Haystack;
use crate::tables::column::Column;
use automata_common::sorting::{sort, sort_by, sort_by_key};
use automata_core::internals::access::*;
use automata_core::internals::look::{ANY, Kinds};
use automata_core::internals::{
    Grid, Groups, Interner, Meter, Neighbour, Node, Operation, Step, Unit, alphabet_of, construct,
    look, whole_word_nfa,
};
use automata_core::{Budget, Dfa, Label, LimitError, Nfa, StateId};

/// All rules as one ε-NFA. Its start has a move to each branch, and branch `n` ends at `Save(2n)`.
pub(super) struct Rules<'a> {
    pub(super) rules: &'a [Rule],
    pub(super) symbols: Symbols,
    /// In order of falling priority.
    pub(super) branches: Vec<(RuleId, Branch)>,
    /// For each branch that looks ahead, the DFA of the texts that may follow it.
    pub(super) guards: Vec<Option<Dfa>>,
    nfa: Nfa,
    has_assertions: bool,
    /// Whether a rule depends on the symbol before its token.
    looks_back: bool,
}

pub(super) struct SubsetDfa {
    pub(super) grid: Grid,
    pub(super) starts: Starts,
    /// What each label stands for: pairs of a branch and the [`Kinds`] before which it matches.
    pub(super) matches: Interner,
    /// How each state was first reached.
    pub(super) origins: Vec<Origin>,
}

/// The start state after each kind of [`Neighbour`].
pub(super) type Starts = [StateId; Neighbour::ALL.len()];

#[derive(Clone, Copy)]
pub(super) enum Origin {
    /// As a start state, after this column if not at the start of the source.
    Start(Option<usize>),
    /// From a state, by a column.
    Move(usize, usize),
}

pub(super) fn meter() -> Meter {
    Budget::new(MAX_STATES).meter()
}

impl<'a> Rules<'a> {
    pub(super) fn new(rules: &'a [Rule], source: Haystack, unit: Unit) -> Result<Self, Error> {
        Self::within(rules, source, unit, &mut meter())
    }

    pub(super) fn within(
        rules: &'a [Rule],
        source: Haystack,
        unit: Unit,
        meter: &mut Meter,
    ) -> Result<Self, Error> {
        meter.allow_states(rules.len())?;
        let mut branches = Vec::new();
        for (id, rule) in rules.iter().enumerate() {
            let own = rule
                .branches(unit, meter)
                .map_err(|limit| Error::Rule(id, Refusal::Unresolved(limit)))?;
            branches.extend(own.into_iter().map(|branch| (id, branch)));
        }
        sort_by(&mut branches, |a, b| rules[b.0].priority.cmp(&rules[a.0].priority));
        let marked = (0..).zip(&branches).map(|(number, (_, branch))| {
            Node::Concat(vec![branch.token.clone(), Node::Group(Node::EmptyString.into(), number)])
        });
        let tokens = Node::Union(marked.collect());
        let ahead = branches.iter().flat_map(|(_, branch)| &branch.ahead).map(|look| &look.0);
        // The assertions of a resolved rule are gone from its branches, but still tell kinds apart.
        let resolved = branches.iter().filter(|(_, branch)| branch.before != ANY);
        let looks = resolved.flat_map(|&(id, _)| rules[id].hir.properties().look_set().iter());
        let looks = Vec::from_iter(looks.map(Node::Assert));
        let all = Node::Union(ahead.chain(&looks).chain([&tokens]).cloned().collect());
        let too_long = |limit| blame::longest(&branches, limit);
        let alphabet = alphabet_of(&all, &unit.sigma(), meter).map_err(too_long)?;
        let nfa = construct(&tokens, alphabet.clone(), Groups::Save, meter).map_err(too_long)?;
        let guards = branches.iter().map(|(id, branch)| {
            guard(branch, unit, meter).map_err(|limit| Error::Rule(*id, Refusal::TooLarge(limit)))
        });
        Ok(Self {
            rules,
            guards: guards.collect::<Result<_, _>>()?,
            looks_back: !looks.is_empty() || looks_back(&tokens),
            branches,
            nfa,
            symbols: Symbols::new(alphabet, unit, source),
            has_assertions: !tokens.looks().is_empty(),
        })
    }

    /// The DFA of the rules that pass `is_kept`, numbered breadth first.
    pub(super) fn determinize(
        &self,
        is_kept: impl Fn(RuleId) -> bool,
        meter: &mut Meter,
    ) -> Result<SubsetDfa, Error> {
        let mut known = Interner::default();
        self.subsets(is_kept, &mut known, meter)
            .map_err(|limit| blame::most_varied(&self.nfa, &self.branches, &known, limit))
    }

    fn subsets(
        &self,
        is_kept: impl Fn(RuleId) -> bool,
        known: &mut Interner,
        meter: &mut Meter,
    ) -> Result<SubsetDfa, LimitError> {
        let (width, columns) = (self.symbols.width(), &self.symbols.columns[..]);
        let mut subsets = SubsetDfa {
            grid: Grid::new(width),
            starts: [StateId::new(0); Neighbour::ALL.len()],
            matches: Interner::default(),
            origins: Vec::new(),
        };
        let mut key = Vec::new();
        for before in [None].into_iter().chain((0..width).filter(|_| self.looks_back).map(Some)) {
            let kind = before.map_or(Neighbour::Edge, |column| columns[column].kind);
            let branches = self.nfa.moves_of(self.nfa.start()).iter().zip(&self.branches);
            let kept = branches.filter(|(_, (id, it))| is_kept(*id) && it.before & kind.bit() != 0);
            key = kept.map(|(edge, _)| edge.to.number()).chain([kind as u32]).collect();
            meter.spend(key.len())?;
            let start = known.intern(&key);
            subsets.starts[kind as usize] = StateId::new(start);
            subsets
                .origins
                .extend((start == subsets.origins.len()).then_some(Origin::Start(before)));
        }
        key.clear();
        let mut closure = Closure {
            nfa: &self.nfa,
            columns,
            reached: vec![0; self.nfa.state_count()],
            targets: vec![Vec::new(); width],
        };
        while subsets.grid.height() < known.len() {
            let state = subsets.grid.height();
            meter.allow_states(known.len())?;
            let (&before, seeds) = known.get(state).split_last().expect("a key ends with a kind");
            let matches = closure.scatter(seeds, Neighbour::ALL[before as usize], meter)?;
            subsets.grid.labels.push(Some(Label::new(subsets.matches.intern(&matches))));
            let mut to = usize::MAX;
            for (column, targets) in closure.targets.iter_mut().enumerate() {
                meter.spend(2 + 2 * targets.len())?;
                let remembers = self.has_assertions && !targets.is_empty();
                targets.push(if remembers { columns[column].kind } else { Neighbour::Edge } as u32);
                // Neighbouring columns mostly lead to the same subset.
                if column == 0 || *targets != key {
                    key.clone_from(targets);
                    let kind = targets.pop();
                    sort(targets);
                    targets.dedup();
                    targets.extend(kind);
                    to = known.intern(targets);
                    if to == subsets.origins.len() {
                        subsets.origins.push(Origin::Move(state, column));
                    }
                }
                targets.clear();
                subsets.grid.next.push(StateId::new(to));
            }
        }
        Ok(subsets)
    }
}

struct Closure<'a> {
    nfa: &'a Nfa,
    columns: &'a [Column],
    /// For each NFA state, the kinds of next symbol before which it is in the closure.
    reached: Vec<Kinds>,
    /// For each column, the NFA states that it leads to.
    targets: Vec<Vec<u32>>,
}

impl Closure<'_> {
    /// Closes `seeds`, fills in `targets`, and gives the branches that match, in order.
    fn scatter(
        &mut self,
        seeds: &[u32],
        before: Neighbour,
        meter: &mut Meter,
    ) -> Result<Vec<u32>, LimitError> {
        let mut open: Vec<_> = seeds.iter().map(|&seed| (seed as usize, ANY)).collect();
        let (mut visited, mut matches) = (Vec::new(), Vec::new());
        while let Some((state, allowed)) = open.pop() {
            let allowed = allowed & !self.reached[state];
            if allowed == 0 {
                continue;
            }
            self.reached[state] |= allowed;
            visited.push(state);
            for edge in self.nfa.moves_of(StateId::new(state)) {
                match edge.step {
                    Step::Save(slot) => matches.push([slot / 2, allowed]),
                    Step::Assert(look) => {
                        open.push((edge.to.index(), allowed & look::followers(look, before)));
                    }
                    Step::Read(set) => {
                        for class in self.nfa.classes(set) {
                            if allowed & self.columns[class.index()].kind.bit() != 0 {
                                self.targets[class.index()].push(edge.to.number());
                            }
                        }
                    }
                    Step::Empty => open.push((edge.to.index(), allowed)),
                    Step::Around(_) => unreachable!("the token of a branch has no look-around"),
                }
            }
        }
        meter.spend(8 * visited.len())?;
        visited.into_iter().for_each(|state| self.reached[state] = 0);
        sort_by_key(&mut matches, |found| found[0]);
        let mut flat = Vec::new();
        for same in matches.chunk_by(|a, b| a[0] == b[0]) {
            flat.extend([same[0][0], same.iter().fold(0, |kinds, found| kinds | found[1])]);
        }
        Ok(flat)
    }
}

/// A `[u8]` is read as bytes, unless a word boundary needs its characters.
pub(super) fn unit_for(rules: &[Rule], source: Haystack) -> Result<Unit, Error> {
    if source == Haystack::Str {
        return Ok(Unit::Char);
    }
    let Some(id) =
        rules.iter().position(|rule| rule.hir.properties().look_set().contains_word_unicode())
    else {
        return Ok(Unit::Byte);
    };
    if rules.iter().all(Rule::can_decode_bytes) {
        Ok(Unit::Char)
    } else {
        Err(Error::Rule(id, Refusal::BoundaryInBytes))
    }
}

/// The texts before which all the look-aheads of `branch` hold.
fn guard(branch: &Branch, unit: Unit, meter: &mut Meter) -> Result<Option<Dfa>, LimitError> {
    let mut all: Option<Dfa> = None;
    for (look, must_match) in &branch.ahead {
        let rest = Node::set(unit.sigma()).starred();
        let nfa = whole_word_nfa(&Node::Concat(vec![look.clone(), rest]), &unit.sigma(), meter)?;
        let mut dfa = nfa.subset_construction(meter)?;
        if !must_match {
            dfa = dfa.complement();
        }
        if let Some(earlier) = &all {
            dfa = earlier.combine(&dfa, Operation::Intersection, meter)?;
        }
        all = Some(dfa.minimize_within(meter)?);
    }
    Ok(all)
}
