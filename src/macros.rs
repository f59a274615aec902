//! The front of each macro. It hands `$crate` to the procedural macro behind it, so that an
//! expansion finds this crate under any name.

/// The macros that plan less in a debug build.
pub mod staged {
    automata_runtime::__if_quick! {
        {
            pub use automata_macros::{
                QuickFromCaptures as FromCaptures, quick_bytes_regex as bytes_regex,
                quick_bytes_regex_set as bytes_regex_set, quick_dfa as dfa, quick_regex as regex,
                quick_regex_set as regex_set,
            };
        } else {
            pub use automata_macros::{FromCaptures, bytes_regex, bytes_regex_set, dfa, regex, regex_set};
        }
    }
}

/// The inside of a `Regex` with a quick plan. rustc expands this much faster than it takes tokens from a procedural macro.
#[doc(hidden)]
#[macro_export]
macro_rules! __quick {
    ($text:literal $groups:literal $static_groups:literal $words:literal $plan:literal) => {
        $crate::__private::Compiled::Quick($crate::__private::QuickPattern {
            text: $text,
            groups: $groups,
            static_groups: $static_groups,
            program: || {
                static PLACE: $crate::__private::QuickPlace<$words> =
                    $crate::__private::QuickPlace::new();
                PLACE.program($plan)
            },
        })
    };
}

/// Compiles a regular language to a [`Dfa`](crate::Dfa), which tests whole strings.
///
/// **A bare string is textbook notation, in which `+` is union.** For the syntax of the `regex`
/// crate, write `regex("…")`.
///
/// ```
/// use automata::{Dfa, dfa};
///
/// static CARD: Dfa = dfa!("ab(a+bc)*(bc+ca)");
/// static NAME: Dfa = dfa!(regex("[a-z]+") - regex("if|else|while"));
/// static NO_001: Dfa = dfa!(!"(0+1)*001(0+1)*", alphabet = "01");
///
/// assert!(CARD.accepts("abbc"));
/// assert!(NAME.accepts("iffy") && !NAME.accepts("if"));
/// assert!(NO_001.accepts("0100") && !NO_001.accepts("2"));
/// ```
///
/// A language is `"textbook"`, `regex("…")`, `table("…")`, or languages joined by `|`, `&`, `-` and
/// prefix `!`, with parentheses and Rust's precedence. Any string may be made with `concat!`, `env!`,
/// `include_str!` and `stringify!`. A last clause `where name = "…"` names parts for `regex("…")`, as in
/// [`regex!`](crate::regex).
///
/// | Option | Meaning | Default |
/// |---|---|---|
/// | `alphabet = "01"` | Σ, over which `Σ`, classes and complements range | all of Unicode |
/// | `max_states = N` | the budget for construction | 200,000 |
/// | `engine = "match"` | run the plain `match` and link no kernel: the smallest code | `"auto"` |
#[macro_export]
macro_rules! dfa {
    ($($input:tt)*) => {
        $crate::__private::staged::dfa! { $crate; $($input)* }
    };
}

/// Matches a string against several languages in one pass. The first arm that matches wins.
///
/// ```
/// let kind = |word: &str| automata::dfa_match!(word {
///     regex("if|else") => "keyword",
///     regex("[a-z]+") => "name",
///     _ => "other",
/// });
/// assert_eq!([kind("if"), kind("iffy"), kind("42")], ["keyword", "name", "other"]);
/// ```
///
/// Languages are as in [`dfa!`]. An arm that can never win is a compile error, and so is a missing
/// `_` unless the arms cover every string. With `_` the input is any `AsRef<[u8]>`, and without it
/// any `AsRef<str>`. `, max_states = N` and `, where …` may follow the closing brace.
#[macro_export]
macro_rules! dfa_match {
    ($($input:tt)*) => {
        $crate::__private::macros::dfa_match! { $crate; $($input)* }
    };
}

/// Proves at compile time that two languages are equal, or quotes the shortest counterexample.
///
/// Languages and options are as in [`dfa!`].
///
/// ```
/// automata::assert_equivalent!("(1+01)*(0+λ)", !"(0+1)*00(0+1)*", alphabet = "01");
/// ```
#[macro_export]
macro_rules! assert_equivalent {
    ($($input:tt)*) => {
        $crate::__private::macros::assert_equivalent! { $crate; $($input)* }
    };
}

/// Proves at compile time that the second language has every string of the first, or quotes the
/// shortest counterexample.
///
/// Languages and options are as in [`dfa!`].
///
/// ```
/// automata::assert_subset!(regex("[0-9]+"), regex("[0-9a-f]+"));
/// ```
#[macro_export]
macro_rules! assert_subset {
    ($($input:tt)*) => {
        $crate::__private::macros::assert_subset! { $crate; $($input)* }
    };
}

