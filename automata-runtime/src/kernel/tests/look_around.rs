//! Look-around, in every engine and in whole-word DFAs, against the plain twin and fancy-regex.

use super::exhaustive::Family;
use super::search::assert_linear;
use super::searcher::{Searcher, every_choice};
use super::twin::{self, Twin};
use super::{cases, everywhere};
use automata_compiler::search::{Choices, Haystack, Pattern, Plan, ScanChoice, ScanKind};
use automata_core::{Budget, Expr, Nfa, SymbolSet};
use std::collections::BTreeSet;
use std::format;
use std::string::String;
use std::vec::Vec;

/// Returns the names of the kernels that it ran, and how many answers fancy-regex gave.
fn check(
    source: &str,
    texts: &[String],
    extra: Option<Choices>,
) -> (BTreeSet<&'static str>, usize) {
    let (pattern, twin) = match Pattern::parse(source, Haystack::Str) {
        Err(error) if error.message().contains("repeated look-behind") => {
            return Default::default();
        }
        parsed => (parsed.unwrap(), Twin::new(source)),
    };
    let places = texts.iter().flat_map(|text| [0, text.len() / 2].map(|from| (text, from)));
    let places = Vec::from_iter(places.filter(|(text, from)| text.is_char_boundary(*from)));
    let [planned, _, _, pike, patient, impatient, lazy, filtered, quick, pooled] = every_choice();
    // Where the twin has no answer, the others are held to the Pike VM's.
    let mut expected =
        Vec::from_iter(places.iter().map(|(text, from)| twin.as_ref()?.captures(text, *from)));

    let (mut names, mut confirmed) = (BTreeSet::new(), 0);
    if let Ok(fancy) = fancy_regex::Regex::new(source)
        && !twin.as_ref().is_some_and(Twin::misleads_fancy_regex)
    {
        for ((text, from), expected) in places.iter().zip(&expected) {
            if let (Ok(found), Some(expected)) =
                (fancy.captures_from_pos(text.as_str(), *from), expected)
            {
                let found = found.map(|all| {
                    Vec::from_iter(all.iter().map(|one| one.map(|m| (m.start(), m.end()))))
                });
                assert_eq!(
                    &found, expected,
                    "fancy-regex and the twin: {source:?} on {text:?} from {from}"
                );
                confirmed += 1;
            }
        }
    }
    for choices in
        [pike, planned, patient, impatient, lazy, filtered, quick, pooled].into_iter().chain(extra)
    {
        let plan = Plan::new(&pattern, choices).unwrap();
        names.extend(plan.engines().names());
        Searcher::with(&plan, &pattern, |searcher| {
            for ((text, from), expected) in places.iter().zip(&mut expected) {
                let mut compare = |bytes: &[u8]| {
                    let found = searcher.search(bytes, *from);
                    assert_eq!(
                        &found,
                        expected.get_or_insert(found.clone()),
                        "{source:?} on {text:?} from {from}, {choices:?}"
                    );
                };
                (*from == 0 && choices.preferred.is_empty())
                    .then(|| searcher.check_care(text.as_bytes(), true, &(source, choices)));
                if text.len() > 16 {
                    everywhere(text.as_bytes(), compare)
                } else {
                    compare(text.as_bytes())
                }
            }
        });
    }
    (names, confirmed)
}

fn check_whole_words(source: &str, texts: &[String]) {
    let Some(twin) = Twin::new(&format!(r"\A(?:{source})\z")) else { return };
    let (expr, budget) = (Expr::parse_regex(source).unwrap(), Budget::new(2_000));
    let Ok(dfa) =
        Nfa::from_expr(&expr, &SymbolSet::all(), budget).and_then(|nfa| nfa.determinize(budget))
    else {
        return;
    };
    for (text, found) in texts.iter().filter_map(|text| Some((text, twin.captures(text, 0)?))) {
        assert_eq!(dfa.accepts(text), found.is_some(), "{source:?} on the whole of {text:?}");
    }
}

#[test]
fn every_small_pattern_with_look_around_is_right() {
    let operators = &["+", "?=", "?!", "?<=", "?<!"];
    check_family(
        Family { atoms: &["a", "b*"], operators, size: 4, symbols: &[b"a", b"b"], length: 3 },
        "",
    );
}

#[test]
fn every_small_atomic_group_is_right() {
    let (atoms, operators) = (&["a", "[ab]", "a?", "b*?"], &["*", "+?", "{1,2}", "*+", "?>"]);
    check_family(Family { atoms, operators, size: 3, symbols: &[b"a", b"b"], length: 4 }, "b");
}

