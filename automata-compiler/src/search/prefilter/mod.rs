//! Chooses where to split a pattern into a head and a tail, and which scan finds the tail.
//!
//! Any split is safe: the fingerprints cover every match of the tail, and the parts of the head every
//! prefix of a match of it. So the choice is one of cost alone.

mod data;
mod fingerprint;
pub mod scan;

use crate::search::factor::{peeled, sequence};
use crate::search::frequency::Text;
use crate::search::lengths::Lengths;
use crate::search::pattern::Pattern;
use crate::tables::bytes::{ByteSet, Nibbles};
use automata_common::limits::MAX_PREFILTERS;
use automata_common::sorting::sort_by_key;
use automata_core::internals::{Around, Node, Repeat, Side, Unit};
use fingerprint::{DEPTH, Detail, Fingerprinter};
use scan::{Scan, ScanKind};

/// Rough costs in cycles: of looking into a candidate, and of each byte rewound and then read again.
const CANDIDATE: f32 = 50.0;
const REWOUND_BYTE: f32 = 8.0;
/// The cycles a byte that a prefilter must stay under to beat the DFA alone.
const WORTHWHILE: f32 = 2.5;
/// The same for a pattern with look-around, which has no DFA to find its matches.
const WORTHWHILE_WITHOUT_DFA: f32 = 3.0;
/// A scan that stops more often than a space comes is of no use on any text.
const MAX_RESERVE_RATE: f32 = 0.16;
const MAX_SPLITS: usize = 12;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum ScanChoice {
    #[default]
    Best,
    None,
    /// Scans of this kind, whatever they cost, from the nth of the places where one can start.
    Forced(ScanKind, usize),
}

#[derive(Clone, Debug)]
pub struct Prefilter {
    pub scan: Scan,
    pub head: Vec<HeadPart>,
    pub slack: usize,
    pub lead: usize,
    /// The bytes that the head can end with, unless it can be empty.
    last_bytes: Option<ByteSet>,
    /// How many bytes before the tail the scan looks, for what a look-behind needs.
    pub behind: usize,
    /// The cycles that it is expected to take for each byte of text.
    pub cost: f32,
    /// The share of positions that it is expected to report.
    pub rate: f32,
    /// Whether it is too dear for a line.
    pub is_reserve: bool,
}

#[derive(Clone, Debug)]
pub struct HeadPart {
    pub slack: usize,
    pub bytes: Nibbles,
    pub most: u32,
    pub counts_chars: bool,
}

/// What comes before a split.
#[derive(Clone, Default)]
struct Head {
    /// The most bytes before the first long part.
    slack: usize,
    /// The long parts, first first: their bytes, their most symbols, and the most bytes after each.
    parts: Vec<(ByteSet, u32, usize)>,
    shortest: usize,
    /// By how many bytes the slack is likely to overshoot.
    overshoot: usize,
    last_bytes: Option<ByteSet>,
}

impl Head {
    /// A part whose length varies by no more than this is stepped over without a look.
    const SHORT: usize = 12;

    fn push(&mut self, bytes: ByteSet, lengths: Lengths, symbols: Option<usize>) {
        self.shortest += lengths.min;
        if let Some(max) = lengths.max.filter(|max| max - lengths.min <= Self::SHORT) {
            *self.parts.last_mut().map_or(&mut self.slack, |part| &mut part.2) += max;
            self.overshoot += max - lengths.min;
            return;
        }
        self.parts.push((
            bytes,
            symbols.and_then(|max| u32::try_from(max).ok()).unwrap_or(u32::MAX),
            0,
        ));
    }

    /// How far back it is likely to reach, beyond the bytes that it must have.
    fn reach(&self, text: Text) -> f32 {
        let run = |&(bytes, most, _): &(ByteSet, u32, _)| {
            2.0 + (1.0 / (1.02 - text.share(bytes))).min(most as f32)
        };
        self.parts.iter().map(run).sum::<f32>() + self.overshoot as f32 / 4.0
    }
}

