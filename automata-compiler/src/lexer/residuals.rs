//! Resolves the look-ahead inside a rule, such as the guards of its atomic groups. A rule comes in, and
//! [`Branch`]es go out of which no two match the same token in the same place.
//!
//! The words `u#v`, where the rule matches the token `u` before the text `v`, are a regular language. In
//! its minimal DFA the mark leads from the state of a token to that of its *residual*: the texts that may
//! follow it. Each residual makes a branch, and state elimination writes both halves as expressions, which
//! can cost an exponential.

use super::branch::{Branch, looks_back};
use super::graph::reaching;
use automata_common::sorting::{distinct, sort_by_key};
use automata_core::internals::access::*;
use automata_core::internals::look::{ANY, Kinds};
use automata_core::internals::{
    Look, MAX_NESTING, Meter, Neighbour, Node, Unit, alphabet_of, marked_dfa,
};
use automata_core::{Alphabet, Dfa, LimitError, StateId, SymbolSet};
use std::collections::{BTreeMap, BTreeSet};

/// What a copy of one node is charged.
const STEPS_PER_NODE: usize = 16;
const ONE_OF_EACH_KIND: [char; 5] = ['\n', '\r', 'a', 'é', ' '];

pub(super) fn branches(
    rule: &Node,
    unit: Unit,
    meter: &mut Meter,
) -> Result<Vec<Branch>, LimitError> {
    let alphabet = alphabet_of(rule, &unit.sigma(), meter)?;
    let dfa = marked_dfa(rule, &alphabet, meter)?;
    if !looks_back(rule) {
        return starting_at(&dfa, &alphabet, (dfa.start(), ANY), meter);
    }
    let mut all = starting_at(&dfa, &alphabet, (dfa.start(), Neighbour::Edge.bit()), meter)?;
    let preceded = Node::Concat(vec![Node::set(unit.sigma()), rule.clone()]);
    let (dfa, mut starts) = (marked_dfa(&preceded, &alphabet, meter)?, Vec::new());
    for symbol in ONE_OF_EACH_KIND {
        let class = alphabet.class_of(symbol).expect("the alphabet has every symbol");
        starts.push((dfa.next(dfa.start(), class), Neighbour::of(symbol).bit()));
    }
    sort_by_key(&mut starts, |start| start.0.number());
    for same in starts.chunk_by(|a, b| a.0 == b.0) {
        let start = (same[0].0, same.iter().fold(0, |kinds, start| kinds | start.1));
        all.extend(starting_at(&dfa, &alphabet, start, meter)?);
    }
    Ok(all)
}

/// The branches from a state of the marked DFA, at which it is after these kinds of symbol.
fn starting_at(
    dfa: &Dfa,
    alphabet: &Alphabet,
    (start, before): (StateId, Kinds),
    meter: &mut Meter,
) -> Result<Vec<Branch>, LimitError> {
    let mark = alphabet.class_count();
    let after_mark = |state| dfa.grid().row(state)[mark];
    let mut all = Vec::new();
    for residual in distinct(dfa.states().map(after_mark).collect()) {
        let mut words = |from, is_final: &dyn Fn(StateId) -> bool| {
            expression(dfa, alphabet, from, is_final, meter)
        };
        let Some(texts) = words(residual, &|state| dfa.is_accepting(state))? else { continue };
        let Some(token) = words(start, &|state| after_mark(state) == residual)? else {
            continue;
        };
        let is_any_text = dfa.grid().row(residual)[..mark].iter().all(|&to| to == residual);
        let look = (Node::Concat(vec![texts, Node::Assert(Look::End)]), true);
        all.push(Branch { before, token, ahead: Vec::from_iter((!is_any_text).then_some(look)) });
    }
    Ok(all)
}

