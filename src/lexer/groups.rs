//! The groups of a token, found by matching its rule again when a callback asks for one.

use super::Span;
use crate::bytes::Regex;

/// A rule as searches that are anchored at both ends.
pub struct RuleGroups {
    /// The rule alone.
    pub alone: Regex,
    /// If it has assertions, the rule and then any one symbol, for them to look at.
    pub followed: Option<Regex>,
}

impl RuleGroups {
    /// The span of a group. `text` ends one symbol after `token`, if the source goes that far.
    pub(super) fn find(&self, text: &[u8], token: Span, number: usize) -> Option<Span> {
        if number == 0 {
            return Some(token);
        }
        let start = token.start;
        let groups = match &self.followed {
            Some(followed) if token.end < text.len() => followed.captures(text.get(start..)?),
            _ => self.alone.captures(text.get(token)?),
        };
        groups?.get(number).map(|group| start + group.start()..start + group.end())
    }
}
