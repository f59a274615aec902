//! All that `automata` runs in a program: its public types, and the kernels behind them. That crate adds the macros,
//! and is the one to depend on. The two are apart so that this one need not wait for the macros to be built.

#![no_std]
#![deny(unsafe_code)]
#![cfg_attr(not(test), deny(clippy::as_conversions))]
#![cfg_attr(
    not(any(
        all(target_arch = "x86_64", target_feature = "sse2"),
        all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
    )),
    allow(dead_code, reason = "these processors have no vector code")
)]

#[cfg(any(feature = "alloc", test))]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod cast;
mod dfa;
mod kernel;
pub mod lexer;
#[cfg(any(
    feature = "dynamic",
    all(debug_assertions, feature = "std", not(feature = "full-plans"))
))]
mod memory;
mod search;
#[allow(
    clippy::as_conversions,
    reason = "intrinsics take signed lanes, and on 64-bit targets only"
)]
mod simd;

pub use dfa::{Dfa, Rejected, Stream};
#[cfg(feature = "alloc")]
pub use search::escape;
pub use search::text::{
    CaptureMatches, Captures, Match, Matches, Regex, RegexSet, SetFindIter, Split, SplitN,
    SubCaptureMatches,
};
#[cfg(feature = "alloc")]
pub use search::text::{NoExpand, Replacer, ReplacerRef};
pub use search::{
    CaptureLocations, CaptureNames, ParseError, SetMatches, SetMatchesIntoIter, SetMatchesIter,
};
#[cfg(feature = "dynamic")]
pub use search::{
    Error,
    text::{RegexBuilder, RegexSetBuilder},
};

/// Searching `&[u8]`, which need not be UTF-8.
pub mod bytes {
    pub use crate::search::bytes::{
        CaptureMatches, Captures, Match, Matches, Regex, RegexSet, SetFindIter, Split, SplitN,
        SubCaptureMatches,
    };
    #[cfg(feature = "alloc")]
    pub use crate::search::bytes::{NoExpand, Replacer, ReplacerRef};
    #[cfg(feature = "alloc")]
    pub use crate::search::escape;
    #[cfg(feature = "std")]
    pub use crate::search::stream::StreamFindIter;
    #[cfg(feature = "alloc")]
    pub use crate::search::stream::{Piece, Stream, StreamError, StreamMatch};
    pub use crate::search::{
        CaptureLocations, CaptureNames, SetMatches, SetMatchesIntoIter, SetMatchesIter,
    };
    #[cfg(feature = "dynamic")]
    pub use crate::search::{
        Error,
        bytes::{RegexBuilder, RegexSetBuilder},
    };
}

/// What expansions refer to. It is no part of the public interface, and changes without notice.
#[doc(hidden)]
pub mod __private {
    pub use crate::dfa::{new_dfa, plain_dfa};
    pub use crate::kernel::*;
    pub use crate::lexer::internals::*;
    #[cfg(feature = "dynamic")]
    pub use crate::memory::{Arena, Word};
    pub use crate::search::bytes::new_regex as new_bytes_regex;
    pub use crate::search::{
        ANY_SPREAD, Compiled, CompiledSet, Finder, Groups, INLINE_GROUPS, INLINE_PATTERNS, Program,
        SetProgram, field, optional_field, whole_match,
    };
    #[cfg(all(debug_assertions, feature = "std", not(feature = "full-plans")))]
    pub use crate::search::{QuickPattern, QuickPlace};
    pub use core::iter::Iterator;
    pub use core::option::Option::{self, None, Some};
    pub use core::primitive::{bool, str, u8, usize};
    pub use core::result::Result::{self, Ok};
    pub use core::{assert, convert::AsRef, env, include_bytes};

    /// Whether the feature `alloc` is on.
    pub const HAS_ALLOC: bool = cfg!(feature = "alloc");
}

/// Keeps the first list of items if quick plans can be loaded, and otherwise the second. That needs `std`, to load
/// each just once.
#[cfg(all(debug_assertions, feature = "std", not(feature = "full-plans")))]
#[doc(hidden)]
#[macro_export]
macro_rules! __if_quick {
    ({ $($quick:item)* } else { $($full:item)* }) => { $($quick)* };
}

#[cfg(not(all(debug_assertions, feature = "std", not(feature = "full-plans"))))]
#[doc(hidden)]
#[macro_export]
macro_rules! __if_quick {
    ({ $($quick:item)* } else { $($full:item)* }) => { $($full)* };
}
