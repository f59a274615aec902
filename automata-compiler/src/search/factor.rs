//! Rewritings of a search pattern's tree.

use super::nfa::peek::Peek;
use super::pattern::Pattern;
use crate::tables::bytes::ByteSet;
use automata_core::SymbolSet;
use automata_core::internals::{Node, Repeat};
use std::collections::BTreeMap;

/// How many forks deep prefixes are shared, which bounds the depth that this adds to a tree.
const MAX_FORKS: usize = 16;

/// The parts of `node` in order, with concatenations and groups opened.
pub(crate) fn sequence(node: &Node) -> Vec<&Node> {
    match node {
        Node::Concat(_) | Node::Group(..) => node.children().iter().flat_map(sequence).collect(),
        _ => vec![node],
    }
}

/// The same matches, with the first pass of each loop that must make one written out before it. What
/// that pass requires then stands in the [`sequence`].
pub(super) fn peeled(node: &Node) -> Node {
    match node {
        Node::Repeat(body, repeat @ Repeat { min: 1.., .. }) if sequence(body).len() > 1 => {
            let rest =
                Repeat { min: repeat.min - 1, max: repeat.max.map(|max| max - 1), ..*repeat };
            Node::Concat(vec![(**body).clone(), Node::Repeat(body.clone(), rest)])
        }
        Node::Concat(_) | Node::Group(..) => node.rebuilt(&mut peeled),
        _ => node.clone(),
    }
}

/// What [`without_counts`] has dropped.
#[derive(Clone, Default)]
pub(crate) struct Loss {
    /// Whether that matters in a match of any length.
    pub(crate) is_total: bool,
    /// Otherwise it does only in a match with a run of more than so many of these bytes.
    pub(crate) counts: Vec<(ByteSet, usize)>,
}

/// More matches, and a smaller DFA: a repeat with a high count becomes a loop, and a long look-around goes.
pub(super) fn without_counts(node: &Node, pattern: &Pattern, loss: &mut Loss) -> Node {
    const HIGH_SPREAD: u32 = 8;
    const HIGH_MIN: u32 = 12;
    if matches!(node, Node::Around(..)) && Peek::of(node, pattern).is_none() {
        loss.is_total = true;
        return Node::EmptyString;
    }
    let &Node::Repeat(ref inner, mut repeat @ Repeat { min, max, .. }) = node else {
        return node.rebuilt(&mut |part| without_counts(part, pattern, loss));
    };
    if min > HIGH_MIN {
        (repeat.min, repeat.max, loss.is_total) = (2, None, true);
    } else if let Some(max) = max.filter(|max| max - min >= HIGH_SPREAD) {
        // An empty pass takes no byte, and may still be needed for an assertion.
        (repeat.max, loss.is_total) = (None, loss.is_total || inner.is_nullable());
        let mut bytes = ByteSet::default();
        inner.walk(&mut |leaf| {
            for &(first, last) in leaf.symbols().unwrap_or_default().ranges() {
                let last = if last.is_ascii() { last as u8 } else { u8::MAX };
                bytes |= ByteSet::range(first.min('\u{80}') as u8..=last);
            }
        });
        let is_stricter = |a: (ByteSet, usize), b: (ByteSet, usize)| a.0.covers(b.0) && a.1 <= b.1;
        if !loss.counts.iter().any(|&known| is_stricter(known, (bytes, max as usize))) {
            loss.counts.retain(|&known| !is_stricter((bytes, max as usize), known));
            loss.counts.push((bytes, max as usize));
        }
    }
    Node::Repeat(without_counts(inner, pattern, loss).into(), repeat)
}

/// The expression for the reversed words. Assertions keep their sides.
pub(crate) fn reversed(node: &Node) -> Node {
    match node {
        Node::Concat(parts) => Node::Concat(parts.iter().rev().map(reversed).collect()),
        _ => node.rebuilt(&mut reversed),
    }
}

/// Turns `ab|cd|ae` into `a(b|e)|cd`, so that a list of words is a trie and few threads run at once.
///
/// A branch moves forward only past branches that cannot start with the same symbol, so the order
/// of preference among those that can match one text stays.
pub(crate) fn share_prefixes(node: &Node) -> Node {
    match node {
        Node::Union(branches) if branches.len() > 4 => {
            trie(branches.iter().map(parts).collect(), 0)
        }
        _ => node.rebuilt(&mut share_prefixes),
    }
}

fn parts(branch: &Node) -> &[Node] {
    if let Node::Concat(parts) = branch { parts } else { std::slice::from_ref(branch) }
}

fn trie(mut branches: Vec<&[Node]>, forks: usize) -> Node {
    let concat = |parts: &[Node]| Node::Concat(parts.iter().map(share_prefixes).collect());
    if branches.len() == 1 || forks == MAX_FORKS {
        return Node::joined(branches.into_iter().map(concat).collect(), Node::Union);
    }
    let mut shared = Vec::new();
    while let Some(head @ (Node::Symbol(_) | Node::Set(_))) = branches[0].first()
        && branches.iter().all(|branch| branch.first() == Some(head))
    {
        shared.push(head.clone());
        branches.iter_mut().for_each(|branch| *branch = &branch[1..]);
    }

    let mut groups: Vec<Vec<&[Node]>> = Vec::new();
    // The groups that a branch may still join, by first symbol. Their heads are disjoint.
    let mut open: BTreeMap<Option<char>, usize> = BTreeMap::new();
    let mut covered = SymbolSet::default();
    for branch in branches {
        let key = match branch.first() {
            Some(Node::Symbol(symbol)) => Some(*symbol),
            Some(Node::Set(set)) => set.first(),
            _ => None,
        };
        if let Some(&group) =
            open.get(&key).filter(|&&group| groups[group][0].first() == branch.first())
        {
            groups[group].push(branch);
            continue;
        }
        let head = branch.first().and_then(Node::symbols);
        let overlaps = match branch.first() {
            Some(Node::Symbol(symbol)) => open.contains_key(&key) || covered.contains(*symbol),
            _ => head.as_ref().is_none_or(|head| {
                let has_key = |&(a, b)| open.range(Some(a)..=Some(b)).next().is_some();
                head.ranges().iter().any(has_key) || !head.intersection(&covered).is_empty()
            }),
        };
        if overlaps {
            (open, covered) = Default::default();
        }
        if let Some(head) = head {
            open.insert(key, groups.len());
            if matches!(branch[0], Node::Set(_)) {
                covered = covered.union(&head);
            }
        }
        groups.push(vec![branch]);
    }
    shared.push(Node::Union(groups.into_iter().map(|group| trie(group, forks + 1)).collect()));
    Node::Concat(shared)
}

pub(super) fn is_leaf(node: &Node) -> bool {
    matches!(node, Node::Symbol(_) | Node::Set(_))
}

pub(super) fn inside_groups(node: &Node) -> &Node {
    if let Node::Group(inner, _) = node { inside_groups(inner) } else { node }
}
