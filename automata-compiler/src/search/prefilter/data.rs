//! A prefilter as the runtime's value, with what `explain` says of it.

use super::scan::{Rare, Scan};
use super::{HeadPart, Prefilter};
use crate::search::nfa::peek::Peek;
use crate::search::pattern::Pattern;
use crate::tokens::data::{Data, data};
use crate::tokens::part::{Account, Storage};
use automata_core::internals::Unit;

/// A share of the positions in a text.
const RARE: f32 = 1e-4;

impl Prefilter {
    pub(crate) fn data(&self, pattern: &Pattern) -> Data {
        let Self { scan, head, slack, lead, behind, cost, is_reserve, .. } = self;
        let (name, what, scan) = match scan.clone() {
            Scan::Rare(rare) => {
                let (count, is_masked) = (rare.offsets.len(), rare.is_masked());
                let Rare { offsets, masks, values } = rare;
                let what = format!("\"{}\" at offsets {offsets:?}", values.escape_ascii());
                let [offsets, masks, values] = [offsets, masks, values].map(Data::array);
                ("rare bytes", what, data!(Rare[count, is_masked] { offsets, masks, values }))
            }
            Scan::Buckets { offsets, nibbles, shortest } => {
                let what = format!("sets of bytes at offsets {offsets:?}");
                (
                    "nibble masks",
                    what,
                    data!(Buckets {
                        offsets: Data::array(offsets),
                        nibbles: Data::array(nibbles),
                        shortest
                    }),
                )
            }
            Scan::Run { nibbles, length, unit } => {
                let what = format!("{length} symbols of one set in a row");
                ("run", what, data!(Run { nibbles, length, counts_chars: unit == Unit::Char }))
            }
        };
        let scan = if *behind > 0 {
            data!(Shifted { scan: scan.reference(), length: behind })
        } else {
            scan
        };
        let place = if *lead == 0 && head.is_empty() {
            "at the start of a match".into()
        } else {
            format!("{lead} or more bytes into a match")
        };
        let part = |&HeadPart { slack, bytes, most, counts_chars }| {
            data!(HeadPart { slack, bytes, most: most as usize, counts_chars })
        };
        let mut is_whole_chars = false;
        pattern.node.walk(&mut |node| {
            is_whole_chars |=
                Peek::of(node, pattern).is_some_and(|peek| peek.needs_whole_characters(pattern));
        });
        let role = if *is_reserve { ", so it is kept for long texts" } else { "" };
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
            .part(
                Storage::Inline,
                Some(Account::new(name, format!("{what}, {place}; {cost:.2} cycles a byte{role}"))),
            )
    }
}
