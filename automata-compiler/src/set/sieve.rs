//! The one place where each pattern of a set is given its part: the scan for literals, a shared
//! DFA, or neither. Any choice gives the same answers.

use super::filter::{Filter, selective};
use super::literals::required;
use super::product::SharedDfa;
use super::union::{self, Start, Union, needs_bytes};
use crate::search::Pattern;
use crate::search::factor::sequence;
use crate::tokens::data::{Data, data};
use automata_common::sorting::sort_by_key;
use automata_core::internals::{Node, Unit};

/// The most anchored patterns in one DFA.
const MAX_ANCHORED: usize = 1024;
/// The most symbols in a pattern that shares a DFA.
const MAX_SIZE: u64 = 5000;
/// From this many on, patterns that start loosely get a DFA of their own.
const MANY_LOOSE: usize = 8;

#[derive(Clone, Debug)]
pub struct Sieve {
    patterns: usize,
    pub filter: Option<Filter>,
    pub dfas: Vec<SharedDfa>,
    /// Each does in one pass what would take several of those.
    pub lazy: Vec<Data>,
    /// The patterns that are tried on every text.
    pub alone: Vec<usize>,
}

/// Overrides of the planner's choices. With them tests reach every kernel on small sets.
#[derive(Clone, Copy, Debug)]
pub struct Choices {
    /// Fewer patterns than this are faster alone than with a scan or a DFA for them.
    pub fewest: usize,
    pub uses_literals: bool,
    /// The most unanchored patterns in one DFA. They never die, so their product grows fast.
    pub most_unanchored: usize,
    /// The work that all the DFAs together get.
    pub steps: usize,
}

impl Default for Choices {
    fn default() -> Self {
        Self { fewest: 3, uses_literals: true, most_unanchored: 12, steps: 9_000_000 }
    }
}

impl Sieve {
    pub fn new(patterns: &[Pattern], choices: Choices) -> Self {
        let (mut scanned, mut others) = (Vec::new(), Vec::new());
        let has_many_endings =
            patterns.iter().filter(|pattern| has_plain_ending(pattern)).count() >= choices.fewest;
        let is_told_by_end = |pattern| has_many_endings && has_plain_ending(pattern);
        for (number, pattern) in patterns.iter().enumerate() {
            let is_told_by_start =
                pattern.starts_at_start && !has_gap(&parts(pattern)) && is_shareable(pattern);
            let clauses = (choices.uses_literals && !is_told_by_start && !is_told_by_end(pattern))
                .then(|| selective(required(&pattern.node, pattern.unit)));
            match clauses.filter(|clauses| !clauses.is_empty()) {
                Some(clauses) => scanned.push((number, clauses)),
                None => others.push(number),
            }
        }
        let filter = (scanned.len() >= choices.fewest).then(|| Filter::new(&scanned)).flatten();
        others.extend(scanned.iter().filter(|_| filter.is_none()).map(|pattern| pattern.0));

        let (mut groups, mut alone) = (Vec::<(_, Vec<_>)>::new(), Vec::new());
        let anchored = others.iter().map(|&number| &patterns[number]).filter(|p| p.starts_at_start);
        let has_many_loose =
            anchored.filter(|pattern| starts_loosely(&parts(pattern))).count() >= MANY_LOOSE;
        for (number, pattern) in others.into_iter().map(|number| (number, &patterns[number])) {
            let start = match pattern.starts_at_start {
                true if has_many_loose && starts_loosely(&parts(pattern)) => Start::Loose,
                true => Start::Rigid,
                false if is_told_by_end(pattern) => Start::End,
                false => Start::Anywhere,
            };
            // A very short pattern is likely to match at once, and would halt a DFA at every step.
            let is_lasting = start != Start::Anywhere || pattern.lengths.min >= choices.fewest;
            if is_lasting && is_shareable(pattern) {
                let key = (start, needs_bytes(pattern));
                match groups.binary_search_by_key(&key, |group| group.0) {
                    Ok(place) => groups[place].1.push((number, pattern)),
                    Err(place) => groups.insert(place, (key, vec![(number, pattern)])),
                }
            } else {
                alone.push(number);
            }
        }
        let most =
            |start| if start == Start::Anywhere { choices.most_unanchored } else { MAX_ANCHORED };
        let count: usize =
            groups.iter().map(|(key, members)| members.len().div_ceil(most(key.0))).sum();
        let (mut dfas, mut lazy) = (Vec::new(), Vec::new());
        for &((start, _), ref members) in &groups {
            let (mut own, mut shared) = (Vec::new(), Vec::new());
            for batch in members.chunks(members.len().div_ceil(members.len().div_ceil(most(start))))
            {
                let build =
                    || SharedDfa::new(batch, union::unit(batch), start, choices.steps / count);
                match (batch.len() >= choices.fewest).then(build).flatten() {
                    Some(dfa) => {
                        own.push(dfa);
                        shared.extend(batch);
                    }
                    None => alone.extend(batch.iter().map(|member| member.0)),
                }
            }
            let fallback = || Data::array(own.iter().map(|dfa| &dfa.data)).reference();
            match (own.len() > 1).then(|| union::lazy_dfa(&shared, start, fallback())).flatten() {
                Some(dfa) => lazy.push(dfa),
                None => dfas.extend(own),
            }
        }
        sort_by_key(&mut alone, |&number| number as u32);
        Self { patterns: patterns.len(), filter, dfas, lazy, alone }
    }

