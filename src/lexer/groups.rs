//! The groups of a token, found by matching its rule again when a callback asks for one.

use super::Span;
use crate::bytes::Regex;
use crate::kernel::utf8::{self, Decoded};
use crate::search::INLINE_GROUPS;

/// A rule as searches that are anchored at both ends. Each has the next 16 of its groups, and so
/// allocates nothing for them.
pub struct RuleGroups {
    /// The rule alone.
    pub alone: &'static [Regex],
    /// If it has assertions, the rule and then any one symbol, for them to look at.
    pub followed: &'static [Regex],
    /// Whether that symbol is a whole character, where the text has one.
    pub looks_at_characters: bool,
}

impl RuleGroups {
    /// The span of a group of `token`, in the whole source.
    pub(super) fn find(&self, text: &[u8], token: Span, number: usize) -> Option<Span> {
        let Some(inner) = number.checked_sub(1) else { return Some(token) };
        let (search, number) = (inner / INLINE_GROUPS, 1 + inner % INLINE_GROUPS);
        let (start, after) = (token.start, text.get(token.end..)?);
        let groups = match self.followed.get(search) {
            Some(followed) if !after.is_empty() => {
                followed.captures(&text[start..token.end + self.first_symbol(after)])
            }
            _ => self.alone.get(search)?.captures(&text[token]),
        };
        groups?.get(number).map(|group| start + group.start()..start + group.end())
    }

    /// The length of the symbol that starts `text`.
    fn first_symbol(&self, text: &[u8]) -> usize {
        match utf8::decode(text) {
            Decoded::Char(_, length) if self.looks_at_characters => length,
            _ => 1,
        }
    }
}
