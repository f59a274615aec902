//! Peers written in C, linked from the system's libraries.

mod pcre2;
mod vectorscan;

use crate::race::Race;
use crate::results::{PCRE2, VECTORSCAN};
use crate::{answers, peers, streams};
use std::hint::black_box;

/// A pattern in Perl's syntax, where Unicode is an option and not a flag.
struct Pattern {
    text: std::ffi::CString,
    /// Off wherever that leaves the meaning the same, since it is faster.
    is_unicode: bool,
}

impl Pattern {
    fn new(pattern: &str) -> Self {
        let parse = |is_unicode| {
            let mut parser = regex_syntax::ParserBuilder::new();
            parser.utf8(false).unicode(is_unicode).build().parse(pattern).ok()
        };
        let text = std::ffi::CString::new(pattern.replace("(?-u)", "")).unwrap();
        Self { text, is_unicode: parse(true) != parse(false) }
    }
}

pub(crate) fn enter_membership(race: &mut Race, pattern: &str, inputs: &'static [&'static str]) {
    let pattern = Pattern::new(&peers::whole(pattern));
    let mut jit = pcre2::Regex::without_groups(&pattern);
    race.enter_each(PCRE2, inputs, move |input| jit.search(input, 0).is_some());
    match vectorscan::Database::new(&pattern) {
        Ok(mut database) => {
            race.enter_each(VECTORSCAN, inputs, move |text| database.is_match(text))
        }
        Err(cause) => eprintln!("Vectorscan refuses {:?}: {cause}", pattern.text),
    }
}

pub(crate) fn enter_stream(race: &mut Race, pattern: &str, text: &'static str) {
    match vectorscan::Database::for_streams(&Pattern::new(pattern)) {
        Ok(mut database) => race.enter(VECTORSCAN, move || {
            streams::last_end(database.last_end(black_box(text).as_bytes().chunks(streams::CHUNK)))
        }),
        Err(cause) => eprintln!("Vectorscan refuses {pattern:?}: {cause}"),
    }
}

/// PCRE2's Unicode `\w` takes in fractions and superscripts, which real text has.
fn for_search(race: &mut Race, pattern: &str) -> Pattern {
    let pattern = Pattern::new(pattern);
    race.excused = pattern.is_unicode.then_some(PCRE2);
    pattern
}

/// Vectorscan reports every end of a match and no groups, so it has no part in searches of a slice.
pub(crate) fn enter_finder(race: &mut Race, pattern: &str, text: &'static str) {
    let mut jit = pcre2::Regex::without_groups(&for_search(race, pattern));
    race.enter(PCRE2, move || {
        let (text, mut from) = (black_box(text), 0);
        answers::spans(std::iter::from_fn(|| {
            let [start, end] = jit.search(text, from)?[0];
            assert!(start < end, "no workload has empty matches");
            from = end;
            Some(start..end)
        }))
    });
}

pub(crate) fn enter_capturer(race: &mut Race, pattern: &str, lines: &'static [&'static str]) {
    let mut jit = pcre2::Regex::new(&for_search(race, pattern));
    race.enter_each(PCRE2, lines, move |line| {
        let group = |&[start, end]: &[usize; 2]| (end != pcre2::UNSET).then_some(start..end);
        jit.search(line, 0).map_or(0, |groups| answers::groups(groups.iter().map(group)))
    });
}
