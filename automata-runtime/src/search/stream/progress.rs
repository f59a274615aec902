//! How far a stream has got. Text comes in, and the pieces that it settles go out.

use super::piece::{GroupFinder, Piece, StreamMatch};
use crate::cast;
use crate::kernel::stream::text::Text;
use crate::kernel::stream::walk::{Found, Walk};
use crate::kernel::{Bounds, Span, StreamPlan, UNBOUNDED};
use crate::search::bytes::{Captures, Regex, RegexSet};
use crate::search::program::Cursor;

/// The most bytes in a symbol.
const SYMBOL: usize = 4;
/// Fewer bytes than this are only walked.
const BULK: usize = if cfg!(test) { 4 } else { 128 };

/// What is searched for. A pattern made at run time gets its full plan at once, so that it never changes.
pub(super) enum Patterns {
    One(Regex),
    Set(RegexSet),
}

impl Patterns {
    fn plan(&self) -> &StreamPlan<'_> {
        const ALL: Bounds<'_> = Bounds { length: UNBOUNDED, ascii: &[0xFF; 16] };
        const NOTHING: Bounds<'_> = Bounds { length: 0, ascii: &[0; 16] };
        let plan = match self {
            Self::One(regex) => regex.compiled.program(usize::MAX).stream,
            Self::Set(set) if set.is_empty() => {
                Some(&StreamPlan { ahead: NOTHING, behind: NOTHING, automaton: None })
            }
            Self::Set(set) => set.compiled.program(usize::MAX).stream,
        };
        plan.unwrap_or(&StreamPlan { ahead: ALL, behind: ALL, automaton: None })
    }

    pub(super) fn members(&self) -> &[Regex] {
        match self {
            Self::One(regex) => core::slice::from_ref(regex),
            Self::Set(set) => set.compiled.members(),
        }
    }
}

/// Every position is an offset in the stream.
#[derive(Default)]
pub(super) struct Progress {
    /// The end of the last piece.
    pub(super) given: u64,
    /// The first byte that a search can still look at.
    pub(super) needed: u64,
    walk: Walk,
    last_end: Option<u64>,
    /// The end of the text when the engines, or the walk, last had it.
    seen: u64,
    /// No look-behind from before the second position passes the first.
    behind: (u64, u64),
    /// Whether the groups of the last match were asked for. The next is then found with its groups.
    wants_groups: bool,
}

impl Progress {
    /// Where the text that counts towards the limit starts.
    pub(super) fn first_counted(&self, patterns: &Patterns) -> u64 {
        if patterns.plan().behind.length == UNBOUNDED { self.behind.0 } else { self.given }
    }

