//! Every match in a text that comes in chunks, beside the same search of a slice.

use crate::answers::{Answers, spans};
use crate::haystacks::{english, log, russian, services};
use crate::race::{Race, Workload};
use crate::results::{OURS, SLICE, Size};
use automata::bytes::{Piece, Regex};
use std::hint::black_box;
use std::ops::Range;

pub(crate) const CHUNK: usize = 64 << 10;

fn streamed(regex: &Regex, text: &str, mut visit: impl FnMut(Range<usize>)) {
    let mut visit = |piece: Piece<'_>| {
        if let Piece::Match(found) = piece {
            visit(found.range().start as usize..found.range().end as usize);
        }
    };
    let mut stream = regex.stream();
    for chunk in black_box(text).as_bytes().chunks(CHUNK) {
        stream.feed(chunk, &mut visit).expect("no match is that long");
    }
    stream.finish(visit);
}

/// Vectorscan reports every end of every match, so the last end is all that the engines have in common.
pub(crate) fn last_end(end: usize) -> Answers {
    Answers::default().and(end)
}

fn race(regex: &'static Regex, text: &'static str) -> Race {
    let whole = move || regex.find_iter(black_box(text).as_bytes()).map(|found| found.range());
    let mut all = Vec::new();
    streamed(regex, text, |span| all.push(span));
    assert_eq!(spans(all.into_iter()), spans(whole()), "the stream of {regex} differs");

    let mut race = Race::new(Size::Bytes(text.len()));
    race.enter(OURS, move || {
        let mut last = 0;
        streamed(regex, text, |span| last = black_box(span).end);
        last_end(last)
    });
    race.enter(SLICE, move || last_end(whole().fold(0, |_, span| black_box(span).end)));
    #[cfg(feature = "native")]
    crate::native::enter_stream(&mut race, regex.as_str(), text);
    race
}

macro_rules! workloads {
    ($($name:literal: $text:ident, $pattern:literal;)*) => {
        vec![$(Workload { set: "streams", name: $name, build: || race(&automata::bytes::regex!($pattern), $text()) }),*]
    };
}

pub(crate) fn all() -> Vec<Workload> {
    workloads! {
        "literal": english, "Sherlock Holmes";
        "names-any-case": english, "(?-u)(?i)Sherlock Holmes|John Watson|Irene Adler";
        "any-case-ru": russian, "(?i)Шерлок Холмс";
        "word-before": english, r"(?-u)\w+\s+Holmes";
        "words": english, r"(?-u)\b\w+\b";
        "times": log, r"(?-u)\d\d:\d\d:\d\d";
        "addresses": services, r"(?-u)[\w.+-]+@\w+(?:\.\w+)+";
        "secret": services, r#"(?-u)(?i)token[\w ]{0,16}[=:] ?"[a-z0-9]{32}""#;
        "across-lines": english, r"(?-u)(?s)Holmes.{0,200}Watson";
    }
}
