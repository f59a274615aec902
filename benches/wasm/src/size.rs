//! The least program that uses one pattern. Features pick the pattern, and a peer to run it.

#![allow(unused, reason = "each set of features uses a part")]

use std::hint::black_box;

#[cfg(feature = "regex")]
use regex::Regex as Peer;
#[cfg(all(feature = "regex-lite", not(feature = "regex")))]
use regex_lite::Regex as Peer;

macro_rules! validate {
    ($pattern:literal, $text:ident) => {
        #[cfg(any(feature = "regex", feature = "regex-lite"))]
        black_box(Peer::new(concat!("^(?:", $pattern, ")$")).unwrap().is_match($text));
        #[cfg(not(any(feature = "regex", feature = "regex-lite")))]
        black_box(automata::dfa!(regex($pattern)).accepts($text));
    };
}

macro_rules! search {
    ($pattern:literal, $text:ident) => {
        #[cfg(any(feature = "regex", feature = "regex-lite"))]
        let regex = Peer::new($pattern).unwrap();
        #[cfg(not(any(feature = "regex", feature = "regex-lite")))]
        let regex = automata::regex!($pattern);
        for groups in regex.captures_iter($text) {
            black_box((groups.get(1), groups.get(2)));
        }
    };
}

fn main() {
    let text = black_box("2026-12-21");
    #[cfg(feature = "validator")]
    validate!("[0-9]{4}-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])", text);
    #[cfg(feature = "ascii")]
    search!(r"([a-z0-9.]+)@([a-z]+)\.com", text);
    #[cfg(feature = "unicode")]
    search!(r"(\w+)@(\w+)\.com", text);
}