impl Prefilter {
    /// The cheapest first. The others are for texts on which that one has too many candidates.
    /// `string` is the one that the pattern matches, if it is no more than that.
    pub(super) fn all(pattern: &Pattern, choice: ScanChoice, string: Option<&[u8]>) -> Vec<Self> {
        let all = if pattern.starts_at_start { Vec::new() } else { Self::chosen(pattern, choice) };
        match string {
            // A string has nothing faster to fall back on, however common its bytes are.
            Some(string) if all.iter().all(|it| it.is_reserve) && choice == ScanChoice::Best => {
                Self::chosen(pattern, ScanChoice::Forced(ScanKind::Rare(string.len().min(3)), 0))
            }
            _ => all,
        }
    }

    fn chosen(pattern: &Pattern, choice: ScanChoice) -> Vec<Self> {
        let (node, unit) = (&peeled(&pattern.node), pattern.unit);
        let mut parts = sequence(node);
        // What a look-ahead at the end needs is as good as what the pattern reads.
        if let Some(Node::Around(body, Around { side: Side::Ahead, is_negated: false })) =
            parts.last().copied()
        {
            parts.extend(sequence(body));
        }
        let fingerprinters =
            [Detail::EveryByte, Detail::FirstByte].map(|detail| Fingerprinter::new(unit, detail));
        let mut chooser = Chooser { parts: &parts, unit, text: likely_text(node), fingerprinters };
        let splits = splits(&parts, unit);
        let kinds = if let ScanChoice::Forced(kind, _) = &choice {
            std::slice::from_ref(kind)
        } else {
            &ScanKind::ALL
        };
        let behind = chooser.behind(kinds).filter(|_| choice != ScanChoice::None);
        if let ScanChoice::Forced(kind, nth) = choice {
            let some = splits.iter().cycle().skip(nth).take(MAX_PREFILTERS);
            return behind
                .into_iter()
                .chain(some.filter_map(|split| chooser.cheapest(split, &[kind], f32::MAX)))
                .take(MAX_PREFILTERS)
                .collect();
        }
        let worthwhile = if pattern.looks_far { WORTHWHILE_WITHOUT_DFA } else { WORTHWHILE };
        let mut found: Vec<_> = splits
            .iter()
            .filter(|_| choice == ScanChoice::Best)
            .filter_map(|split| Some((chooser.cheapest(split, &ScanKind::ALL, worthwhile)?, split)))
            .collect();
        if found.is_empty() && choice == ScanChoice::Best {
            return behind.or_else(|| chooser.reserve(&splits)).into_iter().collect();
        }
        sort_by_key(&mut found, |it| it.0.cost.to_bits());
        // Where the guesses about rare bytes are wrong, only more offsets help.
        let thorough = found.first().and_then(|(cheapest, split)| {
            let deepest = ScanKind::THOROUGH
                .into_iter()
                .find_map(|kind| chooser.cheapest(split, &[kind], f32::MAX))?;
            // A run may be longer, but it cannot tell one offset from another.
            let sees_more =
                deepest.scan.depth() > cheapest.scan.depth() || 4.0 * deepest.rate < cheapest.rate;
            sees_more.then_some(deepest)
        });
        found.truncate(MAX_PREFILTERS - usize::from(thorough.is_some()));
        let mut all = Vec::from_iter(found.into_iter().map(|found| found.0).chain(thorough));
        if let Some(behind) = behind {
            all.insert(
                usize::from(all.first().is_some_and(|first| first.cost < behind.cost)),
                behind,
            );
        }
        all.truncate(MAX_PREFILTERS);
        all
    }
}

struct Chooser<'a> {
    parts: &'a [&'a Node],
    unit: Unit,
    text: Text,
    fingerprinters: [Fingerprinter; 2],
}

