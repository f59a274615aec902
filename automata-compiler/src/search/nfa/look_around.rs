//! Chooses how the Pike VM decides each look-around, so that all of its questions about one take time
//! linear in the text.

use super::nodes::Nodes;
use crate::search::columns::Columns;
use crate::search::factor::reversed;
use crate::search::lengths::Lengths;
use crate::search::pattern::Pattern;
use crate::tables::bytes::{ByteSet, Nibbles};
use automata_core::internals::{Around, Groups, Meter, Node, Repeat, Side, Unit, construct};
use automata_core::{LimitError, SymbolSet};

/// The most times, on average, that a byte may be read for look-arounds that are run at each question.
const MAX_OVERLAP: usize = 1024;

#[derive(Clone, Debug)]
pub struct LookAround {
    pub method: Method,
    pub nodes: Nodes,
    pub inner: Vec<LookAround>,
    pub is_negated: bool,
    pub reads_backwards: bool,
    /// Every byte that it can read.
    pub bytes: Nibbles,
    /// Where its part of the scratch space starts.
    pub scratch_at: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// Runs outwards from the position, each time.
    Direct,
    /// For a look-behind: runs forwards once, beside whatever asks.
    Lockstep,
    /// Runs inwards over a whole stretch of text, and keeps the answers in the table with this number.
    Tabulated(usize),
}

/// What all the look-arounds of one VM take: so many words, and tables of two bits a position.
#[derive(Clone, Copy, Debug, Default)]
pub struct Scratch {
    pub words: usize,
    pub tables: usize,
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

impl LookAround {
    pub(super) fn all_in(
        node: &Node,
        pattern: &Pattern,
        columns: &Columns,
        scratch: &mut Scratch,
        meter: &mut Meter,
    ) -> Result<Vec<Self>, LimitError> {
        let asker =
            Asker { starts: pattern.starts_at_start.then_some(1), passes: 1, is_in_order: true };
        Planner { unit: pattern.unit, columns, scratch, meter }.all_in(node, asker)
    }

    pub fn states(&self) -> usize {
        self.nodes.count() + self.inner.iter().map(Self::states).sum::<usize>()
    }
}

struct Planner<'a> {
    unit: Unit,
    columns: &'a Columns,
    scratch: &'a mut Scratch,
    meter: &'a mut Meter,
}

impl Planner<'_> {
    fn all_in(&mut self, node: &Node, asker: Asker) -> Result<Vec<LookAround>, LimitError> {
        let (arounds, mut places) = (node.look_arounds(), Vec::new());
        if !arounds.is_empty() {
            self.survey(node, Before { most_bytes: Some(0), last_symbols: None }, &mut places);
        }
        arounds
            .into_iter()
            .zip(places)
            .map(|(around, before)| self.one(around, before, asker))
            .collect()
    }

    /// Notes what comes before each look-around, and gives what comes before the end of `node`.
    fn survey(&self, node: &Node, before: Before, places: &mut Vec<Before>) -> Before {
        let most_bytes = before
            .most_bytes
            .zip(Lengths::of(node, self.unit).max)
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

    fn one(&mut self, node: &Node, before: Before, asker: Asker) -> Result<LookAround, LimitError> {
        let Node::Around(body, Around { side, is_negated }) = node else {
            unreachable!("it is a look-around")
        };
        let limited = |count: Option<usize>, times: usize| {
            count
                .and_then(|count| count.saturating_add(1).checked_mul(times))
                .filter(|&all| all <= MAX_OVERLAP)
        };
        let questions = asker.starts.and_then(|starts| limited(before.most_bytes, starts));
        let passes =
            questions.or(limited(Lengths::of(body, self.unit).max, asker.passes)).or_else(|| {
                // Each run is stopped by the symbol before the next question, once it is in a loop.
                let last =
                    before.last_symbols.filter(|_| asker.is_in_order && *side == Side::Ahead)?;
                limited(length_outside_loops(body, &last), asker.passes)
            });
        let method = match (passes, side) {
            (Some(_), _) => Method::Direct,
            (None, Side::Behind) if asker.is_in_order => Method::Lockstep,
            (None, _) => Method::Tabulated(self.scratch.tables),
        };
        self.scratch.tables += usize::from(matches!(method, Method::Tabulated(_)));
        let reads_backwards = (method == Method::Direct) == (*side == Side::Behind);
        let body = if reads_backwards { &reversed(body) } else { &**body };
        let nfa = construct(body, self.columns.alphabet.clone(), Groups::Ignore, self.meter)?;
        let (nodes, scratch_at) = (Nodes::new(&nfa, self.columns), self.scratch.words);
        self.scratch.words += 4 + 3 * nodes.count();
        let is_in_order = method == Method::Lockstep || (questions.is_some() && !reads_backwards);
        let inner = self
            .all_in(body, Asker { starts: questions, passes: passes.unwrap_or(1), is_in_order })?;
        Ok(LookAround {
            method,
            nodes,
            inner,
            is_negated: *is_negated,
            reads_backwards,
            bytes: bytes_in(body),
            scratch_at,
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
fn bytes_in(node: &Node) -> Nibbles {
    let sets = node.sets();
    let ascii = sets
        .iter()
        .flat_map(|set| set.iter().take_while(char::is_ascii))
        .map(|symbol| symbol as u8);
    (ByteSet::from_iter(ascii) | ByteSet::range(0x80..=0xFF)).superset()
}
