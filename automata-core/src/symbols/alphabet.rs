//! Symbol classes: sets of symbols come in, and the coarsest partition of Σ that tells them apart
//! goes out. Automata move on classes, so `\w` is one column of a table and not 144,000.

use super::set::{SymbolSet, predecessor, successor};
use crate::support::budget::{LimitError, Meter};
use crate::support::ids::ClassId;
use crate::support::sorting::sort;

/// An alphabet Σ, cut into classes of symbols that an automaton treats alike.
///
/// No class is empty, and classes are numbered in the order of their first symbols.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Alphabet {
    classes: Vec<SymbolSet>,
    /// Every range of every class, in order.
    spans: Vec<Span>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Span {
    pub first: char,
    pub last: char,
    pub class: ClassId,
}

impl Alphabet {
    /// Cuts `sigma` so that each of `sets` is, within `sigma`, a union of classes.
    ///
    /// Partition refinement over the intervals between range ends: O(r log r) for r ranges, plus
    /// one step for each interval that each set covers.
    pub(crate) fn separating(
        sigma: &SymbolSet,
        sets: &[&SymbolSet],
        meter: &mut Meter,
    ) -> Result<Self, LimitError> {
        let mut cuts =
            Vec::with_capacity(2 * sets.iter().map(|set| set.ranges().len()).sum::<usize>() + 4);
        for set in sets.iter().chain([&sigma]) {
            for &(first, last) in set.ranges() {
                cuts.push(first as u32);
                cuts.extend(successor(last).map(u32::from));
            }
        }
        meter.spend(cuts.len())?;
        sort(&mut cuts);
        cuts.dedup();
        let cuts = &Vec::from_iter(cuts.into_iter().filter_map(char::from_u32))[..];

        let mut block_of = vec![0; cuts.len()];
        // For each block: the last set that split it, and the block that took that set's part.
        let mut splits = vec![(usize::MAX, 0)];
        for (number, set) in sets.iter().enumerate() {
            let mut covered = 0;
            for_each_interval(cuts, set, |interval| {
                let block = block_of[interval];
                if splits[block].0 != number {
                    splits[block] = (number, splits.len());
                    splits.push((usize::MAX, 0));
                }
                block_of[interval] = splits[block].1;
                covered += 1;
            });
            meter.spend(covered)?;
        }

        let mut intervals = Vec::with_capacity(cuts.len());
        for_each_interval(cuts, sigma, |interval| {
            let last = cuts.get(interval + 1).and_then(|&next| predecessor(next));
            intervals.push((cuts[interval], last.unwrap_or(char::MAX), block_of[interval]));
        });
        Ok(Self::from_blocks(intervals, splits.len()))
    }

    /// Gathers sorted, disjoint ranges into one class for each block number below `blocks`.
    fn from_blocks(ranges: Vec<(char, char, usize)>, blocks: usize) -> Self {
        let mut class_of = vec![None; blocks];
        let mut classes: Vec<SymbolSet> = Vec::new();
        let mut spans: Vec<Span> = Vec::with_capacity(ranges.len());
        for (first, last, block) in ranges {
            let class = *class_of[block].get_or_insert_with(|| {
                classes.push(SymbolSet::default());
                ClassId::new(classes.len() - 1)
            });
            classes[class.index()].push(first, last);
            match spans.last_mut() {
                Some(span) if span.class == class && successor(span.last) == Some(first) => {
                    span.last = last;
                }
                _ => spans.push(Span { first, last, class }),
            }
        }
        Self { classes, spans }
    }

    /// The coarsest alphabet that covers both and cuts wherever either does.
    pub(crate) fn joint(&self, other: &Self, meter: &mut Meter) -> Result<Self, LimitError> {
        if self == other {
            return Ok(self.clone());
        }
        let sets: Vec<_> = self.classes.iter().chain(&other.classes).collect();
        Self::separating(&self.sigma().union(&other.sigma()), &sets, meter)
    }

    /// Joins the classes to which `groups` gives the same number, each below the class count.
    pub(crate) fn merged(&self, groups: &[usize]) -> Self {
        let ranges = self.spans.iter().map(|s| (s.first, s.last, groups[s.class.index()]));
        Self::from_blocks(ranges.collect(), self.classes.len())
    }

    /// Σ: the symbols of all classes.
    pub fn sigma(&self) -> SymbolSet {
        let mut sigma = SymbolSet::default();
        self.spans.iter().for_each(|span| sigma.push(span.first, span.last));
        sigma
    }

    /// The number of classes.
    pub fn class_count(&self) -> usize {
        self.classes.len()
    }

    /// The classes, in the order of their first symbols.
    pub fn classes(&self) -> impl DoubleEndedIterator<Item = ClassId> + ExactSizeIterator + use<> {
        (0..self.classes.len()).map(ClassId::new)
    }

    /// The symbols of a class. Panics if the class belongs to a larger alphabet.
    pub fn symbols(&self, class: ClassId) -> &SymbolSet {
        &self.classes[class.index()]
    }

    /// The first symbol of a class, which can stand for all of them.
    pub fn representative(&self, class: ClassId) -> char {
        self.symbols(class).ranges()[0].0
    }

    /// The class of a symbol, or `None` outside Σ.
    pub fn class_of(&self, symbol: char) -> Option<ClassId> {
        let at = self.spans.partition_point(|span| span.last < symbol);
        self.spans.get(at).filter(|span| span.first <= symbol).map(|span| span.class)
    }

    /// The classes that make up `set`, which must be one that this alphabet separates.
    pub(crate) fn classes_in(&self, set: &SymbolSet) -> Vec<ClassId> {
        match set.ranges() {
            &[(first, last)] if first == last => self.class_of(first).into_iter().collect(),
            _ => self.classes().filter(|&c| set.contains(self.representative(c))).collect(),
        }
    }

    pub(crate) fn spans(&self) -> &[Span] {
        &self.spans
    }
}

/// Visits the number of each interval that `set` covers. Every range of it starts at a cut.
fn for_each_interval(cuts: &[char], set: &SymbolSet, mut visit: impl FnMut(usize)) {
    let (mut at, count) = (0, cuts.len());
    for &(first, last) in set.ranges() {
        // The next range of a large set is nearly always close by, which saves the search.
        if at + 8 < count && cuts[at + 8] < first {
            at += cuts[at..].partition_point(|&cut| cut < first);
        }
        while at < count && cuts[at] <= last {
            if cuts[at] >= first {
                visit(at);
            }
            at += 1;
        }
    }
}
