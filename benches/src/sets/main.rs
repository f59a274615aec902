//! Times `regex_set!` beside `regex` and `regex-filtered`, and prints a table.

#![allow(dead_code, reason = "the harness is shared with another benchmark, which uses all of it")]

#[path = "../speed/answers.rs"]
mod answers;
mod own;
#[cfg(feature = "published-sets")]
mod published;
#[path = "../speed/race.rs"]
mod race;
#[path = "../speed/results.rs"]
mod results;
#[path = "../speed/sample.rs"]
mod sample;
#[path = "../speed/table.rs"]
mod table;

use answers::Answers;
use automata::RegexSet;
use race::Race;
use results::{OURS, REGEX, REGEX_DEFAULT, REGEX_FILTERED, Size};
use std::hint::black_box;

/// Enough that the peer's lazy DFA is seldom rebuilt. Its default is 2 MiB.
const CACHE_BYTES: usize = 64 << 20;

type Texts = &'static [&'static str];

/// Workloads: the call, and for each a name, a set and a function that gives the text.
macro_rules! workloads {
    ($($call:ident: $($name:literal $set:ident $texts:expr),*;)*) => {
        vec![$($(crate::race::Workload {
            set: stringify!($call),
            name: $name,
            build: || crate::$call(&$set, $texts),
        }),*),*]
    };
}
pub(crate) use workloads;

fn texts(strings: impl IntoIterator<Item = String>) -> Texts {
    Vec::from_iter(strings.into_iter().map(|string| &*string.leak())).leak()
}

/// The `regex` crate's set with a large cache, and with the one that it has by default.
fn peers(set: &RegexSet) -> [(&'static str, regex::RegexSet); 2] {
    let mut builder = regex::RegexSetBuilder::new(set.patterns());
    let plain = builder.size_limit(1 << 30).build().unwrap();
    [(REGEX, builder.dfa_size_limit(CACHE_BYTES).build().unwrap()), (REGEX_DEFAULT, plain)]
}

fn is_match(set: &'static RegexSet, texts: Texts) -> Race {
    let mut race = Race::new(Size::Calls(texts.len()));
    race.enter_each(OURS, texts, |text| set.is_match(text));
    for (name, peer) in peers(set) {
        race.enter_each(name, texts, move |text| peer.is_match(text));
    }
    race
}

fn matches(set: &'static RegexSet, texts: Texts) -> Race {
    let mut race = Race::new(Size::Calls(texts.len()));
    let sum = |answers: Answers, pattern| answers.and(pattern + 1);
    race.enter_each(OURS, texts, move |text| {
        set.matches(text).iter().fold(Answers::default(), sum)
    });
    for (name, peer) in peers(set) {
        race.enter_each(name, texts, move |text| {
            peer.matches(text).iter().fold(Answers::default(), sum)
        });
    }
    race
}

fn first(set: &'static RegexSet, texts: Texts) -> Race {
    let mut race = Race::new(Size::Calls(texts.len()));
    race.enter_each(OURS, texts, |text| {
        set.first(text).map_or(0, |(pattern, groups)| {
            pattern ^ answers::groups(groups.iter().map(|group| Some(group?.range())))
        })
    });
    // Literals of two bytes, as the ua-parser port admits.
    let builder = regex_filtered::Builder::new_atom_len(2);
    let peer = builder.push_all(set.patterns()).unwrap().build().unwrap();
    race.enter_each(REGEX_FILTERED, texts, move |text| {
        peer.matching(text).next().map_or(0, |(pattern, regex)| {
            let groups = regex.captures(text).unwrap();
            pattern ^ answers::groups(groups.iter().map(|group| Some(group?.range())))
        })
    });
    race
}

fn find_iter(set: &'static RegexSet, texts: Texts) -> Race {
    let text = &*texts.join("\n").leak();
    let mut race = Race::new(Size::Bytes(text.len()));
    race.enter(OURS, move || answers::spans(set.find_iter(black_box(text)).map(|m| m.1.range())));
    let branches = Vec::from_iter(set.patterns().iter().map(|pattern| format!("(?:{pattern})")));
    let mut builder = regex::RegexBuilder::new(&branches.join("|"));
    let peer = builder.size_limit(1 << 30).dfa_size_limit(CACHE_BYTES).build().unwrap();
    race.enter(REGEX, move || answers::spans(peer.find_iter(black_box(text)).map(|m| m.range())));
    race
}

fn main() {
    let mut workloads = own::all();
    #[cfg(feature = "published-sets")]
    workloads.extend(published::all());
    workloads.sort_by_key(|workload| workload.set);
    let rows = race::run(workloads);
    if !rows.is_empty() {
        println!("{}", table::markdown(&rows));
    }
}