/// The words with no mark that lead from `start` to a final state, if there are any.
fn expression(
    dfa: &Dfa,
    alphabet: &Alphabet,
    start: StateId,
    is_final: &dyn Fn(StateId) -> bool,
    meter: &mut Meter,
) -> Result<Option<Node>, LimitError> {
    meter.spend(4 * dfa.grid().next.len())?;
    let row = |state| &dfa.grid().row(StateId::new(state))[..alphabet.class_count()];
    let targets = |state| row(state).iter().map(|to| to.index());
    let is_live = reaching(dfa.states().map(is_final).collect(), targets);
    let (source, sink) = (dfa.state_count(), dfa.state_count() + 1);
    let mut gnfa =
        Gnfa { out: vec![BTreeMap::new(); sink + 1], into: vec![BTreeSet::new(); sink + 1] };
    gnfa.add(source, start.index(), Label::leaf(Node::EmptyString));
    let mut states = vec![start.index()];
    for next in 0.. {
        let Some(&from) = states.get(next) else { break };
        let mut moves =
            Vec::from_iter(alphabet.classes().zip(targets(from)).filter(|it| is_live[it.1]));
        sort_by_key(&mut moves, |&(_, to)| to as u32);
        for same in moves.chunk_by(|a, b| a.1 == b.1) {
            let (to, mut ranges) = (same[0].1, Vec::new());
            same.iter().for_each(|it| ranges.extend_from_slice(alphabet.symbols(it.0).ranges()));
            meter.spend(ranges.len())?;
            states.extend(gnfa.into[to].is_empty().then_some(to));
            gnfa.add(from, to, Label::leaf(Node::set(SymbolSet::from_ranges(ranges))));
        }
        if is_final(StateId::new(from)) {
            gnfa.add(from, sink, Label::leaf(Node::EmptyString));
        }
    }
    while let Some(cheapest) = (0..states.len()).min_by_key(|&at| gnfa.cost(states[at])) {
        meter.spend(4 * states.len())?;
        gnfa.eliminate(states.swap_remove(cheapest), meter)?;
    }
    Ok(gnfa.out[source].remove(&sink).map(|label| label.node))
}

/// The expression on a move.
#[derive(Clone)]
struct Label {
    node: Node,
    size: usize,
    depth: u32,
}

impl Label {
    fn leaf(node: Node) -> Self {
        Self { node, size: 1, depth: 0 }
    }

    fn joined(parts: Vec<Self>, join: fn(Vec<Node>) -> Node) -> Self {
        Self {
            size: 1 + parts.iter().map(|part| part.size).sum::<usize>(),
            depth: 1 + parts.iter().map(|part| part.depth).max().unwrap_or(0),
            node: join(parts.into_iter().map(|part| part.node).collect()),
        }
    }
}

/// A generalized NFA: for each state, its moves by target, and the states that have a move to it.
struct Gnfa {
    out: Vec<BTreeMap<usize, Label>>,
    into: Vec<BTreeSet<usize>>,
}

impl Gnfa {
    fn add(&mut self, from: usize, to: usize, mut label: Label) {
        if let Some(old) = self.out[from].remove(&to) {
            label = Label::joined(vec![old, label], Node::Union);
        }
        self.out[from].insert(to, label);
        self.into[to].insert(from);
    }

    /// The nodes that eliminating `state` writes, but for its loop.
    fn cost(&self, state: usize) -> usize {
        let entries = self.into[state].iter().map(|&from| self.out[from][&state].size);
        let exits = self.out[state].values().map(|label| label.size);
        let (ways_in, ways_out) = (entries.len(), exits.len());
        entries.sum::<usize>() * ways_out + exits.sum::<usize>() * ways_in
    }

    fn eliminate(&mut self, state: usize, meter: &mut Meter) -> Result<(), LimitError> {
        let mut exits = std::mem::take(&mut self.out[state]);
        let around = exits.remove(&state).map(|it| Label { node: it.node.starred(), ..it });
        for from in std::mem::take(&mut self.into[state]) {
            let Some(entry) = self.out[from].remove(&state) else { continue };
            for (&to, exit) in &exits {
                let parts = [&entry].into_iter().chain(&around).chain([exit]);
                let path = Label::joined(parts.cloned().collect(), Node::Concat);
                // The passes that follow recurse on the tree.
                let is_too_deep = path.depth > MAX_NESTING;
                meter.spend(if is_too_deep { usize::MAX } else { STEPS_PER_NODE * path.size })?;
                self.add(from, to, path);
            }
        }
        exits.keys().for_each(|&to| _ = self.into[to].remove(&state));
        Ok(())
    }
}
