//! The search for a run of one set, on runs of every length at every place in a vector.

use super::cases;
use super::search::{assert_linear, check};
use automata_compiler::search::choose::Kind;
use automata_compiler::search::engines::RUNS;
use automata_compiler::search::{Choices, Haystack, Pattern, Plan, ScanChoice};
use fastrand::Rng;
use std::format;
use std::string::String;
use std::vec::Vec;

fn forced() -> Choices {
    static PREFERRED: [&Kind; 1] = [&RUNS];
    Choices { preferred: &PREFERRED, scan: ScanChoice::None, ..Choices::default() }
}

fn pattern(rng: &mut Rng) -> String {
    let mut one_of =
        |choices: &'static str| rng.choice(Vec::from_iter(choices.split(' '))).unwrap();
    let sets =
        r"\w \s \d \S . \pL \p{Ll} \p{Han} [a-z] [а-я] [^a] [é語😀] (?-u:\w) (?-u:[^a]) (?s:.)";
    let looks = r"    \b \b (?-u:\b) \b{start} \b{end} \b{end-half} (?m:$) (?mR:$) \B";
    let counts = " + + + {2} {3,} {1,3} {2,5} {33} {20,40}";
    let [first, set, count, last] = [looks, sets, counts, looks].map(&mut one_of);
    format!("{first}(?:{set}){count}{last}")
}

fn text(haystack: Haystack, rng: &mut Rng) -> Vec<u8> {
    let symbols =
        Vec::from_iter("abZ_1  \n\r-éяЯ٣ก語。한😀".split_inclusive(|_| true).map(str::as_bytes));
    let broken: [&[u8]; 6] =
        [b"\xD1", b"\x8F", b"\xE8\xAA", b"\xE0\x80\x80", b"\xED\xA0\x80", b"\xFF"];
    let mut text = Vec::new();
    for _ in 0..rng.usize(..12) {
        let some = [(); 2].map(|()| match haystack == Haystack::Bytes && rng.u8(..8) == 0 {
            true => broken[rng.usize(..broken.len())],
            false => symbols[rng.usize(..symbols.len())],
        });
        let (kinds, most) = (rng.usize(1..=2), [2, 6, 45][rng.usize(..3)]);
        (0..rng.usize(1..=most)).for_each(|_| text.extend(some[rng.usize(..kinds)]));
    }
    text
}

#[test]
fn runs_are_those_of_the_regex_crate() {
    let (mut all, mut taken) = (0, 0);
    for mut rng in cases(150) {
        let (source, rng) = (pattern(&mut rng), &mut rng);
        let is_text = !source.contains("(?-u:[") && rng.bool();
        let haystack = if is_text { Haystack::Str } else { Haystack::Bytes };
        let texts = Vec::from_iter((0..16).map(|_| text(haystack, rng)));
        taken += usize::from(check(&source, haystack, &[forced()], &texts, rng).contains("Runs"));
        all += 1;
    }
    assert!(4 * taken >= all, "only {taken} of {all} patterns ran on the engine");
}

#[test]
fn a_run_that_fails_is_read_once() {
    for (source, unit) in [(r"[aé]{2,5}\b", "aé"), (r"\b[aé]{2,5}", "aé"), ("a+(?m:$)", "a")] {
        let pattern = Pattern::parse(source, Haystack::Str).unwrap();
        let plan = Plan::new(&pattern, forced()).unwrap();
        assert!(plan.engines().names().contains(&"Runs"));
        assert_linear(&plan, &pattern, source, 500, |count| {
            String::from("_") + &unit.repeat(count) + "_"
        });
    }
}
