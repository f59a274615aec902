//! The whole of a lexer as a table: maximal munch, a symbol at a time.
//!
//! Direct code reads ordinary tokens, and starts over here when it meets anything else: an error, a
//! long way back to the last match, a long look-ahead, or the end of a partial source.

use crate::kernel::Classes;
use crate::kernel::utf8::{self, Decoded};

/// A rule, [`NO_MATCH`] or [`NO_TOKEN`], and then the start and end of a span.
pub type Scanned = (usize, usize, usize);

/// No rule matches here.
pub const NO_MATCH: usize = 0xFFFE;
/// The source is at its end or, if it is partial, may end inside the token.
pub const NO_TOKEN: usize = 0xFFFF;

const TRAP: usize = 0;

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
/// those a row of `ahead`, if that depends on the text that follows.
pub struct LexerTable<'a> {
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

impl LexerTable<'_> {
    /// The token at `start`.
    #[inline(never)]
    pub fn scan(&self, text: &[u8], start: usize, is_partial: bool) -> Scanned {
        let text = if is_partial { self.columns.whole_symbols(text) } else { text };
        let (mut state, mut at, mut longest) = (self.start, start, None);
        while at < text.len() {
            let (class, length) = self.columns.symbol(text, at);
            let next = self.cell(self.states, state, class);
            if next == TRAP {
                break;
            }
            (state, at) = (next, at + length);
            match self.settle(
                self.cell(self.states, state, self.columns.width),
                text,
                at,
                is_partial,
            ) {
                None => return (NO_TOKEN, start, start),
                Some(0) => {}
                Some(verdict) => longest = Some((verdict - 1, start, at)),
            }
        }
        let lives =
            || (0..self.columns.width).any(|class| self.cell(self.states, state, class) != TRAP);
        if at >= text.len() && (at == start || is_partial && lives()) {
            return (NO_TOKEN, start, start);
        }
        longest.unwrap_or_else(|| (NO_MATCH, start, self.end_of_error(text, start, at, state)))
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
