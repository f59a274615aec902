//! Searching, with every engine and every scan forced on and off.

use super::searcher::{Searcher, every_choice};
use super::{cases, everywhere, random};
use crate::kernel::search::steps;
use crate::kernel::{Nibbles, Run, Span};
use crate::simd::Routine;
use automata_compiler::search::{Choices, Haystack, Pattern, Plan, ScanChoice, ScanKind};
use fastrand::Rng;
use std::collections::BTreeSet;
use std::format;
use std::string::String;
use std::vec::Vec;

/// The groups of the first match from each of several positions.
type Answers = Vec<(usize, Option<Vec<Option<Span>>>)>;

fn answers(pattern: &str, haystack: Haystack, texts: &[Vec<u8>], rng: &mut Rng) -> Vec<Answers> {
    let text_oracle = (haystack == Haystack::Str).then(|| regex::Regex::new(pattern).unwrap());
    let byte_oracle = regex::bytes::RegexBuilder::new(pattern).size_limit(1 << 30).build().unwrap();
    let answer = |text: &[u8], from: usize| match (&text_oracle, str::from_utf8(text)) {
        (Some(oracle), Ok(text)) => oracle
            .captures_at(text, from)
            .map(|c| c.iter().map(|m| m.map(|m| (m.start(), m.end()))).collect()),
        _ => byte_oracle
            .captures_at(text, from)
            .map(|c| c.iter().map(|m| m.map(|m| (m.start(), m.end()))).collect()),
    };
    let starts = |text: &Vec<u8>| {
        let mut starts = [0, rng.usize(..=text.len()), rng.usize(..=text.len())];
        if haystack == Haystack::Str {
            starts = starts.map(|start| crate::kernel::utf8::next_boundary(text, start));
        }
        starts.into_iter().map(|from| (from, answer(text, from))).collect()
    };
    texts.iter().map(starts).collect()
}

/// Checks each choice on each text, and returns the names of the kernels that they led to.
pub(super) fn check(
    source: &str,
    haystack: Haystack,
    choices: &[Choices],
    texts: &[Vec<u8>],
    rng: &mut Rng,
) -> BTreeSet<&'static str> {
    let pattern = Pattern::parse(source, haystack).unwrap();
    let expected = answers(source, haystack, texts, rng);
    let mut names = BTreeSet::new();
    for (number, &choice) in choices.iter().enumerate() {
        let plan = Plan::new(&pattern, choice).unwrap();
        names.extend(plan.engines().names());
        Searcher::with(&plan, &pattern, |searcher| {
            for (text, answers) in texts.iter().zip(&expected) {
                // The careful engine is the same for every choice.
                if number == 0 {
                    searcher.check_care(text, haystack == Haystack::Str, &(source, choice));
                }
                everywhere(text, |text| {
                    for (from, expected) in answers {
                        let found = searcher.search(text, *from);
                        let text = text.escape_ascii();
                        assert_eq!(
                            &found, expected,
                            "{source:?} on b\"{text}\" from {from}, {haystack:?}, {choice:?}"
                        );
                    }
                });
            }
        });
    }
    names
}

/// Members, pieces of members and noise, to about `length` bytes.
fn text(pattern: &str, haystack: Haystack, length: usize, rng: &mut Rng) -> Vec<u8> {
    let (hir, mut text) = (random::parse(pattern), Vec::new());
    while text.len() < length {
        let start = text.len();
        match rng.u8(..8) {
            0 => random::member(rng, &hir, start + 20, &mut text),
            1 => random::member(rng, &hir, 0, &mut text),
            2 => {
                random::member(rng, &hir, 0, &mut text);
                text.truncate(rng.usize(start..=text.len()));
            }
            3 => text.extend(random::noise(rng, false).repeat(rng.usize(..=length / 2))),
            _ => text.extend(random::noise(rng, haystack == Haystack::Str)),
        }
    }
    if haystack == Haystack::Str {
        text.utf8_chunks().flat_map(|chunk| chunk.valid().bytes()).collect()
    } else {
        text
    }
}

fn every_scan(rng: &mut Rng) -> Vec<ScanChoice> {
    let forced = ScanKind::ALL
        .into_iter()
        .chain([ScanKind::Buckets(6)])
        .map(|kind| ScanChoice::Forced(kind, rng.usize(..8)));
    [ScanChoice::Best, ScanChoice::None].into_iter().chain(forced).collect()
}

