//! Each macro with a number or a table that a 16-bit target cannot hold, and with some that it can.

#![no_std]
#![deny(warnings)]

use automata::lexer::Tokens;
use automata::{Dfa, FromCaptures, Regex, RegexSet, bytes, dfa, dfa_match, regex, regex_set};

pub static LARGEST: Regex = regex!("^a{65535}");
pub static UNBOUNDED: Regex = regex!(r"(\w+)@(.+)\.(?:com|org)\b");
pub static BYTES: bytes::Regex = bytes::regex!("^a{65536}"); // too large
pub const SET: &RegexSet = &regex_set!["^a{70000}", "b"]; // too large
pub static TABLE: Dfa = dfa!(regex("a{70000}"), max_states = 100000); // too large

pub fn promoted() -> &'static Regex {
    &regex!("^[a-z]{0,70000}") // too large
}

pub fn own_numbers(word: &str) -> u32 {
    dfa_match!(word { "a" => 100000, _ => 70000 })
}

pub fn arms(word: &str) -> u32 {
    dfa_match!(word { regex("a{70000}") => 70000, _ => 0 }) + 1 // too large
}

#[derive(FromCaptures)] // too large
#[pattern("(a{70000})")]
pub struct Record<'a>(pub &'a str);

#[derive(Tokens)]
pub enum Small {
    #[regex(r"\w+", |_| 100000, priority = 70000)]
    Name(u32),
    #[token("if", priority = 80000)]
    If,
}

#[derive(Tokens)] // too large
pub enum Large {
    #[regex("[01]*1[01]{13}|[a-c]d|[e-g]h")]
    Late,
}