/// Proves at compile time that two languages share no string, or quotes the shortest that they do.
///
/// Languages and options are as in [`dfa!`].
///
/// ```
/// automata::assert_disjoint!(regex("[a-z]+"), regex("[0-9]+"));
/// ```
#[macro_export]
macro_rules! assert_disjoint {
    ($($input:tt)*) => {
        $crate::__private::macros::assert_disjoint! { $crate; $($input)* }
    };
}

/// Compiles a pattern, in the syntax of the `regex` crate, to a [`Regex`](crate::Regex).
///
/// ```
/// use automata::{Regex, regex};
///
/// static DATE: Regex = regex!(r"(?<year>\d{4})-(\d\d)-(\d\d)");
///
/// let text = "from 2026-12-21 to 2027-01-04";
/// assert_eq!(DATE.find_iter(text).count(), 2);
/// assert_eq!(&DATE.captures(text).unwrap()["year"], "2026");
/// ```
///
/// The pattern may be made with `concat!`, `env!`, `include_str!` and `stringify!`.
///
/// Look-around and atomic groups may be nested and of any length, and time stays linear in the text. A group
/// inside a positive look-around captures.
///
/// ```
/// let amount = automata::regex!(r"(?<=([$€]))(?>\d+)(?!%)");
/// let found = amount.captures("$15% or €40").unwrap();
/// assert_eq!((&found[0], &found[1]), ("40", "€"));
/// ```
///
/// In a pattern that has either, `x*+`, `x++`, `x?+` and `x{m,n}+` are possessive, as in Perl. In any other they
/// are a repeat of a repeat, as in the `regex` crate, and draw a warning.
///
/// A last clause names parts. `(?&name)` means what `(?:…)` around the definition would. A definition
/// may cite earlier ones, and may go unused.
///
/// ```
/// let size = automata::regex!("((?&n))x((?&n))", where digit = "[0-9]", n = "(?&digit)+");
/// assert_eq!(&size.captures("640x480").unwrap()[2], "480");
/// assert_eq!(size.as_str(), "((?:(?:[0-9])+))x((?:(?:[0-9])+))");
/// ```
///
/// A part may be a list of literal words. It matches any one of them, and prefers the longest.
///
/// ```
/// let operator = automata::regex!("(?&operator)", where operator = ["+", "++", "?."]);
/// assert_eq!(operator.find("i++").unwrap().as_str(), "++");
/// ```
#[macro_export]
macro_rules! regex {
    ($($input:tt)*) => {
        $crate::__private::staged::regex! { $crate; $($input)* }
    };
}

/// Compiles a pattern, which may match invalid UTF-8, to a [`bytes::Regex`](crate::bytes::Regex).
///
/// ```
/// let field = automata::bytes::regex!(r"(?-u)\xFF([^\x00]*)\x00");
/// assert_eq!(&field.captures(b"..\xFFab\x80\x00").unwrap()[1], b"ab\x80");
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __bytes_regex {
    ($($input:tt)*) => {
        $crate::__private::staged::bytes_regex! { $crate; $($input)* }
    };
}

/// Compiles patterns, in the syntax of the `regex` crate, to a [`RegexSet`](crate::RegexSet).
///
/// ```
/// use automata::{RegexSet, regex_set};
///
/// static RULES: RegexSet = regex_set![r"(?<name>Firefox)/(\d+)", r"(?i)bot\b"];
///
/// assert!(RULES.matches("Firefox/140 (a Bot)").matched_all());
/// let (rule, groups) = RULES.first("Gecko Firefox/140").unwrap();
/// assert_eq!((rule, &groups["name"], &groups[2]), (0, "Firefox", "140"));
/// ```
///
/// `regex_set!(lines = include_str!("rules.txt"))` takes a pattern from each line that is not blank.
/// Strings and `where` are as in [`regex!`](crate::regex). A set has at most 10,000 patterns.
#[macro_export]
macro_rules! regex_set {
    ($($input:tt)*) => {
        $crate::__private::staged::regex_set! { $crate; $($input)* }
    };
}

/// Compiles patterns, which may match invalid UTF-8, to a [`bytes::RegexSet`](crate::bytes::RegexSet).
///
/// ```
/// let kinds = automata::bytes::regex_set![r"(?-u)^\x89PNG", r"(?-u)^\xFF\xD8", "^GIF8[79]a"];
/// assert!(kinds.matches(b"\xFF\xD8\xFF\xE0").iter().eq([1]));
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __bytes_regex_set {
    ($($input:tt)*) => {
        $crate::__private::staged::bytes_regex_set! { $crate; $($input)* }
    };
}
