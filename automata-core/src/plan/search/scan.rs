//! Makes a scan of each kind for a list of fingerprints, and estimates what it costs.

use super::fingerprint::Fingerprint;
use super::frequency::Text;
use crate::plan::Nibbles;
use crate::plan::bytes::{ByteSet, Rectangle, nibbles};

#[derive(Clone, Debug)]
pub enum Scan {
    Pair(Pair),
    Buckets { offsets: Vec<u8>, nibbles: Vec<Nibbles> },
    Run { nibbles: Nibbles, length: usize },
}

#[derive(Clone, Copy, Debug)]
pub struct Pair {
    pub offsets: [u8; 2],
    pub masks: [u8; 2],
    pub values: [u8; 2],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ScanKind {
    Pair,
    /// With this many offsets.
    Buckets(usize),
    Run,
}

impl ScanKind {
    pub const ALL: [Self; 6] = [
        Self::Pair,
        Self::Buckets(1),
        Self::Buckets(2),
        Self::Buckets(3),
        Self::Buckets(4),
        Self::Run,
    ];

    /// Roughly, in cycles a byte.
    pub(super) fn cost(self) -> f32 {
        match self {
            Self::Pair => 0.08,
            Self::Buckets(offsets) => 0.15 * offsets as f32,
            Self::Run => 0.35,
        }
    }

    /// The scan, and the share of positions that it will report. Every fingerprint has at least
    /// `depth` bytes.
    pub(super) fn scan(
        self,
        prints: &[Fingerprint],
        depth: usize,
        text: Text,
    ) -> Option<(Scan, f32)> {
        let unions = || {
            (0..depth).map(|at| prints.iter().fold(ByteSet::default(), |all, p| all | p.sets[at]))
        };
        match self {
            Self::Pair => {
                let (pair, rate) = Pair::rarest(&unions().collect::<Vec<_>>(), text);
                Some((Scan::Pair(pair), rate))
            }
            Self::Buckets(count) => (count <= depth).then(|| buckets(prints, depth, count, text)),
            Self::Run => {
                let mut bytes = ByteSet::default();
                let runs = unions().zip(1..).map(|(set, length)| {
                    bytes |= set;
                    // A run is reported once, however long it is.
                    let share = text.share(bytes);
                    (
                        bytes,
                        length,
                        std::iter::repeat_n(share, length).product::<f32>()
                            * (1.0 - share).max(0.3),
                    )
                });
                let (bytes, length, rate) = runs.skip(1).min_by(|a, b| a.2.total_cmp(&b.2))?;
                Some((Scan::Run { nibbles: bytes.superset(), length }, rate))
            }
        }
    }
}

/// Neighbouring bytes go together more often than chance has it.
fn closeness(a: usize, b: usize) -> f32 {
    match a.abs_diff(b) {
        1 => 3.0,
        2 => 1.5,
        _ => 1.0,
    }
}

impl Pair {
    pub(super) fn for_literal(bytes: &[u8]) -> Self {
        let text = if bytes.is_ascii() { Text::Ascii } else { Text::Wide };
        Self::rarest(&bytes.iter().copied().map(ByteSet::one).collect::<Vec<_>>(), text).0
    }

    pub fn is_masked(&self) -> bool {
        self.masks != [u8::MAX; 2]
    }

    fn rarest(sets: &[ByteSet], text: Text) -> (Self, f32) {
        // The bits on which the members agree, and the share of the bytes that have them.
        let test = |set: &ByteSet| {
            let (any, all) =
                set.iter().fold((0, u8::MAX), |(any, all), byte| (any | byte, all & byte));
            let mask = !(any ^ all);
            let share = match mask.count_zeros() {
                0 => text.share(*set),
                1..=4 => text.share((all..=any).filter(|byte| byte & mask == all).collect()),
                _ => 1.0,
            };
            (mask, all & mask, share)
        };
        let tests: Vec<_> = sets.iter().map(test).collect();
        let pairs = (0..sets.len()).flat_map(|b| (0..=b).map(move |a| (a, b)));
        let rate = |(a, b): (usize, usize)| {
            if a == b { tests[a].2 } else { tests[a].2 * tests[b].2 * closeness(a, b) }
        };
        let (a, b) = pairs.min_by(|&x, &y| rate(x).total_cmp(&rate(y))).unwrap_or_default();
        let pair = Self {
            offsets: [a as u8, b as u8],
            masks: [tests[a].0, tests[b].0],
            values: [tests[a].1, tests[b].1],
        };
        (pair, rate((a, b)))
    }
}

/// Takes offsets one by one, each the one that makes the fingerprints rarest. Then each fingerprint
/// joins the bucket to whose share it adds least.
fn buckets(prints: &[Fingerprint], depth: usize, count: usize, text: Text) -> (Scan, f32) {
    let shares: Vec<Vec<f32>> = prints
        .iter()
        .map(|p| p.sets[..depth].iter().map(|&set| text.share(set)).collect())
        .collect();
    let (mut offsets, mut rates) = (Vec::new(), vec![1.0; prints.len()]);
    let mut penalty = 1.0;
    for _ in 0..count {
        let near = |at| offsets.iter().map(|&other| closeness(at, other)).fold(1.0, f32::max);
        let total = |at: usize| {
            near(at) * rates.iter().zip(&shares).map(|(rate, share)| rate * share[at]).sum::<f32>()
        };
        let free = (0..depth).filter(|at| !offsets.contains(at));
        let best = free.min_by(|&a, &b| total(a).total_cmp(&total(b))).unwrap_or_default();
        penalty *= near(best);
        rates.iter_mut().zip(&shares).for_each(|(rate, share)| *rate *= share[best]);
        offsets.push(best);
    }
    offsets.sort_unstable();

    let rate = |bucket: &[Rectangle]| {
        bucket.iter().map(|rectangle| text.share(rectangle.bytes())).product::<f32>()
    };
    let mut buckets = vec![(vec![Rectangle::default(); count], 0.0); 8];
    for print in prints {
        let bounds: Vec<_> = offsets.iter().map(|&at| print.sets[at].bounds()).collect();
        let joined = buckets.iter().enumerate().map(|(number, (bucket, before))| {
            let bucket: Vec<_> = bucket.iter().zip(&bounds).map(|(a, &b)| a.join(b)).collect();
            let after = rate(&bucket);
            (after - before, number, (bucket, after))
        });
        if let Some((_, number, bucket)) = joined.min_by(|a, b| a.0.total_cmp(&b.0)) {
            buckets[number] = bucket;
        }
    }
    let at_offset =
        |n: usize| nibbles(&buckets.iter().map(|bucket| bucket.0[n]).collect::<Vec<_>>());
    let scan = Scan::Buckets {
        offsets: offsets.iter().map(|&at| at as u8).collect(),
        nibbles: (0..count).map(at_offset).collect(),
    };
    (scan, penalty * buckets.iter().map(|bucket| bucket.1).sum::<f32>())
}
