//! Random sets, through the real planner and kernels, against the `regex` crate: its `RegexSet`, and
//! its search for the alternation of the patterns.

use super::data::Scope;
use super::{cases, everywhere, random};
use crate::kernel::set::{Order, Upcoming, Verdict};
use crate::kernel::{Careful, Goal, Scratch, Sieve, Span};
use automata_compiler::search::{Haystack, Pattern};
use automata_compiler::set::Set;
use automata_compiler::set::sieve::{self, Choices};
use fastrand::Rng;
use regex_automata::{Input, MatchKind, PatternSet, nfa::thompson, nfa::thompson::pikevm::PikeVM};
use std::collections::BTreeSet;
use std::string::String;
use std::vec::Vec;
use std::{format, vec};

/// Literals that overlap, contain one another and fold in odd ways.
const WORDS: [&str; 14] = [
    "abc",
    "bcd",
    "abcd",
    "Ab",
    "cab",
    "(?i:ask)",
    "(?i:яс)",
    "Qz-",
    "語a",
    "aaa",
    "x{14}y",
    "@",
    "(?:ab|cd)?",
    "the quick brown fox",
];

fn pattern(rng: &mut Rng) -> String {
    let mut pattern = String::from(["", "", "^", "^.*"][rng.usize(..4)]);
    for _ in 0..rng.usize(..4) {
        match rng.u8(..4) {
            0 | 1 => pattern += &random::pattern(rng),
            2 => pattern += WORDS[rng.usize(..WORDS.len())],
            _ => pattern.extend((0..rng.usize(2..6)).map(|_| rng.char('a'..='h'))),
        }
    }
    pattern + ["", "", "", "$"][rng.usize(..4)]
}

fn text(rng: &mut Rng, patterns: &[String], is_utf8: bool) -> Vec<u8> {
    let mut text = Vec::new();
    for _ in 0..rng.usize(..4) {
        let hir = random::parse(&patterns[rng.usize(..patterns.len())]);
        random::member(rng, &hir, 0, &mut text);
        // The longest filler puts a member across the end of the first stretch that is scanned.
        let filler = [0, 0, 0, 1, 3, 40, 40, 500][rng.usize(..8)];
        let end = text.len() + filler + rng.usize(..=filler.min(12));
        while text.len() < end {
            text.extend(if filler > 3 { b"_" } else { random::noise(rng, is_utf8) });
        }
    }
    text
}

/// The plainest engine of the `regex` crate, for all the patterns at once.
fn oracle(patterns: &[String], kind: MatchKind, is_utf8: bool) -> PikeVM {
    PikeVM::builder()
        .configure(PikeVM::config().match_kind(kind))
        .syntax(regex_automata::util::syntax::Config::new().utf8(is_utf8))
        .thompson(thompson::Config::new().utf8(is_utf8))
        .build_many(patterns)
        .unwrap()
}

#[test]
fn a_sieve_passes_every_pattern_that_matches_and_is_sure_of_no_other() {
    let (mut reached, mut passed, mut stopped) = (BTreeSet::new(), 0, 0);
    for mut rng in cases(150) {
        let (seed, rng) = (rng.get_seed(), &mut rng);
        let haystack = if rng.bool() { Haystack::Str } else { Haystack::Bytes };
        let is_utf8 = haystack == Haystack::Str;
        let (mut texts, mut patterns) = (Vec::new(), Vec::new());
        let count = if rng.u8(..16) == 0 { 130 } else { rng.usize(1..10) };
        while patterns.len() < count {
            let text = pattern(rng);
            patterns.extend(Pattern::parse(&text, haystack).inspect(|_| texts.push(text.clone())));
        }
        let steps = [0, 20_000, 200_000, 200_000][rng.usize(..4)];
        let choices = Choices {
            fewest: 1,
            uses_literals: rng.u8(..3) > 0,
            most_unanchored: rng.usize(1..12),
            steps,
        };
        let plan = sieve::Sieve::new(&patterns, choices);
        reached.extend(plan.dfas.iter().map(|dfa| (0, dfa.is_anchored, dfa.is_complete)));
        reached.extend(plan.lazy.iter().map(|_| (2, true, true)));
        reached.extend(plan.filter.iter().map(|filter| (1, filter.has_masks, true)));
        let (data, scope) = (plan.data(), Scope::new(&[]));
        let sieve: Sieve<'_> = scope.load(&data);
        let oracle = oracle(&texts, MatchKind::All, is_utf8);
        let cache = &mut oracle.create_cache();
        for _ in 0..20 {
            let text = text(rng, &texts, is_utf8);
            let from = if rng.u8(..4) == 0 { rng.usize(..=text.len()) } else { 0 };
            let from = if is_utf8 { crate::kernel::utf8::next_boundary(&text, from) } else { from };
            let mut expected = PatternSet::new(count);
            oracle.which_overlapping_matches(
                cache,
                &Input::new(&text).range(from..),
                &mut expected,
            );
            let expected: Vec<_> = expected.iter().map(|id| id.as_usize()).collect();
            let case = format!("seed {seed}: {texts:?} on \"{}\" from {from}", text.escape_ascii());
            everywhere(&text, |text| {
                let mut visited = Vec::new();
                sieve.sift(text, from, Order::Rising, &mut |pattern, verdict| {
                    assert!(verdict == Verdict::MayMatch || expected.contains(&pattern), "{case}");
                    visited.push(pattern);
                    false
                });
                assert!(visited.is_sorted_by(|a, b| a < b), "{case}");
                let missed = expected.iter().find(|pattern| !visited.contains(pattern));
                assert_eq!(missed, None, "{case}");
                passed += visited.len() - expected.len();
                stopped += count - visited.len();
                let mut is_match =
                    |pattern, verdict| verdict == Verdict::Matches || expected.contains(&pattern);
                let found = sieve.sift(text, from, Order::Soonest, &mut is_match);
                assert_eq!(found, !expected.is_empty(), "{case}");
            });
        }
    }
    if super::seeds::scale() >= 1.0 {
        assert_eq!(reached.len(), 7, "only {reached:?} were planned");
        assert!(
            stopped > passed,
            "of patterns with no match, {passed} passed and {stopped} did not"
        );
    }
}

