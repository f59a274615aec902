//! The whole of a lexer as a table: maximal munch, a symbol at a time, and linear in the whole source.
//!
//! Direct code reads ordinary tokens, and starts over here when it meets anything else: an error, a
//! long way back to the last match, a long look-ahead, or the end of a partial source.
//!
//! A token may end in many places, each with a look-ahead that reads far. Those are read side by side,
//! and two in the same state have the same fate, so only the later is kept.

use super::columns::LexerColumns;
use super::cursor::Place;
use super::memo::{Facts, Memo};
use arrayvec::ArrayVec;

/// A rule, [`NO_MATCH`] or [`NO_TOKEN`], and where that ends.
pub(super) type Scanned = (usize, usize);

/// No rule matches here.
pub const NO_MATCH: usize = 0xFFFE;
/// The source is at its end or, if it is partial, may end inside the token.
pub const NO_TOKEN: usize = 0xFFFF;

/// A scan may overshoot its token by this many bytes, and nothing is remembered.
pub const SHORT_WAY: usize = 32;

const TRAP: usize = 0;

/// A place where the token could end, and the verdict on it so far.
type Ending = (usize, usize);

/// The minimal DFA of all rules. Every cell is a `u16`, and state 0 is the trap.
///
/// A verdict says which rule wins if the token ends here. It is 0 for none, `1 + rule`, or past
/// those a row of `ahead`, if that depends on the text that follows. Up to `OPEN` of those are read
/// side by side.
///
/// The first states and rows are *watched*: a scan can overshoot from them by any length. The facts
/// of a `Memo` fit in `WORDS` words. For each watched state there is one, that no token ends later.
/// Then for each watched row there is one for each of `fates`, that the row will come to it.
pub struct LexerTable<'a, const OPEN: usize, const WORDS: usize> {
    /// What the symbols are.
    pub columns: LexerColumns<'a>,
    /// The start state after each column and then at the start of the source, or the only one.
    pub starts: &'a [u8],
    /// For each state, where each class leads, and then its verdict.
    pub states: &'a [u8],
    /// The number of rules.
    pub rules: usize,
    /// For each open verdict, what each class makes of it, and then what the end of the text does.
    pub ahead: &'a [u8],
    /// If symbols are characters, a `u64` for each state, with a bit for each byte from 0xC0 on that
    /// starts a character on which the state lives.
    pub leads: &'a [u8],
    /// The number of watched states, which follow the trap.
    pub watched_states: usize,
    /// The number of watched rows.
    pub watched_rows: usize,
    /// The verdicts that those can come to.
    pub fates: &'a [u8],
}

/// A source, and whether more of it is to come.
#[derive(Clone, Copy)]
struct Text<'t> {
    bytes: &'t [u8],
    is_partial: bool,
}

