//! A rule's expression comes in, and its branches go out: each a token with no look-around and no
//! groups, and then conditions on the text after it. No branch matches the empty string, and none
//! sees more of the text before its token than the kind of one symbol.

use super::Refusal;
use automata_core::internals::look::{ANY, Kinds};
use automata_core::internals::{Around, Look, Node, Repeat, Side};

/// Past this many, the residuals of the rule make fewer.
const MOST_BRANCHES: usize = 64;

#[derive(Clone)]
pub(super) struct Branch {
    /// The kinds of symbol that may come before it, beside what the assertions of `token` ask.
    pub(super) before: Kinds,
    pub(super) token: Node,
    /// Each look-ahead, and whether it must match or must not.
    pub(super) ahead: Vec<(Node, bool)>,
}

pub(super) fn check(rule: &Node) -> Result<(), Refusal> {
    if any(rule, |node| matches!(node, Node::Around(_, Around { side: Side::Behind, .. }))) {
        Err(Refusal::LooksBehind)
    } else if rule.is_nullable() {
        Err(Refusal::Empty)
    } else {
        Ok(())
    }
}

/// The branches of a rule as it is written, if it looks ahead only at the ends of a few alternatives.
pub(super) fn as_written(rule: &Node) -> Option<Vec<Branch>> {
    split(rule.without_groups())
}

/// Distributes concatenation over each union that has a look-ahead in it.
fn split(node: Node) -> Option<Vec<Branch>> {
    let plain = |token| Branch { before: ANY, token, ahead: Vec::new() };
    let is_plain = |node: &Node| node.look_arounds().is_empty();
    let mut all = Vec::new();
    match node {
        _ if is_plain(&node) => all.push(plain(node)),
        Node::Around(look, Around { is_negated, .. }) if !looks_back(&look) => {
            all.push(Branch { ahead: vec![(*look, !is_negated)], ..plain(Node::EmptyString) });
        }
        Node::Repeat(inner, Repeat { min: 0, max: Some(1), .. }) => {
            all = split(Node::Union(vec![*inner, Node::EmptyString]))?;
        }
        Node::Union(parts) => {
            let (without, with): (Vec<_>, Vec<_>) = parts.into_iter().partition(is_plain);
            all.extend((!without.is_empty()).then(|| plain(Node::Union(without))));
            for part in with {
                all.extend(split(part)?);
            }
        }
        Node::Concat(mut parts) => {
            let rest = parts.split_off(parts.iter().take_while(|part| is_plain(part)).count());
            all.push(plain(Node::Concat(parts)));
            for part in rest {
                all = joined(&all, &split(part)?)?;
            }
        }
        _ => return None,
    }
    (all.len() <= MOST_BRANCHES).then_some(all)
}

/// Each of `heads`, followed by each of `tails`.
fn joined(heads: &[Branch], tails: &[Branch]) -> Option<Vec<Branch>> {
    let reads =
        |tail: &Branch| any(&tail.token, |node| matches!(node, Node::Symbol(_) | Node::Set(_)));
    let is_inside = heads.iter().any(|head| !head.ahead.is_empty()) && tails.iter().any(reads);
    if is_inside || heads.len() * tails.len() > MOST_BRANCHES {
        return None;
    }
    let mut all = Vec::new();
    for head in heads {
        for tail in tails {
            let mut parts = if let Node::Concat(parts) = &head.token {
                parts.clone()
            } else {
                vec![head.token.clone()]
            };
            parts.push(tail.token.clone());
            all.push(Branch {
                before: ANY,
                token: Node::Concat(parts),
                ahead: [&head.ahead[..], &tail.ahead].concat(),
            });
        }
    }
    Some(all)
}

fn any(node: &Node, test: fn(&Node) -> bool) -> bool {
    test(node) || node.children().iter().any(|child| any(child, test))
}

/// Whether an assertion about the last symbol can be met before any is read.
pub(super) fn looks_back(node: &Node) -> bool {
    match node {
        Node::Assert(look) => !matches!(
            look,
            Look::End | Look::EndLF | Look::WordEndHalfAscii | Look::WordEndHalfUnicode
        ),
        Node::Concat(parts) => {
            let first_read = parts.iter().position(|part| !part.is_nullable());
            parts.iter().take(first_read.map_or(parts.len(), |at| at + 1)).any(looks_back)
        }
        _ => node.children().iter().any(looks_back),
    }
}
