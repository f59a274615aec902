//! The macros as a user calls them, held to textbook answers and to the `regex` crate.

mod captures;
mod cases;
mod dfa;
mod dynamic;
mod kernels;
mod languages;
mod look_around;
mod migration;
mod parts;
mod perl;
mod positions;
mod resources;
mod search;
mod sets;
mod streams;

/// Every string of at most `longest` symbols of `alphabet`, shortest first.
fn words(alphabet: &str, longest: usize) -> Vec<String> {
    let mut all = vec![String::new()];
    let mut next = 0;
    while let Some(word) = all.get(next).filter(|word| word.chars().count() < longest).cloned() {
        all.extend(alphabet.chars().map(|symbol| format!("{word}{symbol}")));
        next += 1;
    }
    all
}

/// The `regex` crate's matcher for whole strings.
fn whole(pattern: &str) -> regex::bytes::Regex {
    regex::bytes::Regex::new(&format!(r"\A(?:{pattern})\z")).unwrap()
}

/// Holds `dfa` to the regex `pattern` on every short string of `alphabet`.
#[track_caller]
fn assert_language(dfa: automata::Dfa, pattern: &str, alphabet: &str) {
    let expected = whole(pattern);
    for word in words(alphabet, 6) {
        assert_eq!(dfa.accepts(&word), expected.is_match(word.as_bytes()), "{pattern} on {word:?}");
    }
}
