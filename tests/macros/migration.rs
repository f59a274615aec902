//! The same call sites, compiled against the `regex` crate and against this one.

/// Calls each method as a statement.
macro_rules! dropped {
    ($($receiver:expr => $($method:ident $arguments:tt)*;)*) => {
        $($($receiver.$method $arguments;)*)*
    };
}

macro_rules! call_sites {
    ($krate:ident) => {
        use std::borrow::Cow;
        use std::ops::Range;
        use $krate::{CaptureMatches, CaptureNames, Captures, Match, Matches, Regex, Replacer};
        use $krate::{RegexSet, Split, SplitN, SubCaptureMatches};

        const TEXT: &str = "a=1, bc=23";

        struct Swap;

        impl Replacer for Swap {
            fn replace_append(&mut self, caps: &Captures<'_>, dst: &mut String) {
                caps.expand("$2=$key", dst);
            }
        }

        fn key<'h>(regex: &Regex, text: &'h str) -> Option<&'h str> {
            Some(regex.captures(text)?.name("key")?.as_str())
        }

        #[test]
        fn types_keep_their_names_and_lifetimes() {
            let mut matches: Matches<'static, 'static> = PAIR.find_iter(TEXT);
            let mut all: CaptureMatches<'static, 'static> = PAIR.captures_iter(TEXT);
            let parts: (Split<'_, '_>, SplitN<'_, '_>) = (PAIR.split(TEXT), PAIR.splitn(TEXT, 2));
            let names: CaptureNames<'static> = PAIR.capture_names();
            let (first, groups): (Match<'static>, _) =
                (matches.next().unwrap(), all.nth(1).unwrap());
            let each: SubCaptureMatches<'_, 'static> = groups.iter();
            assert_eq!((parts.0.count(), parts.1.count(), names.len(), each.len()), (3, 2, 3, 3));
            assert_eq!((<&str>::from(first), Range::from(first)), ("a=1", 0..3));
            assert_eq!(groups.extract(), ("bc=23", ["bc", "23"]));
            assert_eq!((&groups["key"], &groups[2]), ("bc", "23"));
            assert_eq!(key(&Regex::clone(&PAIR), &String::from(TEXT)), Some("a"));
            assert_eq!(PAIR.shortest_match("a=1"), Some(3));
            assert_eq!(format!("{first:?}"), r#"Match { start: 0, end: 3, string: "a=1" }"#);
        }

        #[test]
        fn every_kind_of_replacer_is_taken() {
            let (owned, cow) = (String::from("$2=$1"), Cow::from("$2=$1"));
            let results = [
                PAIR.replace_all(TEXT, &owned),
                PAIR.replace_all(TEXT, owned),
                PAIR.replace_all(TEXT, &cow),
                PAIR.replace_all(TEXT, cow),
                PAIR.replace_all(TEXT, Swap.by_ref()),
                PAIR.replace_all(TEXT, |caps: &Captures| format!("{}={}", &caps[2], &caps[1])),
            ];
            assert_eq!(results, ["1=a, 23=bc"; 6]);
        }

        #[test]
        fn every_kind_of_byte_replacer_is_taken() {
            let (vector, cow) = (b"<$0>".to_vec(), Cow::from(&b"<$0>"[..]));
            let results = [
                DIGIT.replace(b"a1", b"<$0>"),
                DIGIT.replace(b"a1", *b"<$0>"),
                DIGIT.replace(b"a1", &vector),
                DIGIT.replace(b"a1", vector),
                DIGIT.replace(b"a1", &cow),
                DIGIT.replace(b"a1", cow),
            ];
            assert_eq!(results, [&b"a<1>"[..]; 6]);
            assert_eq!(DIGIT.find(b"a1").unwrap().as_bytes(), b"1");
        }

        #[test]
        fn a_pattern_past_the_end_of_a_set_has_not_matched() {
            let matches = KINDS.matches(TEXT);
            let answers = [0, 1, 2, 63, 64, 256, 100_000].map(|pattern| matches.matched(pattern));
            assert_eq!(answers, [true, true, false, false, false, false, false]);
        }

        #[test]
        #[deny(unused_must_use)]
        fn any_result_may_be_dropped() {
            let mut calls = 0;
            let mut count = |_: &Captures| {
                calls += 1;
                ""
            };
            let (groups, places) = (PAIR.captures(TEXT).unwrap(), PAIR.capture_locations());
            dropped! {
                PAIR => replace(TEXT, &mut count) replace_all(TEXT, &mut count)
                    replacen(TEXT, 1, &mut count) is_match(TEXT) is_match_at(TEXT, 0) find(TEXT)
                    find_at(TEXT, 0) find_iter(TEXT) captures(TEXT) captures_at(TEXT, 0)
                    captures_iter(TEXT) shortest_match(TEXT) shortest_match_at(TEXT, 0) split(TEXT)
                    splitn(TEXT, 1) as_str() capture_names() captures_len() static_captures_len()
                    capture_locations();
                groups => get(0) get_match() name("key") iter() len();
                groups.get_match() => start() end() range() len() is_empty() as_str();
                DIGIT.find(b"1").unwrap() => as_bytes();
                places => get(0) len();
                KINDS => is_match(TEXT) is_match_at(TEXT, 0) matches(TEXT) matches_at(TEXT, 0) len()
                    is_empty() patterns();
                KINDS.matches(TEXT) => matched_any() matched_all() matched(0) len() iter() into_iter();
            }
            groups.extract::<2>();
            RegexSet::empty();
            assert_eq!(calls, 4);
        }

        #[test]
        #[should_panic(expected = "no group named 'value'")]
        fn indexing_by_an_unknown_name_panics() {
            let _ = &PAIR.captures(TEXT).unwrap()["value"];
        }

        #[test]
        #[should_panic(expected = "asked for 1 groups")]
        fn extracting_the_wrong_number_of_groups_panics() {
            let (_, [_]) = PAIR.captures(TEXT).unwrap().extract();
        }
    };
}

mod before {
    use regex::bytes;
    use std::sync::LazyLock;

    static PAIR: LazyLock<Regex> = LazyLock::new(|| Regex::new(r"(?<key>\w+)=(\d+)").unwrap());
    static DIGIT: LazyLock<bytes::Regex> = LazyLock::new(|| bytes::Regex::new(r"\d").unwrap());
    static KINDS: LazyLock<RegexSet> = LazyLock::new(|| RegexSet::new(["a", "1"]).unwrap());
    call_sites!(regex);
}

mod after {
    use automata::{bytes, regex};

    static PAIR: Regex = regex!(r"(?<key>\w+)=(\d+)");
    static DIGIT: bytes::Regex = bytes::regex!(r"\d");
    static KINDS: RegexSet = automata::regex_set!["a", "1"];
    call_sites!(automata);
}

#[test]
fn every_character_is_escaped_as_the_regex_crate_does_it() {
    let all = String::from_iter(char::MIN..=char::MAX);
    let expected = regex::escape(&all);
    assert!(automata::escape(&all) == expected && automata::bytes::escape(&all) == expected);
}
