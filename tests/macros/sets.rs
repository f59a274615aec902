//! `regex_set!`, held to the `regex` crate's set, its alternation, and each pattern run alone.

use crate::words;
use automata::{RegexSet, bytes, regex_set};

/// Defines a function that compares every call on a set with the `regex` crate, on one text.
macro_rules! comparison {
    ($name:ident, $set:ty, $text:ty, $($peer:ident)::+) => {
        fn $name<T: AsRef<$text>>(set: &$set, texts: &[T]) {
            use $($peer)::+ as peer;
            let theirs = peer::RegexSet::new(set.patterns()).unwrap();
            let alone: Vec<_> = set.patterns().iter().map(|p| peer::Regex::new(p).unwrap()).collect();
            let is_utf8 = stringify!($text) == "str";
            let alternation = regex_automata::meta::Regex::builder()
                .configure(regex_automata::meta::Config::new().utf8_empty(is_utf8))
                .syntax(regex_automata::util::syntax::Config::new().utf8(is_utf8))
                .build_many(set.patterns())
                .unwrap();
            for text in texts.iter().map(T::as_ref) {
                let case = format!("{set:?} on {text:?}");
                for at in (0..=text.len().min(3)).filter(|&at| text.get(at..).is_some()) {
                    let expected = theirs.matches_at(text, at);
                    assert!(set.matches_at(text, at).iter().eq(&expected), "{case} from {at}");
                    assert_eq!(set.is_match_at(text, at), expected.matched_any(), "{case} from {at}");
                }
                let first = alone.iter().enumerate().find_map(|(number, pattern)| {
                    let groups = pattern.captures(text)?;
                    Some((number, Vec::from_iter(groups.iter().map(|g| g.map(|g| g.range())))))
                });
                let ours = set.first(text).map(|(number, groups)| {
                    (number, Vec::from_iter(groups.iter().map(|g| g.map(|g| g.range()))))
                });
                assert_eq!(ours, first, "{case}");
                let found = alternation.find_iter(text).map(|m| (m.pattern().as_usize(), m.range()));
                let ours = set.find_iter(text).map(|(number, found)| (number, found.range()));
                assert_eq!(Vec::from_iter(ours), Vec::from_iter(found), "{case}");
            }
        }
    };
}

comparison!(compare, RegexSet, str, regex);
comparison!(compare_bytes, bytes::RegexSet, [u8], regex::bytes);

#[test]
fn the_empty_set_matches_nothing() {
    for set in [regex_set![], regex_set!(lines = "\n \n"), RegexSet::empty(), RegexSet::default()] {
        assert!(set.is_empty() && set.get(0).is_none() && set.matches("").matched_all());
        compare(&set, &["", "a"]);
    }
}

#[test]
fn empty_and_duplicate_patterns_each_keep_their_number() {
    compare(&regex_set!["ab", "", "ab", "b*", "", "^", "^", "^$"], &words("abé", 4));
    compare_bytes(&bytes::regex_set!["a", "", r"(?-u:\B)", "a"], &words("aé ", 4));
}

#[test]
fn overlapping_literals_are_all_seen() {
    compare(&regex_set!["abab", "ba", "(a)(b)?c", "bab+", "aba|cc", "abab"], &words("abc", 6));
}

#[test]
fn case_folding_reaches_the_kelvin_sign_and_the_long_s() {
    let set = regex_set!["(?i)ks", "(?i)sks", "Ks", "(?i)яk"];
    compare(&set, &words("kK\u{212A}s\u{17F}Я", 4));
}

#[test]
fn patterns_with_no_literal_and_anchored_ones_share_automata() {
    let set = regex_set![
        r"\d\w\d",
        r"\b\w{3}\b",
        r"\S\s\S$",
        r"^/(\d+)$",
        r"^/(\w+)/.*$",
        r"^/\w*\b",
        r"(?m)^\w$",
    ];
    compare(&set, &words("/1é \n", 5));
}

#[test]
fn a_set_of_bytes_matches_invalid_text() {
    let set = bytes::regex_set![
        r"(?-u)\xFFa",
        r"(?-u)a\xC3",
        "éa",
        r"^.a",
        r"^\w+$",
        r"^\W",
        r"(?-u)^.a",
        r"(?-u)^\xC3",
        r"(?-u)^[^a]+$",
    ];
    let bytes = |word: &String| Vec::from_iter(word.chars().map(|symbol| symbol as u8));
    compare_bytes(&set, &Vec::from_iter(words("a\u{C3}\u{A9}\u{FF}", 5).iter().map(bytes)));
}

#[test]
fn a_set_of_three_hundred_agrees_too() {
    static MANY: RegexSet = regex_set!(lines = include_str!("files/many.txt"));
    assert_eq!(MANY.len(), 300);
    let all: String = (0..300).rev().map(|number| format!("k{number}=v{number} ")).collect();
    compare(&MANY, &["", "k1", "k299=x", "/r7/12", "/r7/", "k12=k120=a", &all, &all.repeat(2)]);
}

#[test]
fn lines_are_patterns_but_for_blank_ones() {
    let set = regex_set!(lines = "\u{FEFF}a+\r\n\r\n \t\n b \n#c");
    assert_eq!(set.patterns(), ["a+", " b ", "#c"]);
    assert_eq!(set.get(1).unwrap().find("a b c").unwrap().range(), 1..4);
    assert_eq!(format!("{set:?}"), r##"RegexSet(["a+", " b ", "#c"])"##);
}

#[test]
fn matches_are_listed_from_either_end() {
    let matches = regex_set!["a", "x", "b", "c", "y"].matches("abc");
    assert_eq!((matches.len(), matches.matched_any(), matches.matched_all()), (5, true, false));
    assert!(matches.matched(2) && !matches.matched(1));
    let mut numbers = matches.iter();
    assert_eq!([numbers.next_back(), numbers.next(), numbers.next()], [3, 0, 2].map(Some));
    assert_eq!([numbers.next(), numbers.next_back()], [None; 2]);
    assert!(matches.into_iter().rev().eq([3, 2, 0]));
}

#[test]
fn a_start_inside_a_character_or_past_the_end_is_no_fault() {
    let set = regex_set!["", "é", "^a", "^b", "^"];
    assert!(set.matches_at("é", 1).iter().eq([0]));
    assert!(!set.is_match_at("é", 3) && !set.matches_at("é", usize::MAX).matched_any());
}

#[test]
fn an_iterator_that_turns_careful_finds_the_same() {
    let (set, text) = (
        automata::regex_set![r#""[^"]*""#, "//.*"],
        r#""http://a.test/b","#.repeat(3000) + "// end",
    );
    let found =
        Vec::from_iter(set.find_iter(&text).map(|(pattern, found)| (pattern, found.as_str())));
    assert_eq!(found, [vec![(0, r#""http://a.test/b""#); 3000], vec![(1, "// end")]].concat());
}

#[test]
fn a_careful_iterator_matches_inside_no_character() {
    let (set, text) =
        (automata::regex_set![r"a(?:.*z)?", r"(?-u:\b)$", r"(?-u:\B)"], "a".repeat(2000) + "éb");
    let found =
        Vec::from_iter(set.find_iter(&text).map(|(pattern, found)| (pattern, found.range())));
    assert_eq!(found[1999..], [(0, 1999..2000), (1, 2003..2003)]);
}
