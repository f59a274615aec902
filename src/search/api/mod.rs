//! The public types of a search, over the `Text` that the parent module names.

mod captures;
mod found;
mod iter;
mod regex;
#[cfg(feature = "alloc")]
pub(super) mod replace;
mod set;
#[cfg(not(feature = "alloc"))]
mod without_alloc;

use super::{IS_UTF8, Text};
#[cfg(feature = "alloc")]
use super::{Owned, append};

pub use captures::{Captures, SubCaptureMatches};
pub use found::Match;
pub use iter::{CaptureMatches, Matches, Split, SplitN};
pub use regex::{Regex, new_regex};
#[cfg(feature = "alloc")]
pub use replace::{NoExpand, Replacer, ReplacerRef};
pub use set::{RegexSet, SetFindIter, new_set};

#[inline(always)]
fn bytes_of(text: &Text) -> &[u8] {
    AsRef::<[u8]>::as_ref(text)
}