#[test]
fn every_engine_and_scan_agrees_with_the_regex_crate_on_random_patterns() {
    let mut reached = BTreeSet::new();
    for mut rng in cases(150) {
        let rng = &mut rng;
        let pattern = random::pattern(rng);
        let pattern = [pattern.clone(), format!("^{pattern}$"), format!("{pattern}$")]
            [rng.usize(..12).saturating_sub(9)]
        .clone();
        let is_text = random::parse(&pattern).properties().is_utf8() && rng.bool();
        let haystack = if is_text { Haystack::Str } else { Haystack::Bytes };
        let texts = [0, 1, 3, 8, 30, 200].map(|length| text(&pattern, haystack, length, rng));
        // Each engine with the scan off, and each scan with some engine.
        let mut choices = Vec::from(every_choice());
        let scans = every_scan(rng).into_iter();
        choices.extend(scans.map(|scan| Choices { scan, ..every_choice()[rng.usize(..8)] }));
        reached.extend(check(&pattern, haystack, &choices, &texts, rng));
    }
    let engines = ["AnchoredBacktracker", "Backtracker", "Filtered", "Literal", "Pike", "TwoPass"];
    let dfas = [
        "AnchoredDfa",
        "LazyDfa",
        "Recognizer",
        "RestartingDfa",
        "ReverseAnchored",
        "Tagged",
        "UnanchoredDfa",
    ];
    for name in engines.iter().chain(&dfas).chain(&["Buckets", "Rare", "Run"]) {
        assert!(reached.contains(name), "no pattern ran on {name}");
    }
}

#[test]
fn a_debug_build_is_right_where_it_reads_backwards() {
    for mut rng in cases(300) {
        let rng = &mut rng;
        let pattern = format!("(?:{})\\z", random::pattern(rng));
        let is_text = random::parse(&pattern).properties().is_utf8() && rng.bool();
        let haystack = if is_text { Haystack::Str } else { Haystack::Bytes };
        let texts = [0, 1, 2, 3, 5, 8, 30].map(|length| text(&pattern, haystack, length, rng));
        check(&pattern, haystack, &[Choices::quick()], &texts, rng);
    }
}

#[test]
fn every_scan_finds_a_match_at_either_end_of_every_length() {
    let rng = &mut Rng::with_seed(0);
    let choices = Vec::from_iter(
        every_scan(rng).into_iter().map(|scan| Choices { scan, ..every_choice()[0] }),
    );
    let padded = |length| {
        [
            ".".repeat(length) + "Quartz",
            format!("Quartz{:.<length$}", ""),
            ".".repeat(length) + "Quart",
        ]
    };
    let texts: Vec<_> = (0..=290).flat_map(padded).map(String::into_bytes).collect();
    for pattern in ["Quartz", "(?i)(qu[a-e]rtz)"] {
        check(pattern, Haystack::Bytes, &choices, &texts, rng);
    }
}

#[test]
fn a_run_of_characters_is_found_wherever_it_lies_among_shorter_ones() {
    let rng = &mut Rng::with_seed(0);
    let word = |rng: &mut Rng| {
        let letters = &["😀", "語", "я", "a"][rng.usize(..3)..][..rng.usize(1..=2)];
        (0..rng.usize(..18)).map(|_| letters[rng.usize(..letters.len())]).collect::<String>() + " "
    };
    let texts: Vec<_> = (0..100)
        .map(|_| (0..rng.usize(..24)).map(|_| word(rng)).collect::<String>().into_bytes())
        .collect();
    let choices = [Choices { scan: ScanChoice::Forced(ScanKind::Run, 0), ..every_choice()[1] }];
    for pattern in ["[^ ]{2}", "[^ ]{9}", "[^ ]{16}", "[aя]{13}", "(?-u)[^ ]{16}"] {
        assert!(check(pattern, Haystack::Bytes, &choices, &texts, rng).contains("Run"));
    }
}

/// If it reported them, each skip would read them all again, and a search would be quadratic.
#[test]
fn the_portable_run_scan_passes_over_stray_continuation_bytes() {
    let run = Run { nibbles: Nibbles(&[1; 32]), length: 2, counts_chars: true };
    assert_eq!(run.portable(b"\x80\x80\x80ab", 0), Some(3));
}