#[test]
fn merged_matches_are_those_of_the_alternation_even_if_few_are_kept() {
    for mut rng in cases(100) {
        let rng = &mut rng;
        let atoms = ["a", "b", "ab", "[ab]+", "c*", "b?c", "", r"\b", "a.*c"];
        let word = |rng: &mut Rng| [(); 2].map(|()| atoms[rng.usize(..atoms.len())]).concat();
        let texts: Vec<_> = (0..rng.usize(1..9)).map(|_| word(rng)).collect();
        let text: Vec<_> = (0..rng.usize(..40)).map(|_| b"aabc "[rng.usize(..5)]).collect();
        let alone: Vec<_> = texts.iter().map(|p| regex::bytes::Regex::new(p).unwrap()).collect();
        let alternation = oracle(&texts, MatchKind::LeftmostFirst, false);
        let mut all = vec![0; 8];
        all[0] = u8::MAX >> (8 - texts.len());
        let sieve = Sieve { words: 1, alone: &all, dfas: &[], lazy: &[], literals: None };
        let (mut few, mut many) = (Upcoming::<2, 4>::new(), Upcoming::<8, 0>::new());
        let mut from = 0;
        while from <= text.len() {
            let find = |pattern: usize| -> Option<Span> {
                alone[pattern].find_at(&text, from).map(|found| (found.start(), found.end()))
            };
            let expected = alternation
                .find(&mut alternation.create_cache(), Input::new(&text).range(from..))
                .map(|found| (found.pattern().as_usize(), (found.start(), found.end())));
            assert_eq!(
                few.first(&sieve, &text, from, &find),
                expected,
                "{texts:?} {text:?} {from}"
            );
            assert_eq!(
                many.first(&sieve, &text, from, &find),
                expected,
                "{texts:?} {text:?} {from}"
            );
            from += rng.usize(..4);
        }
    }
}

#[test]
fn the_careful_search_of_a_set_finds_the_matches_of_its_alternation() {
    let mut checked = 0;
    for mut rng in cases(60) {
        let rng = &mut rng;
        let haystack = if rng.bool() { Haystack::Str } else { Haystack::Bytes };
        let (is_utf8, count) = (haystack == Haystack::Str, rng.usize(1..8));
        let texts = std::iter::repeat_with(|| pattern(rng))
            .filter(|text| Pattern::parse(text, haystack).is_ok());
        let texts = Vec::from_iter(texts.take(count));
        let set = Set::new(&Vec::from_iter(texts.iter().map(String::as_str)), haystack).unwrap();
        let (Some(data), scope) = (&set.union.careful, Scope::new(&[])) else { continue };
        let (careful, oracle): (&Careful<'_>, _) =
            (scope.load(data), oracle(&texts, MatchKind::LeftmostFirst, is_utf8));
        for text in (0..8).map(|_| text(rng, &texts, is_utf8)) {
            let (scratch, mut from) = (&mut Scratch::default(), 0);
            while from <= text.len() {
                let expected =
                    oracle.find(&mut oracle.create_cache(), Input::new(&text).range(from..));
                let found = careful.begin(scratch).find(&text, from, Goal::Span, scratch);
                assert_eq!(
                    found.map(|span| (scratch.kept().pattern, span)),
                    expected.map(|it| (it.pattern().as_usize(), (it.start(), it.end()))),
                    "{texts:?} on \"{}\" from {from}",
                    text.escape_ascii()
                );
                from = found.map_or(text.len() + 1, |span| span.1.max(from + 1));
                from = if is_utf8 { crate::kernel::utf8::next_boundary(&text, from) } else { from };
                checked += 1;
            }
        }
    }
    assert!(checked > 0);
}

#[test]
fn merging_reads_little_again_though_more_patterns_match_than_are_kept() {
    // Pattern `n` matches the byte `n`. Eight match all along, one only at the end, and one never.
    let mut rng = Rng::with_seed(1);
    let text: Vec<_> = (0..10_000).map(|_| rng.u8(..8)).chain([8]).collect();
    let sieve =
        Sieve { words: 1, alone: &0x3FF_u64.to_le_bytes(), dfas: &[], lazy: &[], literals: None };
    let (mut upcoming, read) = (Upcoming::<2, 10>::new(), std::cell::Cell::new(0));
    for (from, &byte) in text.iter().enumerate() {
        let find = |pattern: usize| {
            let found = text[from..].iter().position(|&byte| usize::from(byte) == pattern);
            read.set(read.get() + found.unwrap_or(text.len() - from));
            found.map(|offset| (from + offset, from + offset + 1))
        };
        let expected = (usize::from(byte), (from, from + 1));
        assert_eq!(upcoming.first(&sieve, &text, from, &find), Some(expected));
    }
    assert!(read.get() < 4 * 10 * text.len(), "{} bytes were read", read.get());
}
