//! The methods that replace, where the feature `alloc` is off. None can be called.

use super::{Captures, Regex, Text};
use crate::search::needs_alloc::NeedsAlloc;

#[doc(hidden)]
impl Regex {
    pub fn replace<R: NeedsAlloc>(&self, _: &Text, _: R) -> R::Replaced {
        unreachable!()
    }

    pub fn replace_all<R: NeedsAlloc>(&self, _: &Text, _: R) -> R::Replaced {
        unreachable!()
    }

    pub fn replacen<R: NeedsAlloc>(&self, _: &Text, _: usize, _: R) -> R::Replaced {
        unreachable!()
    }
}

#[doc(hidden)]
impl Captures<'_> {
    pub fn expand<D: NeedsAlloc>(&self, _: &Text, _: D) {}
}
