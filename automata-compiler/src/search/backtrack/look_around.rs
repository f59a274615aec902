//! Rewritings that make look-around cheap for a backtracker.

use crate::search::factor::{inside_groups, is_leaf, reversed};
use automata_core::SymbolSet;
use automata_core::internals::{Around, Node, Repeat, Side};

/// The body of a look-around, in the order in which it is read and with no more than decides it. All
/// its repeats are greedy, since it makes no difference.
pub(super) fn deciding_part(body: &Node, side: Side) -> Node {
    fn greedy(node: &Node) -> Node {
        match node {
            Node::Repeat(body, repeat) => {
                Node::Repeat(greedy(body).into(), Repeat { greedy: true, ..*repeat })
            }
            _ => node.rebuilt(&mut greedy),
        }
    }
    let body =
        greedy(&if side == Side::Behind { reversed(body) } else { body.clone() }).shortest_tail();
    up_to_the_first(&body).unwrap_or(body)
}

/// `[^y]*y` for `.*y`: if any `y` will do then the first does, and nothing need be given back.
fn up_to_the_first(body: &Node) -> Option<Node> {
    let Node::Concat(parts) = body else { return None };
    let [Node::Repeat(passed, Repeat { min: 0, max: None, .. }), wanted] = &parts[..] else {
        return None;
    };
    let others = Node::set(passed.symbols()?.difference(&wanted.symbols()?));
    Some(Node::Concat(vec![others.starred(), wanted.clone()]))
}

/// For the body `(?!end)x` of a repeat: `x*` where `end` cannot start, and the body everywhere else.
/// The repeat is then `free (guarded free)*`, and its runs are scanned.
pub(super) fn tempered(body: &Node) -> Option<(Node, Node)> {
    let Node::Concat(parts) = inside_groups(body) else { return None };
    let [guard @ Node::Around(end, Around { side: Side::Ahead, is_negated: true }), leaf] =
        &parts[..]
    else {
        return None;
    };
    let (all, starts) = (leaf.symbols()?, first_symbols(end)?);
    let free = Node::Repeat(Node::set(all.difference(&starts)).into(), Repeat::STAR);
    Some((free, Node::Concat(vec![guard.clone(), Node::set(all.intersection(&starts))])))
}

/// The symbols that `node` can start with, if that is plain to see.
fn first_symbols(node: &Node) -> Option<SymbolSet> {
    match node {
        _ if is_leaf(node) => node.symbols(),
        Node::Concat(parts) => {
            first_symbols(parts.iter().find(|part| !matches!(part, Node::Assert(_)))?)
        }
        Node::Repeat(body, Repeat { min: 1.., .. }) => first_symbols(body),
        Node::Union(branches) => branches
            .iter()
            .try_fold(SymbolSet::default(), |all, branch| Some(all.union(&first_symbols(branch)?))),
        _ => None,
    }
}
