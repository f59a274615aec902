//! [`RegexSet`].

use super::{RegexSetBuilder, SetMatches, Text, engine, forward};
use crate::Error;
use std::fmt;
use std::sync::Arc;

#[derive(Clone, Default)]
pub struct RegexSet {
    pub(super) inner: engine::RegexSet,
    pub(super) patterns: Arc<[String]>,
}

impl RegexSet {
    pub fn new<I, S>(patterns: I) -> Result<Self, Error>
    where
        I: IntoIterator<Item = S>,
        S: AsRef<str>,
    {
        RegexSetBuilder::new(patterns).build()
    }

    pub fn empty() -> Self {
        Self::default()
    }

    forward! {
        is_match(&self, haystack: &Text) -> bool;
        is_match_at(&self, haystack: &Text, start: usize) -> bool;
        matches(&self, haystack: &Text) -> SetMatches;
        matches_at(&self, haystack: &Text, start: usize) -> SetMatches;
        len(&self) -> usize;
        is_empty(&self) -> bool;
    }

    pub fn patterns(&self) -> &[String] {
        &self.patterns
    }

    #[doc(hidden)]
    pub fn matches_read_at(&self, flags: &mut [bool], haystack: &Text, start: usize) -> bool {
        let matches = self.matches_at(haystack, start);
        matches.iter().for_each(|pattern| flags[pattern] = true);
        matches.matched_any()
    }

    #[doc(hidden)]
    pub fn read_matches_at(&self, flags: &mut [bool], haystack: &Text, start: usize) -> bool {
        self.matches_read_at(flags, haystack, start)
    }
}

impl fmt::Debug for RegexSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&self.inner, f)
    }
}
