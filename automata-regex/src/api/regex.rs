//! [`Regex`].

use super::{
    CaptureLocations, CaptureMatches, CaptureNames, Captures, Match, Matches, RegexBuilder,
    Replacer, Split, SplitN, Text, engine, forward,
};
use crate::Error;
use std::borrow::Cow;
use std::fmt;
use std::str::FromStr;

#[derive(Clone)]
pub struct Regex {
    pub(super) inner: engine::Regex,
}

impl Regex {
    pub fn new(pattern: &str) -> Result<Self, Error> {
        RegexBuilder::new(pattern).build()
    }

    forward! {
        is_match(&self, haystack: &Text) -> bool;
        is_match_at(&self, haystack: &Text, start: usize) -> bool;
        shortest_match(&self, haystack: &Text) -> Option<usize>;
        shortest_match_at(&self, haystack: &Text, start: usize) -> Option<usize>;
        find<'h>(&self, haystack: &'h Text) -> Option<Match<'h>>;
        find_at<'h>(&self, haystack: &'h Text, start: usize) -> Option<Match<'h>>;
        find_iter<'r, 'h>(&'r self, haystack: &'h Text) -> Matches<'r, 'h>;
        captures<'h>(&self, haystack: &'h Text) -> Option<Captures<'h>>;
        captures_at<'h>(&self, haystack: &'h Text, start: usize) -> Option<Captures<'h>>;
        captures_iter<'r, 'h>(&'r self, haystack: &'h Text) -> CaptureMatches<'r, 'h>;
        split<'r, 'h>(&'r self, haystack: &'h Text) -> Split<'r, 'h>;
        splitn<'r, 'h>(&'r self, haystack: &'h Text, limit: usize) -> SplitN<'r, 'h>;
        replace<'h; R: Replacer>(&self, haystack: &'h Text, rep: R) -> Cow<'h, Text>;
        replace_all<'h; R: Replacer>(&self, haystack: &'h Text, rep: R) -> Cow<'h, Text>;
        replacen<'h; R: Replacer>(&self, haystack: &'h Text, limit: usize, rep: R) -> Cow<'h, Text>;
        as_str(&self) -> &str;
        capture_names(&self) -> CaptureNames<'_>;
        captures_len(&self) -> usize;
        static_captures_len(&self) -> Option<usize>;
    }

    #[inline]
    pub fn capture_locations(&self) -> CaptureLocations {
        CaptureLocations { inner: self.inner.capture_locations() }
    }

    #[inline]
    pub fn captures_read<'h>(
        &self,
        locations: &mut CaptureLocations,
        haystack: &'h Text,
    ) -> Option<Match<'h>> {
        self.captures_read_at(locations, haystack, 0)
    }

    #[inline]
    pub fn captures_read_at<'h>(
        &self,
        locations: &mut CaptureLocations,
        haystack: &'h Text,
        start: usize,
    ) -> Option<Match<'h>> {
        self.inner.captures_read_at(&mut locations.inner, haystack, start)
    }

    #[doc(hidden)]
    pub fn locations(&self) -> CaptureLocations {
        self.capture_locations()
    }

    #[doc(hidden)]
    pub fn read_captures_at<'h>(
        &self,
        locations: &mut CaptureLocations,
        haystack: &'h Text,
        start: usize,
    ) -> Option<Match<'h>> {
        self.captures_read_at(locations, haystack, start)
    }
}

impl FromStr for Regex {
    type Err = Error;

    fn from_str(pattern: &str) -> Result<Self, Error> {
        Self::new(pattern)
    }
}

impl TryFrom<&str> for Regex {
    type Error = Error;

    fn try_from(pattern: &str) -> Result<Self, Error> {
        Self::new(pattern)
    }
}

impl TryFrom<String> for Regex {
    type Error = Error;

    fn try_from(pattern: String) -> Result<Self, Error> {
        Self::new(&pattern)
    }
}

impl fmt::Display for Regex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.inner, f)
    }
}

impl fmt::Debug for Regex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&self.inner, f)
    }
}
