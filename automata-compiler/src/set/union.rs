//! One NFA for several patterns, whose matches say which they are of: for a lazy DFA that they share,
//! for the Pike VM that keeps `find_iter` linear, and for streams.

use crate::search::engines::{lazy, pike};
use crate::search::factor::{reversed, share_prefixes};
use crate::search::materials::Materials;
use crate::search::nfa::nodes::Marks;
use crate::search::{Choices, Haystack, Pattern, stream};
use crate::tokens::data::{Data, data};
use crate::tokens::part::Storage;
use automata_common::determinizer::{Matches, Mode};
use automata_core::Budget;
use automata_core::internals::access::*;
use automata_core::internals::{Node, Unit, encode};
use std::collections::BTreeSet;

/// A pattern, with its number in the set.
pub(super) type Member<'a> = (usize, &'a Pattern);

/// Where a DFA for some patterns starts. Those that start in different ways drift out of step, and
/// their product is large.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Start {
    Rigid,
    /// At the start of the text too, but with a run of any length.
    Loose,
    Anywhere,
    /// At the end of the text, backwards.
    End,
}

impl Start {
    pub(super) fn mode(self, matches: Matches) -> Mode {
        Mode { matches, is_anchored: self != Self::Anywhere, reads_backwards: self == Self::End }
    }

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Rigid | Self::Loose => "shared anchored DFA",
            Self::Anywhere => "shared unanchored DFA",
            Self::End => "shared reverse DFA",
        }
    }

    /// As much of a pattern as shows that it matches, in the order in which it is read.
    pub(super) fn tree(self, pattern: &Pattern) -> Node {
        let node = pattern.node.without_groups();
        if self == Self::End { reversed(&node) } else { node }.shortest_tail()
    }
}

/// A tree with each set, symbol and assertion of the patterns, and no set twice.
pub(super) fn leaves(members: &[Member<'_>]) -> Node {
    leaves_of(&Vec::from_iter(members.iter().map(|member| &member.1.node)))
}

fn leaves_of(trees: &[&Node]) -> Node {
    let (mut sets, mut leaves) = (BTreeSet::new(), Vec::new());
    for tree in trees {
        tree.walk(&mut |node| match node {
            Node::Set(set) if sets.insert(set) => leaves.push(node.clone()),
            Node::Symbol(_) | Node::Assert(_) => leaves.push(node.clone()),
            _ => {}
        });
    }
    Node::Union(leaves)
}

/// Whether it would mean something else over characters.
pub(super) fn needs_bytes(pattern: &Pattern) -> bool {
    let is_wide = |set: &automata_core::SymbolSet| set.last() > Some('\x7F');
    // In bytes, an empty match may lie inside a character.
    let may_split = || {
        pattern.haystack == Haystack::Bytes
            && pattern.lengths.min == 0
            && (pattern.looks_around || pattern.node.looks().contains_word_ascii())
    };
    pattern.unit == Unit::Byte && (may_split() || pattern.node.sets().iter().any(is_wide))
}

/// The symbols in which all the members can be written.
pub(super) fn unit(members: &[Member<'_>]) -> Unit {
    let reads_chars = members.iter().any(|member| member.1.unit == Unit::Char);
    if reads_chars && !members.iter().any(|member| needs_bytes(member.1)) {
        Unit::Char
    } else {
        Unit::Byte
    }
}

/// Lends `user` the materials of the union of `tree` of each member, each with its mark.
fn with_union(
    members: &[Member<'_>],
    tree: impl Fn(&Pattern) -> Node,
    user: impl FnOnce(&Materials<'_>) -> Option<Data>,
) -> Option<Data> {
    let (unit, meter) = (unit(members), &Budget::default().meter().into());
    let marked = |&(number, pattern): &Member<'_>| {
        let tree = if unit == Unit::Byte && pattern.unit == Unit::Char {
            encode(&tree(pattern))
        } else {
            tree(pattern)
        };
        let mut parts = if let Node::Concat(parts) = tree { parts } else { vec![tree] };
        parts.push(Node::Group(Node::EmptyString.into(), number as u32 + 1));
        Node::Concat(parts)
    };
    let union = members[0].1.with_tree(
        share_prefixes(&Node::Union(members.iter().map(marked).collect())),
        unit,
        0,
    );
    user(&Materials::new(&union, leaves_of(&[&union.node]), Choices::default(), meter).ok()?)
}

/// The runtime's `SharedLazyDfa`, ahead of `fallback`. `None` if the NFA would pass the budget of a pattern.
pub(super) fn lazy_dfa(members: &[Member<'_>], start: Start, fallback: Data) -> Option<Data> {
    with_union(
        members,
        |pattern| start.tree(pattern),
        |materials| {
            let nfa = materials
                .nodes(&materials.pattern.node, Marks::Patterns)
                .ok()
                .filter(|_| materials.suits_dfa())?;
            let Mode { is_anchored, reads_backwards, .. } = start.mode(Matches::All);
            let source = lazy::source(&nfa, &materials.columns, &materials.reader, reads_backwards);
            Some(
                data!(SharedLazyDfa { source, home: Data::Cache, is_anchored, fallback })
                    .part(Storage::Inline, Some(lazy::account())),
            )
        },
    )
}

/// What runs all the patterns of a set at once, in their order of preference.
#[derive(Clone, Debug, Default)]
pub struct Union {
    /// A reference to the runtime's `Careful`, if a pattern can read any distance for a match that then loses.
    pub careful: Option<Data>,
    /// One to its `StreamPlan`, if they search bytes.
    pub stream: Option<Data>,
}

impl Union {
    pub(crate) fn new(patterns: &[Pattern]) -> Self {
        let overshoots =
            patterns.iter().any(|pattern| pattern.reads_far() && !pattern.starts_at_start);
        let streams = patterns.iter().any(|pattern| pattern.haystack == Haystack::Bytes);
        let (members, mut automaton) = (Vec::from_iter(patterns.iter().enumerate()), None);
        let tree = |pattern: &Pattern| pattern.node.without_groups();
        let build = |materials: &Materials<'_>| {
            let node = &materials.pattern.node;
            let nfa = &materials.nodes(node, Marks::Patterns).ok()?;
            // This tree cannot say how far the groups of a look-ahead reach.
            if streams && !patterns.iter().any(Pattern::has_look_groups) {
                automaton = stream::automaton(materials, node, nfa);
            }
            let why = "it runs all the patterns at once";
            let vm = overshoots.then(|| pike::vm(materials, node, nfa, 0, why))?.ok()?;
            // Each pattern reads the text once for itself.
            Some(pike::careful(None, vm, 32 + 4 * patterns.len()))
        };
        let careful = (overshoots || streams).then(|| with_union(&members, tree, build)).flatten();
        Self { careful, stream: streams.then(|| stream::with_bounds(patterns, automaton)) }
    }
}
