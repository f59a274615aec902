//! What a stream needs beside the engines, to know how much of its text is still in doubt: bounds on what a
//! pattern can read, and its NFA. It is plain data, so a program that has no stream links no code for it.

use super::engines::unlimited;
use super::factor::reversed;
use super::groups::groups_in;
use super::lengths::Lengths;
use super::materials::Materials;
use super::nfa::nodes::{Marks, NodeTable};
use super::nfa::peek::Peek;
use super::pattern::{Haystack, Pattern};
use crate::tables::bytes::ByteSet;
use crate::tokens::data::{Data, data};
use crate::tokens::part::Storage;
use automata_core::Budget;
use automata_core::internals::access::*;
use automata_core::internals::{Around, Node, Side};

/// The largest pattern that gets an NFA for streams alone.
const MAX_SYMBOLS: u64 = 4000;
/// A longer bound is as good as none, and any `usize` holds this.
const MAX_BOUND: usize = u16::MAX as usize - 1;

/// A reference to the runtime's `StreamPlan`, if the pattern searches bytes.
pub(super) fn plan(materials: &Materials<'_>) -> Option<Data> {
    let pattern = materials.pattern;
    (pattern.haystack == Haystack::Bytes && !materials.choices.is_streamless).then_some(())?;
    let is_small = pattern.node.expanded_size() <= MAX_SYMBOLS;
    let own = || {
        let meter = &Budget::default().meter().into();
        let materials =
            Materials::new(pattern, pattern.node.clone(), materials.choices, meter).ok()?;
        automaton(&materials, &pattern.node, &materials.nodes(&pattern.node, Marks::Nothing).ok()?)
    };
    let automaton = match materials.known_plain() {
        _ if pattern.has_look_groups() => own(),
        Some((node, nfa)) => automaton(materials, node, nfa),
        None if !is_small => None,
        None if materials.words.is_some() => own(),
        None => materials
            .optional_nodes(&materials.node, Marks::Nothing)
            .ok()
            .and_then(|nfa| automaton(materials, &materials.node, &nfa)),
    };
    Some(with_bounds(std::slice::from_ref(pattern), automaton))
}

/// The same for the union of some patterns.
pub(crate) fn with_bounds(patterns: &[Pattern], automaton: Option<Data>) -> Data {
    let (mut ahead, mut behind) = (Bounds::default(), Bounds::default());
    for pattern in patterns {
        let (mut forwards, mut backwards) = (vec![&pattern.node], Vec::new());
        pattern.node.walk(&mut |node| match node {
            Node::Around(body, Around { side: Side::Ahead, .. }) => forwards.push(body),
            Node::Around(body, _) => backwards.push(&**body),
            _ => {}
        });
        ahead.include(&forwards, pattern);
        behind.include(&backwards, pattern);
    }
    data!(StreamPlan {
        ahead: ahead.data(),
        behind: behind.data(),
        automaton: automaton.map(Data::reference)
    })
    .part(Storage::Static, None)
    .reference()
}

/// What can be read in one direction from the start of a match.
#[derive(Default)]
struct Bounds {
    length: usize,
    bytes: ByteSet,
}

impl Bounds {
    /// Each of `trees` may start where another has ended.
    fn include(&mut self, trees: &[&Node], pattern: &Pattern) {
        let lengths =
            trees.iter().map(|tree| Lengths::of(tree, pattern.unit).max.unwrap_or(usize::MAX));
        self.length = self.length.max(lengths.fold(0, usize::saturating_add));
        let mut add = |first: char, last: char| {
            if first.is_ascii() {
                self.bytes |= ByteSet::range(first as u8..=last.min('\x7F') as u8);
            }
        };
        for tree in trees {
            tree.walk(&mut |node| match node {
                Node::Symbol(symbol) => add(*symbol, *symbol),
                Node::Set(set) => {
                    set.ranges().iter().take(64).for_each(|&(first, last)| add(first, last))
                }
                _ => {}
            });
        }
    }

    fn data(&self) -> Data {
        let length = unlimited(Some(self.length).filter(|&length| length <= MAX_BOUND));
        data!(Bounds { length, ascii: self.bytes.bitmap()[..16].to_vec() })
    }
}

/// The runtime's `StreamAutomaton` for `node`, whose NFA is `nfa`. `None` if its look-arounds are too large.
pub(crate) fn automaton(materials: &Materials<'_>, node: &Node, nfa: &NodeTable) -> Option<Data> {
    let Materials { pattern, columns, reader, context, .. } = materials;
    Some(data!(StreamAutomaton {
        reader,
        context,
        has_tests: pattern.looks_around || !columns.looks.is_empty(),
        has_own_context: columns.lacks_context(),
        nodes: &nfa.data,
        look_arounds: look_arounds(materials, node)?,
    }))
}

fn look_arounds(materials: &Materials<'_>, node: &Node) -> Option<Data> {
    let far =
        node.look_arounds().into_iter().filter(|it| Peek::of(it, materials.pattern).is_none());
    let one = |node: &Node| {
        let Node::Around(body, Around { side, is_negated }) = node else { return None };
        let body = if *side == Side::Behind { &reversed(body) } else { &**body };
        Some(data!(StreamLookAround {
            nodes: materials.optional_nodes(body, Marks::Nothing).ok()?.data,
            inner: look_arounds(materials, body)?,
            is_behind: *side == Side::Behind,
            is_negated: *is_negated,
            has_groups: !groups_in(node).is_empty(),
        }))
    };
    Some(Data::Array(far.map(one).collect::<Option<_>>()?).reference())
}
