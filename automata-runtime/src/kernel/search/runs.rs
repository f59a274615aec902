//! The search for a run of one set, such as `\s+` or `\b\w+\b`, whose matches are often only bytes apart.
//!
//! One vector gives a bit for each byte of a member, and both ends of the run are read off those bits, so
//! there is no branch to guess wrong. The pattern's assertions never hold between two members. A match with
//! one therefore starts or ends where its run does, and each run is looked at once.

use super::backtrack::machine::UNBOUNDED;
use super::backtrack::sets::{self, Sets};
use super::engine::{Goal, Search, Span, engines};
use super::scratch::Scratch;
use crate::cast;
use crate::kernel::Nibbles;
use crate::simd::{self, Routine, Simd};

/// The number of the set among its [`Sets`].
const SET: usize = 0;

/// The engine.
pub struct Runs<'a> {
    /// They have the one set.
    pub sets: Sets<'a>,
    /// Its members of one byte.
    pub narrow: Nibbles<'a>,
    /// The first bytes of all its members, and perhaps more.
    pub first_bytes: Nibbles<'a>,
    /// If it has longer members: first bytes after which any one or two continuation bytes make one.
    pub sure_leads: Option<Nibbles<'a>>,
    /// The fewest symbols in a match, which is at least 1.
    pub least: usize,
    /// The most.
    pub most: usize,
    /// A bit for each pair of kinds between which a match may start, or nothing if it may anywhere.
    pub starts: &'a [u8],
    /// Whether that allows every run that comes after ASCII.
    pub starts_every_run: bool,
    /// The same table for its end, or nothing if it allows every run.
    pub ends: &'a [u8],
    /// Whether a match must end where its run does.
    pub ends_with_run: bool,
}

/// What one vector shows, as a bit for each byte.
#[derive(Default)]
struct Window {
    /// The bytes of the symbols that are surely members.
    members: u64,
    /// Those of them that start no symbol.
    inner: u64,
    /// The first bytes of characters that must be decoded.
    doubts: u64,
}

/// A vector of the text, whose first `shift` bytes are passed over.
struct Stretch<S: Simd> {
    simd: S,
    bytes: S::Vector,
    shift: usize,
}

impl<S: Simd> Stretch<S> {
    #[inline(always)]
    fn among(&self, set: Nibbles<'_>) -> u64 {
        u64::from(self.simd.zeros(set.load(self.simd).of(self.bytes)) ^ S::FULL) >> self.shift
    }

    #[inline(always)]
    fn within(&self, low: u8, high: u8) -> u64 {
        u64::from(self.simd.mask(self.simd.within(self.bytes, low, high))) >> self.shift
    }
}

/// Members in a row, and how many. Where counts do not matter, the last may be too high.
type Run = (Span, usize);

