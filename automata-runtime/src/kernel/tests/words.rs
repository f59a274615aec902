//! Random word lists through their own engine, beside the `regex` crate.

use super::cases;
use super::data::Scope;
use super::searcher::Searcher;
use crate::__private::{Engine, Goal};
use crate::kernel::search::steps;
use automata_compiler::search::words::Words;
use automata_compiler::search::{Choices, Haystack, Pattern, Plan};
use automata_compiler::tokens::data::Data;
use automata_core::Budget;
use automata_core::internals::access::*;
use fastrand::Rng;
use regex_automata::nfa::thompson::{self, pikevm::PikeVM};
use regex_automata::{Input, util::syntax};
use std::string::String;
use std::vec::Vec;
use std::{format, vec};

/// Lends `user` the engine, if the pattern is a list.
fn with_engine<T>(pattern: &str, user: impl FnOnce(&dyn Engine) -> T) -> Option<T> {
    let pattern = Pattern::parse(pattern, Haystack::Bytes).unwrap();
    let words = Words::new(&pattern, &mut Budget::default().meter())?;
    let data = words.data(Data::Array(Vec::new()).reference());
    Some(user(Scope::new(&[]).load(&data)))
}

/// A pattern, and its words as they may stand in a text.
fn list(rng: &mut Rng, letters: &[char]) -> (String, Vec<String>) {
    let (shortest, count) = (rng.usize(1..10), if rng.u8(..8) == 0 { 200 } else { 12 });
    let word = |rng: &mut Rng| {
        let length = shortest + rng.usize(..5);
        String::from_iter((0..length).map(|_| rng.choice(letters).unwrap()))
    };
    let mut words: Vec<String> = Vec::new();
    for _ in 0..rng.usize(2..count) {
        let other = rng.choice(&words).map_or(Vec::new(), |word| word.chars().collect());
        words.push(match rng.u8(..6) {
            0 if other.len() > shortest => String::from_iter(&other[..other.len() - 1]),
            1 if other.len() > shortest => String::from_iter(&other[1..]),
            2 => String::from_iter(other) + &word(rng),
            _ => word(rng),
        });
    }
    let looks = r"\b \b \B ^ $ (?m:^) (?m:$) (?mR:^) (?mR:$) (?-u:\b) (?-u:\B) \< \> \b{start-half} \b{end-half} (?m:^)\b";
    let [before, after] = [(); 2].map(|()| {
        rng.choice(Vec::from_iter(looks.split(' '))).filter(|_| rng.bool()).unwrap_or("")
    });
    let is_shared = rng.bool();
    let branch = |word: &String| {
        let word = match rng.u8(..24) {
            0 => format!("({word})"),
            1 => format!("(({word})|{word}a)"),
            2 => format!("{word}a?"),
            3 => format!("b??{word}"),
            4 => format!("{word}[ab ]"),
            _ => word.clone(),
        };
        if is_shared { word } else { format!("{before}{word}{after}") }
    };
    let body = Vec::from_iter(words.iter().map(branch)).join("|");
    let flags = rng.choice(["", "", "(?i)"]).unwrap();
    let open = rng.choice(["(", "(?:"]).unwrap();
    let (before, after) = if is_shared { (before, after) } else { ("", "") };
    (format!("{flags}{before}{open}{body}){after}"), words)
}

fn text(rng: &mut Rng, words: &[String], letters: &[char]) -> Vec<u8> {
    let mut text = Vec::new();
    for _ in 0..rng.usize(..10) {
        let word = rng.choice(words).unwrap();
        match rng.u8(..8) {
            0 => text.extend(word.to_uppercase().bytes()),
            1 | 2 => text.extend(&word.as_bytes()[..rng.usize(..word.len())]),
            3 => text.extend(format!("{}", rng.choice(letters).unwrap()).bytes()),
            4 => text.push(rng.choice(*b"  \n\r\0\x80\xFF").unwrap()),
            _ => text.extend(word.bytes()),
        }
    }
    text
}

