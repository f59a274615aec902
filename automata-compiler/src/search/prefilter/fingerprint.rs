//! What the bytes of a pattern's matches are like: how they start, and which appear.
//!
//! Every answer errs on one side only: it covers all matches, and perhaps other strings.

use crate::tables::bytes::ByteSet;
use automata_common::memo::{Memo, address_key};
use automata_core::internals::{Node, Repeat, Unit};
use std::rc::Rc;

/// The most bytes in a fingerprint.
pub(super) const DEPTH: usize = 16;
/// The most fingerprints kept apart. There are fewer (length, is_whole) pairs than this.
const MOST: usize = 40;
/// So many bytes are enough for a scan to tell fingerprints apart.
const SHARP: usize = 3;

/// The start of some of the matches: a set for each offset.
#[derive(Clone, PartialEq)]
pub(super) struct Fingerprint {
    pub(super) sets: Vec<ByteSet>,
    /// Whether those matches end here, so that what follows them can be appended.
    is_whole: bool,
}

/// Which bytes of a character a fingerprint has.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Detail {
    EveryByte,
    /// Offsets then count characters.
    FirstByte,
}

pub(super) struct Fingerprinter {
    unit: Unit,
    detail: Detail,
    /// Those of each set, by its address.
    known: Memo<Rc<[Fingerprint]>>,
    /// What is left of the work allowed. When it is spent, fingerprints say nothing more.
    fuel: usize,
}

impl Fingerprinter {
    pub(super) fn new(unit: Unit, detail: Detail) -> Self {
        Self { unit, detail, known: Memo::default(), fuel: 400_000 }
    }

    /// Every byte that a match can contain.
    pub(super) fn bytes(&mut self, node: &Node) -> ByteSet {
        let mut bytes = ByteSet::default();
        node.walk(&mut |node| {
            if let Node::Symbol(_) | Node::Set(_) = node {
                self.of_leaf(node)
                    .iter()
                    .flat_map(|print| &print.sets)
                    .for_each(|&set| bytes |= set);
            }
        });
        bytes
    }

    /// Fingerprints of which every match of `parts`, one after the other, starts with one.
    pub(super) fn of_sequence<'a>(
        &mut self,
        parts: impl IntoIterator<Item = &'a Node>,
    ) -> Vec<Fingerprint> {
        let mut prints = vec![Fingerprint { sets: Vec::new(), is_whole: true }];
        for part in parts {
            if self.fuel == 0 {
                prints.iter_mut().for_each(|print| print.is_whole = false);
            }
            if !prints.iter().any(|print| print.is_whole) {
                break;
            }
            match (part, &mut prints[..]) {
                (&Node::Symbol(symbol @ '\0'..='\x7F'), [print]) => {
                    print.append(&[ByteSet::one(symbol as u8)], true)
                }
                _ => {
                    let tails = self.of(part);
                    // Merging would blur what is known already, which is worth more than further bytes.
                    let whole = prints.iter().filter(|print| print.is_whole).count();
                    if whole * tails.len() + prints.len() - whole > MOST
                        && prints.iter().all(|print| print.sets.len() >= SHARP)
                    {
                        prints.iter_mut().for_each(|print| print.is_whole = false);
                        break;
                    }
                    prints = self.product(prints, &tails);
                }
            }
        }
        prints
    }

    fn of(&mut self, node: &Node) -> Rc<[Fingerprint]> {
        match node {
            Node::Symbol(_) | Node::Set(_) => self.of_leaf(node),
            Node::Union(branches) => {
                reduced(branches.iter().flat_map(|branch| self.of(branch).to_vec()).collect())
                    .into()
            }
            Node::Repeat(inner, Repeat { min, max, .. }) => {
                let once = self.of(inner);
                let mut prints = self.of_sequence([]);
                for _ in 0..(*min as usize).min(DEPTH) {
                    prints = self.product(prints, &once);
                }
                if *min == 0 {
                    // No pass at all, or one and perhaps more.
                    let is_once = *max == Some(1);
                    prints.extend(
                        once.iter()
                            .map(|p| Fingerprint { is_whole: p.is_whole && is_once, ..p.clone() }),
                    );
                } else if *max != Some(*min) || *min as usize > DEPTH {
                    prints.iter_mut().for_each(|print| print.is_whole = false);
                }
                prints.into()
            }
            Node::Around(..) => self.of_sequence([]).into(),
            _ => self.of_sequence(node.children()).into(),
        }
    }

    /// One fingerprint for each length of encoding.
    fn of_leaf(&mut self, node: &Node) -> Rc<[Fingerprint]> {
        let (unit, detail) = (self.unit, self.detail);
        let of_ranges = |ranges: &[(char, char)]| match (encodings(ranges, unit), detail) {
            (prints, Detail::FirstByte) if !prints.is_empty() => {
                let firsts =
                    prints.iter().fold(ByteSet::default(), |all, print| all | print.sets[0]);
                Rc::from([Fingerprint { sets: vec![firsts], is_whole: true }])
            }
            (prints, _) => prints,
        };
        match node {
            Node::Set(set) => Rc::clone(
                self.known
                    .slot(&address_key(&**set))
                    .get_or_insert_with(|| of_ranges(set.ranges())),
            ),
            &Node::Symbol(symbol) => of_ranges(&[(symbol, symbol)]),
            _ => Rc::new([]),
        }
    }

    fn product(&mut self, heads: Vec<Fingerprint>, tails: &[Fingerprint]) -> Vec<Fingerprint> {
        let mut prints = Vec::new();
        for mut head in heads {
            head.is_whole &= self.fuel > 0;
            if !head.is_whole {
                prints.push(head);
                continue;
            }
            self.fuel = self.fuel.saturating_sub(tails.len() * (2 + head.sets.len()));
            for tail in tails {
                let mut print = head.clone();
                print.append(&tail.sets, tail.is_whole);
                prints.push(print);
            }
        }
        reduced(prints)
    }
}

