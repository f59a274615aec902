//! From the place where a scan finds part of a pattern to the place where a match could start.
//!
//! The planner splits a pattern into a head and a tail, and the scan finds where the tail could
//! start. The first such place is no later than the tail of any match. From there a skip goes back
//! over every byte that the head could have matched, so it lands at or before the start of every
//! match. The engine runs forwards from there, and decides alone what matches.

use super::scans::Scan;
use crate::cast;
use crate::kernel::nibbles::Nibbles;
use crate::kernel::search::engine::Span;
use crate::kernel::search::spans::start_of_run;
use crate::kernel::utf8;
use automata_common::limits::MAX_PREFILTERS;

/// A scan for the tail of a pattern, and the way back over its head.
#[derive(Clone, Copy)]
pub struct Prefilter<'a> {
    /// Finds where the tail could start.
    pub scan: &'a dyn Scan,
    /// What is looked at on the way back, if anything.
    pub head: Option<&'a Head<'a>>,
    /// The most bytes that the head has before its long parts.
    pub slack: usize,
    /// The fewest bytes that the head matches.
    pub lead: usize,
    /// Whether its candidates are likely to come thick, so that it is asked only about a long stretch.
    pub is_reserve: bool,
}

/// What a pattern has before the tail.
pub struct Head<'a> {
    /// Its long parts, last first.
    pub parts: &'a [HeadPart<'a>],
    /// The bytes that it can end with, if they are worth a test.
    pub last_bytes: Option<Nibbles<'a>>,
    /// Whether a skip must not end inside a character, which a DFA will look back at.
    pub is_whole_chars: bool,
}

/// One part of a head.
#[derive(Clone, Copy)]
pub struct HeadPart<'a> {
    /// The most bytes between it and the next long part, or the tail.
    pub slack: usize,
    /// Every byte that it can match.
    pub bytes: Nibbles<'a>,
    /// The most symbols that it can match.
    pub most: u32,
    /// Whether those are characters, some of several bytes.
    pub counts_chars: bool,
}

impl Prefilter<'_> {
    /// A position before which no match starts, and the one after the tail that was found.
    #[inline(always)]
    fn apply(&self, text: &[u8], from: usize) -> Option<(usize, usize)> {
        let tail = self.scan.find(text, from + self.lead)?;
        match self.head {
            None => Some((tail.saturating_sub(self.slack).max(from), tail + 1)),
            Some(head) => Some(self.past_head(head, text, from, tail)).filter(|span| span.1 != 0),
        }
    }

    /// The rest of that where the head must be looked at. It gives 0 for the second if there is no match.
    #[inline(never)]
    fn past_head(&self, head: &Head<'_>, text: &[u8], from: usize, mut tail: usize) -> Span {
        // A tail that no head could end at is passed over, unless those come too thick to be worth a look.
        let mut paid_for = tail;
        while tail + 32 >= paid_for && !head.may_end_at(text, tail) {
            let Some(next) = self.scan.find(text, tail + 1) else { return (0, 0) };
            (tail, paid_for) = (next, paid_for + 8);
        }
        (self.start_of_head(text, from, tail), tail + 1)
    }

    /// As [`Self::apply`], but it gives way to a cheaper scan if it finds nothing soon.
    fn apply_near(&self, text: &[u8], from: usize) -> Option<(usize, usize)> {
        /// How far it looks, and the most bytes that a scan must see to report a place.
        const WINDOW: usize = 2048;
        const DEPTH: usize = 64;
        let end = text.len().min((from + self.lead).saturating_add(WINDOW));
        let tail = self
            .scan
            .find(&text[..end], from + self.lead)
            .or_else(|| (end < text.len()).then(|| end - DEPTH))?;
        Some((self.start_of_head(text, from, tail), tail + 1))
    }

    /// The earliest start, from `floor` on, of a head that runs on to `at`.
    #[inline(always)]
    fn start_of_head(&self, text: &[u8], floor: usize, at: usize) -> usize {
        let at = self.head.map_or(at, |head| head.start_of_parts(text, floor, at));
        let at = at.saturating_sub(self.slack).max(floor);
        if self.head.is_some_and(|head| head.is_whole_chars) {
            utf8::next_boundary(text, at)
        } else {
            at
        }
    }
}

impl Head<'_> {
    #[inline(always)]
    fn may_end_at(&self, text: &[u8], at: usize) -> bool {
        self.last_bytes
            .zip(text.get(at.wrapping_sub(1)))
            .is_none_or(|(bytes, &last)| bytes.of(last) != 0)
    }

    #[inline(always)]
    fn start_of_parts(&self, text: &[u8], floor: usize, mut at: usize) -> usize {
        for part in self.parts {
            at = at.saturating_sub(part.slack).max(floor);
            let mut left = cast::index(part.most);
            while left > 0 {
                let reach =
                    if part.most == u32::MAX { floor } else { at.saturating_sub(left).max(floor) };
                let start = start_of_run::<false>(part.bytes.0, text, reach, at);
                let passed = &text[start..at];
                at = start;
                let is_cut_short = part.counts_chars && start == reach && start > floor;
                left = if is_cut_short { left - utf8::count_starts(passed) } else { 0 };
            }
        }
        at
    }
}