impl Chooser<'_> {
    /// A scan for the last bytes of a look-behind with which the pattern starts.
    fn behind(&self, kinds: &[ScanKind]) -> Option<Prefilter> {
        let Self { parts, unit, text, .. } = *self;
        let Node::Around(body, Around { side: Side::Behind, is_negated: false }) = parts.first()?
        else {
            return None;
        };
        let (body, mut behind) = (sequence(body), 0);
        let is_fixed = |part: &&&Node| {
            let Lengths { min, max } = Lengths::of(part, unit);
            let fits = max == Some(min) && behind + min <= DEPTH;
            behind += if fits { min } else { 0 };
            fits
        };
        let parts = &body[body.len() - body.iter().rev().take_while(is_fixed).count()..];
        let fingerprinters =
            [Detail::EveryByte, Detail::FirstByte].map(|detail| Fingerprinter::new(unit, detail));
        let found = Chooser { parts, unit, text, fingerprinters }.cheapest(
            &Default::default(),
            kinds,
            WORTHWHILE_WITHOUT_DFA,
        )?;
        Some(Prefilter { behind, ..found })
    }

    /// A scan for bytes that are common in ordinary text, but that some long text may lack.
    fn reserve(&mut self, splits: &[(usize, Head)]) -> Option<Prefilter> {
        let kinds = [
            ScanKind::Rare(1),
            ScanKind::Rare(2),
            ScanKind::Rare(3),
            ScanKind::Buckets(1),
            ScanKind::Buckets(2),
        ];
        let all = splits.iter().filter_map(|split| self.cheapest(split, &kinds, f32::MAX));
        let rarest =
            all.filter(|it| it.rate < MAX_RESERVE_RATE).min_by(|a, b| a.rate.total_cmp(&b.rate))?;
        Some(Prefilter { is_reserve: true, ..rarest })
    }

    /// The cheapest of these scans for the tail at a split, if any costs less than `lowest`.
    fn cheapest(
        &mut self,
        (at, head): &(usize, Head),
        kinds: &[ScanKind],
        mut lowest: f32,
    ) -> Option<Prefilter> {
        let Self { parts, unit, text, .. } = *self;
        let per_candidate = CANDIDATE + REWOUND_BYTE * head.reach(text);
        let (mut prints, mut best) = ([None, None], None);
        for kind in kinds {
            let detail = usize::from(*kind == ScanKind::Run);
            let tail = || self.fingerprinters[detail].of_sequence(parts[*at..].iter().copied());
            if kind.cost() < lowest
                && let Some((scan, rate)) =
                    kind.scan(prints[detail].get_or_insert_with(tail), unit, text)
                && kind.cost() + rate * per_candidate < lowest
            {
                (lowest, best) = (kind.cost() + rate * per_candidate, Some((scan, rate)));
            }
        }
        let part = |&(bytes, most, slack): &(ByteSet, u32, usize)| HeadPart {
            slack,
            bytes: bytes.superset(),
            most,
            counts_chars: unit == Unit::Char && bytes.meets(ByteSet::range(0x80..=0xFF)),
        };
        let (scan, rate) = best?;
        Some(Prefilter {
            scan,
            rate,
            head: head.parts.iter().rev().map(part).collect(),
            slack: head.slack,
            lead: head.shortest,
            last_bytes: head.last_bytes,
            behind: 0,
            cost: lowest,
            is_reserve: false,
        })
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
        head.push(fingerprinter.bytes(part), lengths, Lengths::of(part, Unit::Byte).max);
        head.last_bytes = last_bytes(part, head.last_bytes, &mut fingerprinter);
        fixed += lengths.min;
        if lengths.max != Some(lengths.min) || fixed >= DEPTH {
            splits.push((at + 1, head.clone()));
            fixed = 0;
        }
    }
    splits
}

/// The bytes that can come last, after `node` and before that one of `earlier`. `None` stands for any, or none.
fn last_bytes(
    node: &Node,
    earlier: Option<ByteSet>,
    fingerprinter: &mut Fingerprinter,
) -> Option<ByteSet> {
    match node {
        Node::Symbol(_) | Node::Set(_) => Some(fingerprinter.bytes(node)),
        Node::Union(branches) => branches.iter().try_fold(ByteSet::default(), |all, it| {
            Some(all | last_bytes(it, earlier, fingerprinter)?)
        }),
        Node::Repeat(body, Repeat { min: 0, .. }) => {
            Some(earlier? | last_bytes(body, earlier, fingerprinter)?)
        }
        Node::Around(..) => earlier,
        _ => {
            node.children().iter().fold(earlier, |last, part| last_bytes(part, last, fingerprinter))
        }
    }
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
