//! The lazy and the pooled DFA where their tables fill up, and under threads.

use super::searcher::{Searcher, every_choice};
use crate::kernel::search::steps;
use automata_compiler::search::{Choices, Haystack, Pattern, Plan};
use fastrand::Rng;
use std::string::String;
use std::vec::Vec;

/// Nearly every stretch of random text leads these to a new state, forwards or backwards.
const PATTERNS: [&str; 4] =
    ["a[ab]{24}c", r"(a)[ab]{24}\b", "[ab]{24}a[ab]*c", r"c[ab]{24}a[ab]*\z"];

fn with_dfa<T>(name: &str, source: &str, user: impl FnOnce(&Searcher<'_>) -> T) -> T {
    let pattern = Pattern::parse(source, Haystack::Str).unwrap();
    let choices = if name == "LazyDfa" { every_choice()[6] } else { Choices::quick() };
    let plan = Plan::new(&pattern, choices).unwrap();
    assert_eq!(plan.finder.names()[0], name);
    Searcher::with(&plan, &pattern, user)
}

fn each_case() -> impl Iterator<Item = (&'static str, &'static str)> {
    ["LazyDfa", "PooledDfa"].into_iter().flat_map(|name| PATTERNS.map(|source| (name, source)))
}

/// Lines of `a` and `b`, one in `rarity` of whose bytes is something else.
fn text(length: usize, rarity: usize, rng: &mut Rng) -> String {
    let symbol =
        |_| if rng.usize(..rarity) == 0 { rng.choice(['c', ' ']) } else { rng.choice(['a', 'b']) };
    (0..length).flat_map(symbol).collect()
}

fn check(searcher: &Searcher<'_>, oracle: &regex::Regex, text: &str) {
    let expected = oracle
        .captures(text)
        .map(|all| Vec::from_iter(all.iter().map(|it| it.map(|it| (it.start(), it.end())))));
    assert_eq!(searcher.search(text.as_bytes(), 0), expected, "{oracle} on {text:?}");
}

#[test]
fn threads_that_fill_one_cache_get_the_right_answers() {
    for (name, source) in each_case() {
        let oracle = &regex::Regex::new(source).unwrap();
        with_dfa(name, source, |searcher| {
            std::thread::scope(|scope| {
                for mut rng in (0..4).map(Rng::with_seed) {
                    scope.spawn(move || {
                        (0..40).for_each(|_| {
                            check(searcher, oracle, &text(rng.usize(..600), 150, &mut rng))
                        })
                    });
                }
            });
        });
    }
}

#[test]
fn a_full_cache_leaves_a_search_linear_and_right() {
    let rng = &mut Rng::with_seed(0);
    for (name, source) in each_case() {
        let oracle = &regex::Regex::new(source).unwrap();
        let [short, long] = [4_000, 32_000].map(|length| {
            let end = if source.ends_with('c') { "abbbbbbbbbbbbbbbbbbbbbbbbc" } else { "" };
            let text = std::format!("c{}a{}{end}", "b".repeat(24), text(length, usize::MAX, rng));
            with_dfa(name, source, |searcher| steps::of(|| check(searcher, oracle, &text)))
        });
        assert!(long <= 9 * short, "{source}: {short} steps, and {long} on eight times the text");
    }
}

#[test]
fn a_pooled_dfa_stays_right_when_later_ones_take_its_table() {
    let (rng, oracle) = (&mut Rng::with_seed(0), &regex::Regex::new("a[ab]{3}c").unwrap());
    with_dfa("PooledDfa", oracle.as_str(), |first| {
        for number in 0..600 {
            let other = &regex::Regex::new(&std::format!(r"b[ab]{{{}}}\b", number % 5)).unwrap();
            with_dfa("PooledDfa", other.as_str(), |later| {
                for _ in 0..2 {
                    let text = &text(30, 8, rng);
                    check(first, oracle, text);
                    check(later, other, text);
                }
            });
        }
    });
}
