//! A set of bytes comes in, and the fewest ranges by which a vector can test it go out.

use crate::tables::bytes::ByteSet;

/// Past this many, a table is faster.
const MOST_RANGES: usize = 8;
const CASE: u8 = 0x20;

pub(super) struct Cover {
    /// Whether the set is the bytes of the ranges, or all others.
    pub(super) is_inside: bool,
    /// `[fold, low, high]`: the bytes that lie from `low` to `high` once `fold` is set in them.
    pub(super) ranges: Vec<[u8; 3]>,
}

impl Cover {
    pub(super) fn new(set: ByteSet) -> Option<Self> {
        let mut covers = Vec::new();
        for (is_inside, bytes) in [(true, set), (false, !set)] {
            let both_cases =
                |&small: &u8| bytes.covers(ByteSet::one(small) | ByteSet::one(small ^ CASE));
            let small: ByteSet = (b'a'..=b'z').filter(both_cases).collect();
            let letters = small | small.iter().map(|small| small ^ CASE).collect();
            let with = |fold, set| spans(set).into_iter().map(move |(low, high)| [fold, low, high]);
            covers.push(Self { is_inside, ranges: with(0, bytes).collect() });
            covers.push(Self {
                is_inside,
                ranges: with(CASE, small).chain(with(0, bytes & !letters)).collect(),
            });
        }
        covers
            .into_iter()
            .min_by_key(|cover| cover.ranges.len())
            .filter(|cover| cover.ranges.len() <= MOST_RANGES)
    }
}

/// The first and last byte of each stretch of members.
pub(super) fn spans(set: ByteSet) -> Vec<(u8, u8)> {
    let mut spans: Vec<(u8, u8)> = Vec::new();
    for byte in set.iter() {
        match spans.last_mut() {
            Some(span) if span.1 + 1 == byte => span.1 = byte,
            _ => spans.push((byte, byte)),
        }
    }
    spans
}
