//! The columns of a search DFA: the classes, then the edge of the text, then invalid bytes. Each
//! has a kind for assertions, on either side of a position.

use super::Haystack;
use crate::budget::Meter;
use crate::expr::Node;
use crate::look::{self, LookSet, Neighbour};
use crate::plan::bytes::ByteSet;
use crate::plan::classes::wide_classes;
use crate::plan::{Classes, Unit};
use crate::thompson::alphabet_of;
use crate::{Alphabet, ClassId, LimitError};

#[derive(Clone, Debug)]
pub struct Reader {
    pub classes: Classes,
    pub edge: usize,
    pub strays: Vec<u8>,
}

/// What a column is to a position that it comes before, and to one that it comes after.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Sides {
    pub(super) before: Neighbour,
    pub(super) after: Neighbour,
}

pub(super) struct Columns {
    pub(super) alphabet: Alphabet,
    pub(super) reader: Reader,
    /// Kinds that the pattern's assertions do not tell apart are given as one.
    pub(super) sides: Vec<Sides>,
    pub(super) looks: LookSet,
    /// The classes of the characters of several bytes, where the text has no other such bytes.
    valid_wide: Option<Vec<ClassId>>,
}

impl Columns {
    pub(super) fn new(
        node: &Node,
        unit: Unit,
        haystack: Haystack,
        meter: &mut Meter,
    ) -> Result<Self, LimitError> {
        let alphabet = alphabet_of(node, &unit.sigma(), meter)?;
        let looks = node.looks();
        let kind = |class| match alphabet.representative(class) {
            '\u{80}'.. if unit == Unit::Byte => Neighbour::Other,
            symbol => Neighbour::of(symbol),
        };
        let kinds: Vec<_> = alphabet.classes().map(kind).collect();
        let mut sides: Vec<_> = kinds.iter().map(|&kind| (kind, kind)).collect();
        sides.push((Neighbour::Edge, Neighbour::Edge));
        let mut strays = Vec::new();
        if unit == Unit::Char {
            sides.push((Neighbour::Invalid, Neighbour::Invalid));
            if looks.contains_word_unicode() {
                sides.extend(
                    [Neighbour::Other, Neighbour::WideWord].map(|kind| (kind, Neighbour::Invalid)),
                );
                strays = kinds.iter().map(|kind| 2 + u8::from(kind.is_word())).collect();
            }
        }
        let befores = representatives(looks, look::holds);
        let afters = representatives(looks, |look, after, before| look::holds(look, before, after));
        let sides = sides
            .iter()
            .map(|&(b, a)| Sides { before: befores[b as usize], after: afters[a as usize] });
        let is_valid = unit == Unit::Char && haystack == Haystack::Str;
        Ok(Self {
            reader: Reader {
                classes: Classes::new(&alphabet, unit),
                edge: alphabet.class_count(),
                strays,
            },
            sides: sides.collect(),
            valid_wide: is_valid.then(|| wide_classes(&alphabet).collect()),
            alphabet,
            looks,
        })
    }

    pub(super) fn width(&self) -> usize {
        self.sides.len()
    }

    /// Whether the pattern has assertions that need characters where the columns are bytes.
    pub(super) fn lacks_context(&self) -> bool {
        self.looks.contains_word_unicode() && self.reader.strays.is_empty()
    }

    /// Bytes that a scan may pass over, if the columns that pass `test` may be.
    pub(super) fn bytes_where(&self, test: impl Fn(ClassId) -> bool) -> ByteSet {
        if !self.alphabet.classes().any(&test) {
            return ByteSet::default();
        }
        let narrow = self.reader.classes.narrow_where(&test);
        match &self.valid_wide {
            Some(wide) if wide.iter().copied().all(test) => narrow | ByteSet::HIGH,
            _ => narrow,
        }
    }
}

/// For each kind, the first one that acts like it on the side that `holds` takes first.
fn representatives(
    looks: LookSet,
    holds: fn(look::Look, Neighbour, Neighbour) -> bool,
) -> [Neighbour; 7] {
    let acts_alike = |a, b| {
        looks
            .iter()
            .all(|look| Neighbour::ALL.iter().all(|&c| holds(look, a, c) == holds(look, b, c)))
    };
    Neighbour::ALL.map(|kind| {
        Neighbour::ALL.into_iter().find(|&first| acts_alike(first, kind)).unwrap_or(kind)
    })
}

/// The columns, in groups that share one closure because assertions see them alike.
pub(super) fn grouped_by_after(sides: &[Sides]) -> Vec<(Neighbour, Vec<usize>)> {
    let members = |kind| {
        (kind, (0..sides.len()).filter(|&column| sides[column].after == kind).collect::<Vec<_>>())
    };
    Neighbour::ALL.into_iter().map(members).filter(|group| !group.1.is_empty()).collect()
}
