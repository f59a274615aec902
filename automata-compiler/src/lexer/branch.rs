//! A rule's expression comes in, and its branches go out: each a token with no look-around and no
//! groups, and then conditions on the text after it. No branch matches the empty string, and none
//! looks at the text before its token.

use automata_core::internals::{Around, Look, Node, Repeat, Side};

const MOST_BRANCHES: usize = 64;

const EMPTY: &str = "this rule can match the empty string, where a lexer would never move on\n\
    help: make it read at least one character, as with `+` for `*`";
const LOOKS_BACK: &str = "this rule starts with an assertion about the text before the token, which a lexer does not see\n\
    help: remove the leading `^` or `\\b`; a rule is tried only where the last token ended";
const LOOKS_BEHIND: &str = "a lexer cannot look behind\n\
    help: to choose by what came before, keep that in `extras` or `morph` to another lexer";
const NOT_AT_END: &str = "a lexer can look ahead only at the end of a token\n\
    help: move the look-ahead there, or leave the text out with a class such as `[^*]` or a rule of higher priority";
const AHEAD_LOOKS_BACK: &str = "this look-ahead starts with an assertion about the text before it\n\
    help: put the `\\b` or `^` in front of the look-ahead";
const TOO_MANY: &str = "this rule passes the limit of 64 alternatives that look ahead\n\
    help: put one look-ahead after a group of them, or split the rule";

#[derive(Clone)]
pub(super) struct Branch {
    pub(super) token: Node,
    /// Each look-ahead, and whether it must match or must not.
    pub(super) ahead: Vec<(Node, bool)>,
}

/// The error says what a lexer cannot do, and what to write instead.
pub(super) fn branches(rule: Node) -> Result<Vec<Branch>, &'static str> {
    if any(&rule, |node| matches!(node, Node::Around(_, Around { side: Side::Behind, .. }))) {
        return Err(LOOKS_BEHIND);
    }
    let branches = split(without_groups(rule))?;
    for Branch { token, ahead } in &branches {
        if token.is_nullable() {
            return Err(EMPTY);
        } else if looks_back(token) {
            return Err(LOOKS_BACK);
        } else if ahead.iter().any(|look| looks_back(&look.0)) {
            return Err(AHEAD_LOOKS_BACK);
        }
    }
    Ok(branches)
}

/// Distributes concatenation over each union that has a look-ahead in it.
fn split(node: Node) -> Result<Vec<Branch>, &'static str> {
    let plain = |token| Branch { token, ahead: Vec::new() };
    let is_plain = |node: &Node| node.look_arounds().is_empty();
    let mut all = Vec::new();
    match node {
        _ if is_plain(&node) => all.push(plain(node)),
        Node::Around(look, Around { is_negated, .. }) => {
            all.push(Branch { token: Node::EmptyString, ahead: vec![(*look, !is_negated)] });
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
        _ => return Err(NOT_AT_END),
    }
    if all.len() > MOST_BRANCHES { Err(TOO_MANY) } else { Ok(all) }
}

/// Each of `heads`, followed by each of `tails`.
fn joined(heads: &[Branch], tails: &[Branch]) -> Result<Vec<Branch>, &'static str> {
    let reads =
        |tail: &Branch| any(&tail.token, |node| matches!(node, Node::Symbol(_) | Node::Set(_)));
    if heads.iter().any(|head| !head.ahead.is_empty()) && tails.iter().any(reads) {
        return Err(NOT_AT_END);
    } else if heads.len() * tails.len() > MOST_BRANCHES {
        return Err(TOO_MANY);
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
                token: Node::Concat(parts),
                ahead: [&head.ahead[..], &tail.ahead].concat(),
            });
        }
    }
    Ok(all)
}

fn any(node: &Node, test: fn(&Node) -> bool) -> bool {
    test(node) || node.children().iter().any(|child| any(child, test))
}

/// Whether an assertion about the last symbol can be met before any is read.
fn looks_back(node: &Node) -> bool {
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

fn without_groups(node: Node) -> Node {
    let each = |parts: Vec<Node>| parts.into_iter().map(without_groups).collect();
    match node {
        Node::Group(inner, _) => without_groups(*inner),
        Node::Concat(parts) => Node::Concat(each(parts)),
        Node::Union(parts) => Node::Union(each(parts)),
        Node::Repeat(inner, repeat) => Node::Repeat(without_groups(*inner).into(), repeat),
        leaf => leaf,
    }
}
