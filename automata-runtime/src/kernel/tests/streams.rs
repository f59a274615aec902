//! Streams, on random patterns, texts and cuts. Here they turn to the engines after only a few bytes, and
//! empty their tables often.

use super::cuts::{check, check_set};
use super::{cases, derived, random, twin};
use crate::bytes::{Regex, RegexSet};
use crate::kernel::search::steps;
use fastrand::Rng;
use std::borrow::ToOwned;
use std::string::String;
use std::vec::Vec;

/// A byte at a time, all at once, and two ways between.
fn cuts(rng: &mut Rng) -> [Vec<usize>; 4] {
    let mut some = |most| Vec::from_iter((0..5).map(|_| rng.usize(..most)));
    [[1].into(), [usize::MAX].into(), some(9), some(150)]
}

/// Texts that run some of `words` together, with the bytes that assertions and decoding care about.
fn texts(words: &[Vec<u8>], rng: &mut Rng) -> Vec<Vec<u8>> {
    let glue: [&[u8]; 10] = [
        b"",
        b"",
        b" ",
        b"\n",
        b"\r\n",
        b"a",
        "é".as_bytes(),
        "😀".as_bytes(),
        b"\xFF",
        b"\xE2\x82",
    ];
    let mut text = |parts| {
        let part = |_| {
            [rng.choice(words).map_or(&[][..], |it| &it[..it.len().min(60)]), glue[rng.usize(..10)]]
                .concat()
        };
        (0..parts).flat_map(part).collect()
    };
    [0, 1, 3, 30].map(&mut text).into()
}

#[test]
fn a_stream_finds_the_matches_and_groups_of_the_whole() {
    for mut rng in cases(250) {
        let pattern = ["", "", "(?m)", "(?mR)", "(?s)"][rng.usize(..5)].to_owned()
            + &random::pattern(&mut rng);
        let (regex, words) = (Regex::new(&pattern).unwrap(), derived::words(&pattern, 4, &mut rng));
        for text in texts(&words, &mut rng) {
            cuts(&mut rng).iter().for_each(|sizes| check(&regex, &text, sizes));
        }
    }
}

#[test]
fn so_does_one_with_look_around() {
    for mut rng in cases(300) {
        let (pattern, words) = twin::case(&mut rng);
        let Ok(regex) = Regex::new(&pattern) else { continue };
        for text in texts(&Vec::from_iter(words.into_iter().map(String::into_bytes)), &mut rng) {
            cuts(&mut rng).iter().for_each(|sizes| check(&regex, &text, sizes));
        }
    }
}

#[test]
fn so_does_that_of_a_set() {
    for mut rng in cases(60) {
        let (mut patterns, mut words) = (Vec::new(), Vec::new());
        for _ in 0..rng.usize(..4) {
            let (pattern, own) = twin::case(&mut rng);
            let plain = random::pattern(&mut rng);
            words.extend(
                derived::words(&plain, 2, &mut rng)
                    .into_iter()
                    .chain(own.into_iter().map(String::into_bytes)),
            );
            patterns.extend([plain].into_iter().chain(rng.bool().then_some(pattern)));
        }
        let Ok(set) = RegexSet::new(&patterns) else { continue };
        for text in texts(&words, &mut rng) {
            cuts(&mut rng).iter().for_each(|sizes| check_set(&set, &text, sizes));
        }
    }
}

#[test]
fn so_does_that_of_a_list_too_long_for_an_nfa() {
    let rng = &mut Rng::with_seed(1);
    let words = Vec::from_iter(
        (0..1500).map(|_| String::from_iter((0..rng.usize(3..9)).map(|_| rng.char('a'..='f')))),
    );
    let regex = Regex::new(&std::format!(r"\b(?:{})", words.join("|"))).unwrap();
    for text in texts(&Vec::from_iter(words.into_iter().map(String::into_bytes)), rng) {
        cuts(rng).iter().for_each(|sizes| check(&regex, &text, sizes));
    }
}

#[test]
fn a_byte_at_a_time_takes_linear_time() {
    for (pattern, unit, last) in [
        (".*[^A-Z]|[A-Z]", "A", "\n"),
        ("(?:AA)*;|A|", "A", "\n"),
        ("(?s)A.*?;", "A\n", ";"),
        (r"A(?=.*;)", "A", ";"),
        (r"A(?=.*;)", "A", "\n"),
        (r"(?<=;.*)A", "A", "\n"),
        (r"(?=(A+))(?=(?:(?=A*;)A)*;)", "A", ";"),
        (r"(?>\w+ ?)+:", "A ", "\n"),
    ] {
        let regex = Regex::new(pattern).unwrap();
        let [short, long] = [1000, 4000].map(|count| {
            let (text, mut stream) = (unit.repeat(count) + last + "  ", regex.stream());
            steps::of(|| text.bytes().for_each(|byte| stream.feed(&[byte], |_| ()).unwrap()))
        });
        assert!(long <= 5 * short, "{pattern} took {short} steps, and then {long}");
    }
}