#[test]
fn random_lists_match_as_in_the_regex_crate() {
    let (mut lists, mut all) = (0, 0);
    for mut rng in cases(150) {
        let letters = ["ab", "ab ", "ab\n\r", "ksK\u{212A}ſ-", "атРр ", "你好吗a，", "한국😀é"];
        let letters = Vec::from_iter(rng.choice(letters).unwrap().chars());
        let (pattern, words) = list(&mut rng, &letters);
        let oracle = PikeVM::builder()
            .syntax(syntax::Config::new().utf8(false))
            .thompson(thompson::Config::new().utf8(false))
            .build(&pattern)
            .unwrap();
        let (mut cache, mut wanted) = (oracle.create_cache(), oracle.create_captures());
        let check = |engine: &dyn Engine| {
            for text in (0..12).map(|_| text(&mut rng, &words, &letters)) {
                for from in 0..=text.len() {
                    let (input, place) = (Input::new(&text).range(from..), (&pattern, &text, from));
                    oracle.search(&mut cache, &input, &mut wanted);
                    let mut groups = wanted.iter().map(|group| group.map(|it| (it.start, it.end)));
                    let span = groups.next().flatten();
                    let mut slots = vec![[usize::MAX; 2]; wanted.group_info().all_group_len() - 1];
                    let found = engine.captures(
                        &text,
                        from,
                        slots.as_flattened_mut(),
                        &mut Default::default(),
                    );
                    assert_eq!(
                        [found, engine.find(&text, from, Goal::Span, &mut Default::default())],
                        [span; 2],
                        "{place:?}"
                    );
                    let slots = slots.iter().map(|&[a, b]| (b != usize::MAX).then_some((a, b)));
                    assert!(span.is_none() || slots.eq(groups), "{place:?}");
                    oracle.search(&mut cache, &input.earliest(true), &mut wanted);
                    let ends = [Goal::Earliest, Goal::Existence].map(|goal| {
                        engine.find(&text, from, goal, &mut Default::default()).map(|span| span.1)
                    });
                    assert_eq!(ends, [wanted.get_match().map(|it| it.end()); 2], "{place:?}");
                }
            }
        };
        lists += usize::from(with_engine(&pattern, check).is_some());
        all += 1;
    }
    assert!(10 * lists >= 8 * all, "only {lists} of {all} patterns were taken for lists");
}

#[test]
fn bytes_that_are_no_characters_can_be_words() {
    let find = |engine: &dyn Engine| {
        engine.find(b"\xFE\xFF\xFF\x80b", 0, Goal::Span, &mut Default::default())
    };
    assert_eq!(with_engine(r"(?-u)\xFF\xFF\xFF|\xFF\x80|é", find), Some(Some((2, 4))));
}

#[test]
fn other_patterns_are_no_lists() {
    let product = "(?:ab|c)".repeat(30);
    let others = [
        "ab|c+",
        "ab|",
        r"\bab|cd",
        r"a\bb|cd",
        "(a)b|cd",
        "a(b)|cd",
        "a.|cd",
        "a(?=b)|cd",
        &product,
    ];
    for pattern in others {
        assert_eq!(with_engine(pattern, |_| ()), None, "{pattern}");
    }
}

#[test]
fn near_misses_are_read_at_most_twice() {
    let long = "a".repeat(300);
    for pattern in
        [format!("{long}b|ba"), format!(r"(?:a|aa|{long})\b"), format!("{long}b|c{long}c")]
    {
        for text in ["a".repeat(9000) + "_", format!("{long}_c").repeat(30)] {
            let search = |engine: &dyn Engine| {
                steps::of(|| {
                    assert_eq!(
                        engine.find(text.as_bytes(), 0, Goal::Span, &mut Default::default()),
                        None
                    )
                })
            };
            assert!(with_engine(&pattern, search).unwrap() <= 2 * text.len(), "{pattern}");
        }
    }
}

#[test]
fn a_search_reads_no_more_than_a_word_past_its_match() {
    let text = "a".repeat(9000);
    let search = |engine: &dyn Engine| {
        steps::of(|| {
            assert_eq!(
                engine.find(text.as_bytes(), 0, Goal::Span, &mut Default::default()),
                Some((0, 1))
            )
        })
    };
    assert!(with_engine("aaaab|a", search).unwrap() <= 5);
}

#[test]
fn prefilters_pass_over_no_word_of_a_long_list() {
    let lists =
        [("abcdefgh", "", 3000), ("абвгдеж", "", 3000), ("abcd", "@x", 80), ("你好吗a", "", 80)];
    for (mut rng, (letters, suffix, count)) in cases(4).zip(lists.into_iter().cycle()) {
        let (letters, rng) = (Vec::from_iter(letters.chars()), &mut rng);
        let word = |_| {
            let length = rng.usize(14..18);
            String::from_iter((0..length).map(|_| rng.choice(&letters).unwrap())) + suffix
        };
        let words = Vec::from_iter((0..count).map(word));
        let text = Vec::from_iter((0..200).flat_map(|_| text(rng, &words, &letters)));
        let pattern = Pattern::parse(&words.join("|"), Haystack::Bytes).unwrap();
        let oracle = regex::bytes::Regex::new(&words.join("|")).unwrap();
        Searcher::with(&Plan::new(&pattern, Choices::default()).unwrap(), &pattern, |searcher| {
            for from in 0..=text.len() {
                let wanted =
                    oracle.find_at(&text, from).map(|it| vec![Some((it.start(), it.end()))]);
                assert_eq!(searcher.search(&text, from), wanted, "{letters:?} from {from}");
            }
        });
    }
}
