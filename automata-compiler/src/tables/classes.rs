//! The tables that give a symbol its class. An alphabet of all characters or all bytes comes in.
//!
//! Most large classes are `\w`, `\d` or `\s`, give or take a few characters. For those the runtime
//! has tables that every pattern shares, and a pattern's own table holds only the exceptions.

use super::bytes::ByteSet;
use super::layout::push_cell;
use automata_common::memo::{Memo, bytes_key};
use automata_common::sorting::sort_by_key;
use automata_core::internals::access::*;
use automata_core::internals::{Unit, perl_classes};
use automata_core::{Alphabet, ClassId, SymbolSet};
use std::sync::OnceLock;

/// The value that sends a lookup on to the shared table.
const DEFER: u32 = 254;
/// The value in a leaf that sends a lookup on to the ranges.
const SEARCH: u8 = 255;

#[derive(Clone, Debug, PartialEq)]
pub struct Classes {
    pub narrow: Vec<u8>,
    pub wide: Trie,
    pub shared: Option<(SharedTable, [u8; 4])>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Trie {
    pub short: Vec<u8>,
    pub index: Vec<u8>,
    pub leaves: Vec<u8>,
    pub ranges: Vec<u8>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SharedTable {
    Space,
    Digit,
    Word,
}

/// A function on the code points from 0x80 on, as (first code point, value) wherever it changes.
type Steps = Vec<(u32, u32)>;

fn push_step(steps: &mut Steps, first: u32, value: u32) {
    let first = first.max(0x80);
    if matches!(steps.last(), Some(last) if last.0 == first) {
        steps.pop();
    }
    if !matches!(steps.last(), Some(last) if last.1 == value) {
        steps.push((first, value));
    }
}

fn steps_of(alphabet: &Alphabet) -> Steps {
    let mut steps = Vec::with_capacity(alphabet.spans().len());
    for span in alphabet.spans() {
        push_step(&mut steps, span.first as u32, span.class.number());
    }
    steps
}

/// Visits the values of both functions wherever either changes.
fn zip_steps(mut a: &[(u32, u32)], mut b: &[(u32, u32)], mut visit: impl FnMut(u32, u32, u32)) {
    loop {
        visit(if a[0].0 > b[0].0 { a[0].0 } else { b[0].0 }, a[0].1, b[0].1);
        let next_a = if a.len() > 1 { a[1].0 } else { u32::MAX };
        let next_b = if b.len() > 1 { b[1].0 } else { u32::MAX };
        if next_a == u32::MAX && next_b == u32::MAX {
            return;
        }
        if next_a <= next_b {
            a = &a[1..];
        }
        if next_b <= next_a {
            b = &b[1..];
        }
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

    fn steps(self) -> &'static Steps {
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

    /// The class that goes most often with each value, and `own` with what they explain deferred.
    fn explain(self, own: &Steps, count: u8) -> ([u8; 4], Steps) {
        let votes = &mut [[0u32; DEFER as usize]; 4];
        zip_steps(own, self.steps(), |_, class, value| votes[value as usize][class as usize] += 1);
        let classes = votes.map(|votes| (0..count).max_by_key(|&c| votes[c as usize]).unwrap_or(0));
        let mut rest = Vec::new();
        zip_steps(own, self.steps(), |first, class, value| {
            let is_explained = class == classes[value as usize] as u32;
            push_step(&mut rest, first, if is_explained { DEFER } else { class });
        });
        (classes, rest)
    }
}

impl Classes {
    pub(crate) fn new(alphabet: &Alphabet, unit: Unit) -> Self {
        Self::sharing(alphabet, unit, &[SharedTable::Word, SharedTable::Digit, SharedTable::Space])
    }

    /// Defers to none but `tables`. With none, a lookup is a step shorter.
    pub(crate) fn sharing(alphabet: &Alphabet, unit: Unit, tables: &[SharedTable]) -> Self {
        // Classes are numbered by their first symbols, so those of one-byte symbols fit in a byte.
        let mut narrow = vec![0; if unit == Unit::Byte { 256 } else { 128 }];
        let count = narrow.len();
        for span in alphabet.spans().iter().take_while(|span| (span.first as usize) < count) {
            narrow[span.first as usize..count.min(span.last as usize + 1)]
                .fill(span.class.number() as u8);
        }
        if unit == Unit::Byte {
            return Self { narrow, wide: Trie::default(), shared: None };
        }
        let own = steps_of(alphabet);
        let (mut shared, mut wide) = (None, own.clone());
        for &table in tables {
            // A table can explain no more changes than it has, and must explain most to be of use.
            let may_help = alphabet.class_count() < DEFER as usize && wide.len() >= 8;
            if may_help && 2 * own.len() > table.steps().len() {
                let (classes, rest) = table.explain(&own, alphabet.class_count() as u8);
                if 2 * rest.len() < wide.len() {
                    (shared, wide) = (Some((table, classes)), rest);
                }
            }
        }
        Self { narrow, wide: Trie::new(&wide), shared }
    }

    /// The one-byte symbols whose classes pass `test`.
    pub(crate) fn narrow_where(&self, test: impl Fn(ClassId) -> bool) -> ByteSet {
        (0..=u8::MAX)
            .zip(&self.narrow)
            .filter(|&(_, &c)| test(ClassId::new(c.into())))
            .map(|pair| pair.0)
            .collect()
    }
}

impl Trie {
    /// Leaves cover the Basic Multilingual Plane, as far as there are changes in it.
    fn new(steps: &[(u32, u32)]) -> Self {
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
            push_cell(&mut trie.ranges, first as usize, 3);
            push_cell(&mut trie.ranges, value as usize, 3);
        }
        trie
    }
}
