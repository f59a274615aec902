//! Every match in a text, and every group in each of its lines: `regex!` and `bytes::regex!`.

use crate::answers::{groups, spans};
use crate::haystacks::{dna, english, fields, log, russian, services};
use crate::peers;
use crate::race::{Race, Workload};
use crate::results::{OURS, REGEX, REGEX_AUTOMATA, Size};
use regex_automata::{Input, util::iter::Searcher};
use std::hint::black_box;

/// The peers that take bytes, whichever kind of text the pattern is for.
fn enter_finders(race: &mut Race, pattern: &str, is_utf8: bool, text: &'static str) {
    let meta = peers::meta(pattern, is_utf8);
    let mut cache = meta.create_cache();
    race.enter(REGEX_AUTOMATA, move || {
        let searcher = Searcher::new(Input::new(black_box(text)));
        let found = searcher.into_matches_iter(|input| Ok(meta.search_with(&mut cache, input)));
        spans(found.infallible().map(|found| found.range()))
    });
    #[cfg(feature = "native")]
    crate::native::enter_finder(race, pattern, text);
}

fn enter_capturers(race: &mut Race, pattern: &str, is_utf8: bool, lines: &'static [&'static str]) {
    let meta = peers::meta(pattern, is_utf8);
    let (mut cache, mut found) = (meta.create_cache(), meta.create_captures());
    race.enter_each(REGEX_AUTOMATA, lines, move |line| {
        meta.search_captures_with(&mut cache, &Input::new(line), &mut found);
        let group = |index| found.get_group(index).map(|span| span.range());
        if found.is_match() { groups((0..found.group_len()).map(group)) } else { 0 }
    });
    #[cfg(feature = "native")]
    crate::native::enter_capturer(race, pattern, lines);
}

/// Calls `$model!` with our regex, the `regex` crate's, the whole pattern, whether the haystack is
/// UTF-8, and how to view a `&str` as one. Patterns for bytes have Unicode off.
macro_rules! with_regexes {
    ($model:ident, str, $pattern:expr, $text:ident) => {
        $model!(automata::regex!($pattern), peers::regex, $pattern, true, |text| text, $text())
    };
    ($model:ident, bytes, $pattern:expr, $text:ident) => {
        $model!(
            automata::bytes::regex!(concat!("(?-u)", $pattern)),
            peers::bytes_regex,
            concat!("(?-u)", $pattern),
            false,
            str::as_bytes,
            $text()
        )
    };
}

macro_rules! find {
    ($ours:expr, $peer:path, $pattern:expr, $is_utf8:expr, $view:expr, $text:expr) => {{
        let (text, view, peer) = ($text, $view, $peer($pattern));
        let (haystack, mut race) = (view(text), Race::new(Size::Bytes(text.len())));
        race.enter(OURS, move || spans($ours.find_iter(black_box(haystack)).map(|m| m.range())));
        race.enter(REGEX, move || spans(peer.find_iter(black_box(haystack)).map(|m| m.range())));
        enter_finders(&mut race, $pattern, $is_utf8, text);
        race
    }};
}

macro_rules! capture {
    ($ours:expr, $peer:path, $pattern:expr, $is_utf8:expr, $view:expr, $text:expr) => {{
        let (text, view, peer) = ($text, $view, $peer($pattern));
        let lines = &*Vec::from_iter(text.lines()).leak();
        let mut race = Race::new(Size::Bytes(text.len()));
        race.enter_each(OURS, lines, move |line| {
            let found = $ours.captures(view(line));
            found.map_or(0, |found| groups(found.iter().map(|group| group.map(|m| m.range()))))
        });
        // One set of locations serves every line, so that the peer does not allocate.
        let mut found = peer.capture_locations();
        race.enter_each(REGEX, lines, move |line| {
            let is_match = peer.captures_read(&mut found, view(line)).is_some();
            let group = |index| found.get(index).map(|(start, end)| start..end);
            if is_match { groups((0..found.len()).map(group)) } else { 0 }
        });
        enter_capturers(&mut race, $pattern, $is_utf8, lines);
        race
    }};
}

