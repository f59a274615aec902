//! Sets of bytes, and the rectangles of nibbles by which vectors test them.

use std::ops::{BitAnd, BitOr, BitOrAssign, Not, RangeInclusive};

/// A set of bytes, a bit for each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct ByteSet([u128; 2]);

/// The bytes whose low and high nibbles are both in these sets.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Rectangle {
    low: u16,
    high: u16,
}

/// The bytes that lie from `low` to `high` once the bits of `fold` are set in them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct FoldedRange {
    pub(crate) fold: u8,
    pub(crate) low: u8,
    pub(crate) high: u8,
}

/// Eight rectangles, as the kernels take them.
pub type Nibbles = [u8; 32];

impl ByteSet {
    pub(crate) fn one(byte: u8) -> Self {
        if byte < 128 { Self([1 << byte, 0]) } else { Self([0, 1 << (byte - 128)]) }
    }

    pub(crate) fn range(bytes: RangeInclusive<u8>) -> Self {
        let below = |end: u32| match end {
            0..128 => [(1 << end) - 1, 0],
            128..256 => [u128::MAX, (1 << (end - 128)) - 1],
            _ => [u128::MAX; 2],
        };
        let (before, through) =
            (below(u32::from(*bytes.start())), below(u32::from(*bytes.end()) + 1));
        Self([through[0] & !before[0], through[1] & !before[1]])
    }

    #[inline(never)]
    pub(crate) fn len(self) -> usize {
        (self.0[0].count_ones() + self.0[1].count_ones()) as usize
    }

    pub(crate) fn iter(mut self) -> impl Iterator<Item = u8> {
        std::iter::from_fn(move || self.pop_first())
    }

    #[inline(never)]
    fn pop_first(&mut self) -> Option<u8> {
        let (half, base) = if self.0[0] != 0 { (&mut self.0[0], 0) } else { (&mut self.0[1], 128) };
        let bit = (*half != 0).then_some(half.trailing_zeros() as u8)?;
        *half &= *half - 1;
        Some(base + bit)
    }

    /// Each four bytes in a row that have a member: their number, and a bit for each of them.
    pub(crate) fn by_fours(self) -> impl Iterator<Item = (usize, usize)> {
        let [mut low, mut high] = self.0;
        std::iter::from_fn(move || {
            let (half, base) = if low != 0 { (&mut low, 0) } else { (&mut high, 32) };
            let shift = (*half != 0).then_some(half.trailing_zeros() as usize & !3)?;
            let subset = *half >> shift & 15;
            *half ^= subset << shift;
            Some((base + shift / 4, subset as usize))
        })
    }

    pub(crate) fn meets(self, other: Self) -> bool {
        self & other != Self::default()
    }

    pub(crate) fn covers(self, other: Self) -> bool {
        self & other == other
    }

    /// The set as one range, perhaps of both cases of its letters.
    #[inline(never)]
    pub(crate) fn as_folded_range(self) -> Option<FoldedRange> {
        const CASE: u8 = 0x20;
        let (low, high) = (self.iter().next()?, self.last()?);
        if self == Self::range(low..=high) {
            return Some(FoldedRange { fold: 0, low, high });
        }
        let is_folded = low & CASE == 0
            && low / CASE + 1 == high / CASE
            && self == Self::range(low..=high ^ CASE) | Self::range(low | CASE..=high);
        is_folded.then_some(FoldedRange { fold: CASE, low: low | CASE, high })
    }

    fn last(self) -> Option<u8> {
        let [low, high] = self.0.map(u128::checked_ilog2);
        high.map(|bit| 128 + bit).or(low).map(|bit| bit as u8)
    }

    /// A bit for each byte.
    #[inline(never)]
    pub(crate) fn bitmap(self) -> Vec<u8> {
        self.0.map(u128::to_le_bytes).as_flattened().to_vec()
    }

    /// The bytes that [`Self::subset`] holds.
    #[inline(never)]
    pub(crate) fn kept_by_subset(self) -> Self {
        self.first_rectangles().into_iter().fold(Self::default(), |all, next| all | next.bytes())
    }

    /// The low nibbles that go with a high one.
    fn row(self, high: usize) -> u16 {
        (self.0[high / 8] >> (high % 8 * 16)) as u16
    }

    /// The smallest rectangle around the set.
    #[inline(never)]
    pub(crate) fn bounds(self) -> Rectangle {
        self.rectangles().into_iter().fold(Rectangle::default(), Rectangle::join)
    }

    /// The set exactly, as one rectangle for each distinct row.
    #[inline(never)]
    pub(crate) fn rectangles(self) -> Vec<Rectangle> {
        let mut rectangles: Vec<Rectangle> = Vec::new();
        for high in 0..16 {
            let low = self.row(high);
            if low != 0 {
                match rectangles.iter_mut().find(|rectangle| rectangle.low == low) {
                    Some(rectangle) => rectangle.high |= 1 << high,
                    None => rectangles.push(Rectangle { low, high: 1 << high }),
                }
            }
        }
        rectangles
    }

