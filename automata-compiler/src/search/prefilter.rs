//! Chooses where to split a pattern into a head and a tail, and which scan finds the tail.
//!
//! Any split is safe: the fingerprints cover every match of the tail, and the rewinds every prefix
//! of a match of the head. So the choice is one of cost alone.

use super::ScanChoice;
use super::factor::sequence;
use super::fingerprint::{DEPTH, Detail, Fingerprinter, Lengths};
use super::frequency::Text;
use super::scan::{Scan, ScanKind};
use crate::tables::bytes::{ByteSet, Nibbles};
use automata_core::internals::{Node, Unit};

/// Rough costs in cycles: of looking into a candidate, and of each byte rewound and then read again.
const CANDIDATE: f32 = 50.0;
const REWOUND_BYTE: f32 = 8.0;
/// The cycles a byte that a prefilter must stay under to beat the DFA alone.
const WORTHWHILE: f32 = 2.5;
const MAX_SPLITS: usize = 8;
const MAX_REWINDS: usize = 6;

#[derive(Clone, Debug)]
pub struct Prefilter {
    pub scan: Scan,
    pub rewinds: Vec<Rewind>,
    pub lead: usize,
}

#[derive(Clone, Debug)]
pub struct Rewind {
    pub bytes: Nibbles,
    pub most: u32,
}

/// The parts of a head, first first: the bytes of each, and how many at most.
#[derive(Clone, Default)]
struct Head {
    parts: Vec<(ByteSet, u32)>,
    shortest: usize,
}

impl Head {
    fn push(&mut self, bytes: ByteSet, lengths: Lengths) {
        let most = lengths.max.and_then(|max| u32::try_from(max).ok()).unwrap_or(u32::MAX);
        self.shortest += lengths.min;
        self.parts.extend((most > 0).then_some((bytes, most)));
        if self.parts.len() > MAX_REWINDS {
            let (bytes, most) = self.parts.remove(0);
            self.parts[0] = (self.parts[0].0 | bytes, self.parts[0].1.saturating_add(most));
        }
    }

    /// How far a rewind is likely to go.
    fn reach(&self, text: Text) -> f32 {
        let run =
            |&(bytes, most): &(ByteSet, u32)| (1.0 / (1.02 - text.share(bytes))).min(most as f32);
        self.parts.iter().map(run).sum()
    }
}

impl Prefilter {
    pub(super) fn new(node: &Node, unit: Unit, choice: ScanChoice) -> Option<Self> {
        let mut splits = splits(&sequence(node), unit);
        match choice {
            ScanChoice::None => None,
            ScanChoice::Best => Self::cheapest(node, unit, splits, &ScanKind::ALL, WORTHWHILE),
            ScanChoice::Forced(kind, nth) => {
                let split = splits.swap_remove(nth % splits.len());
                Self::cheapest(node, unit, vec![split], &[kind], f32::MAX)
            }
        }
    }

    /// The best scan for the start of the pattern, however much it costs.
    pub(super) fn at_start(node: &Node, unit: Unit) -> Option<Self> {
        Self::cheapest(node, unit, vec![Default::default()], &ScanKind::ALL, f32::MAX)
    }

    /// The cheapest of these choices, if any costs less than `lowest`.
    fn cheapest(
        node: &Node,
        unit: Unit,
        splits: Vec<(usize, Head)>,
        kinds: &[ScanKind],
        mut lowest: f32,
    ) -> Option<Self> {
        let (parts, text) = (sequence(node), likely_text(node));
        let mut fingerprinters =
            [Detail::EveryByte, Detail::FirstByte].map(|detail| Fingerprinter::new(unit, detail));
        let mut best = None;
        for (at, head) in splits {
            let prints = fingerprinters
                .each_mut()
                .map(|maker| maker.of_sequence(parts[at..].iter().copied()));
            let per_candidate = CANDIDATE + REWOUND_BYTE * head.reach(text);
            for kind in kinds {
                if kind.cost() < lowest
                    && let Some((scan, rate)) =
                        kind.scan(&prints[usize::from(*kind == ScanKind::Run)], unit, text)
                    && kind.cost() + rate * per_candidate < lowest
                {
                    lowest = kind.cost() + rate * per_candidate;
                    let rewinds = head
                        .parts
                        .iter()
                        .rev()
                        .map(|&(bytes, most)| Rewind { bytes: bytes.superset(), most });
                    best = Some(Self { scan, rewinds: rewinds.collect(), lead: head.shortest });
                }
            }
        }
        best
    }
}

/// The start, and the places that the fingerprints of the split before do not reach clearly.
fn splits(parts: &[&Node], unit: Unit) -> Vec<(usize, Head)> {
    let mut fingerprinter = Fingerprinter::new(unit, Detail::EveryByte);
    let (mut splits, mut head) = (vec![(0, Head::default())], Head::default());
    let mut fixed = 0;
    for (at, part) in parts.iter().enumerate().take(parts.len().saturating_sub(1)) {
        if splits.len() == MAX_SPLITS {
            break;
        }
        let lengths = Lengths::of(part, unit);
        head.push(fingerprinter.bytes(part), lengths);
        fixed += lengths.min;
        if lengths.max != Some(lengths.min) || fixed >= DEPTH {
            splits.push((at + 1, head.clone()));
            fixed = 0;
        }
    }
    splits
}

/// A pattern that insists on characters beyond ASCII is meant for text that is full of them.
fn likely_text(node: &Node) -> Text {
    let mut text = Text::Ascii;
    node.walk(&mut |node| match node {
        Node::Symbol('\u{80}'..) => text = Text::Wide,
        Node::Set(set) if set.first() > Some('\x7F') => text = Text::Wide,
        _ => {}
    });
    text
}