    /// One that lets every pattern through.
    pub fn open(patterns: usize) -> Self {
        Self {
            patterns,
            filter: None,
            dfas: Vec::new(),
            lazy: Vec::new(),
            alone: (0..patterns).collect(),
        }
    }

    /// The runtime's `SetProgram`.
    pub fn program(&self, Union { careful, stream }: Union) -> Data {
        data!(SetProgram { sieve: self.data(), careful, stream })
    }

    /// The runtime's `Sieve`.
    pub fn data(&self) -> Data {
        let mut alone = vec![0u8; self.alone.last().map_or(0, |last| 8 * (last / 64 + 1))];
        self.alone.iter().for_each(|pattern| alone[pattern / 8] |= 1 << (pattern % 8));
        data!(Sieve {
            words: self.patterns.div_ceil(64),
            alone,
            dfas: Data::array(self.dfas.iter().map(|dfa| &dfa.data)).reference(),
            lazy: Data::array(&self.lazy).reference(),
            literals: self.filter.as_ref().map(|filter| filter.data.clone().reference()),
        })
    }
}

/// Whether it is small, and a state that knows only the last symbol can run it.
fn is_shareable(pattern: &Pattern) -> bool {
    !pattern.looks_around
        && pattern.node.expanded_size() <= MAX_SIZE
        && !(pattern.unit == Unit::Byte && pattern.node.looks().contains_word_unicode())
}

/// Its parts in order, without the assertions.
fn parts(pattern: &Pattern) -> Vec<&Node> {
    sequence(&pattern.node).into_iter().filter(|part| !matches!(part, Node::Assert(_))).collect()
}

/// Whether it ends the text, and its last symbols are enough to tell it from others.
fn has_plain_ending(pattern: &Pattern) -> bool {
    let backwards = || Vec::from_iter(parts(pattern).into_iter().rev());
    pattern.ends_at_end
        && !pattern.starts_at_start
        && is_shareable(pattern)
        && !has_gap(&backwards())
        && !starts_loosely(&backwards())
}

/// Whether it starts like `^.*`, so that its anchor says little, or has a part like `.{0,100}`, which
/// would multiply the states of all the others.
fn has_gap(parts: &[&Node]) -> bool {
    parts.iter().enumerate().any(|(place, part)| match part {
        Node::Repeat(inner, repeat)
            if repeat.max.map_or(place == 0, |max| max - repeat.min > 16) =>
        {
            matches!(&**inner, Node::Set(set) if "a :".chars().all(|symbol| set.contains(symbol)))
        }
        _ => false,
    })
}

/// Whether its first part is a run of any length.
fn starts_loosely(parts: &[&Node]) -> bool {
    matches!(parts.first(), Some(Node::Repeat(_, repeat)) if repeat.max.is_none())
}