    /// Rectangles that hold the whole set. Past ASCII, they may hold more.
    #[inline(never)]
    pub(crate) fn superset(self) -> Nibbles {
        let mut rectangles = self.rectangles();
        if rectangles.len() > 8 {
            let joined = rectangles.drain(7..).fold(Rectangle::default(), Rectangle::join);
            rectangles.push(joined);
        }
        nibbles(&rectangles)
    }

    /// Rectangles that hold the set or, if it needs too many, all but some of its highest bytes.
    /// No first byte of a character outlasts the continuation bytes, or a scan would stop inside one.
    #[inline(never)]
    pub(crate) fn subset(self) -> Nibbles {
        nibbles(&self.first_rectangles())
    }

    fn first_rectangles(self) -> Vec<Rectangle> {
        let mut rectangles = self.rectangles();
        if let Some(ninth) = rectangles.get(8) {
            let rows_before = (1 << ninth.high.trailing_zeros()) - 1;
            rectangles.truncate(8);
            rectangles.iter_mut().for_each(|rectangle| rectangle.high &= rows_before);
        }
        rectangles
    }
}

impl BitOr for ByteSet {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self([self.0[0] | other.0[0], self.0[1] | other.0[1]])
    }
}

impl BitAnd for ByteSet {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self([self.0[0] & other.0[0], self.0[1] & other.0[1]])
    }
}

impl Not for ByteSet {
    type Output = Self;

    fn not(self) -> Self {
        Self([!self.0[0], !self.0[1]])
    }
}

impl BitOrAssign for ByteSet {
    fn bitor_assign(&mut self, other: Self) {
        *self = *self | other;
    }
}

impl FromIterator<u8> for ByteSet {
    fn from_iter<I: IntoIterator<Item = u8>>(bytes: I) -> Self {
        bytes.into_iter().map(Self::one).fold(Self::default(), Self::bitor)
    }
}

impl Rectangle {
    pub(crate) fn join(self, other: Self) -> Self {
        Self { low: self.low | other.low, high: self.high | other.high }
    }

    #[inline(never)]
    pub(crate) fn bytes(self) -> ByteSet {
        let (mut halves, mut highs) = ([0; 2], self.high);
        while highs != 0 {
            let high = highs.trailing_zeros() as usize;
            halves[high / 8] |= u128::from(self.low) << (high % 8 * 16);
            highs &= highs - 1;
        }
        ByteSet(halves)
    }
}

/// The tables for up to eight rectangles.
#[inline(never)]
pub(crate) fn nibbles(rectangles: &[Rectangle]) -> Nibbles {
    let mut tables = [0; 32];
    for (bit, Rectangle { low, high }) in rectangles.iter().enumerate() {
        let mut nibbles = u32::from(*low) | u32::from(*high) << 16;
        while nibbles != 0 {
            tables[nibbles.trailing_zeros() as usize] |= 1 << bit;
            nibbles &= nibbles - 1;
        }
    }
    tables
}

/// Rectangles from which each set can be made exactly, and for each set the ones that make it.
pub(crate) fn common_nibbles(sets: &[ByteSet]) -> Option<(Nibbles, Vec<u8>)> {
    let (mut all, mut masks) = (Vec::new(), Vec::new());
    for set in sets {
        let mut mask = 0;
        for rectangle in set.rectangles() {
            let bit = all.iter().position(|&known| known == rectangle).unwrap_or(all.len());
            if bit == all.len() {
                all.push(rectangle);
            }
            mask |= 1u8.checked_shl(bit as u32)?;
        }
        masks.push(mask);
    }
    Some((nibbles(&all), masks))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn rectangles_of(nibbles: &Nibbles, byte: u8) -> u8 {
        nibbles[usize::from(byte % 16)] & nibbles[16 + usize::from(byte / 16)]
    }

    #[test]
    fn rectangles_keep_their_promises_for_sets_with_any_number_of_distinct_rows() {
        let mut rng = fastrand::Rng::with_seed(0);
        for _ in 0..2000 {
            let kinds: Vec<u16> = (0..rng.usize(1..30)).map(|_| rng.u16(..)).collect();
            let rows = [(); 16].map(|()| kinds[rng.usize(..kinds.len())]);
            let has = |byte: u8| {
                (0x80..0xC0).contains(&byte) || rows[usize::from(byte / 16)] >> (byte % 16) & 1 == 1
            };
            let set: ByteSet = (0..=u8::MAX).filter(|&byte| has(byte)).collect();
            let (subset, superset, exact) = (set.subset(), set.superset(), common_nibbles(&[set]));
            let is_kept = |byte| rectangles_of(&subset, byte) != 0;
            for byte in 0..=u8::MAX {
                assert!(has(byte) || !is_kept(byte));
                assert!(!has(byte) || rectangles_of(&superset, byte) != 0);
                if let Some((nibbles, masks)) = &exact {
                    assert_eq!(rectangles_of(nibbles, byte) & masks[0] != 0, has(byte));
                }
            }
            assert!((0x80..0xC0).all(is_kept) || !(0xC0..=u8::MAX).any(is_kept), "{rows:x?}");
        }
    }
}
