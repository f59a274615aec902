//! Which groups of a tree take part in its matches.

use automata_common::sorting::sort;
use automata_core::internals::{Around, Node, Repeat, Side};

/// In order, and without those of negative look-arounds.
pub(super) fn groups_in(node: &Node) -> Vec<u32> {
    fn collect(node: &Node, groups: &mut Vec<u32>) {
        match node {
            Node::Around(_, Around { is_negated: true, .. }) => return,
            Node::Group(_, number) => groups.push(*number),
            _ => {}
        }
        node.children().iter().for_each(|part| collect(part, groups));
    }
    let mut groups = Vec::new();
    collect(node, &mut groups);
    sort(&mut groups);
    groups.dedup();
    groups
}

/// Whether every match of `node` passes the group.
pub(super) fn is_certain(node: &Node, group: u32) -> bool {
    match node {
        Node::Group(_, number) if *number == group => true,
        Node::Repeat(_, Repeat { min: 0, .. })
        | Node::Around(_, Around { is_negated: true, .. }) => false,
        Node::Union(branches) => branches.iter().all(|branch| is_certain(branch, group)),
        _ => node.children().iter().any(|part| is_certain(part, group)),
    }
}

/// Whether a repeated look-behind has a group that one pass may set and a later one skip. Its mark could not
/// tell, since which way a look-behind matches is known only when it is run.
pub(super) fn may_lose_a_group(node: &Node, is_repeated: bool, is_inside: bool) -> bool {
    if let (Node::Around(body, Around { side: Side::Behind, is_negated: false }), true) =
        (node, is_repeated)
    {
        let is_split = matches!(**body, Node::Union(_)) && !is_inside;
        let ways = if is_split { body.children() } else { node.children() };
        if ways.iter().any(|way| groups_in(way).into_iter().any(|group| !is_certain(way, group))) {
            return true;
        }
    }
    let is_repeated =
        is_repeated || matches!(node, Node::Repeat(_, Repeat { max: None | Some(2..), .. }));
    let is_inside = is_inside || matches!(node, Node::Around(..));
    !matches!(node, Node::Around(_, Around { is_negated: true, .. }))
        && node.children().iter().any(|part| may_lose_a_group(part, is_repeated, is_inside))
}
