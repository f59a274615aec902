//! Regular expressions, compiled while your program is.
//!
//! - [`dfa!`] tests whole strings against a language, and [`dfa_match!`] against several.
//! - [`regex!`] searches, with the syntax and methods of the `regex` crate, and with look-around and
//!   atomic groups.
//! - [`regex_set!`] searches for many patterns at once.
//! - A [`bytes::Regex`] also searches and replaces in a stream, and the feature `dynamic` adds `Regex::new`.
//! - [`FromCaptures`] parses a string into a struct.
//! - [`lexer::Tokens`](derive@lexer::Tokens) derives a lexer, with the attributes of `logos`.
//! - [`assert_equivalent!`], [`assert_subset!`] and [`assert_disjoint!`] prove facts about
//!   languages at compile time.
//!
//! ```
//! use automata::{Dfa, Regex, dfa, regex};
//!
//! static CARD: Dfa = dfa!("ab(a+bc)*(bc+ca)"); // textbook notation: + is union
//! static PRICE: Regex = regex!(r"(\d+)\.(\d\d)");
//!
//! assert!(CARD.accepts("ababcaaca"));
//! assert_eq!(&PRICE.captures("tea: 3.50").unwrap()[2], "50");
//! ```
//!
//! # Features
//!
//! - `std` (default): readers and writers, `alloc`, and lazy DFAs: a pattern or a set whose DFA is too
//!   large to build ahead builds the states that its texts reach.
//! - `alloc`: replacing, searching streams, `escape`, more than 16 groups, sets of more than 256 patterns, NFA matchers
//!   that need over 16 KiB of scratch space, and a look-around of unbounded length that may have to be
//!   decided at every position. An iterator allocates where it would otherwise be quadratic.
//! - `dynamic`: `Regex::new`, `RegexSet::new` and the builders, for patterns that are made at run time. It implies `std`.
//! - `serde`: a `Regex` is written and read as its pattern. It implies `dynamic`.
//! - `full-plans`: a debug build gets the engines of an optimized one. Without it, and with `std`, the macros make
//!   plans that are quicker to compile and slower to search with. Errors, warnings and answers are the same.

#![no_std]
#![forbid(unsafe_code)]

pub mod lexer;
mod macros;

pub use automata_runtime::{
    CaptureLocations, CaptureMatches, CaptureNames, Captures, Dfa, Match, Matches, ParseError,
    Regex, RegexSet, Rejected, SetFindIter, SetMatches, SetMatchesIntoIter, SetMatchesIter, Split,
    SplitN, Stream, SubCaptureMatches,
};
#[cfg(feature = "dynamic")]
pub use automata_runtime::{Error, RegexBuilder, RegexSetBuilder};
#[cfg(feature = "alloc")]
pub use automata_runtime::{NoExpand, Replacer, ReplacerRef, escape};

/// Derives `parse(&str) -> Result<Self, ParseError>` from a pattern with a named group for each
/// field. The pattern must match the whole string.
///
/// A field is a `&str` or any [`FromStr`](core::str::FromStr), and an `Option` of one if its group
/// may be absent. In a tuple struct, field 0 takes group 1, and so on.
///
/// ```
/// #[derive(automata::FromCaptures)]
/// #[pattern(r"(?<year>\d{4})-(?<month>\d\d)(?:-(?<day>\d\d))?")]
/// struct Date<'a> {
///     year: u16,
///     month: &'a str,
///     day: Option<u8>,
/// }
///
/// let date = Date::parse("2026-12")?;
/// assert_eq!((date.year, date.month, date.day), (2026, "12", None));
/// # Ok::<(), automata::ParseError>(())
/// ```
///
/// With `search`, the type also gets `find(text)`, which gives `Option<Result<Self, ParseError>>`
/// for the first match anywhere, and `find_iter(text)`, with a `Result` for each match.
///
/// ```
/// #[derive(automata::FromCaptures, Debug, PartialEq)]
/// #[pattern("((?&n))x((?&n))", search, where n = "[0-9]+")]
/// struct Size(u8, u8);
///
/// assert_eq!(Size::find("a 4x6 print"), Some(Ok(Size(4, 6))));
/// assert!(Size::find_iter("4x6, 640x480").map(|size| size.is_ok()).eq([true, false]));
/// ```
///
/// `where` is as in [`regex!`]. If the dependency is renamed, write `#[pattern("…", crate = its_name)]`.
pub use macros::staged::FromCaptures;

/// Searching `&[u8]`, which need not be UTF-8.
pub mod bytes {
    #[doc(inline)]
    pub use crate::__bytes_regex as regex;
    #[doc(inline)]
    pub use crate::__bytes_regex_set as regex_set;
    pub use automata_runtime::bytes::*;
}

/// What expansions refer to. It is no part of the public interface, and changes without notice.
#[doc(hidden)]
pub mod __private {
    pub use crate::__quick as quick;
    pub use crate::macros::staged;
    pub use automata_macros as macros;
    pub use automata_runtime::__private::*;
}

/// Runs the code in the manual as tests.
#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../README.md")]
    struct Readme;
    #[doc = include_str!("../docs/languages.md")]
    struct Languages;
    #[doc = include_str!("../docs/lexers.md")]
    struct Lexers;
    #[doc = include_str!("../docs/migrating.md")]
    struct Migrating;
    #[doc = include_str!("../docs/run-time.md")]
    struct RunTime;
    #[doc = include_str!("../docs/sets.md")]
    struct Sets;
    #[doc = include_str!("../docs/streams.md")]
    struct Streams;
}