impl Runs<'_> {
    /// The text has at least one vector, and has no member past its end.
    #[inline(always)]
    fn window<S: Simd>(&self, simd: S, text: &[u8], at: usize) -> Window {
        let base = at.min(text.len() - S::WIDTH);
        let vector = Stretch { simd, bytes: simd.load(&text[base..]), shift: at - base };
        let (members, wide) = (vector.among(self.narrow), vector.within(0x80, 0xFF));
        let Some(sure_leads) = self.sure_leads.filter(|_| wide != 0) else {
            return Window { members, ..Window::default() };
        };
        let (continuations, long) = (vector.within(0x80, 0xBF), vector.within(0xE0, 0xFF));
        let whole = vector.among(sure_leads) & continuations >> 1 & (!long | continuations >> 2);
        let inner = whole << 1 | (whole & long) << 2;
        let doubts = vector.among(self.first_bytes) & wide & !continuations & !whole;
        Window { members: members | whole | inner, inner, doubts }
    }

    #[inline(always)]
    fn next_run<S: Simd>(&self, simd: S, text: &[u8], mut at: usize, most: usize) -> Option<Run> {
        while at < text.len() {
            let Window { members, inner, doubts } = self.window(simd, text, at);
            let earlier = doubts & members.wrapping_sub(1) & !members;
            if earlier != 0
                && let Some(member) = self.first_member(text, at, earlier)
            {
                return Some(self.extended(text, (member, 1), most));
            }
            if members == 0 {
                let first_bytes = self.first_bytes.load(simd);
                at += S::WIDTH;
                while let Some(block) = text.get(at..).and_then(<[u8]>::first_chunk)
                    && first_bytes.outside_64(block) == u64::MAX
                {
                    at += block.len();
                }
                continue;
            }
            let offset = members.trailing_zeros();
            let (start, length) = (at + cast::index(offset), (members >> offset).trailing_ones());
            let (mut count, mut end) = (cast::index(length), start + most.min(cast::index(length)));
            if inner != 0 {
                count -= cast::index((inner >> offset & !(u64::MAX << length)).count_ones());
                end = match count > most {
                    true => sets::after_chars(text, start, most),
                    false => start + cast::index(length),
                };
            }
            let run = ((start, end), count.min(most));
            let may_go_on = (doubts | 1 << S::WIDTH) >> (offset + length) & 1 == 1;
            return Some(if may_go_on { self.extended(text, run, most) } else { run });
        }
        None
    }

    /// The first member that starts at one of `places`, which has a bit for each byte from `at` on.
    // What only some runs need is out of line. Otherwise every search would begin by loading its tables.
    #[inline(never)]
    fn first_member(&self, text: &[u8], at: usize, mut places: u64) -> Option<Span> {
        while places != 0 {
            let start = at + cast::index(places.trailing_zeros());
            if let Some(length) = self.sets.member(SET, text, start) {
                return Some((start, start + length));
            }
            places &= places - 1;
        }
        None
    }

    #[inline(never)]
    fn holds(&self, table: &[u8], text: &[u8], at: usize) -> bool {
        self.sets.context.holds(table, text, at)
    }

    /// The end of up to `most` more members, and how many of those are left.
    #[inline(never)]
    fn read_on(&self, text: &[u8], at: usize, most: usize) -> (usize, usize) {
        let scanned = sets::scan(self.sets.nibbles(SET), text, at, most);
        self.sets.run(SET, text, scanned, most - (scanned - at))
    }

    #[inline(always)]
    fn extended(&self, text: &[u8], ((start, end), count): Run, most: usize) -> Run {
        let (end, left) =
            if count < most { self.read_on(text, end, most - count) } else { (end, 0) };
        ((start, end), most - left)
    }

    /// The most symbols of a run that must be read.
    #[inline(always)]
    fn limit(&self, goal: Goal) -> usize {
        match goal {
            Goal::Existence if self.ends.is_empty() => self.least,
            _ if self.ends_with_run => UNBOUNDED,
            Goal::Span => self.most,
            _ => self.least,
        }
    }

    /// The match in a run that a search has found from `at` on, if it has one.
    #[inline(always)]
    fn match_in(&self, text: &[u8], at: usize, ((first, end), count): Run) -> Option<Span> {
        #[cfg(test)]
        super::steps::count(end - at);
        if count < self.least || !(self.ends.is_empty() || self.holds(self.ends, text, end)) {
            return None;
        }
        let start = match count.saturating_sub(self.most) {
            0 => first,
            excess if self.sure_leads.is_none() => first + excess,
            excess => sets::after_chars(text, first, excess),
        };
        let may_start = self.starts.is_empty()
            || (self.starts_every_run
                && start == first
                && first > at
                && text[first - 1].is_ascii())
            || self.holds(self.starts, text, start);
        may_start.then_some((start, end))
    }

    #[inline(never)]
    fn find_after(&self, text: &[u8], mut at: usize, most: usize) -> Option<Span> {
        loop {
            let run @ ((_, end), _) = simd::widest(self, text, (at, most))?;
            if let Some(span) = self.match_in(text, at, run) {
                return Some(span);
            }
            at = end;
        }
    }
}

/// The first run from a position on, cut to so many symbols.
impl Routine for Runs<'_> {
    type Argument = (usize, usize);
    type Output = Option<Run>;

    #[inline(always)]
    fn vector<S: Simd>(&self, simd: S, text: &[u8], (at, most): (usize, usize)) -> Option<Run> {
        match text.len() {
            length if length >= S::WIDTH => self.next_run(simd, text, at, most),
            16.. if S::WIDTH > 16 => simd::narrowest(self, text, (at, most)),
            _ => self.portable(text, (at, most)),
        }
    }

    #[inline(never)]
    fn portable(&self, text: &[u8], (at, most): (usize, usize)) -> Option<Run> {
        let member_at = |start: usize| match text[start] {
            byte if self.narrow.of(byte) != 0 => Some((start, start + 1)),
            byte if byte.is_ascii() || self.first_bytes.of(byte) == 0 => None,
            _ => self.first_member(text, start, 1),
        };
        Some(self.extended(text, ((at..text.len()).find_map(member_at)?, 1), most))
    }
}

impl Search for Runs<'_> {
    #[inline(always)]
    fn find(&self, text: &[u8], from: usize, goal: Goal, _: &mut Scratch) -> Option<Span> {
        let most = self.limit(goal);
        let run @ ((_, end), _) = simd::widest(self, text, (from, most))?;
        self.match_in(text, from, run).or_else(|| self.find_after(text, end, most))
    }
}

engines!(Runs<'_>);
