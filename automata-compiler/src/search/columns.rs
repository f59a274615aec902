//! The columns of a search DFA: the classes, then the edge of the text, then invalid bytes. Each
//! has a kind for assertions, on either side of a position.

use super::pattern::Haystack;
use crate::tables::bytes::ByteSet;
use crate::tables::classes::Classes;
use crate::tables::column::Column;
use automata_core::internals::access::*;
use automata_core::internals::{LookSet, Meter, Neighbour, Node, Unit, alphabet_of, look};
use automata_core::{Alphabet, ClassId, LimitError};
use std::ops::RangeInclusive;

#[derive(Clone, Debug)]
pub struct Reader {
    pub classes: Classes,
    pub edge: usize,
    pub continuations: Vec<u8>,
}

/// What a column is to a position that it comes before, and to one that it comes after.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Sides {
    pub(crate) before: Neighbour,
    pub(crate) after: Neighbour,
}

pub(crate) struct Columns {
    pub(crate) alphabet: Alphabet,
    pub(crate) reader: Reader,
    /// Kinds that the pattern's assertions do not tell apart are given as one.
    pub(crate) sides: Vec<Sides>,
    pub(crate) looks: LookSet,
    /// The members of each class that are one byte.
    pub(crate) narrow: Vec<ByteSet>,
    of_classes: Vec<Column>,
    /// First bytes of longer characters, with the classes of the characters that have them.
    leads: Vec<(ByteSet, Vec<ClassId>)>,
    haystack: Haystack,
}

impl Columns {
    pub(crate) fn new(
        node: &Node,
        unit: Unit,
        haystack: Haystack,
        meter: &mut Meter,
    ) -> Result<Self, LimitError> {
        let alphabet = alphabet_of(node, &unit.sigma(), meter)?;
        let looks = node.looks();
        let of_classes = Column::each_of(&alphabet, unit);
        let mut sides = Vec::from_iter(of_classes.iter().map(|it| (it.kind, it.kind)));
        sides.push((Neighbour::Edge, Neighbour::Edge));
        let mut continuations = Vec::new();
        if unit == Unit::Char {
            sides.push((Neighbour::Invalid, Neighbour::Invalid));
            if looks.contains_word_unicode() {
                sides.extend(
                    [Neighbour::Other, Neighbour::WideWord].map(|kind| (kind, Neighbour::Invalid)),
                );
                continuations =
                    of_classes.iter().map(|it| 2 + u8::from(it.kind.is_word())).collect();
            }
        }
        let befores = representatives(looks, look::holds);
        let afters = representatives(looks, |look, after, before| look::holds(look, before, after));
        let sides = sides
            .iter()
            .map(|&(b, a)| Sides { before: befores[b as usize], after: afters[a as usize] });
        let classes = Classes::new(&alphabet, unit);
        Ok(Self {
            reader: Reader { classes, edge: alphabet.class_count(), continuations },
            narrow: of_classes.iter().map(|it| it.narrow).collect(),
            of_classes,
            sides: sides.collect(),
            leads: if unit == Unit::Char { leads(&alphabet) } else { Vec::new() },
            haystack,
            alphabet,
            looks,
        })
    }

    pub(crate) fn width(&self) -> usize {
        self.sides.len()
    }

    /// Whether a class has characters of several bytes.
    pub(crate) fn is_wide(&self, class: ClassId) -> bool {
        self.of_classes[class.index()].leads != 0
    }

    /// The bytes that a member of a column can start with.
    pub(crate) fn first_bytes(&self, column: usize) -> ByteSet {
        if column >= self.reader.edge {
            let is_invalid = column > self.reader.edge && self.haystack == Haystack::Bytes;
            return if is_invalid { ByteSet::range(0x80..=0xFF) } else { ByteSet::default() };
        }
        self.of_classes[column].first_bytes()
    }

