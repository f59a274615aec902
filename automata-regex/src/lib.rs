//! The interface of the `regex` crate over the engines of `automata`, for `[patch.crates-io]`.
//!
//! It refuses what that crate refuses, look-around included, since callers rely on that. Each method is
//! documented under the same name in [`automata`].
//!
//! ```
//! let date = regex::Regex::new(r"(?<year>\d{4})-\d\d")?;
//! assert_eq!(&date.captures("due 2026-12").unwrap()["year"], "2026");
//! assert!(regex::Regex::new(r"\d+(?=px)").is_err());
//! # Ok::<(), regex::Error>(())
//! ```

#![forbid(unsafe_code)]
#![allow(missing_docs, reason = "`automata` documents every item")]
#![allow(clippy::duplicate_mod, reason = "`api` is compiled once for text and once for bytes")]

mod admission;
mod error;
mod size;

#[path = "api/mod.rs"]
mod api;

pub use api::*;
pub use automata::escape;
pub use error::Error;

use automata as engine;
type Text = str;
const IS_UTF8: bool = true;

/// Searching `&[u8]`, which need not be UTF-8.
#[path = "."]
pub mod bytes {
    #[path = "api/mod.rs"]
    mod api;

    pub use crate::__bytes_regex as regex;
    pub use api::*;

    use automata::bytes as engine;
    type Text = [u8];
    const IS_UTF8: bool = false;
}

/// A `&'static Regex`, which is compiled at its first use.
#[macro_export]
macro_rules! regex {
    ($pattern:literal) => {
        $crate::__once!($crate::Regex, $pattern)
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __bytes_regex {
    ($pattern:literal) => {
        $crate::__once!($crate::bytes::Regex, $pattern)
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __once {
    ($type:ty, $pattern:literal) => {{
        static ONCE: $crate::__LazyLock<$type> =
            $crate::__LazyLock::new(|| <$type>::new($pattern).expect("invalid regex pattern"));
        &*ONCE
    }};
}

#[doc(hidden)]
pub use std::sync::LazyLock as __LazyLock;
