//! The groups of a token, found by matching its rule again when a callback asks for one.

use super::Span;
use crate::bytes::Regex;
use crate::kernel::utf8::{self, Decoded};
use crate::search::INLINE_GROUPS;

/// A rule as searches that are anchored at both ends. Each has the next 16 of its groups, and so
/// allocates nothing for them.
pub struct RuleGroups {
    /// The rule alone, and then with any one symbol after it, before it, or on both sides, for its
    /// assertions to look at. There are none for a side at which it does not look.
    pub searches: [&'static [Regex]; 4],
    /// Whether that symbol is a whole character, where the text has one.
    pub looks_at_characters: bool,
}

impl RuleGroups {
    /// The span of a group of `token`, in the whole source.
    pub(super) fn find(&self, text: &[u8], token: Span, number: usize) -> Option<Span> {
        let Some(inner) = number.checked_sub(1) else { return Some(token) };
        let (search, number) = (inner / INLINE_GROUPS, 1 + inner % INLINE_GROUPS);
        let (before, after) = (text.get(..token.start)?, text.get(token.end..)?);
        let (mut read, mut sides) = (token, 0);
        if !after.is_empty() && !self.searches[1].is_empty() {
            (read.end, sides) = (read.end + self.first_symbol(after), 1);
        }
        if !before.is_empty() && !self.searches[2].is_empty() {
            let last = &before[utf8::last_start(before)..];
            let length = if self.first_symbol(last) == last.len() { last.len() } else { 1 };
            (read.start, sides) = (read.start - length, sides + 2);
        }
        let start = read.start;
        let groups = self.searches[sides].get(search)?.captures(&text[read])?;
        groups.get(number).map(|group| start + group.start()..start + group.end())
    }

    /// The length of the symbol that starts `text`.
    fn first_symbol(&self, text: &[u8]) -> usize {
        match utf8::decode(text) {
            Decoded::Char(_, length) if self.looks_at_characters => length,
            _ => 1,
        }
    }
}