impl<const OPEN: usize, const WORDS: usize> LexerTable<'_, OPEN, WORDS> {
    /// Moves `place` over the token at `start`, and gives the rule. The table must be a `static`,
    /// whose address tells its facts from others.
    #[cold]
    #[inline(never)]
    pub fn scan(&self, text: &[u8], start: usize, place: &mut Place) -> usize {
        let rule;
        place.start = start;
        (rule, place.end) = self.token(text, start, place.is_partial, Some(&mut place.memo));
        rule
    }

    /// The same, but no call sees `place`, so that a lexer which is inlined can stay in registers.
    #[inline(always)]
    pub fn scan_apart(&self, text: &[u8], start: usize, place: &mut Place) -> usize {
        let mut memo = (WORDS > 0).then_some(place.memo);
        let (rule, end) = self.token(text, start, place.is_partial, memo.as_mut());
        (place.start, place.end, place.memo) = (start, end, memo.unwrap_or(place.memo));
        rule
    }

    #[cold]
    #[inline(never)]
    pub(super) fn token(
        &self,
        text: &[u8],
        start: usize,
        is_partial: bool,
        memo: Option<&mut Memo>,
    ) -> Scanned {
        let bytes = if is_partial { self.columns.whole_symbols(text) } else { text };
        if start >= bytes.len() {
            return (NO_TOKEN, start);
        }
        let (owner, memo) = (core::ptr::from_ref(self).addr(), memo.filter(|_| WORDS > 0));
        let recalled = memo.as_ref().and_then(|memo| memo.recall(owner, start));
        let facts = recalled.map_or(Facts::NONE, |(facts, at)| self.carry(facts, bytes, at, start));
        let Some(((end, verdict), reach)) = self.longest(Text { bytes, is_partial }, start, facts)
        else {
            return (NO_TOKEN, start);
        };
        match memo {
            Some(memo) if reach - end > SHORT_WAY => {
                let (state, _) = self.walk(&bytes[..end], start);
                let mut facts = self.carry(facts, bytes, start, end);
                self.note_state(&mut facts, state);
                self.note_row(&mut facts, self.verdict(state), verdict);
                memo.keep(owner, &facts, end, reach);
            }
            Some(memo) if recalled.is_some() => memo.keep(owner, &facts, start, start),
            _ => {}
        }
        match verdict.checked_sub(1) {
            Some(rule) => (rule, end),
            None => (NO_MATCH, self.end_of_error(bytes, start)),
        }
    }

    /// The longest token, and how far was read for it, unless a partial source ends too soon.
    #[inline(always)]
    fn longest(
        &self,
        text: Text<'_>,
        start: usize,
        mut facts: Facts<WORDS>,
    ) -> Option<(Ending, usize)> {
        let (mut state, mut at, mut longest) = (self.start(text.bytes, start), start, (start, 0));
        // In rising order, and all later than `longest`.
        let mut open = ArrayVec::<Ending, OPEN>::new();
        while at < text.bytes.len() && (state != TRAP || !open.is_empty()) {
            let (column, length) = self.columns.read(text.bytes, at);
            (state, at) = (self.cell(self.states, state, column), at + length);
            facts = self.step(&facts, column);
            open.iter_mut().for_each(|ending| ending.1 = self.after(ending.1, column));
            let mut newest = Some((at, self.verdict(state)));
            if OPEN > 0 {
                let (mut seen, mut later) = (Facts::<WORDS>::NONE, ArrayVec::<_, OPEN>::new());
                for (end, verdict) in newest.take().into_iter().chain(open.drain(..).rev()) {
                    let verdict = self.fate(&facts, verdict).unwrap_or(verdict);
                    match self.first_fact(verdict) {
                        Some(fact) if seen.contains(fact) => {}
                        Some(fact) if later.try_push((end, verdict)).is_ok() => seen.insert(fact),
                        _ => match self.settle(verdict, text, at)? {
                            0 => {}
                            verdict => {
                                newest = Some((end, verdict));
                                break;
                            }
                        },
                    }
                }
                open.extend(later.into_iter().rev());
            }
            longest = newest.filter(|ending| ending.1 != 0).unwrap_or(longest);
            if WORDS > 0 && self.is_watched(state) && facts.contains(state - 1) {
                state = TRAP;
            }
        }
        let lives = |column| self.cell(self.states, state, column) != TRAP;
        if text.is_partial && (0..self.columns.width).any(lives) {
            return None;
        }
        for &(end, verdict) in &open {
            let verdict = self.settle(verdict, text, at)?;
            longest = if verdict == 0 { longest } else { (end, verdict) };
        }
        Some((longest, at))
    }

    /// Reads on until the verdict is known, which it is not if a partial source ends first.
    fn settle(&self, mut verdict: usize, text: Text<'_>, mut at: usize) -> Option<usize> {
        while verdict > self.rules {
            let (column, length) = match at < text.bytes.len() {
                true => self.columns.read(text.bytes, at),
                false if text.is_partial => return None,
                false => (self.columns.width, 0),
            };
            (verdict, at) = (self.after(verdict, column), at + length);
        }
        Some(verdict)
    }

    /// The last state of a token that lives, and where that is.
    fn walk(&self, text: &[u8], mut at: usize) -> (usize, usize) {
        let mut state = self.start(text, at);
        while at < text.len() {
            let (column, length) = self.columns.read(text, at);
            match self.cell(self.states, state, column) {
                TRAP => break,
                next => (state, at) = (next, at + length),
            }
        }
        (state, at)
    }

    /// An error has at least one symbol, and each character of which a DFA over bytes would have
    /// read a part.
    fn end_of_error(&self, text: &[u8], start: usize) -> usize {
        let (state, at) = self.walk(text, start);
        if self.columns.classes.are_bytes() {
            return at.max(start + 1);
        }
        let is_begun = matches!(text.get(at), Some(&lead @ 0xC0..)
            if self.leads[8 * state + usize::from(lead % 64 / 8)] >> (lead % 8) & 1 == 1);
        if is_begun || at == start { at + self.columns.read(text, at).1 } else { at }
    }

    fn start(&self, text: &[u8], at: usize) -> usize {
        entry(self.starts, if self.starts.len() > 2 { self.columns.last(&text[..at]) } else { 0 })
    }

    #[inline(always)]
    fn cell(&self, table: &[u8], row: usize, column: usize) -> usize {
        entry(table, row * (self.columns.width + 1) + column)
    }

    #[inline(always)]
    fn verdict(&self, state: usize) -> usize {
        self.cell(self.states, state, self.columns.width)
    }

    /// What `column` makes of an open verdict.
    #[inline(always)]
    fn after(&self, verdict: usize, column: usize) -> usize {
        self.cell(self.ahead, verdict - self.rules - 1, column)
    }
}

