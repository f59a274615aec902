//! The public types of a search, over the `Text` that the parent module names.

#[cfg(feature = "dynamic")]
mod builder;
mod captures;
mod found;
mod iter;
mod regex;
#[cfg(feature = "alloc")]
pub(super) mod replace;
#[cfg(feature = "serde")]
mod serde;
mod set;
#[cfg(not(feature = "alloc"))]
mod without_alloc;

use super::{IS_UTF8, Text};
#[cfg(feature = "alloc")]
use super::{Owned, append};

#[cfg(feature = "dynamic")]
pub use builder::{RegexBuilder, RegexSetBuilder};
pub use captures::{Captures, SubCaptureMatches};
pub use found::Match;
pub use iter::{CaptureMatches, Matches, Split, SplitN};
pub use regex::Regex;
#[cfg(feature = "alloc")]
pub use replace::{NoExpand, Replacer, ReplacerRef};
pub use set::{RegexSet, SetFindIter};

#[inline(always)]
fn bytes_of(text: &Text) -> &[u8] {
    AsRef::<[u8]>::as_ref(text)
}
