//! The whole of a lexer as a table: maximal munch, a symbol at a time.
//!
//! Direct code reads ordinary tokens, and starts over here when it meets anything else: an error, a
//! long way back to the last match, a long look-ahead, or the end of a partial source.
//!
//! A token may end in many places, each with a look-ahead that reads far. Those are read side by side,
//! and two in the same state have the same fate, so only the later is kept.

use crate::kernel::Classes;
use crate::kernel::utf8::{self, Decoded};
use arrayvec::ArrayVec;

/// A rule, [`NO_MATCH`] or [`NO_TOKEN`], and then the start and end of a span.
pub type Scanned = (usize, usize, usize);

/// No rule matches here.
pub const NO_MATCH: usize = 0xFFFE;
/// The source is at its end or, if it is partial, may end inside the token.
pub const NO_TOKEN: usize = 0xFFFF;

const TRAP: usize = 0;

/// A place where the token could end, and the verdict on it so far.
type Ending = (usize, usize);

/// The symbols of a lexer: characters or bytes.
pub struct LexerColumns<'a> {
    /// The column of each symbol.
    pub classes: Classes<'a>,
    /// The number of columns. If the source may not be UTF-8, the last is for a byte that is not.
    pub width: usize,
}

impl LexerColumns<'_> {
    /// `text` without a character that its end cuts short.
    fn whole_symbols<'t>(&self, text: &'t [u8]) -> &'t [u8] {
        match text.split_at(utf8::last_start(text)) {
            (whole, last)
                if !self.classes.are_bytes()
                    && matches!(utf8::decode(last), Decoded::Incomplete) =>
            {
                whole
            }
            _ => text,
        }
    }

    /// The column and the length of the symbol at `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn symbol(&self, text: &[u8], at: usize) -> (usize, usize) {
        // Three bytes are as common in names as two, and `read` would make a call for them.
        if !self.classes.are_bytes()
            && let Some(&[a @ 0xE1..=0xEC, b @ 0x80..=0xBF, c @ 0x80..=0xBF]) =
                text.get(at..at.wrapping_add(3))
        {
            let point = u32::from(a & 0x0F) << 12 | u32::from(b & 0x3F) << 6 | u32::from(c & 0x3F);
            return (self.classes.of(point), 3);
        }
        match self.classes.read(text, at) {
            Some(symbol) => symbol,
            None => (self.width - 1, 1),
        }
    }
}

/// The minimal DFA of all rules. Every cell is a `u16`, and state 0 is the trap.
///
/// A verdict says which rule wins if the token ends here. It is 0 for none, `1 + rule`, or past
/// those a row of `ahead`, if that depends on the text that follows. Up to `OPEN` of those are read
/// side by side.
pub struct LexerTable<'a, const OPEN: usize> {
    /// What the symbols are.
    pub columns: LexerColumns<'a>,
    /// The start state.
    pub start: usize,
    /// For each state, where each class leads, and then its verdict.
    pub states: &'a [u8],
    /// The number of rules.
    pub rules: usize,
    /// For each open verdict, what each class makes of it, and then what the end of the text does.
    pub ahead: &'a [u8],
    /// If symbols are characters, a `u64` for each state, with a bit for each byte from 0xC0 on that
    /// starts a character on which the state lives.
    pub leads: &'a [u8],
}

impl<const OPEN: usize> LexerTable<'_, OPEN> {
    /// The token at `start`.
    #[inline(never)]
    pub fn scan(&self, text: &[u8], start: usize, is_partial: bool) -> Scanned {
        let text = if is_partial { self.columns.whole_symbols(text) } else { text };
        let (mut state, mut at, mut longest) = (self.start, start, (start, 0));
        let mut open = ArrayVec::<Ending, OPEN>::new();
        while at < text.len() {
            let (class, length) = self.columns.symbol(text, at);
            let next = self.cell(self.states, state, class);
            if next == TRAP {
                break;
            }
            (state, at) = (next, at + length);
            let mut verdict = self.cell(self.states, state, self.columns.width);
            if OPEN > 0 {
                self.advance(&mut open, class, &mut longest);
                if verdict > self.rules && open.try_push((at, verdict)).is_ok() {
                    continue;
                }
                match self.settle(verdict, text, at, is_partial) {
                    Some(settled) => verdict = settled,
                    None => return (NO_TOKEN, start, start),
                }
            }
            if verdict != 0 {
                longest = (at, verdict);
            }
        }
        for &(end, verdict) in &open {
            match self.settle(verdict, text, at, is_partial) {
                None => return (NO_TOKEN, start, start),
                Some(0) => {}
                Some(verdict) => longest = longest.max((end, verdict)),
            }
        }
        let lives =
            || (0..self.columns.width).any(|class| self.cell(self.states, state, class) != TRAP);
        if at >= text.len() && (at == start || is_partial && lives()) {
            return (NO_TOKEN, start, start);
        }
        match longest {
            (_, 0) => (NO_MATCH, start, self.end_of_error(text, start, at, state)),
            (end, verdict) => (verdict - 1, start, end),
        }
    }

    /// Gives a symbol to the `open` endings, which are in rising order, and takes out those it settles.
    #[inline(always)]
    fn advance(&self, open: &mut ArrayVec<Ending, OPEN>, column: usize, longest: &mut Ending) {
        for index in (0..open.len()).rev() {
            let (end, verdict) = open[index];
            let verdict = self.cell(self.ahead, verdict - self.rules - 1, column);
            if verdict > self.rules && open[index + 1..].iter().all(|later| later.1 != verdict) {
                open[index].1 = verdict;
                continue;
            }
            if (1..=self.rules).contains(&verdict) {
                *longest = (end, verdict).max(*longest);
            }
            open.remove(index);
        }
    }

    #[inline(always)]
    fn cell(&self, table: &[u8], row: usize, column: usize) -> usize {
        let at = 2 * (row * (self.columns.width + 1) + column);
        usize::from(table[at]) | usize::from(table[at + 1]) << 8
    }

    /// Reads on until the verdict is known, which it is not if a partial source ends first.
    #[inline(always)]
    fn settle(
        &self,
        mut verdict: usize,
        text: &[u8],
        mut at: usize,
        is_partial: bool,
    ) -> Option<usize> {
        while verdict > self.rules {
            let (column, length) = match at < text.len() {
                true => self.columns.symbol(text, at),
                false if is_partial => return None,
                false => (self.columns.width, 0),
            };
            verdict = self.cell(self.ahead, verdict - self.rules - 1, column);
            at += length;
        }
        Some(verdict)
    }

    /// An error has at least one symbol, and each character of which a DFA over bytes would have
    /// read a part.
    fn end_of_error(&self, text: &[u8], start: usize, at: usize, state: usize) -> usize {
        if self.columns.classes.are_bytes() {
            return at.max(start + 1);
        }
        let is_begun = matches!(text.get(at), Some(&lead @ 0xC0..)
            if self.leads[8 * state + usize::from(lead % 64 / 8)] >> (lead % 8) & 1 == 1);
        if is_begun || at == start { at + self.columns.symbol(text, at).1 } else { at }
    }
}