/// The meaning of facts.
impl<const OPEN: usize, const WORDS: usize> LexerTable<'_, OPEN, WORDS> {
    /// What `facts` about `at` say of `end`. They say nothing if a symbol lies across it.
    fn carry(
        &self,
        mut facts: Facts<WORDS>,
        text: &[u8],
        mut at: usize,
        end: usize,
    ) -> Facts<WORDS> {
        while at < end && !facts.is_empty() {
            let (column, length) = self.columns.read(text, at);
            (facts, at) = (self.step(&facts, column), at + length);
        }
        if at == end { facts } else { Facts::NONE }
    }

    #[inline(always)]
    fn step(&self, facts: &Facts<WORDS>, column: usize) -> Facts<WORDS> {
        let mut next = Facts::NONE;
        facts.for_each(|fact| match fact.checked_sub(self.watched_states) {
            Some(fact) if OPEN > 0 => {
                let (row, fate) = (fact / self.fate_count(), fact % self.fate_count());
                self.note_row(
                    &mut next,
                    self.cell(self.ahead, row, column),
                    entry(self.fates, fate),
                );
            }
            _ => {
                let state = self.cell(self.states, fact + 1, column);
                self.note_state(&mut next, state);
                self.note_row(&mut next, self.verdict(state), 0);
            }
        });
        next
    }

    fn note_state(&self, facts: &mut Facts<WORDS>, state: usize) {
        if self.is_watched(state) {
            facts.insert(state - 1);
        }
    }

    fn note_row(&self, facts: &mut Facts<WORDS>, verdict: usize, fate: usize) {
        if let Some(first) = self.first_fact(verdict)
            && let Some(index) = (0..self.fate_count()).find(|&at| entry(self.fates, at) == fate)
        {
            facts.insert(first + index);
        }
    }

    /// What an open verdict is known to come to.
    fn fate(&self, facts: &Facts<WORDS>, verdict: usize) -> Option<usize> {
        let first = self.first_fact(verdict)?;
        let index = (0..self.fate_count()).find(|index| facts.contains(first + index))?;
        Some(entry(self.fates, index))
    }

    fn is_watched(&self, state: usize) -> bool {
        (1..=self.watched_states).contains(&state)
    }

    /// The first fact about a verdict, if that is a watched row.
    fn first_fact(&self, verdict: usize) -> Option<usize> {
        let row = verdict.checked_sub(self.rules + 1)?;
        (OPEN > 0 && row < self.watched_rows).then(|| self.watched_states + row * self.fate_count())
    }

    fn fate_count(&self) -> usize {
        self.fates.len() / 2
    }
}

#[inline(always)]
fn entry(table: &[u8], index: usize) -> usize {
    usize::from(u16::from_le_bytes(table.as_chunks().0[index]))
}
