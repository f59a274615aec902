//! Sets of bytes come in, and code that tests the source against them goes out, with the tables that it names.

use super::layout::choice;
use super::ranges::{Cover, spans};
use crate::tables::bytes::ByteSet;

/// A choice among more stretches of bytes than this goes through a table.
const MOST_COMPARISONS: usize = 4;

/// `BYTES0`, `BYTES1` and so on.
#[derive(Default)]
pub(super) struct ByteTables(pub(super) Vec<[u8; 256]>);

impl ByteTables {
    /// The name of a table with these entries, and zero for all other bytes.
    pub(super) fn name(&mut self, entries: impl IntoIterator<Item = (ByteSet, usize)>) -> String {
        let mut table = [0; 256];
        for (bytes, entry) in entries {
            bytes.iter().for_each(|byte| table[usize::from(byte)] = entry as u8);
        }
        let number = self.0.iter().position(|known| *known == table).unwrap_or_else(|| {
            self.0.push(table);
            self.0.len() - 1
        });
        format!("BYTES{number}")
    }

    /// Whether the next byte, which must be there, is one of `bytes`.
    pub(super) fn test(&mut self, bytes: ByteSet) -> String {
        format!("rt::byte_entry({}, __text[__at]) != 0", self.name([(bytes, 1)]))
    }

    /// Takes a run of `bytes`, the first `singly` of them by a branch each.
    pub(super) fn run(&mut self, bytes: ByteSet, singly: usize) -> String {
        let table = self.name([(bytes, 1)]);
        let Some(Cover { is_inside, ranges }) = Cover::new(bytes) else {
            return format!("__at = rt::run_by_bytes(__text, __at, {table});");
        };
        let count = ranges.len();
        format!(
            "__at = rt::run_by_vectors::<{singly}, {is_inside}, {count}>(__text, __at, {table}, &{ranges:?});"
        )
    }

    /// Runs the arm of the byte at `at`, if it has one.
    pub(super) fn by_byte(&mut self, at: &str, arms: Vec<(ByteSet, String)>) -> String {
        let stretches: Vec<_> = arms.iter().map(|arm| spans(arm.0)).collect();
        let (subject, patterns): (_, Vec<String>) =
            if stretches.iter().flatten().count() <= MOST_COMPARISONS || arms.len() > 255 {
                let pattern = |&(low, high): &(u8, u8)| {
                    if low == high { low.to_string() } else { format!("{low}..={high}") }
                };
                let patterns = stretches
                    .iter()
                    .map(|spans| spans.iter().map(pattern).collect::<Vec<_>>().join(" | "));
                (format!("__text[{at}]"), patterns.collect())
            } else {
                let table = self.name(arms.iter().map(|arm| arm.0).zip(1..));
                (
                    format!("rt::byte_entry({table}, __text[{at}])"),
                    (1..=arms.len()).map(|arm| arm.to_string()).collect(),
                )
            };
        let arms = patterns.into_iter().zip(arms.into_iter().map(|arm| arm.1));
        choice(&subject, arms.chain([Default::default()]))
    }
}
