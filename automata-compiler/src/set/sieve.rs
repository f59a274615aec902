//! The one place where each pattern of a set is given its part: the scan for literals, a shared
//! DFA, or neither. Any choice gives the same answers.

use super::filter::{Filter, selective};
use super::literals::required;
use super::product::SharedDfa;
use crate::search::Pattern;
use crate::search::factor::sequence;
use crate::tokens::data::{Data, data};
use automata_core::internals::{Node, Unit};
use std::collections::BTreeMap;

/// The most patterns in one DFA. Unanchored ones never die, so their product grows much faster.
const MAX_ANCHORED: usize = 1024;
const MAX_UNANCHORED: usize = 12;
/// The most symbols in a pattern that shares a DFA.
const MAX_SIZE: u64 = 5000;
/// From this many on, patterns that start loosely get a DFA of their own.
const MANY_LOOSE: usize = 8;

/// Patterns that start in different ways drift out of step, and their product is large.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Start {
    Rigid,
    Loose,
    Anywhere,
}

#[derive(Clone, Debug)]
pub struct Sieve {
    patterns: usize,
    pub filter: Option<Filter>,
    pub dfas: Vec<SharedDfa>,
    /// The patterns that are tried on every text.
    pub alone: Vec<usize>,
}

/// Overrides of the planner's choices. With them tests reach every kernel on small sets.
#[derive(Clone, Copy, Debug)]
pub struct Choices {
    /// Fewer patterns than this are faster alone than with a scan or a DFA for them.
    pub fewest: usize,
    pub uses_literals: bool,
    /// The work that all the DFAs together get.
    pub steps: usize,
}

impl Default for Choices {
    fn default() -> Self {
        Self { fewest: 3, uses_literals: true, steps: 9_000_000 }
    }
}

impl Sieve {
    pub fn new(patterns: &[Pattern], choices: Choices) -> Self {
        let (mut scanned, mut others) = (Vec::new(), Vec::new());
        for (number, pattern) in patterns.iter().enumerate() {
            let is_told_by_start =
                pattern.starts_at_start && !has_gap(pattern) && is_shareable(pattern);
            let clauses = (choices.uses_literals && !is_told_by_start)
                .then(|| selective(required(&pattern.node, pattern.unit)));
            match clauses.filter(|clauses| !clauses.is_empty()) {
                Some(clauses) => scanned.push((number, clauses)),
                None => others.push(number),
            }
        }
        let filter = (scanned.len() >= choices.fewest).then(|| Filter::new(&scanned)).flatten();
        others.extend(scanned.iter().filter(|_| filter.is_none()).map(|pattern| pattern.0));

        let (mut groups, mut alone) = (BTreeMap::<_, Vec<_>>::new(), Vec::new());
        let anchored = others.iter().map(|&number| &patterns[number]).filter(|p| p.starts_at_start);
        let has_many_loose =
            anchored.filter(|pattern| starts_loosely(pattern)).count() >= MANY_LOOSE;
        for (number, pattern) in others.into_iter().map(|number| (number, &patterns[number])) {
            let start = match pattern.starts_at_start {
                true if has_many_loose && starts_loosely(pattern) => Start::Loose,
                true => Start::Rigid,
                false => Start::Anywhere,
            };
            // A very short pattern is likely to match at once, and would halt a DFA at every step.
            let is_lasting = start != Start::Anywhere || pattern.lengths.min >= choices.fewest;
            if is_lasting && is_shareable(pattern) {
                groups.entry((start, needs_bytes(pattern))).or_default().push((number, pattern));
            } else {
                alone.push(number);
            }
        }
        let mut batches = Vec::new();
        for (&(start, _), members) in &groups {
            let most = if start == Start::Anywhere { MAX_UNANCHORED } else { MAX_ANCHORED };
            batches.extend(members.chunks(members.len().div_ceil(members.len().div_ceil(most))));
        }
        let (count, mut dfas) = (batches.len(), Vec::new());
        for members in batches {
            let reads_chars = members.iter().any(|member| member.1.unit == Unit::Char);
            let unit = if reads_chars { Unit::Char } else { Unit::Byte };
            let steps = choices.steps / count;
            let is_worthwhile = members.len() >= choices.fewest;
            match is_worthwhile.then(|| SharedDfa::new(members, unit, steps)).flatten() {
                Some(dfa) => dfas.push(dfa),
                None => alone.extend(members.iter().map(|member| member.0)),
            }
        }
        alone.sort_unstable();
        Self { patterns: patterns.len(), filter, dfas, alone }
    }

    /// The runtime's `Sieve`.
    pub fn data(&self) -> Data {
        let mut alone = vec![0u8; 8 * self.patterns.div_ceil(64)];
        self.alone.iter().for_each(|pattern| alone[pattern / 8] |= 1 << (pattern % 8));
        data!(Sieve {
            alone,
            dfas: Data::array(self.dfas.iter().map(|dfa| &dfa.data)).reference(),
            literals: self.filter.as_ref().map(|filter| filter.data.clone().reference()),
        })
    }
}

/// Whether it is small, and a state that knows only the last symbol can run it.
fn is_shareable(pattern: &Pattern) -> bool {
    let mut is_plain = true;
    pattern.node.walk(&mut |node| {
        use Node::{Assert, Concat, EmptySet, EmptyString, Group, Repeat, Set, Symbol, Union};
        is_plain &= matches!(node, EmptySet | EmptyString | Symbol(_) | Set(_) | Assert(_))
            || matches!(node, Concat(_) | Union(_) | Repeat(..) | Group(..));
    });
    is_plain
        && pattern.node.expanded_size() <= MAX_SIZE
        && !(pattern.unit == Unit::Byte && pattern.node.looks().contains_word_unicode())
}

/// Whether it would mean something else over characters.
fn needs_bytes(pattern: &Pattern) -> bool {
    let is_wide = |set: &automata_core::SymbolSet| set.last() > Some('\x7F');
    // An empty match may lie inside a character.
    let may_split = || pattern.lengths.min == 0 && pattern.node.looks().contains_word_ascii();
    pattern.unit == Unit::Byte && (may_split() || pattern.node.sets().iter().any(is_wide))
}

/// Whether it starts like `^.*`, so that its anchor says little, or has a part like `.{0,100}`, which
/// would multiply the states of all the others.
fn has_gap(pattern: &Pattern) -> bool {
    let parts = sequence(&pattern.node).into_iter().filter(|part| !matches!(part, Node::Assert(_)));
    parts.enumerate().any(|(place, part)| match part {
        Node::Repeat(inner, repeat)
            if repeat.max.map_or(place == 0, |max| max - repeat.min > 16) =>
        {
            matches!(&**inner, Node::Set(set) if "a :".chars().all(|symbol| set.contains(symbol)))
        }
        _ => false,
    })
}

/// Whether its first part is a run of any length.
fn starts_loosely(pattern: &Pattern) -> bool {
    let first = sequence(&pattern.node).into_iter().find(|part| !matches!(part, Node::Assert(_)));
    matches!(first, Some(Node::Repeat(_, repeat)) if repeat.max.is_none())
}
