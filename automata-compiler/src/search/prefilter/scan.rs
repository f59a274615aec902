//! Makes a scan of each kind for a list of fingerprints, and estimates what it costs.

use super::fingerprint::Fingerprint;
use crate::search::frequency::Text;
use crate::tables::bytes::{ByteSet, Nibbles, Rectangle, nibbles};
use automata_common::sorting::sort_by_key;
use automata_core::internals::Unit;

#[derive(Clone, Debug)]
pub enum Scan {
    Rare(Rare),
    Buckets {
        offsets: Vec<u8>,
        nibbles: Vec<Nibbles>,
        shortest: usize,
    },
    /// It counts characters, or bytes if `unit` says so.
    Run {
        nibbles: Nibbles,
        length: usize,
        unit: Unit,
    },
}

#[derive(Clone, Debug)]
pub struct Rare {
    pub offsets: Vec<u8>,
    pub masks: Vec<u8>,
    pub values: Vec<u8>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ScanKind {
    /// With this many bytes.
    Rare(usize),
    /// With this many offsets.
    Buckets(usize),
    Run,
}

impl Scan {
    /// How many symbols of the text it tests for each candidate.
    pub fn depth(&self) -> usize {
        match self {
            Self::Rare(Rare { offsets, .. }) | Self::Buckets { offsets, .. } => offsets.len(),
            Self::Run { length, .. } => *length,
        }
    }
}

impl ScanKind {
    pub const ALL: [Self; 8] = [
        Self::Rare(1),
        Self::Rare(2),
        Self::Rare(3),
        Self::Buckets(1),
        Self::Buckets(2),
        Self::Buckets(3),
        Self::Buckets(4),
        Self::Run,
    ];

    /// Those that look at the most offsets, the deepest first.
    pub(super) const THOROUGH: [Self; 2] = [Self::Buckets(6), Self::Buckets(4)];

    /// Roughly, in cycles a byte.
    pub(super) fn cost(self) -> f32 {
        match self {
            Self::Rare(bytes) => 0.01 + 0.035 * bytes as f32,
            Self::Buckets(offsets) => 0.15 * offsets as f32,
            Self::Run => 0.35,
        }
    }

