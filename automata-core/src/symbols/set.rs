//! Sets of symbols, held as sorted ranges that neither overlap nor touch.

use crate::support::sorting::sort_by_key;
use std::fmt;

/// A set of characters.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SymbolSet {
    ranges: Vec<(char, char)>,
}

/// The next character, stepping over the surrogates.
pub(crate) fn successor(symbol: char) -> Option<char> {
    if symbol == '\u{D7FF}' { Some('\u{E000}') } else { char::from_u32(symbol as u32 + 1) }
}

/// The character before, stepping over the surrogates.
pub(crate) fn predecessor(symbol: char) -> Option<char> {
    if symbol == '\u{E000}' {
        Some('\u{D7FF}')
    } else {
        char::from_u32((symbol as u32).checked_sub(1)?)
    }
}

impl SymbolSet {
    /// Every Unicode scalar value.
    pub fn all() -> Self {
        Self::range('\0', char::MAX)
    }

    /// The symbols from `first` to `last`, both included.
    pub fn range(first: char, last: char) -> Self {
        Self { ranges: if first <= last { vec![(first, last)] } else { Vec::new() } }
    }

    /// The union of inclusive ranges, given in any order.
    pub fn from_ranges(ranges: impl IntoIterator<Item = (char, char)>) -> Self {
        Self::from_list(ranges.into_iter().collect())
    }

    fn from_list(mut ranges: Vec<(char, char)>) -> Self {
        if !ranges.is_sorted() {
            sort_by_key(&mut ranges, |range| range.0.into());
        }
        let mut set = Self::default();
        for (first, last) in ranges {
            if first <= last {
                set.push(first, last);
            }
        }
        set
    }

    /// Adds a range that starts no earlier than the last one does.
    pub(crate) fn push(&mut self, first: char, last: char) {
        match self.ranges.last_mut() {
            Some((_, end)) if first <= *end || successor(*end) == Some(first) => {
                *end = last.max(*end);
            }
            _ => self.ranges.push((first, last)),
        }
    }

    /// The inclusive ranges, in order. No two of them touch.
    pub fn ranges(&self) -> &[(char, char)] {
        &self.ranges
    }

    /// The symbols, by code point.
    pub fn iter(&self) -> impl Iterator<Item = char> + '_ {
        self.ranges.iter().flat_map(|&(first, last)| first..=last)
    }

    /// The symbol with the lowest code point.
    pub fn first(&self) -> Option<char> {
        self.ranges.first().map(|range| range.0)
    }

    /// The symbol with the highest code point.
    pub fn last(&self) -> Option<char> {
        self.ranges.last().map(|range| range.1)
    }

    /// The number of symbols.
    pub fn len(&self) -> usize {
        self.ranges.iter().map(|&(first, last)| (first..=last).size_hint().0).sum()
    }

    /// Whether there is no symbol.
    pub fn is_empty(&self) -> bool {
        self.ranges.is_empty()
    }

    /// Whether `symbol` is a member.
    pub fn contains(&self, symbol: char) -> bool {
        let at = self.ranges.partition_point(|range| range.1 < symbol);
        self.ranges.get(at).is_some_and(|range| range.0 <= symbol)
    }

    /// The symbols in either set.
    pub fn union(&self, other: &Self) -> Self {
        let (mut left, mut right, mut set) = (&self.ranges[..], &other.ranges[..], Self::default());
        while !left.is_empty() || !right.is_empty() {
            if left.is_empty() || !right.is_empty() && right[0].0 < left[0].0 {
                std::mem::swap(&mut left, &mut right);
            }
            set.push(left[0].0, left[0].1);
            left = &left[1..];
        }
        set
    }

    /// The symbols in both sets.
    pub fn intersection(&self, other: &Self) -> Self {
        let (mut left, mut right) = (&self.ranges[..], &other.ranges[..]);
        let mut ranges = Vec::new();
        while let ([a, left_rest @ ..], [b, right_rest @ ..]) = (left, right) {
            if a.0 <= b.1 && b.0 <= a.1 {
                ranges.push((a.0.max(b.0), a.1.min(b.1)));
            }
            if a.1 < b.1 { left = left_rest } else { right = right_rest }
        }
        Self { ranges }
    }

    /// The symbols of this set that `other` lacks.
    pub fn difference(&self, other: &Self) -> Self {
        let mut gaps = Vec::new();
        let mut from = Some('\0');
        for &(first, last) in &other.ranges {
            gaps.extend(from.zip(predecessor(first)));
            from = successor(last);
        }
        gaps.extend(from.zip(Some(char::MAX)));
        self.intersection(&Self { ranges: gaps })
    }
}

impl From<char> for SymbolSet {
    fn from(symbol: char) -> Self {
        Self::range(symbol, symbol)
    }
}

impl FromIterator<char> for SymbolSet {
    fn from_iter<I: IntoIterator<Item = char>>(symbols: I) -> Self {
        Self::from_ranges(symbols.into_iter().map(|symbol| (symbol, symbol)))
    }
}

/// Prints a bracketed class in regex syntax, such as `[0-9a-f]`.
impl fmt::Display for SymbolSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let write = |f: &mut fmt::Formatter<'_>, symbol: char| match symbol {
            '[' | ']' | '-' | '^' | '\\' | '&' | '~' => write!(f, "\\{symbol}"),
            '\'' | '"' => write!(f, "{symbol}"),
            '\0' => f.write_str("\\u{0}"),
            _ => write!(f, "{}", symbol.escape_debug()),
        };
        if self.is_empty() {
            return f.write_str("[^\\s\\S]");
        }
        f.write_str("[")?;
        for &(first, last) in &self.ranges {
            write(f, first)?;
            if first != last {
                f.write_str(if successor(first) == Some(last) { "" } else { "-" })?;
                write(f, last)?;
            }
        }
        f.write_str("]")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn operations_agree_with_membership_around_the_edges_of_unicode() {
        let points = ['\0', '\x01', 'a', 'b', '\u{D7FF}', '\u{E000}', '\u{10FFFE}', char::MAX];
        let subset = |bits: usize| -> SymbolSet {
            (0..8).filter(|i| bits >> i & 1 == 1).map(|i| points[i]).collect()
        };
        for a in 0..256 {
            assert_eq!(subset(a).len(), a.count_ones() as usize);
            for b in (0..256).step_by(7) {
                assert_eq!(subset(a).union(&subset(b)), subset(a | b));
                assert_eq!(subset(a).intersection(&subset(b)), subset(a & b));
                assert_eq!(subset(a).difference(&subset(b)), subset(a & !b));
            }
        }
        assert_eq!(SymbolSet::all().len(), 0x110000 - 0x800);
    }
}
