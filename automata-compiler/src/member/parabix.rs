//! An expression comes in, and the same over parallel bit streams goes out, if that is short and needs
//! no loop. It is for inputs of one-byte symbols, up to `LONGEST` of them.

use super::compact::CompactDfa;
use super::glushkov::Glushkov;
use crate::tables::bytes::{ByteSet, common_nibbles};
use crate::tokens::data::{Data, data};
use automata_common::sorting::sort_by_key;
use automata_core::internals::{Look, Node, Repeat};

const LONGEST: u32 = 32;
const MAX_STREAMS: usize = 12;
/// Past this many reads of a stream, a table is as fast.
const MAX_READS: usize = 32;

/// `node` must have the machine's language.
pub(super) fn of(node: &Node, machine: &CompactDfa) -> Option<Data> {
    let node = without_anchors(node);
    let (mut size, mut sets) = (0, Vec::new());
    node.walk(&mut |_| size += 1);
    if size > 4 * MAX_READS {
        return None;
    }
    node.walk(&mut |leaf| sets.extend(machine.bytes_of(leaf).filter(|set| !sets.contains(set))));
    sort_by_key(&mut sets, |set| u32::from(set.len() != 1));
    let (singles, larger) = sets.split_at(sets.partition_point(|set| set.len() == 1));
    let bytes = Vec::from_iter(singles.iter().flat_map(|set| set.iter()));
    let (nibbles, masks) = common_nibbles(larger).filter(|_| sets.len() <= MAX_STREAMS)?;
    // The kernel puts zeros after the input.
    let expression = Lowering { machine, sets, reads: 0 }.part(&node, ByteSet::one(0))??;
    let has_wide_members = machine.has_wide_members();
    Some(data!(Parabix { bytes, nibbles, sets: masks, has_wide_members, expression }))
}

/// At the ends of a whole string, `^` and `$` say nothing.
fn without_anchors(node: &Node) -> Node {
    let Node::Concat(parts) = node else { return node.clone() };
    let parts = parts.strip_prefix(&[Node::Assert(Look::Start)]).unwrap_or(parts);
    Node::Concat(parts.strip_suffix(&[Node::Assert(Look::End)]).unwrap_or(parts).to_vec())
}

/// An operator of the kernel, or `None` for the empty string, which needs none.
type Part = Option<Data>;

fn then(first: Part, second: Part) -> Part {
    first.into_iter().chain(second).reduce(|first, second| data!(Then(first, second)))
}

fn maybe(part: Part) -> Part {
    part.map(|part| data!(Maybe(part)))
}

fn either(parts: impl IntoIterator<Item = Data>) -> Part {
    parts.into_iter().reduce(|first, second| data!(Either(first, second)))
}

/// Each method gives `None` for what the kernel cannot run, or not within `MAX_READS`.
struct Lowering<'a> {
    machine: &'a CompactDfa,
    sets: Vec<ByteSet>,
    reads: usize,
}

impl Lowering<'_> {
    fn stream(&mut self, set: ByteSet) -> Option<usize> {
        self.reads += 1;
        self.sets.iter().position(|&known| known == set).filter(|_| self.reads <= MAX_READS)
    }

    /// The bytes that can start `node`, or what follows it if it is empty.
    fn starts(&self, node: &Node, follow: ByteSet) -> ByteSet {
        let parts = node.children().iter().rev();
        self.machine.bytes_of(node).unwrap_or_else(|| match node {
            Node::Concat(_) => parts.fold(follow, |follow, part| self.starts(part, follow)),
            _ => {
                let after = if node.is_nullable() { follow } else { ByteSet::default() };
                parts.fold(after, |all, part| all | self.starts(part, follow))
            }
        })
    }

    /// `follow` has every byte that can come after `node`.
    fn part(&mut self, node: &Node, mut follow: ByteSet) -> Option<Part> {
        if let Some(set) = self.machine.bytes_of(node) {
            return Some(Some(data!(Once(self.stream(set)?))));
        }
        match node {
            Node::EmptyString => Some(None),
            Node::Group(inner, _) => self.part(inner, follow),
            Node::Concat(parts) => parts.iter().try_rfold(None, |rest, node| {
                let part = self.part(node, follow)?;
                follow = self.starts(node, follow);
                Some(then(part, rest))
            }),
            Node::Union(branches) if !branches.is_empty() => {
                let parts = branches.iter().map(|branch| self.part(branch, follow));
                let parts = parts.collect::<Option<Vec<_>>>()?;
                let has_empty = parts.iter().any(Option::is_none);
                let all = either(parts.into_iter().flatten());
                Some(if has_empty { maybe(all) } else { all })
            }
            Node::Repeat(inner, repeat) => self.repeat(inner, *repeat, follow),
            _ => None,
        }
    }

    fn repeat(
        &mut self,
        inner: &Node,
        Repeat { min, max, .. }: Repeat,
        follow: ByteSet,
    ) -> Option<Part> {
        let between = if max == Some(1) { follow } else { follow | self.starts(inner, follow) };
        // No input is long enough to pass a bound of `LONGEST`.
        if let Some(max) = max.filter(|&max| max < LONGEST) {
            // Optional parts of 1, 2, 4, … copies make up every count.
            let (mut all, mut left, mut count) = (self.copies(inner, min, between)?, max - min, 1);
            while left > 0 {
                all = then(all, maybe(self.copies(inner, count, between)?));
                left -= count;
                count = left.min(2 * count);
            }
            return Some(all);
        }
        let is_apart = |set: &ByteSet| (*set | follow).len() == set.len() + follow.len();
        let Some(set) = self.machine.bytes_of(inner).filter(is_apart) else {
            return Some(then(self.copies(inner, min, between)?, Some(self.star(inner)?)));
        };
        let scan = Some(data!(ScanThrough(self.stream(set)?)));
        Some(if min == 0 { maybe(scan) } else { then(self.copies(inner, min - 1, between)?, scan) })
    }

    fn copies(&mut self, inner: &Node, count: u32, follow: ByteSet) -> Option<Part> {
        let mut all = None;
        for _ in 0..count {
            let Some(part) = self.part(inner, follow)? else { break };
            all = then(all, Some(part));
        }
        Some(all)
    }

    fn star(&mut self, inner: &Node) -> Option<Data> {
        if let Some(set) = self.machine.bytes_of(inner) {
            return Some(data!(Many(self.stream(set)?)));
        }
        let Glushkov { sets, first, last, follow } = Glushkov::of_star(inner, self.machine)?;
        let all = sets.iter().fold(ByteSet::default(), |all, &set| all | set);
        if all.len() < sets.iter().map(|set| set.len()).sum() {
            return None;
        }
        let mut any_of = |positions: u32| {
            let chosen = (0..sets.len()).filter(|at| positions >> at & 1 == 1);
            either(
                chosen
                    .map(|at| Some(data!(Once(self.stream(sets[at])?))))
                    .collect::<Option<Vec<_>>>()?,
            )
        };
        let pair = |at: usize| Some(data!(Then(any_of(1 << at)?, any_of(follow[at])?)));
        let pairs = either((0..sets.len()).map(pair).collect::<Option<Vec<_>>>()?)?;
        Some(data!(LocalStar { first: any_of(first)?, pairs, last: any_of(last)? }))
    }
}
