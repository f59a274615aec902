//! A function from code points to small numbers comes in, and the tables that look it up go out. The compiler makes
//! them for the classes of a pattern, and the runtime's build script for those that all patterns share.

use super::set::SymbolSet;
use super::unicode::perl_classes;
use crate::support::memo::{Memo, bytes_key};
use crate::support::sorting::sort_by_key;
use std::sync::OnceLock;

/// The value in a leaf that sends a lookup on to the ranges.
const SEARCH: u8 = 255;

/// As the runtime's struct of this name.
#[derive(Clone, Debug, Default, PartialEq)]
#[allow(missing_docs)]
pub struct Trie {
    pub short: Vec<u8>,
    pub index: Vec<u8>,
    pub leaves: Vec<u8>,
    pub ranges: Vec<u8>,
}

/// The tables of `\s`, `\d` and `\w`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum SharedTable {
    Space,
    Digit,
    Word,
}

/// A function on the code points from 0x80 on, as (first code point, value) wherever it changes.
pub type Steps = Vec<(u32, u32)>;

/// Adds a step at or after the last.
pub fn push_step(steps: &mut Steps, first: u32, value: u32) {
    let first = first.max(0x80);
    if matches!(steps.last(), Some(last) if last.0 == first) {
        steps.pop();
    }
    if !matches!(steps.last(), Some(last) if last.1 == value) {
        steps.push((first, value));
    }
}

impl SharedTable {
    /// The value of each code point below 0x800, and a trie of the others.
    pub fn parts(self) -> (Vec<u8>, Trie) {
        let mut long = Trie::new(self.steps());
        let mut short = [vec![0; 0x80], std::mem::take(&mut long.short)].concat();
        short.resize(0x800, short[short.len() - 1]);
        (short, long)
    }

    /// The function that it holds.
    pub fn steps(self) -> &'static Steps {
        static STEPS: [OnceLock<Steps>; 3] = [const { OnceLock::new() }; 3];
        STEPS[self as usize].get_or_init(|| {
            let perl = perl_classes();
            let sets: &[&SymbolSet] = match self {
                Self::Space => &[&perl.space],
                Self::Digit => &[&perl.digit],
                Self::Word => &[&perl.word.difference(&perl.digit), &perl.digit, &perl.space],
            };
            let mut ranges = Vec::new();
            for (value, set) in (1..).zip(sets) {
                ranges.extend(set.ranges().iter().map(|&(a, b)| (a as u32, b as u32, value)));
            }
            sort_by_key(&mut ranges, |range| range.0);
            let mut steps = vec![(0x80, 0)];
            for (first, last, value) in ranges {
                push_step(&mut steps, first, value);
                push_step(&mut steps, last + 1, 0);
            }
            steps
        })
    }
}

impl Trie {
    /// Leaves cover the Basic Multilingual Plane, as far as there are changes in it.
    pub fn new(steps: &[(u32, u32)]) -> Self {
        const FIRST_LONG: usize = 0x800;
        let last_before =
            |end| steps.iter().map(|step| step.0 as usize).rfind(|&first| first < end);
        let covered = match last_before(0x1_0000).unwrap_or(0) {
            ..FIRST_LONG => FIRST_LONG,
            last => (last + 1).next_multiple_of(64),
        };
        let (mut values, mut searched_from) = (vec![0; covered], covered);
        for (at, &(first, value)) in steps.iter().enumerate() {
            let next = steps.get(at + 1).map_or(covered, |step| covered.min(step.0 as usize));
            values[covered.min(first as usize)..next].fill(u8::try_from(value).unwrap_or(SEARCH));
            if value >= SEARCH.into() {
                searched_from = searched_from.min(first as usize);
            }
        }
        let short = values[0x80..=last_before(FIRST_LONG).unwrap_or(0x80)].to_vec();
        let mut trie = Self { short, ..Self::default() };

        let mut leaves = Memo::default();
        let mut previous: (&[u8], u8) = (&[], 0);
        for leaf in values[FIRST_LONG..].chunks(64) {
            if leaf != previous.0 {
                let Ok(unused) = u8::try_from(trie.leaves.len() / 64) else { break };
                previous = (leaf, *leaves.slot(&bytes_key(leaf)).get_or_insert(unused));
                if previous.1 == unused {
                    trie.leaves.extend(leaf);
                }
            }
            trie.index.push(previous.1);
        }
        searched_from = searched_from.min(FIRST_LONG + 64 * trie.index.len());
        let first = steps.partition_point(|step| step.0 as usize <= searched_from) - 1;
        for &(first, value) in &steps[first..] {
            trie.ranges.extend_from_slice(&first.to_le_bytes()[..3]);
            trie.ranges.extend_from_slice(&value.to_le_bytes()[..3]);
        }
        trie
    }
}
