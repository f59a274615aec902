//! The search interface.
//!
//! The files under `api/` are compiled twice, in [`text`] over `str` and in [`bytes`] over `[u8]`.
//! Each of those two modules defines the few names in which they differ.

#![allow(clippy::duplicate_mod, reason = "one source serves both kinds of haystack")]

pub(crate) mod bytes;
mod compiled;
#[cfg(feature = "dynamic")]
mod dynamic;
#[cfg(feature = "alloc")]
mod escape;
mod locations;
#[cfg(not(feature = "alloc"))]
mod needs_alloc;
mod parse;
mod program;
#[cfg(all(debug_assertions, feature = "std", not(feature = "full-plans")))]
mod quick;
mod set_matches;
mod slots;
#[cfg(feature = "alloc")]
pub(crate) mod stream;
#[cfg(feature = "alloc")]
mod template;
pub(crate) mod text;

pub use compiled::{Compiled, CompiledSet};
#[cfg(feature = "dynamic")]
pub use dynamic::Error;
#[cfg(feature = "alloc")]
pub use escape::escape;
pub use locations::CaptureLocations;
pub use parse::{ParseError, field, optional_field, whole_match};
pub use program::{ANY_SPREAD, CaptureNames, Finder, Groups, Program, SetProgram};
#[cfg(all(debug_assertions, feature = "std", not(feature = "full-plans")))]
pub use quick::{QuickPattern, QuickPlace};
pub use set_matches::{INLINE_PATTERNS, SetMatches, SetMatchesIntoIter, SetMatchesIter};
pub use slots::INLINE_GROUPS;
