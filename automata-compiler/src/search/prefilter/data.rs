//! A prefilter as the runtime's value, with what `explain` says of it.

use super::scan::{Rare, Scan};
use super::{HeadPart, Prefilter};
use crate::search::nfa::peek::Peek;
use crate::search::pattern::Pattern;
use crate::tokens::data::{Data, data};
use crate::tokens::part::{Account, Storage};
use automata_core::internals::Unit;
use std::fmt;

/// A share of the positions in a text.
const RARE: f32 = 1e-4;

impl Prefilter {
    pub(crate) fn data(&self, pattern: &Pattern) -> Data {
        let Self { scan, head, slack, lead, behind, is_reserve, .. } = self;
        let (name, scan) = match scan {
            Scan::Rare(rare @ Rare { offsets, masks, values }) => {
                let (count, is_masked) = (offsets.len(), rare.is_masked());
                let (offsets, masks, values) = (numbers(offsets), numbers(masks), numbers(values));
                ("rare bytes", data!(Rare[count, is_masked] { offsets, masks, values }))
            }
            Scan::Buckets { offsets, nibbles, shortest } => {
                let nibbles = Data::array(nibbles.iter().copied());
                ("nibble masks", data!(Buckets { offsets: numbers(offsets), nibbles, shortest }))
            }
            &Scan::Run { nibbles, length, unit } => {
                ("run", data!(Run { nibbles, length, counts_chars: unit == Unit::Char }))
            }
        };
        let scan = if *behind > 0 {
            data!(Shifted { scan: scan.reference(), length: behind })
        } else {
            scan
        };
        let part = |&HeadPart { slack, bytes, most, counts_chars }| {
            data!(HeadPart { slack, bytes, most: most as usize, counts_chars })
        };
        let mut is_whole_chars = false;
        pattern.node.walk(&mut |node| {
            is_whole_chars |=
                Peek::of(node, pattern).is_some_and(|peek| peek.needs_whole_characters(pattern));
        });
        // Where the tail is rare, nearly every one is in a match.
        let last_bytes =
            self.last_bytes.filter(|_| self.rate > RARE).map(|bytes| Data::from(bytes.superset()));
        let head = (!head.is_empty() || last_bytes.is_some() || is_whole_chars).then(|| {
            data!(Head {
                parts: Data::array(head.iter().map(part)).reference(),
                last_bytes,
                is_whole_chars
            })
            .reference()
        });
        data!(Prefilter { scan: scan.reference(), head, slack, lead, is_reserve: *is_reserve })
            .part(Storage::Inline, Some(Account::new(name, self)))
    }
}

#[inline(never)]
fn numbers(bytes: &[u8]) -> Data {
    Data::array(bytes.iter().copied())
}

impl fmt::Display for Prefilter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.scan {
            Scan::Rare(Rare { offsets, values, .. }) => {
                write!(f, "\"{}\" at offsets {offsets:?}", values.escape_ascii())
            }
            Scan::Buckets { offsets, .. } => write!(f, "sets of bytes at offsets {offsets:?}"),
            Scan::Run { length, .. } => write!(f, "{length} symbols of one set in a row"),
        }?;
        match self.lead {
            0 if self.head.is_empty() => f.write_str(", at the start of a match"),
            lead => write!(f, ", {lead} or more bytes into a match"),
        }?;
        let role = if self.is_reserve { ", so it is kept for long texts" } else { "" };
        write!(f, "; {:.2} cycles a byte{role}", self.cost)
    }
}