/// The prefilters of a pattern, in use by one search.
///
/// The first is the cheapest for ordinary text. When its candidates come thick or have long heads, the others are asked
/// too: each looks for another required part, or looks harder. When even that skips too little, they
/// all rest for a while.
pub(crate) struct PrefilterState<'a> {
    prefilters: &'a [Prefilter<'a>],
    /// The engine should get this far before it asks again.
    pub(crate) due: usize,
    /// Before these positions, each prefilter has nothing new to say.
    dues: [usize; MAX_PREFILTERS],
    /// How many bytes the recent skips fell short of paying for themselves.
    debt: usize,
    /// How many bytes too close together the recent candidates of the first were.
    noise: usize,
}

impl<'a> PrefilterState<'a> {
    /// A skip costs about as much as a DFA takes for this many bytes.
    const COST: usize = 8;
    const MOST_DEBT: usize = 64;
    /// Over fewer bytes than this, a second scan costs less than a false candidate.
    const THICK: usize = 96;

    /// A stretch that is worth a prefilter that is kept in reserve, and a head that is worth a second one.
    const LONG: usize = 256;
    const FAR: usize = 96;

    /// For an engine with no prefilter.
    pub(crate) const NONE: Self =
        Self { prefilters: &[], due: usize::MAX, dues: [0; MAX_PREFILTERS], debt: 0, noise: 0 };

    #[inline(always)]
    pub(crate) fn new(prefilters: &'a [Prefilter<'a>]) -> Self {
        Self { prefilters, ..Self::NONE }
    }

    /// The first skip of a search, which needs no state, and where the next is due. Most texts without a
    /// match end here.
    #[inline(always)]
    pub(crate) fn first_skip(
        prefilters: &[Prefilter<'_>],
        text: &[u8],
        from: usize,
    ) -> Option<Span> {
        match prefilters.first() {
            None => Some((from, usize::MAX)),
            Some(first) if first.is_reserve && (from > 0 || text.len() < Self::LONG) => {
                Some((from, from + Self::LONG))
            }
            Some(first) => first.apply(text, from),
        }
    }

    /// Goes on from the first skip, and makes another if that has left a long head.
    #[inline(always)]
    pub(crate) fn resume(&mut self, text: &[u8], (start, due): Span) -> Option<usize> {
        (self.due, self.dues[0]) = (due, due);
        if self.prefilters.len() > 1 && due > start + Self::FAR {
            self.skip_again(text, start)
        } else {
            Some(start)
        }
    }

    /// About how far its scans have read.
    pub(crate) fn reach(&self) -> usize {
        if self.prefilters.is_empty() { 0 } else { self.dues[0] }
    }

    /// A position from `from` on before which no match starts, or `None` if there is no match.
    #[inline(always)]
    pub(crate) fn skip(&mut self, text: &[u8], from: usize) -> Option<usize> {
        if from < self.due { Some(from) } else { self.skip_again(text, from) }
    }

    #[inline(never)]
    fn skip_again(&mut self, text: &[u8], from: usize) -> Option<usize> {
        let (mut start, (first, others)) = (from, self.prefilters.split_first()?);
        if from >= self.dues[0] {
            (start, self.dues[0]) = first.apply(text, from)?;
            // The engine must get over all that was stepped back, so such a candidate counts for more.
            let weight = Self::THICK + Self::COST * self.dues[0].saturating_sub(start).min(64);
            self.noise = (self.noise + weight).saturating_sub(start - from).min(8 * Self::THICK);
        }
        self.due = self.dues[0];
        let is_far = self.due > start + Self::FAR;
        if is_far || self.noise > 4 * Self::THICK || text.len() - start < 2 * Self::THICK {
            for (other, due) in others.iter().zip(&mut self.dues[1..]) {
                if start >= *due {
                    let before = start;
                    (start, *due) = if is_far {
                        other.apply(text, start)
                    } else {
                        other.apply_near(text, start)
                    }?;
                    // The first may be quiet in what was skipped, so it must show its noise again.
                    self.noise = self.noise.saturating_sub((start - before).min(2 * Self::THICK));
                }
                self.due = if is_far { self.due.min(*due) } else { self.due };
            }
        }
        self.due = self.due.max(start + 1);
        self.debt = (self.debt
            + Self::COST * (1 + 2 * first.head.map_or(0, |head| head.parts.len())))
        .saturating_sub(start - from);
        if self.debt > Self::MOST_DEBT {
            self.due = self.due.saturating_add(16 * Self::MOST_DEBT);
            self.debt = Self::MOST_DEBT / 2;
        }
        Some(start)
    }
}