    pub(super) fn advance(
        &mut self,
        patterns: &Patterns,
        text: Text<'_>,
        visit: &mut impl FnMut(Piece<'_>),
    ) {
        let plan = patterns.plan();
        if let Some(doubt) = self.first_doubt(plan, text) {
            self.search(patterns, text, doubt, visit);
        }
        if let Some(automaton) = plan.automaton {
            let groups = &GroupFinder::new(patterns);
            while let Some(Found { start, end, pattern }) = self.walk.settle(automaton, text) {
                let is_new = self.last_end != Some(end);
                if is_new {
                    self.give(
                        groups,
                        text,
                        (pattern, (text.index(start), text.index(end))),
                        None,
                        visit,
                    );
                }
                self.walk.restart(end + u64::from(!is_new));
            }
            self.seen = text.end();
        }
        self.give_text(text, self.walk.earliest().min(text.end()), visit);
        self.release(&plan.behind, text);
    }

    pub(super) fn finish(
        &mut self,
        patterns: &Patterns,
        text: Text<'_>,
        visit: &mut impl FnMut(Piece<'_>),
    ) {
        self.search(patterns, text, text.bytes.len() + 1, visit);
        self.give_text(text, text.end(), visit);
    }

    /// The first index at which more text could change a match, if it is worth running the engines up to there. They
    /// read again all that is held, so that must be paid for by what is new.
    fn first_doubt(&mut self, plan: &StreamPlan<'_>, text: Text<'_>) -> Option<usize> {
        let (end, from) = (text.bytes.len(), text.index(self.walk.earliest()));
        let (new, whole) = (end - text.index(self.seen), end - text.index(self.needed));
        let is_due = if plan.automaton.is_some() {
            new >= BULK && new >= whole / 4
        } else {
            new >= whole / (4 * BULK)
        };
        (is_due && from < end).then_some(())?;
        self.seen = text.end();
        let bounded = from.max(end.saturating_sub(plan.ahead.length.saturating_add(SYMBOL - 1)));
        let mut doubt =
            bounded + plan.ahead.after_last_barrier(&text.bytes[bounded..]).unwrap_or(0);
        if let Some(automaton) = plan.automaton {
            let tails = core::iter::successors(Some(BULK), |tail| tail.checked_mul(8));
            let mut starts =
                tails.take_while(|&tail| tail <= (end - doubt) / 4).map(|tail| end - tail);
            doubt = starts
                .find(|&at| self.walk.is_settled_before(automaton, text, at))
                .unwrap_or(doubt);
        }
        (doubt > from).then_some(doubt)
    }

    /// Gives the matches that start before `doubt`, as the ordinary engines find them.
    fn search(
        &mut self,
        patterns: &Patterns,
        text: Text<'_>,
        doubt: usize,
        visit: &mut impl FnMut(Piece<'_>),
    ) {
        // Where no match has ended, the search goes on as if an empty one had been passed over a byte before.
        let (from, groups) = (self.walk.earliest(), &GroupFinder::new(patterns));
        let last_end = self.last_end.filter(|&end| end == from).or(from.checked_sub(1));
        let mut cursor = Cursor::after(last_end.map(|end| text.index(end)));
        match patterns {
            Patterns::One(regex) => {
                let lent = regex.compiled.lend(usize::MAX);
                let (finder, has_groups) = (lent.program().finder, regex.captures_len() > 1);
                loop {
                    if self.wants_groups && has_groups {
                        let find = |from, scratch: &mut _| {
                            Captures::first(lent, text.bytes, from, Some(scratch))
                        };
                        let Some(found) = cursor.advance(find, |it| it.get_match().end()) else {
                            break;
                        };
                        let whole = found.get_match();
                        if whole.start() >= doubt {
                            break;
                        }
                        self.give(
                            groups,
                            text,
                            (0, (whole.start(), whole.end())),
                            Some(&found),
                            visit,
                        );
                    } else {
                        let find = |from, scratch: &mut _| {
                            finder.find_next(text.bytes, from, false, scratch)
                        };
                        let Some(span) = cursor.advance(find, |it| it.1).filter(|it| it.0 < doubt)
                        else {
                            break;
                        };
                        self.give(groups, text, (0, span), None, visit);
                    }
                }
            }
            Patterns::Set(set) => {
                for (pattern, it) in
                    set.find_iter_from(text.bytes, cursor).take_while(|it| it.1.start() < doubt)
                {
                    self.give(groups, text, (pattern, (it.start(), it.end())), None, visit);
                }
            }
        }
        self.walk.restart(text.offset(doubt).max(self.given));
    }

    #[inline(always)]
    fn give(
        &mut self,
        finder: &GroupFinder<'_>,
        text: Text<'_>,
        (pattern, span): (usize, Span),
        groups: Option<&Captures<'_>>,
        visit: &mut impl FnMut(Piece<'_>),
    ) {
        self.give_text(text, text.offset(span.0), visit);
        self.given = text.offset(span.1);
        self.last_end = Some(self.given);
        visit(Piece::Match(StreamMatch {
            text,
            span,
            pattern,
            groups,
            finder: &|| finder.find(pattern, text.bytes, span.0),
            asked: &finder.asked,
        }));
        self.wants_groups = finder.asked.take();
    }

    #[inline(always)]
    fn give_text(&mut self, text: Text<'_>, end: u64, visit: &mut impl FnMut(Piece<'_>)) {
        if end > self.given {
            visit(Piece::Text(text.between(core::mem::replace(&mut self.given, end), end)));
        }
    }

    /// Works out how far back a search can still look: from a byte before the text that is held, and then one symbol
    /// further than its look-behinds can read.
    fn release(&mut self, behind: &Bounds<'_>, text: Text<'_>) {
        let from = self.given.saturating_sub(1);
        let floor = from.saturating_sub(cast::offset(behind.length)).max(self.behind.0);
        let unscanned = floor.max(self.behind.1);
        let barrier = behind.after_last_barrier(text.between(unscanned, from));
        self.behind = (barrier.map_or(floor, |after| unscanned + cast::offset(after)), from);
        self.needed = self.behind.0.saturating_sub(cast::offset(SYMBOL));
    }
}
