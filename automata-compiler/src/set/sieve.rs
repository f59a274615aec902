//! The one place where each pattern of a set is given its part: the scan for literals, a shared
//! DFA, or neither. Any choice gives the same answers.

use super::filter::{Filter, is_selective};
use super::literals::{Clause, required};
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
        Self { fewest: 3, uses_literals: true, steps: 6_000_000 }
    }
}

impl Sieve {
    pub fn new(patterns: &[Pattern], choices: Choices) -> Self {
        let (mut scanned, mut alone) = (Vec::new(), Vec::new());
        let mut groups = BTreeMap::<_, Vec<_>>::new();
        for (number, pattern) in patterns.iter().enumerate() {
            let is_shareable = is_shareable(pattern);
            let is_told_by_start = is_shareable && pattern.starts_at_start && !opens_wide(pattern);
            let mut clauses: Vec<Clause> = Vec::new();
            if choices.uses_literals && !is_told_by_start {
                clauses
                    .extend(required(&pattern.node, pattern.unit).into_iter().filter(is_selective));
            }
            // A very short pattern is likely to match at once, and would halt a DFA at every step.
            let is_lasting = pattern.starts_at_start || pattern.lengths.min >= choices.fewest;
            if !clauses.is_empty() {
                scanned.push((number, clauses));
            } else if is_shareable && is_lasting {
                let kind = (pattern.starts_at_start, needs_bytes(pattern));
                groups.entry(kind).or_default().push((number, pattern));
            } else {
                alone.push(number);
            }
        }

        let filter = (scanned.len() >= choices.fewest).then(|| Filter::new(&scanned)).flatten();
        alone.extend(scanned.iter().filter(|_| filter.is_none()).map(|pattern| pattern.0));
        let mut batches = Vec::new();
        for (&(is_anchored, _), members) in groups.iter().rev() {
            let most = if is_anchored { MAX_ANCHORED } else { MAX_UNANCHORED };
            batches.extend(members.chunks(members.len().div_ceil(members.len().div_ceil(most))));
        }
        let (sharing, mut dfas) = (groups.values().map(Vec::len).sum::<usize>(), Vec::new());
        for members in batches {
            let reads_chars = members.iter().any(|member| member.1.unit == Unit::Char);
            let unit = if reads_chars { Unit::Char } else { Unit::Byte };
            let steps = choices.steps / sharing * members.len();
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

/// Whether it starts like `^.*`, so that its anchor says little.
fn opens_wide(pattern: &Pattern) -> bool {
    match sequence(&pattern.node).into_iter().find(|part| !matches!(part, Node::Assert(_))) {
        Some(Node::Repeat(inner, repeat)) if repeat.max.is_none_or(|max| max > 16) => {
            matches!(&**inner, Node::Set(set) if "a /:".chars().all(|symbol| set.contains(symbol)))
        }
        _ => false,
    }
}
