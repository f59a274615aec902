//! Every macro, in a crate with no `std`, no prelude, no `unsafe` and no patience for warnings.

#![no_std]
#![no_implicit_prelude]
#![forbid(unsafe_code, unused)]
#![deny(warnings, future_incompatible, let_underscore, rust_2018_idioms)]
#![deny(missing_docs, unreachable_pub, unused_qualifications, unused_results, unused_lifetimes)]
#![deny(single_use_lifetimes, trivial_casts, trivial_numeric_casts)]
#![deny(clippy::all, clippy::pedantic, clippy::nursery)]

use ::automata::{Dfa, FromCaptures, Regex, bytes, dfa, dfa_match, regex};

::automata::assert_equivalent!("a*", "λ+aa*");
::automata::assert_subset!("a", env!("CARGO_PKG_NAME") | "a");
::automata::assert_disjoint!("a", "b");

/// Languages.
pub static LANGUAGES: [Dfa; 6] = [
    dfa!("ab(a+bc)*(bc+ca)"),
    dfa!("(a+b)*a(a+b)^8", engine = "match"),
    dfa!(regex(r"\d{4}-\d\d-\d\d")),
    dfa!("∅"),
    dfa!(regex("\u{202E}\u{200B}`<a>")),
    dfa!(!"∅"),
];

/// Searches.
pub static SEARCHES: [Regex; 4] =
    [regex!("\u{202E}\u{200B}"), regex!(r"(\w+)@(?<host>\w+)"), regex!("([01]*)1[01]{30}"), regex!("a|bc$")];

/// Look-around that needs no allocator.
pub static LOOKS: [Regex; 4] =
    [regex!(r"^(?=.*\d)(?!.*(?:a|ab)+c).{8,}"), regex!("(?<=a.*)b"), regex!(r"\w+(?=\s*\()"), regex!(r"/\*(?:(?!\*/).)*\*/")];

/// A search in bytes.
pub const BYTES: bytes::Regex = bytes::regex!(r"(?-u)(\xFF+)");

/// Sets.
pub static SETS: [::automata::RegexSet; 2] = [
    ::automata::regex_set![],
    ::automata::regex_set!["^a", "^b", "^(?&c)", "tea", "milk", "(?i)sugar", where c = "c+"],
];

/// A record.
#[derive(FromCaptures)]
#[pattern(r"(?<year>\d{4})-(?<month>\d\d)(?:-(?<day>\d\d))?(?<rest>.+)?", search)]
pub struct Date<'a> {
    /// The year.
    pub year: u16,
    /// The month.
    pub month: &'a str,
    /// The day.
    pub day: ::core::option::Option<u8>,
    /// What follows.
    pub rest: ::core::option::Option<&'a str>,
}

/// A record with nothing in it.
#[derive(FromCaptures)]
#[pattern("a", search)]
pub struct Unit;

/// A number for each kind of word.
#[must_use]
pub fn kind(word: &str) -> u8 {
    let has_host = SEARCHES[1].captures(word).is_some_and(|groups| groups.name("host").is_some());
    let length = dfa_match!(word { "λ" => 0, "Σ^+" => 1 });
    dfa_match!(word { "a" | "b" => length, regex("c+") => 2, _ => if has_host { 3 } else { 4 } })
}

/// A token.
#[derive(::automata::lexer::Tokens)]
#[lexer(skip r"\s+", skip r"/\*([^*]|\*+[^*/])*\*+/", error(u8, |_| 1u8))]
pub enum Token<'a> {
    /// A keyword.
    #[token("if")]
    #[token("else")]
    #[token("while", ignore(case))]
    Keyword,
    /// A name.
    #[regex(r"\pL\w*")]
    Name(&'a str),
    /// The digits of a number.
    #[regex(r"([0-9]+)(_+[0-9]+)*\b", |lex| lex.group(1))]
    Number(&'a str),
    /// The last of more groups than one search can hold.
    #[regex("#(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)", |lex| lex.group(17))]
    Last(&'a str),
}

/// A lexer with no rules.
#[derive(::automata::lexer::Tokens)]
#[lexer(utf8 = false)]
pub enum NoToken {}
