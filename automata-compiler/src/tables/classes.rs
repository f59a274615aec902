//! The tables that give a symbol its class. An alphabet of all characters or all bytes comes in.
//!
//! Most large classes are `\w`, `\d` or `\s`, give or take a few characters. For those the runtime
//! has tables that every pattern shares, and a pattern's own table holds only the exceptions.

use super::bytes::ByteSet;
use automata_core::internals::access::*;
use automata_core::internals::{Steps, Unit, push_step};
use automata_core::{Alphabet, ClassId};

pub use automata_core::internals::{SharedTable, Trie};

/// The value that sends a lookup on to the shared table.
const DEFER: u32 = 254;

#[derive(Clone, Debug, PartialEq)]
pub struct Classes {
    pub narrow: Vec<u8>,
    pub wide: Trie,
    pub shared: Option<(SharedTable, [u8; 4])>,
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

/// The class that goes most often with each value, and `own` with what they explain deferred.
fn explain(table: SharedTable, own: &Steps, count: u8) -> ([u8; 4], Steps) {
    let votes = &mut [[0u32; DEFER as usize]; 4];
    zip_steps(own, table.steps(), |_, class, value| votes[value as usize][class as usize] += 1);
    let classes = votes.map(|votes| (0..count).max_by_key(|&c| votes[c as usize]).unwrap_or(0));
    let mut rest = Vec::new();
    zip_steps(own, table.steps(), |first, class, value| {
        let is_explained = class == classes[value as usize] as u32;
        push_step(&mut rest, first, if is_explained { DEFER } else { class });
    });
    (classes, rest)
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
                let (classes, rest) = explain(table, &own, alphabet.class_count() as u8);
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