    /// For each first byte from 0xC0 to 0xEF, the class of all the characters that have it, or 255. Nothing is
    /// said of those that do not take every second byte, or where symbols are bytes.
    pub(crate) fn classes_of_leads(&self) -> Vec<u8> {
        let mut classes = vec![u8::MAX; if self.leads.is_empty() { 0 } else { 0x30 }];
        for (leads, members) in &self.leads {
            if let [class] = members[..] {
                for lead in (*leads & plain_leads()).iter() {
                    classes[usize::from(lead - 0xC0)] =
                        u8::try_from(class.index()).unwrap_or(u8::MAX);
                }
            }
        }
        classes
    }

    /// Whether the pattern has assertions that need characters where the columns are bytes.
    pub(crate) fn lacks_context(&self) -> bool {
        self.looks.contains_word_unicode() && self.reader.continuations.is_empty()
    }

    /// Bytes that a scan may pass over, if the columns that pass `test` may be. It stops only at
    /// the first byte of a character.
    pub(crate) fn bytes_where(&self, test: impl Fn(ClassId) -> bool) -> ByteSet {
        if !self.alphabet.classes().any(&test) {
            return ByteSet::default();
        }
        self.reader.classes.narrow_where(&test) | self.wide_bytes_where(test)
    }

    /// Those of [`Self::bytes_where`] that belong to longer characters.
    pub(crate) fn wide_bytes_where(&self, test: impl Fn(ClassId) -> bool) -> ByteSet {
        // A scan cannot tell a character from invalid bytes that look like one.
        let mut invalid = (self.reader.edge + 1..self.width()).map(ClassId::new);
        let may_pass = self.haystack == Haystack::Str || invalid.all(&test);
        let leads = may_pass.then(|| self.leads_where(test)).filter(|leads| leads.len() > 0);
        leads.map_or(ByteSet::default(), |leads| leads | ByteSet::range(0x80..=0xBF))
    }

    /// First bytes that only characters which pass `test` have.
    pub(crate) fn leads_where(&self, test: impl Fn(ClassId) -> bool) -> ByteSet {
        let passing = self.leads.iter().filter(|(_, classes)| classes.iter().copied().all(&test));
        passing.fold(ByteSet::default(), |all, (leads, _)| all | *leads)
    }
}

/// The first bytes of two or three after which all continuation bytes make a character.
pub(crate) fn plain_leads() -> ByteSet {
    ByteSet::range(0xC2..=0xEF) & !(ByteSet::one(0xE0) | ByteSet::one(0xED))
}

/// Small alphabets straddle two first bytes. Those go together, since a scan that stopped at every
/// other letter would only cost time.
fn leads(alphabet: &Alphabet) -> Vec<(ByteSet, Vec<ClassId>)> {
    let two =
        (0xC2..=0xDF).step_by(2).map(|lead| (lead..=lead + 1, u32::from(lead + 2 - 0xC0) << 6));
    let three = (0xE0..=0xEF).map(|lead| (lead..=lead, u32::from(lead + 1 - 0xE0) << 12));
    let (mut spans, mut start) = (alphabet.spans(), 0x80);
    let group = |(leads, end): (RangeInclusive<u8>, u32)| {
        spans = &spans[spans.partition_point(|span| (span.last as u32) < start)..];
        start = end;
        let mut classes = Vec::new();
        for span in spans.iter().take_while(|span| (span.first as u32) < end) {
            if !matches!(classes[..], [.., a, b] if a == span.class || b == span.class) {
                classes.push(span.class);
            }
        }
        (ByteSet::range(leads), classes)
    };
    two.chain(three).chain([(0xF0..=0xFF, u32::MAX)]).map(group).collect()
}

/// For each kind, the first one that acts like it on the side that `holds` takes first.
fn representatives(
    looks: LookSet,
    holds: fn(look::Look, Neighbour, Neighbour) -> bool,
) -> [Neighbour; 7] {
    let answers = Neighbour::ALL.map(|kind| {
        let each =
            looks.iter().flat_map(|look| Neighbour::ALL.map(|other| holds(look, kind, other)));
        each.fold(0u128, |all, answer| all << 1 | u128::from(answer))
    });
    answers.map(|own| Neighbour::ALL[answers.iter().take_while(|&&other| other != own).count()])
}
