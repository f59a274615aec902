//! Rewrites a tree into one with the same matches and groups, in the same order of preference, that
//! a backtracker runs well: no repeat is directly inside another, and no loop's body can be empty.
//! The body of a look-behind comes out reversed.

use super::look_around::deciding_part;
use crate::search::factor::{inside_groups, is_leaf};
use automata_core::internals::{Meter, Node, Repeat};

/// What a copy of one node is charged.
const STEPS_PER_NODE: usize = 16;

/// `None` if a loop prefers an empty pass to a longer one, which only the automata rank rightly, or if
/// writing the loops out passes the budget.
pub(super) fn simplify(node: &Node, meter: &mut Meter) -> Option<Node> {
    let mut each =
        |parts: &[Node]| parts.iter().map(|part| simplify(part, meter)).collect::<Option<Vec<_>>>();
    Some(match node {
        Node::Concat(parts) => Node::joined(each(parts)?, Node::Concat),
        Node::Union(branches) => union(each(branches)?),
        Node::Group(inner, number) => Node::Group(simplify(inner, meter)?.into(), *number),
        Node::Around(body, around) => {
            Node::Around(simplify(&deciding_part(body, around.side), meter)?.into(), *around)
        }
        Node::Repeat(body, repeat) => repeated(simplify(body, meter)?, *repeat, meter)?,
        _ => node.clone(),
    })
}

/// Joins neighbouring branches of one symbol each.
fn union(branches: Vec<Node>) -> Node {
    let mut joined: Vec<Node> = Vec::new();
    for branch in branches {
        match (joined.last().and_then(Node::symbols), &branch) {
            (Some(last), Node::Symbol(symbol)) => {
                *joined.last_mut().expect("it has symbols") =
                    Node::set(last.union(&(*symbol).into()));
            }
            (Some(last), Node::Set(set)) => {
                *joined.last_mut().expect("it has symbols") = Node::set(last.union(set));
            }
            _ => joined.push(branch),
        }
    }
    Node::joined(joined, Node::Union)
}

fn optional(node: Node, greedy: bool) -> Node {
    Node::Repeat(node.into(), Repeat { min: 0, max: Some(1), greedy })
}

fn repeated(body: Node, outer: Repeat, meter: &mut Meter) -> Option<Node> {
    if outer.max.is_some() {
        return Some(Node::Repeat(body.into(), outer));
    }
    if let Node::Repeat(leaf, inner @ Repeat { min: 0 | 1, greedy: true, .. }) =
        inside_groups(&body)
        && is_leaf(leaf)
        && outer.greedy
        && inner.max != Some(0)
    {
        if !matches!(body, Node::Group(..)) {
            return Some(Node::Repeat(
                leaf.clone(),
                Repeat { min: inner.min * outer.min, ..outer },
            ));
        }
        // In `(x+)+`, the first way to reach each end is in a single pass.
        if inner.max.is_none() && outer.min <= 1 {
            return Some(if inner.min > outer.min { optional(body, true) } else { body });
        }
    }
    if !body.is_nullable() {
        return Some(Node::Repeat(body.into(), outer));
    }
    // The passes that a loop must make may be empty, and so may its first. Later ones may not.
    meter.spend(STEPS_PER_NODE * copies(&body).0).ok()?;
    if let Node::Union(branches) = inside_groups(&body)
        && let Some(first) = branches[..branches.len() - 1].iter().position(Node::is_nullable)
    {
        return with_empty_branch(&body, branches, first, outer);
    }
    let later = Node::Repeat(non_empty(&body)?.into(), Repeat { min: 0, ..outer });
    let all = Node::Concat(vec![Node::Repeat(body.into(), Repeat::power(outer.min.max(1))), later]);
    Some(if outer.min == 0 { optional(all, outer.greedy) } else { all })
}

