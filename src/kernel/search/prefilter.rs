//! Leaping over text in which no match can start.
//!
//! The planner splits a pattern into a head and a tail, and the scan finds where the tail could
//! start. The first such place is no later than the tail of any match. From there the leap goes
//! back over every byte that the head could have matched, so it lands at or before the start of
//! every match. The engine runs forwards from there, and decides alone what matches.

use super::Scan;
use crate::cast;
use crate::kernel::Nibbles;

/// A scan for the tail of a pattern, and the way back over its head.
#[derive(Clone, Copy)]
pub struct Prefilter<'a> {
    /// Finds where the tail could start.
    pub scan: &'a dyn Scan,
    /// The parts of the head, last first.
    pub rewinds: &'a [Rewind<'a>],
    /// The fewest bytes that the head matches.
    pub lead: usize,
}

/// One part of a head.
#[derive(Clone, Copy)]
pub struct Rewind<'a> {
    /// Every byte that it can match.
    pub bytes: Nibbles<'a>,
    /// The most bytes that it can match.
    pub most: u32,
}

impl Prefilter<'_> {
    /// The earliest start in `text` of a head that runs on to its end.
    #[inline(never)]
    fn rewind(&self, mut text: &[u8]) -> usize {
        for Rewind { bytes, most } in self.rewinds {
            let most = if *most == u32::MAX { usize::MAX } else { cast::index(*most) };
            let part = text.iter().rev().take(most).take_while(|&&byte| bytes.of(byte) != 0);
            text = &text[..text.len() - part.count()];
        }
        text.len()
    }
}

/// A prefilter in use by one search.
pub(super) struct Leaps<'a> {
    prefilter: Option<&'a Prefilter<'a>>,
    /// The engine should get this far before it asks for another leap.
    pub(super) due: usize,
    /// How many bytes the recent leaps fell short of paying for themselves.
    debt: usize,
}

impl<'a> Leaps<'a> {
    /// A leap costs about as much as a DFA takes for this many bytes.
    const COST: usize = 8;
    const MOST_DEBT: usize = 64;

    #[inline(always)]
    pub(super) fn new(prefilter: &'a Option<Prefilter<'a>>) -> Self {
        let due = if prefilter.is_some() { 0 } else { usize::MAX };
        Self { prefilter: prefilter.as_ref(), due, debt: 0 }
    }

    /// A position from `from` on before which no match starts, or `None` if there is no match.
    #[inline(always)]
    pub(super) fn leap(&mut self, text: &[u8], from: usize) -> Option<usize> {
        let Some(prefilter) = self.prefilter.filter(|_| from >= self.due) else {
            return Some(from);
        };
        let tail = prefilter.scan.find(text, from + prefilter.lead)?;
        let start = if prefilter.rewinds.is_empty() {
            tail
        } else {
            from + prefilter.rewind(&text[from..tail])
        };
        self.debt = (self.debt + Self::COST).saturating_sub(start - from);
        self.due = tail + 1;
        // Candidates come too often: leave the scan alone for a while.
        if self.debt > Self::MOST_DEBT {
            self.due += 16 * Self::MOST_DEBT;
            self.debt = Self::MOST_DEBT / 2;
        }
        Some(start)
    }
}