/// With an `end`, each pattern is put in an atomic group before that.
fn check_family(family: Family, end: &str) {
    let texts =
        Vec::from_iter(family.strings().into_iter().map(|text| String::from_utf8(text).unwrap()));
    let mut confirmed = 0;
    for pattern in family.patterns() {
        let pattern = if end.is_empty() { pattern } else { format!("(?>{pattern}){end}") };
        if Pattern::parse(&pattern, Haystack::Str).is_err() {
            continue;
        }
        confirmed += check(&pattern, &texts, None).1;
        check_whole_words(&pattern, &texts);
    }
    assert!(confirmed > 1000, "fancy-regex gave only {confirmed} answers");
}

#[test]
fn every_way_to_decide_look_around_is_right_on_random_patterns() {
    let mut reached = BTreeSet::new();
    for mut rng in cases(200) {
        let (pattern, texts) = twin::case(&mut rng);
        let scan = ScanChoice::Forced(rng.choice(ScanKind::ALL).unwrap(), rng.usize(..4));
        reached.extend(
            check(&pattern, &texts, Some(Choices { scan, ..every_choice()[rng.usize(..8)] })).0,
        );
        check_whole_words(&pattern, &texts);
    }
    for name in [
        "Direct",
        "Lockstep",
        "Tabulated",
        "Interpreter",
        "LazyDfa",
        "UnanchoredDfa",
        "LookGroups",
        "Behind",
    ] {
        assert!(reached.contains(name), "no pattern ran on {name}");
    }
}

#[test]
fn every_engine_that_reads_backwards_sees_the_symbols_on_both_sides() {
    let looks = ["(?=a)", "(?!b)", "(?<=a)", "(?<!b)", "(?=a|$)", "(?<=^|b)", r"\b"];
    let texts = ["", "a", "b", "ab", "ba", "-ab", "b-a", "aab", "abba", "bab-"].map(String::from);
    for (first, second) in looks.iter().flat_map(|first| looks.map(|second| (first, second))) {
        check(&format!(r"{first}(.?)[ab]*{second}.?\z"), &texts, None);
    }
}

#[test]
fn steps_grow_in_proportion_to_the_text_whatever_is_looked_for() {
    for (source, unit, end) in [
        ("(?=(?:a*)*b)", "a", ""),
        ("(?=(?:a|aa)*b)", "a", ""),
        ("(?:a(?=.*z))*", "a", "z"),
        ("(?<=a.*)b", "b", ""),
        ("(?<=a(?=.*z).*)b", "ab", ""),
        ("b(?=.*(?<!a.*)z)", "ab", "z"),
        (r"\w+(?=\s*;)", "ab  ", "-;"),
        ("^(?:(?!ab*c).)*$", "abbb", "c"),
    ] {
        let pattern = Pattern::parse(source, Haystack::Str).unwrap();
        for choices in [every_choice()[0], every_choice()[3]] {
            let plan = Plan::new(&pattern, Choices { scan: ScanChoice::None, ..choices }).unwrap();
            assert_linear(&plan, &pattern, source, 1_000, |count| unit.repeat(count) + end);
        }
    }
}

#[test]
fn all_that_a_look_around_reads_is_counted() {
    use crate::kernel::{Engine, Goal, Scratch};
    let text = String::from("xa") + &"c".repeat(5000) + ";";
    for (source, method) in [("x(?=.*;)", "Tabulated"), ("x(?:a(?=[^a]*b))?", "Direct")] {
        let plan =
            Plan::new(&Pattern::parse(source, Haystack::Str).unwrap(), every_choice()[3]).unwrap();
        assert!(plan.finder.names().contains(&method));
        let (scope, scratch) = (super::data::Scope::new(&[]), &mut Scratch::default());
        assert_eq!(
            scope.load::<&dyn Engine>(&plan.finder).find(text.as_bytes(), 0, Goal::Span, scratch),
            Some((0, 1))
        );
        assert!(scratch.read >= 5000, "{source} counted {}", scratch.read);
    }
}

#[test]
fn an_optional_group_in_a_repeated_look_behind_is_refused() {
    let parse = |source| {
        Pattern::parse(source, Haystack::Str).map_err(|error| String::from(error.message()))
    };
    assert!(parse("(?:a(?<=x?(?:(a)|ba))b?)+").unwrap_err().contains("repeated look-behind"));
    assert!(parse("(?:a(?<=x?(a)|ba)b?)+").is_ok() && parse("a(?<=x?(?:(a)|ba))").is_ok());
}
