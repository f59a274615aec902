//! The `regex` crate and `regex-automata`, each set up to be as fast as it can.

use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::{Anchored, Input, meta};

/// Room for a lazy DFA never to clear its cache on a pattern that has a DFA of any sane size.
pub(crate) const CACHE_BYTES: usize = 64 << 20;
/// The largest DFA that `regex-automata` builds ahead of a search.
const DENSE_BYTES: usize = 8 << 20;

/// The pattern, made to match only a whole string.
pub(crate) fn whole(pattern: &str) -> String {
    format!(r"\A(?:{pattern})\z")
}

pub(crate) fn regex(pattern: &str) -> regex::Regex {
    regex::RegexBuilder::new(pattern).dfa_size_limit(CACHE_BYTES).build().unwrap()
}

pub(crate) fn bytes_regex(pattern: &str) -> regex::bytes::Regex {
    regex::bytes::RegexBuilder::new(pattern).dfa_size_limit(CACHE_BYTES).build().unwrap()
}

/// The engine behind the `regex` crate, free to build its DFAs ahead of time as we do.
pub(crate) fn meta(pattern: &str, is_utf8: bool) -> meta::Regex {
    let config = meta::Config::new()
        .utf8_empty(is_utf8)
        .hybrid_cache_capacity(CACHE_BYTES)
        .dfa_size_limit(Some(DENSE_BYTES))
        .dfa_state_limit(None);
    let syntax = regex_automata::util::syntax::Config::new().utf8(is_utf8);
    meta::Builder::new().configure(config).syntax(syntax).build(pattern).unwrap()
}

/// An anchored, minimized dense DFA that tells which pattern is the first to match a whole string.
pub(crate) fn dense(patterns: &[&str]) -> impl Fn(&str) -> Option<usize> + use<> {
    let patterns = Vec::from_iter(patterns.iter().map(|pattern| format!(r"(?:{pattern})\z")));
    let config = dense::Config::new().start_kind(StartKind::Anchored).minimize(true);
    let dfa = dense::Builder::new().configure(config).build_many(&patterns).unwrap();
    move |text| {
        let found = dfa.try_search_fwd(&Input::new(text).anchored(Anchored::Yes)).unwrap();
        found.map(|found| found.pattern().as_usize())
    }
}

/// The token that a `logos` lexer finds first, if it spans the whole text.
#[inline(always)]
pub(crate) fn only_token<'a, T>(text: &'a str) -> Option<T>
where
    T: logos::Logos<'a, Source = str, Extras = ()>,
{
    let mut lexer = T::lexer(text);
    lexer.next()?.ok().filter(|_| lexer.span().end == text.len())
}