    /// The scan, and the share of positions that it will report. A run takes fingerprints of
    /// first bytes.
    pub(super) fn scan(
        self,
        prints: &[Fingerprint],
        unit: Unit,
        text: Text,
    ) -> Option<(Scan, f32)> {
        let depth = prints.iter().map(|print| print.sets.len()).min()?;
        let unions = || {
            (0..depth).map(|at| prints.iter().fold(ByteSet::default(), |all, p| all | p.sets[at]))
        };
        match self {
            Self::Rare(count) => (count <= depth).then(|| {
                let (rare, rate) = Rare::new(&unions().collect::<Vec<_>>(), count, text);
                (Scan::Rare(rare), rate)
            }),
            Self::Buckets(count) if count <= depth => Some(buckets(prints, depth, count, text)),
            // One short word in a list need not keep the scan from looking further into the others.
            Self::Buckets(count) => (depth > 0 && prints.iter().any(|p| p.sets.len() >= count))
                .then(|| buckets(prints, count, count, text))
                .filter(|padded| 2.0 * padded.1 < buckets(prints, depth, depth, text).1),
            Self::Run => {
                let mut bytes = ByteSet::default();
                let runs = unions().zip(1..).map(|(set, length)| {
                    bytes |= set;
                    // Symbols of a kind come together, and a run is reported once, however long it is.
                    let share = text.share(bytes);
                    let later: f32 = std::iter::repeat_n(share.sqrt(), length - 1).product();
                    (bytes, length, share * later * (1.0 - share.sqrt()).max(0.15))
                });
                let (bytes, length, rate) = runs.skip(1).min_by(|a, b| a.2.total_cmp(&b.2))?;
                Some((Scan::Run { nibbles: bytes.superset(), length, unit }, rate))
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

/// Takes `count` offsets one by one, each the one that makes the fingerprints rarest, given the
/// share of each fingerprint's set at each offset. Gives them in order, with their closeness.
fn rarest_offsets(shares: &[Vec<f32>], count: usize) -> (Vec<usize>, f32) {
    let (mut offsets, mut rates, mut penalty) = (Vec::new(), vec![1.0; shares.len()], 1.0);
    for _ in 0..count {
        let near = |at| offsets.iter().map(|&other| closeness(at, other)).fold(1.0, f32::max);
        let total = |at: usize| {
            near(at) * rates.iter().zip(shares).map(|(rate, share)| rate * share[at]).sum::<f32>()
        };
        let free = (0..shares[0].len()).filter(|at| !offsets.contains(at));
        let best = free
            .map(|at| (total(at), at))
            .min_by(|a, b| a.0.total_cmp(&b.0))
            .map_or(0, |best| best.1);
        penalty *= near(best);
        rates.iter_mut().zip(shares).for_each(|(rate, share)| *rate *= share[best]);
        offsets.push(best);
    }
    sort_by_key(&mut offsets, |&at| at as u32);
    (offsets, penalty)
}

impl Rare {
    pub fn is_masked(&self) -> bool {
        self.masks.iter().any(|&mask| mask != u8::MAX)
    }

    fn new(sets: &[ByteSet], count: usize, text: Text) -> (Self, f32) {
        // The bits on which the members agree, and the share of the bytes that have them.
        let test = |set: &ByteSet| {
            let (any, all) =
                set.iter().fold((0, u8::MAX), |(any, all), byte| (any | byte, all & byte));
            let mask = !(any ^ all);
            let share = match mask.count_zeros() {
                0..=4 => text.share((all..=any).filter(|byte| byte & mask == all).collect()),
                _ => 1.0,
            };
            // A mask that passes mostly strangers passes a whole kind of byte, and some texts are full of it.
            let is_loose = 1 << mask.count_zeros() > 2 * set.len();
            ((mask, all & mask), if is_loose { share.sqrt() } else { share })
        };
        let (tests, shares): (Vec<_>, Vec<_>) = sets.iter().map(test).unzip();
        let (offsets, penalty) = rarest_offsets(std::slice::from_ref(&shares), count);
        // A letter or a space is doubled no more often than chance has it.
        let is_doubled =
            offsets.iter().all(|&at| sets[at].len() == 1 && sets[at] == sets[offsets[0]]);
        let penalty = if is_doubled { 1.0 } else { penalty };
        let rate = penalty * offsets.iter().map(|&at| shares[at]).product::<f32>();
        let (masks, values) = offsets.iter().map(|&at| tests[at]).unzip();
        (Self { offsets: offsets.iter().map(|&at| at as u8).collect(), masks, values }, rate)
    }
}

/// A bit of a byte for each.
const BUCKETS: usize = 8;

/// Spends spare buckets on the set whose bounds let the most through: those of `[#@]` hold the space.
fn split_loosest(cuts: &mut Vec<Vec<ByteSet>>, text: Text) -> Option<()> {
    let spare = BUCKETS.checked_sub(cuts.len())?;
    let bounded = |set: &ByteSet| text.share(set.bounds().bytes());
    let places = cuts.iter().enumerate().flat_map(|(n, cut)| (0..cut.len()).map(move |at| (n, at)));
    let gains = places.filter_map(|(n, at)| {
        let set = cuts[n][at];
        let kept = (2..=spare + 1).contains(&set.rectangles().len());
        let kept = kept.then(|| text.share(set) / bounded(&set)).filter(|&kept| kept < 0.8)?;
        Some(((1.0 - kept) * cuts[n].iter().map(bounded).product::<f32>(), n, at))
    });
    let (_, n, at) = gains.max_by(|a, b| a.0.total_cmp(&b.0))?;
    let cut = cuts.remove(n);
    for rectangle in cut[at].rectangles() {
        let mut piece = cut.clone();
        piece[at] = rectangle.bytes();
        cuts.push(piece);
    }
    Some(())
}

/// Each fingerprint joins the bucket to whose share it adds least. One that is shorter than `depth`
/// is padded with the set of all bytes.
fn buckets(prints: &[Fingerprint], depth: usize, count: usize, text: Text) -> (Scan, f32) {
    let set =
        |print: &Fingerprint, at: usize| print.sets.get(at).map_or(!ByteSet::default(), |&it| it);
    let shares = |print| (0..depth).map(|at| text.share(set(print, at))).collect();
    let offsets = rarest_offsets(&prints.iter().map(shares).collect::<Vec<_>>(), count).0;
    let mut cuts: Vec<Vec<ByteSet>> = Vec::new();
    for print in prints {
        let cut = offsets.iter().map(|&at| set(print, at)).collect();
        if !cuts.contains(&cut) {
            cuts.push(cut);
        }
    }
    while split_loosest(&mut cuts, text).is_some() {}
    let by_chance = |sets: &[ByteSet]| sets.iter().map(|&set| text.share(set)).product::<f32>();
    let bytes = |bucket: &[Rectangle]| Vec::from_iter(bucket.iter().map(|it| it.bytes()));
    let mut buckets = vec![(vec![Rectangle::default(); count], 0.0); BUCKETS];
    for cut in &cuts {
        let bounds: Vec<_> = cut.iter().map(|set| set.bounds()).collect();
        let joined = buckets.iter().enumerate().map(|(number, (bucket, before))| {
            let bucket: Vec<_> = bucket.iter().zip(&bounds).map(|(a, &b)| a.join(b)).collect();
            let after = by_chance(&bytes(&bucket));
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
        shortest: prints.iter().map(|print| print.sets.len()).fold(depth, usize::min),
    };
    let near = |n: usize| if n == 0 { 1.0 } else { closeness(offsets[n - 1], offsets[n]) };
    let together = |sets: &[ByteSet]| {
        (0..count).map(|n| (near(n) * text.share(sets[n])).min(1.0)).product::<f32>()
    };
    // Only the bytes of one fingerprint go together: the mixtures that a bucket passes come by chance.
    // But fingerprints may overlap, and no bucket passes more than if it were one.
    let surplus: f32 = cuts.iter().map(|cut| together(cut) - by_chance(cut)).sum();
    let most: f32 = buckets.iter().map(|bucket| together(&bytes(&bucket.0))).sum();
    (scan, most.min(surplus + buckets.iter().map(|bucket| bucket.1).sum::<f32>()))
}