/// The most nodes that [`non_empty`] makes of `node`, and the nodes that it has.
fn copies(node: &Node) -> (usize, usize) {
    let sum = |a: (usize, usize), b: (usize, usize)| (a.0.saturating_add(b.0), a.1 + b.1);
    let (made, size) = node.children().iter().map(copies).fold((1, 1), sum);
    let rounds = if matches!(node, Node::Concat(_)) && node.is_nullable() {
        node.children().len()
    } else {
        0
    };
    (made.saturating_add(size.saturating_mul(rounds)).min(usize::MAX / STEPS_PER_NODE), size)
}

/// A loop over `branches`, of which number `first` is the first that can be empty. If the first pass
/// is empty it leaves the loop, and that ranks above the later branches.
fn with_empty_branch(body: &Node, branches: &[Node], first: usize, outer: Repeat) -> Option<Node> {
    // Otherwise the empty match of a later branch may be needed too.
    if branches[first + 1..].iter().any(Node::is_nullable)
        && !(branches[first].looks().is_empty() && branches[first].look_arounds().is_empty())
    {
        return None;
    }
    let longer = branches.iter().map(non_empty).collect::<Option<Vec<_>>>()?;
    let later = Node::Repeat(
        in_groups_of(body, Node::Union(longer.clone())).into(),
        Repeat { min: 0, ..outer },
    );
    let going_on = |some: &[Node]| {
        Node::Concat(vec![in_groups_of(body, Node::Union(some.to_vec())), later.clone()])
    };
    let (before, after) = longer.split_at(first + 1);
    let looping = Node::Union(vec![
        going_on(before),
        in_groups_of(body, only_empty(&branches[first])),
        going_on(after),
    ]);
    let all = Node::Concat(vec![
        Node::Repeat(body.clone().into(), Repeat::power(outer.min.max(1) - 1)),
        looping,
    ]);
    Some(if outer.min == 0 { optional(all, outer.greedy) } else { all })
}

/// `inner` in place of what the groups at the top of `node` hold.
fn in_groups_of(node: &Node, inner: Node) -> Node {
    if let Node::Group(next, number) = node {
        Node::Group(in_groups_of(next, inner).into(), *number)
    } else {
        inner
    }
}

/// `node` without its empty match, if that is its last resort.
fn non_empty(node: &Node) -> Option<Node> {
    Some(match node {
        _ if !node.is_nullable() => node.clone(),
        Node::EmptyString | Node::Assert(_) | Node::Around(..) => Node::EmptySet,
        Node::Group(inner, number) => Node::Group(non_empty(inner)?.into(), *number),
        Node::Repeat(_, Repeat { max: Some(0), .. }) => Node::EmptySet,
        Node::Repeat(body, repeat @ Repeat { greedy: true, .. }) if !body.is_nullable() => {
            Node::Repeat(body.clone(), Repeat { min: 1, ..*repeat })
        }
        Node::Repeat(body, Repeat { max: Some(1), greedy: true, .. }) => non_empty(body)?,
        Node::Union(branches) => {
            let (last, others) = branches.split_last()?;
            if others.iter().any(Node::is_nullable) {
                return None;
            }
            Node::Union([others, &[non_empty(last)?]].concat())
        }
        Node::Concat(parts) => {
            let from = |first: usize| {
                let before = parts[..first].iter().map(only_empty);
                let rest = parts[first + 1..].iter().cloned();
                Some(Node::Concat(before.chain([non_empty(&parts[first])?]).chain(rest).collect()))
            };
            Node::Union((0..parts.len()).map(from).collect::<Option<_>>()?)
        }
        _ => return None,
    })
}

/// The empty match of a node that [`non_empty`] takes, with the groups that it sets.
fn only_empty(node: &Node) -> Node {
    match node {
        Node::Group(inner, number) => Node::Group(only_empty(inner).into(), *number),
        Node::Repeat(body, repeat) if body.is_nullable() && repeat.max != Some(0) => Node::Repeat(
            only_empty(body).into(),
            Repeat { min: repeat.min.min(1), max: Some(1), ..*repeat },
        ),
        Node::Assert(_) | Node::Around(..) => node.clone(),
        Node::Union(branches) => branches.last().map_or(Node::EmptySet, only_empty),
        Node::Concat(parts) => Node::Concat(parts.iter().map(only_empty).collect()),
        _ => Node::EmptyString,
    }
}
