//! Every small pattern on every short string, from every position, as RE2 is tested. Each tenfold
//! of `SCALE` adds one to the size of the patterns.

use super::membership;
use super::searcher::{Groups, Searcher, every_choice};
use super::seeds::scale;
use automata_compiler::search::{Haystack, Pattern, Plan};
use std::string::String;
use std::vec::Vec;
use std::{format, vec};

/// Patterns of up to `size` atoms and operators, and strings of up to `length` symbols.
pub(super) struct Family {
    pub(super) atoms: &'static [&'static str],
    /// Each takes a group for its operand, or is the opener of a look-around. Concatenation and union are always there.
    pub(super) operators: &'static [&'static str],
    pub(super) size: usize,
    pub(super) symbols: &'static [&'static [u8]],
    pub(super) length: usize,
}

impl Family {
    pub(super) fn patterns(&self) -> Vec<String> {
        let mut by_size = vec![Vec::new(), self.atoms.iter().map(|&atom| atom.into()).collect()];
        for size in 2..=self.size.saturating_add_signed(scale().log10().floor() as isize) {
            let mut patterns = Vec::new();
            for inner in &by_size[size - 1] {
                patterns.extend(self.operators.iter().map(|&operator| match operator {
                    "?=" | "?!" | "?<=" | "?<!" | "?>" => format!("({operator}{inner})"),
                    _ => format!("({inner}){operator}"),
                }));
            }
            for left in 1..size - 1 {
                for first in &by_size[left] {
                    for second in &by_size[size - 1 - left] {
                        patterns.push(format!("{first}{second}"));
                        patterns.push(format!("(?:{first}|{second})"));
                    }
                }
            }
            patterns.sort();
            patterns.dedup();
            by_size.push(patterns);
        }
        by_size.concat()
    }

    pub(super) fn strings(&self) -> Vec<Vec<u8>> {
        let (mut all, mut layer) = (vec![Vec::new()], vec![Vec::new()]);
        for _ in 0..self.length {
            let longer = |word: &Vec<u8>| {
                Vec::from_iter(self.symbols.iter().map(|symbol| [&word[..], symbol].concat()))
            };
            layer = layer.iter().flat_map(longer).collect();
            all.extend(layer.clone());
        }
        all
    }

    fn check(&self, haystack: Haystack) {
        let strings = self.strings();
        for pattern in self.patterns() {
            let (oracle, parsed) =
                (oracle(&pattern, haystack), Pattern::parse(&pattern, haystack).unwrap());
            let places =
                strings.iter().flat_map(|text| (0..=text.len()).map(move |from| (text, from)));
            let answers = Vec::from_iter(
                places.filter_map(|(text, from)| Some((text, from, oracle(text, from)?))),
            );
            for choices in every_choice() {
                Searcher::with(&Plan::new(&parsed, choices).unwrap(), &parsed, |searcher| {
                    for (text, from, expected) in &answers {
                        let (found, text) = (searcher.search(text, *from), text.escape_ascii());
                        assert_eq!(
                            &found, expected,
                            "{pattern:?} on b\"{text}\" from {from}, {choices:?}"
                        );
                    }
                });
            }
            membership::check_answers(&pattern, &strings);
        }
    }
}

/// The `regex` crate's answers. There is none from inside a character of a `str`.
fn oracle(pattern: &str, haystack: Haystack) -> impl Fn(&[u8], usize) -> Option<Option<Groups>> {
    let of_text = (haystack == Haystack::Str).then(|| regex::Regex::new(pattern).unwrap());
    let of_bytes = of_text.is_none().then(|| regex::bytes::Regex::new(pattern).unwrap());
    macro_rules! groups {
        ($regex:expr, $text:expr, $from:expr) => {
            $regex
                .captures_at($text, $from)
                .map(|all| all.iter().map(|one| one.map(|m| (m.start(), m.end()))).collect())
        };
    }
    move |text, from| match &of_text {
        Some(regex) => {
            let text = str::from_utf8(text).unwrap();
            text.is_char_boundary(from).then(|| groups!(regex, text, from))
        }
        None => Some(groups!(of_bytes.as_ref()?, text, from)),
    }
}

#[test]
fn every_small_nest_of_repeats_is_right() {
    let (atoms, operators) = (&["a", "b", "(?:)"], &["*", "*?", "+", "??"]);
    Family { atoms, operators, size: 4, symbols: &[b"a", b"b"], length: 4 }.check(Haystack::Str);
}

#[test]
fn every_small_pattern_with_counts_is_right() {
    let (atoms, operators) = (&["a", "[ab]{1,2}", "b*", "a{0,2}?"], &["{2}", "{1,2}?", "{2,}"]);
    Family { atoms, operators, size: 4, symbols: &[b"a", b"b"], length: 5 }.check(Haystack::Bytes);
}

#[test]
fn every_small_pattern_with_assertions_is_right() {
    let atoms = &["a", "(?s:.)", "^", "$", "(?m:^)", "(?mR:$)", r"(?-u:\b)", r"(?-u:\B)"];
    let symbols: &[&[u8]] = &[b"a", b"\r", b"\n"];
    Family { atoms, operators: &["*", "+?"], size: 4, symbols, length: 3 }.check(Haystack::Bytes);
}

#[test]
fn every_small_pattern_is_right_on_characters_of_every_width() {
    const SYMBOLS: &[&[u8]] = &[b" ", "é".as_bytes(), "語".as_bytes(), "😀".as_bytes()];
    let (atoms, operators) = (&["é", "[^é]", r"\b", r"\B"], &["*", "??"]);
    Family { atoms, operators, size: 4, symbols: SYMBOLS, length: 3 }.check(Haystack::Str);
}

#[test]
fn every_small_pattern_is_right_on_broken_characters() {
    let (atoms, operators) = (&["é", ".", "(?-u:.)", r"(?-u:\xA9)", r"\B"], &["*", "??"]);
    let symbols: &[&[u8]] = &[b"a", b"\xC3", b"\xA9"];
    Family { atoms, operators, size: 4, symbols, length: 3 }.check(Haystack::Bytes);
}