#[test]
fn a_loop_with_too_many_rectangles_is_not_left_inside_a_character() {
    // Each row of ASCII differs, and the row of the space is like that of the first byte of `é`.
    let class = r"[^\x00\x11 !3DUfw]";
    let texts = ["aaaaéaa", "!aaaaéaa!", &"aaé語".repeat(20)].map(|text| text.as_bytes().to_vec());
    let choices = every_choice();
    for pattern in [format!("{class}+"), format!("!({class}*)!")] {
        check(&pattern, Haystack::Str, &choices, &texts, &mut Rng::with_seed(0));
    }
}

#[test]
fn patterns_past_the_budget_and_texts_that_exhaust_patience_are_right() {
    let rng = &mut Rng::with_seed(0);
    let many_groups = "(a|b)?".repeat(70) + "c";
    for pattern in
        ["([01]*)1([01]{30})", r#"[^"]*(coder)[^"]{0,300}"#, "(a[ab]{14})[abx]*c", &many_groups]
    {
        let mut texts: Vec<_> = (0..6).map(|_| text(pattern, Haystack::Str, 300, rng)).collect();
        texts.push(("ab".repeat(200) + "-" + &"a".repeat(20) + "c").into());
        let choices = every_choice();
        check(pattern, Haystack::Str, &choices, &texts, rng);
    }
}

#[test]
fn a_filter_without_counts_is_believed_only_where_no_count_is_passed() {
    let rng = &mut Rng::with_seed(0);
    let label = |rng: &mut Rng| ["a", "b-", "é"][rng.usize(..3)].repeat(rng.usize(7..=11)) + ".";
    let texts: Vec<_> = (0..200)
        .map(|_| (0..rng.usize(1..5)).map(|_| label(rng)).collect::<String>() + "!")
        .map(|text| format!("@{text}").into_bytes())
        .collect();
    for pattern in [r"^@(?:(?:[abé]-?){0,9}\.)+!", r"@(?:[ab-]{2,10}\.)+!", r"@(?:\w{1,9}?\.)*!"] {
        let names = check(pattern, Haystack::Str, &every_choice()[7..8], &texts, rng);
        assert!(names.contains("Filtered"));
    }
}

/// Checks that the steps of a search grow no faster than `text`, from `count` to eight times that.
pub(super) fn assert_linear(
    plan: &Plan,
    pattern: &Pattern,
    source: &str,
    count: usize,
    text: impl Fn(usize) -> String,
) {
    let [short, long] = [count, 8 * count].map(text).map(|text| {
        Searcher::with(plan, pattern, |searcher| {
            steps::of(|| _ = searcher.search(text.as_bytes(), 0))
        })
    });
    assert!(long <= 9 * short, "{source}: {short} steps, and {long} on eight times the text");
}

#[test]
fn steps_grow_in_proportion_to_the_text_where_backtracking_would_blow_up() {
    for (source, unit, end) in [
        ("(a*)*b", "a", "!b"),
        ("(a|aa)+$", "a", "!"),
        ("^(a|aa)+$", "a", "!"),
        (r"^(\w+\s?)*$", "ab ", "!"),
        ("(.*)(.*)(.*)=;", "=a", "\n=;"),
        ("^(.*?),(.*?),(.*?),(.*?);", "a,", "\n;"),
        ("(a+)(a+)+(b|c)", "a", "!b"),
        ("^(?:x([a-z]+!)?)*", "x", ""),
        // Both texts are longer than the window in which a second prefilter looks.
        ("([01]*)1([01]{30})2", "11", "!2"),
        ("(a.{0,50}?)+(b.{0,50}){3}c", "ab", "\nc"),
    ] {
        let pattern = Pattern::parse(source, Haystack::Str).unwrap();
        for scan in [ScanChoice::Best, ScanChoice::None] {
            let plan = Plan::new(&pattern, Choices { scan, ..every_choice()[0] }).unwrap();
            assert_linear(&plan, &pattern, source, 2_000, |count| unit.repeat(count) + end);
        }
    }
}

#[test]
fn the_pike_vm_finds_more_groups_than_one_pass_can_carry() {
    let rng = &mut Rng::with_seed(0);
    let branches = Vec::from_iter((0..300).map(|number| format!("(w{number}x)")));
    let source = format!("(?:{})+", branches.join("|"));
    let texts = ["w0xw299x", "-w150xw7xw298x-", "w300x"].map(|text| text.as_bytes().to_vec());
    assert!(check(&source, Haystack::Str, &every_choice()[3..], &texts, rng).contains("Pike"));
}

#[test]
fn a_word_shorter_than_the_scan_is_found_at_the_very_end() {
    let rng = &mut Rng::with_seed(0);
    let choices = [3, 4, 6].map(|depth| Choices {
        scan: ScanChoice::Forced(ScanKind::Buckets(depth), 0),
        ..every_choice()[0]
    });
    let ends = ["Q", "Q.", "zq", "zq..", "z", "entire", "entir"];
    let texts = (0..70).flat_map(|length| ends.map(|end| (".".repeat(length) + end).into_bytes()));
    let (source, texts) = ("Q|zq|entire|season|nation|listen", Vec::from_iter(texts));
    assert!(check(source, Haystack::Bytes, &choices, &texts, rng).contains("Buckets"));
}

#[test]
fn a_repeat_that_remembers_its_failures_loses_no_match() {
    let rng = &mut Rng::with_seed(0);
    for (field, count) in [("(.*?),", 3), ("(.*),", 3), ("(.*?),", 40), ("([^;]*?),(.*),", 18)] {
        let line = |rng: &mut Rng| {
            let pieces = ["a", "é", ",", ",", ",", ",", ";"];
            let piece = |_| if rng.u8(..60) == 0 { "\n" } else { pieces[rng.usize(..7)] };
            String::from_iter((0..4 * count).map(piece)).into_bytes()
        };
        let texts = Vec::from_iter((0..20).map(|_| line(rng)));
        check(&(field.repeat(count) + ";"), Haystack::Str, &every_choice()[..3], &texts, rng);
    }
    // Bytes can lead a repeat of characters into the middle of one, where it has never stopped.
    let texts = ["é", "aé!", "éé語!"].map(|text| text.as_bytes().to_vec());
    for source in [r"^(?s-u:.*?)(.*?)(?-u:\xA9)", r"^(?s-u:.*?)(.*)(?-u:\xA9)", r"(.*?)(?-u:\xA9)"]
    {
        check(source, Haystack::Bytes, &every_choice(), &texts, rng);
    }
}

#[test]
fn the_steps_of_an_iteration_grow_in_proportion_to_the_text() {
    for (source, unit, end) in [
        (".*[^A-Z]|[A-Z]", "A", ""),
        ("<[^>]*>|(<)", "<a", ""),
        ("a(?:.*z)?", "ab", ""),
        ("(a)(?:[ab]*c|)", "ab", ""),
        ("[ab]*a[ab]{20}c|b", "ab", ""),
        ("(b)(?=.*z)", "ab", "z"),
        ("(?<=^a.*)b", "ab", ""),
        (r"(?:\w+ ?)+:(?=.*?;)", "abcdefghijklmnop, key: value; ", ""),
        (r#",(?=(?:[^"]*"[^"]*")*[^"]*$)"#, r#"a,"b,c","#, ""),
        ("(?>a+)b|a", "a", ""),
        ("(?:a|aa)+b|a*c(?=.*;)", "aaaaaaaaaaaac", ";"),
    ] {
        let pattern = Pattern::parse(source, Haystack::Str).unwrap();
        for choices in
            [0, 3, 6].map(|place| Choices { patience: Some(16), ..every_choice()[place] })
        {
            let plan = Plan::new(&pattern, choices).unwrap();
            let [short, long] = [200, 1600].map(|count| unit.repeat(count) + end).map(|text| {
                Searcher::with(&plan, &pattern, |it| {
                    steps::of(|| _ = it.iterate(text.as_bytes(), true, None))
                })
            });
            assert!(
                long <= 10 * short,
                "{source}, {choices:?}: {short} steps, and {long} on eight times the text"
            );
        }
    }
}

#[test]
fn a_dead_end_stops_no_search_that_would_have_matched() {
    let rng = &mut Rng::with_seed(0);
    let texts = Vec::from_iter((0..60).map(|_| {
        let some = &["a", "a", "b", "é", "a", "c", "\n"][..rng.usize(2..=7)];
        String::from_iter((0..rng.usize(..40)).map(|_| some[rng.usize(..some.len())])).into_bytes()
    }));
    for source in
        [".*c|a", "a(?:.*c)?", "(?:aa)+b|a", r"a[^c]*c\b|é|b$", "[aé]*b|", "(?:a..)*c|.b?"]
    {
        let plan = Plan::new(&Pattern::parse(source, Haystack::Str).unwrap(), every_choice()[1]);
        assert!(plan.unwrap().careful.unwrap()[0].names().contains(&"MemoizingDfa"), "{source}");
        check(source, Haystack::Str, &every_choice()[1..2], &texts, rng);
    }
}
