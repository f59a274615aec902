//! Aho and Corasick's construction: a trie comes in, and its states go out with their failure links.
//!
//! Inside a word both neighbours of a position are known, so assertions there are decided now. A word is
//! dropped if an earlier one matches a prefix of it, and so the longest word at a start is the preferred
//! one. A failure link leads only to a suffix at which a word may start.

use super::symbols::Symbols;
use super::trie::{Branch, ROOT, Trie};
use automata_core::internals::{LookSet, look};

#[derive(Clone, Default)]
pub(super) struct State {
    pub(super) parent: usize,
    pub(super) class: usize,
    pub(super) children: Vec<usize>,
    pub(super) failure: usize,
    pub(super) depth: usize,
    /// The length of the longest word that ends here, or 0, and the innermost group around it.
    pub(super) longest: usize,
    pub(super) group: usize,
}

impl State {
    pub(super) fn is_word(&self) -> bool {
        self.longest == self.depth && self.depth > 0
    }
}

pub(super) struct AhoCorasick {
    /// The root first, and the others in the order of the list.
    pub(super) states: Vec<State>,
}

impl AhoCorasick {
    pub(super) fn new(trie: &Trie, symbols: &Symbols, starts: LookSet, ends: LookSet) -> Self {
        let holds = |looks: LookSet, before: usize, after: usize| {
            let (before, after) = (symbols.kinds[before], symbols.kinds[after]);
            looks.is_empty() || looks.iter().all(|one| look::holds(one, before, after))
        };
        let branches = &trie.branches[..];
        // The best rank among the words that match a proper prefix of each branch.
        let mut rivals = vec![usize::MAX; branches.len()];
        for (at, &Branch { parent, class, .. }) in branches.iter().enumerate().skip(1) {
            let Branch { rank, class: before, .. } = branches[parent];
            let is_better = rank < rivals[parent] && holds(ends, before, class);
            rivals[at] = if is_better { rank } else { rivals[parent] };
        }
        let mut is_live = vec![false; branches.len()];
        for (at, branch) in branches.iter().enumerate().rev() {
            is_live[at] |= branch.rank < rivals[at];
            is_live[branch.parent] |= is_live[at];
        }

        let (mut states, mut origins) = (vec![State::default()], vec![ROOT]);
        let mut numbers = vec![ROOT; branches.len()];
        for at in (1..branches.len()).filter(|&at| is_live[at]) {
            let Branch { parent, class, rank, group } = branches[at];
            let (parent, depth) = (numbers[parent], states[numbers[parent]].depth + 1);
            let longest = if rank < rivals[at] { depth } else { 0 };
            numbers[at] = states.len();
            states[parent].children.push(numbers[at]);
            let children = Vec::new();
            states.push(State { parent, class, children, failure: ROOT, depth, longest, group });
            origins.push(at);
        }

        let (mut queue, mut done) = (states[ROOT].children.clone(), 0);
        while let Some(&at) = queue.get(done) {
            done += 1;
            queue.extend_from_slice(&states[at].children);
            let State { parent, class, .. } = states[at];
            let (mut suffix, mut failure) = (parent, ROOT);
            while suffix != ROOT && failure == ROOT {
                suffix = states[suffix].failure;
                if suffix != ROOT || holds(starts, states[parent].class, class) {
                    failure = numbers[trie.child(origins[suffix], class).unwrap_or(ROOT)];
                }
            }
            let State { longest, group, .. } = states[failure];
            let state = &mut states[at];
            state.failure = failure;
            if state.longest == 0 {
                (state.longest, state.group) = (longest, group);
            }
        }
        Self { states }
    }
}