impl Fingerprint {
    fn append(&mut self, sets: &[ByteSet], is_whole: bool) {
        self.sets.extend_from_slice(sets);
        self.is_whole = is_whole && self.sets.len() < DEPTH;
        self.sets.truncate(DEPTH);
    }
}

/// At most [`MOST`] fingerprints. Neighbours of one length are merged, being the most alike.
fn reduced(mut prints: Vec<Fingerprint>) -> Vec<Fingerprint> {
    while prints.len() > MOST {
        let mut merged: Vec<Fingerprint> = Vec::new();
        let mut unpaired = [[None; DEPTH + 1]; 2];
        for print in prints {
            let slot: &mut Option<usize> =
                &mut unpaired[usize::from(print.is_whole)][print.sets.len()];
            match slot.take() {
                Some(partner) => {
                    merged[partner].sets.iter_mut().zip(print.sets).for_each(|(a, b)| *a |= b)
                }
                None => {
                    *slot = Some(merged.len());
                    merged.push(print);
                }
            }
        }
        prints = merged;
    }
    prints
}

fn encodings(ranges: &[(char, char)], unit: Unit) -> Rc<[Fingerprint]> {
    let lengths: &[(char, char)] = match unit {
        Unit::Byte => &[('\0', '\u{FF}')],
        Unit::Char => &[
            ('\0', '\x7F'),
            ('\u{80}', '\u{7FF}'),
            ('\u{800}', '\u{FFFF}'),
            ('\u{10000}', char::MAX),
        ],
    };
    let mut prints = Vec::new();
    for (&(lowest, highest), length) in lengths.iter().zip(1..) {
        let ranges = &ranges[ranges.partition_point(|range| range.1 < lowest)..];
        let ranges = &ranges[..ranges.partition_point(|range| range.0 <= highest)];
        // So many ranges leave hardly a byte out, so they are taken as one.
        let hull = ranges.first().zip(ranges.last()).map(|(first, last)| (first.0, last.1));
        let ranges = if length > 1 && ranges.len() > 32 { hull.as_slice() } else { ranges };
        let mut sets = vec![ByteSet::default(); length];
        for &(first, last) in ranges {
            let encode = |symbol: char| {
                let mut bytes = [symbol as u8; 4];
                if length > 1 {
                    symbol.encode_utf8(&mut bytes);
                }
                bytes
            };
            let (first, last) = (encode(first.max(lowest)), encode(last.min(highest)));
            for (at, set) in sets.iter_mut().enumerate() {
                *set |= ByteSet::range(if first[..at] == last[..at] {
                    first[at]..=last[at]
                } else {
                    0x80..=0xBF
                });
            }
        }
        prints.extend(hull.map(|_| Fingerprint { sets, is_whole: true }));
    }
    prints.into()
}
