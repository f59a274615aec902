//! Chooses how the Pike VM decides each look-around, so that all of its questions about one take time
//! linear in the text.

use super::nodes::Marks;
use super::peek::Peek;
use crate::search::factor::reversed;
use crate::search::lengths::Lengths;
use crate::search::materials::Materials;
use crate::tables::bytes::{ByteSet, Nibbles};
use crate::tokens::data::{Data, data};
use automata_core::internals::{Around, Node, Repeat, Side};
use automata_core::{LimitError, SymbolSet};

/// The most times, on average, that a byte may be read for look-arounds that are run at each question.
const MAX_OVERLAP: usize = 1024;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Method {
    /// Runs outwards from the position, each time.
    Direct,
    /// For a look-behind: runs forwards once, beside whatever asks.
    Lockstep,
    /// Runs inwards over a window of the text, and keeps the answers.
    Tabulated,
}

/// The look-arounds of one VM, and what they take.
pub(crate) struct LookArounds<'a> {
    materials: &'a Materials<'a>,
    pub(crate) words: usize,
    pub(crate) states: usize,
    pub(crate) has_windows: bool,
}

/// How an NFA is run, as far as its look-arounds care.
#[derive(Clone, Copy)]
struct Asker {
    /// How many starts it has, if that is limited.
    starts: Option<usize>,
    /// How many times it may pass each position.
    passes: usize,
    /// Whether it only ever goes forwards.
    is_in_order: bool,
}

/// What is known of the text before a place in a tree.
#[derive(Clone)]
struct Before {
    most_bytes: Option<usize>,
    last_symbols: Option<SymbolSet>,
}

impl<'a> LookArounds<'a> {
    /// With the runtime's list of them.
    pub(crate) fn new(
        node: &Node,
        materials: &'a Materials<'a>,
    ) -> Result<(Self, Data), LimitError> {
        let asker = Asker {
            starts: materials.pattern.starts_at_start.then_some(1),
            passes: 1,
            is_in_order: true,
        };
        let mut all = Self { materials, words: 0, states: 0, has_windows: false };
        all.all_in(node, asker).map(|list| (all, list))
    }

    fn all_in(&mut self, node: &Node, asker: Asker) -> Result<Data, LimitError> {
        let (arounds, mut places, pattern) =
            (node.look_arounds(), Vec::new(), self.materials.pattern);
        if !arounds.is_empty() {
            self.survey(node, Before { most_bytes: Some(0), last_symbols: None }, &mut places);
        }
        let far = arounds
            .into_iter()
            .zip(places)
            .filter(|(around, _)| Peek::of(around, pattern).is_none());
        let list = far.map(|(around, before)| self.one(around, before, asker).map(Data::reference));
        Ok(Data::Array(list.collect::<Result<_, _>>()?).reference())
    }

    /// Notes what comes before each look-around, and gives what comes before the end of `node`.
    fn survey(&self, node: &Node, before: Before, places: &mut Vec<Before>) -> Before {
        let most_bytes = before
            .most_bytes
            .zip(Lengths::of(node, self.materials.pattern.unit).max)
            .map(|(a, b)| a.saturating_add(b));
        let last_symbols = match node {
            Node::Around(..) | Node::Assert(_) | Node::EmptyString => {
                places.extend(matches!(node, Node::Around(..)).then(|| before.clone()));
                before.last_symbols
            }
            Node::Concat(_) | Node::Group(..) => {
                node.children()
                    .iter()
                    .fold(before, |before, part| self.survey(part, before, places))
                    .last_symbols
            }
            Node::Union(branches) => {
                let ends = Vec::from_iter(
                    branches.iter().map(|branch| self.survey(branch, before.clone(), places)),
                );
                ends.into_iter()
                    .try_fold(SymbolSet::default(), |all, end| Some(all.union(&end.last_symbols?)))
            }
            Node::Repeat(body, Repeat { min, .. }) => {
                let end = self
                    .survey(body, Before { most_bytes, last_symbols: None }, places)
                    .last_symbols;
                if *min > 0 { end } else { end.zip(before.last_symbols).map(|(a, b)| a.union(&b)) }
            }
            _ => node.symbols(),
        };
        Before { most_bytes, last_symbols }
    }

    fn one(&mut self, node: &Node, before: Before, asker: Asker) -> Result<Data, LimitError> {
        let Node::Around(body, Around { side, is_negated }) = node else {
            unreachable!("it is a look-around")
        };
        let limited = |count: Option<usize>, times: usize| {
            count
                .and_then(|count| count.saturating_add(1).checked_mul(times))
                .filter(|&all| all <= MAX_OVERLAP)
        };
        let questions = asker.starts.and_then(|starts| limited(before.most_bytes, starts));
        let passes = questions
            .or(limited(Lengths::of(body, self.materials.pattern.unit).max, asker.passes))
            .or_else(|| {
                // Each run is stopped by the symbol before the next question, once it is in a loop.
                let last =
                    before.last_symbols.filter(|_| asker.is_in_order && *side == Side::Ahead)?;
                limited(length_outside_loops(body, &last), asker.passes)
            });
        let method = match (passes, side) {
            (Some(_), _) => Method::Direct,
            (None, Side::Behind) if asker.is_in_order => Method::Lockstep,
            (None, _) => Method::Tabulated,
        };
        self.has_windows |= method == Method::Tabulated;
        let reads_backwards = (method == Method::Direct) == (*side == Side::Behind);
        let body = if reads_backwards { &reversed(body) } else { &**body };
        let (nodes, scratch_at) = (self.materials.nodes(body, Marks::Nothing)?, self.words);
        self.words += 4 + 3 * nodes.count();
        self.states += nodes.count();
        let is_in_order = method == Method::Lockstep || (questions.is_some() && !reads_backwards);
        let inner = self
            .all_in(body, Asker { starts: questions, passes: passes.unwrap_or(1), is_in_order })?;
        let Materials { reader, context, .. } = self.materials;
        let ([reader, context], bytes) =
            ([reader, context].map(|part| part.clone().reference()), bytes_in(body));
        let body = data!(Body {
            reader,
            context,
            nodes: nodes.data,
            inner,
            is_negated: *is_negated,
            reads_backwards,
            scratch_at
        });
        Ok(match method {
            Method::Direct => data!(Direct(body)),
            Method::Lockstep => data!(Lockstep { body, bytes }),
            Method::Tabulated => data!(Tabulated(body)),
        })
    }
}

/// The most symbols that `node` reads outside its loops, if none of those reads one of `stoppers`.
fn length_outside_loops(node: &Node, stoppers: &SymbolSet) -> Option<usize> {
    let mut parts = node.children().iter().map(|part| length_outside_loops(part, stoppers));
    match node {
        Node::Around(..) => Some(0),
        Node::Repeat(body, Repeat { max: None, .. }) => {
            body.sets().iter().all(|set| set.intersection(stoppers).is_empty()).then_some(0)
        }
        Node::Repeat(_, Repeat { max: Some(max), .. }) => parts.next()??.checked_mul(*max as usize),
        Node::Symbol(_) | Node::Set(_) => Some(1),
        _ => parts.sum(),
    }
}

/// The ASCII that `node` can read, and all other bytes, so that a stretch of them is whole characters.
pub(crate) fn bytes_in(node: &Node) -> Nibbles {
    let sets = node.sets();
    let ascii = sets
        .iter()
        .flat_map(|set| set.iter().take_while(char::is_ascii))
        .map(|symbol| symbol as u8);
    (ByteSet::from_iter(ascii) | ByteSet::range(0x80..=0xFF)).superset()
}
