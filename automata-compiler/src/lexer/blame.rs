//! Which rule made a lexer pass a limit. Each stage that can fail has its own measure of a rule.

use super::branch::Branch;
use super::{Error, Refusal, RuleId};
use automata_core::internals::Interner;
use automata_core::internals::access::*;
use automata_core::{LimitError, Nfa};
use std::cmp::Reverse;

/// The subsets that are looked at. They are the last, where a rule that blows up has done so.
const SAMPLE: usize = 2000;

/// The error for the first rule that measures the most.
pub(super) fn largest(sizes: impl Iterator<Item = (RuleId, u64)>, limit: LimitError) -> Error {
    match sizes.max_by_key(|&(rule, size)| (size, Reverse(rule))) {
        Some((rule, _)) => Error::Rule(rule, Refusal::TooLarge(limit)),
        None => Error::Limit(limit),
    }
}

/// Before the subset construction, a rule measures its symbols with its repeats written out.
pub(super) fn longest(branches: &[(RuleId, Branch)], limit: LimitError) -> Error {
    largest(branches.iter().map(|(rule, branch)| (*rule, branch.token.expanded_size())), limit)
}

/// In it, a rule measures the number of different parts that it has in the `subsets`, which is the
/// number of states that it would take alone.
pub(super) fn most_varied(
    nfa: &Nfa,
    branches: &[(RuleId, Branch)],
    subsets: &Interner,
    limit: LimitError,
) -> Error {
    let mut owners = vec![None; nfa.state_count()];
    for (branch, first) in nfa.moves_of(nfa.start()).iter().enumerate() {
        let mut open = vec![first.to];
        while let Some(state) = open.pop() {
            if owners[state.index()].is_none() {
                owners[state.index()] = Some(branch);
                open.extend(nfa.moves_of(state).iter().map(|edge| edge.to));
            }
        }
    }
    let (mut parts, mut counts) = (Interner::default(), vec![0; branches.len()]);
    for subset in subsets.len().saturating_sub(SAMPLE)..subsets.len() {
        let (_, states) = subsets.get(subset).split_last().expect("a key ends with a kind");
        for part in states.chunk_by(|&a, &b| owners[a as usize] == owners[b as usize]) {
            let known = parts.len();
            if let Some(branch) = owners[part[0] as usize].filter(|_| parts.intern(part) == known) {
                counts[branch] += 1;
            }
        }
    }
    largest(branches.iter().map(|branch| branch.0).zip(counts), limit)
}