macro_rules! workloads {
    ($set:literal, $model:ident: $($name:literal: $kind:ident $text:ident, $pattern:expr;)*) => {
        [$(Workload {
            set: $set,
            name: $name,
            build: || with_regexes!($model, $kind, $pattern, $text),
        }),*]
    };
}

pub(crate) fn all() -> Vec<Workload> {
    let text = workloads! { "search-str", find:
        "literal": str english, "Sherlock Holmes";
        "literal-ru": str russian, "Шерлок Холмс";
        "any-case": str english, "(?i)Sherlock Holmes";
        "any-case-ru": str russian, "(?i)Шерлок Холмс";
        "names": str english, "Sherlock Holmes|John Watson|Irene Adler|Professor Moriarty";
        "names-any-case-ru": str russian, "(?i)Шерлок Холмс|Джон Уотсон|Ирен Адлер";
        "digits": str english, r"\d+";
        "spaces": str english, r"\s+";
        "word-before": str english, r"\w+\s+Holmes";
        "suffix": str english, "[a-z]+ing";
        "words": str english, r"\b\w+\b";
        "long-words-ru": str russian, r"\b\w{12,}\b";
        "bounded-ru": str russian, r"\p{L}{8,13}";
        "word-list": str english, include_str!("words.txt");
        "counted-gap": str english, "[a-q][^u-z]{24}[.?!]";
        "nfa-only": str english, "[a-z ]*[aeiou][a-z ]{24}[.?!]";
    };
    let bytes = workloads! { "search-bytes", find:
        "literal": bytes english, "Sherlock Holmes";
        "any-case": bytes english, "(?i)Sherlock Holmes";
        "names-any-case": bytes english, "(?i)Sherlock Holmes|John Watson|Irene Adler";
        "digits": bytes english, r"\d+";
        "word-before": bytes english, r"\w+\s+Holmes";
        "words": bytes english, r"\b\w+\b";
        "long-words": bytes english, r"\b\w{12,}\b";
        "bounded": bytes english, "[A-Za-z]{8,13}";
    };
    let captures = workloads! { "captures", capture:
        "log-line": str log, r"^(\S+) (\S+) ([A-Z])\d: (.*) \{([^}]*)\}$";
        "time-in-line": str log, r"(\d\d):(\d\d):(\d\d)";
        "two-names": str english, r"\b([A-Z]\w+)\s+([A-Z]\w+)";
        "first-words-ru": str russian, r"^(\w+)\W+(\w+)";
        "fields-bytes": bytes fields, r"^([0-9A-F]+);([^;]+);(\w+);(\d+);(\w+);([^;]*);(.*)$";
    };
    let families = workloads! { "families", capture:
        "log": str services, r"^(?<time>\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ) (?<level>\w+) +\[(?<unit>[^\]]+)\] (?<body>.*)";
        "agent": str services, r"; {0,2}(Phone [^;/]{1,40}?)(?: Build|\) AppleWebKit)";
        "agent-version": str services, r"(Viewer)/(\d+)\.(\d+)(?:\.(\d+)|)";
        "secret": str services, r#"(?i)[\w.-]{0,40}?token[\w ]{0,16}[=:] ?"([a-z0-9]{32})""#;
        "identifier": str services, r"^([0-9a-f]{8})-(?:[0-9a-f]{4}-){3}([0-9a-f]{12})$";
        "address": str services, r"([\w.+-]+)@(\w+(?:\.\w+)+)";
    };
    let cliffs = workloads! { "cliffs", find:
        "long-count": str services, r"[0-9a-f]{512}\b";
        "long-lines": str services, ".{500,}";
        "gaps": str services, "Mozilla.{0,200}Android.{0,200}Safari";
        "context": str english, "(?s).{0,100}Holmes.{0,100}";
        "four-letters": str dna, "gg[act]taacc|ggtta[agt]cc";
    };
    let groups = workloads! { "cliffs", capture:
        "many-groups": str english, include_str!("pairs.txt");
    };
    [&text[..], &bytes, &captures, &families, &cliffs, &groups].concat()
}
