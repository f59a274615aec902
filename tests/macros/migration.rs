//! The same call sites, compiled against the `regex` crate and against this one.

macro_rules! call_sites {
    ($krate:ident) => {
        use std::borrow::Cow;
        use std::ops::Range;
        use $krate::{CaptureMatches, CaptureNames, Captures, Match, Matches, Regex, Replacer};
        use $krate::{Split, SplitN, SubCaptureMatches};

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
    call_sites!(regex);
}

mod after {
    use automata::{bytes, regex};

    static PAIR: Regex = regex!(r"(?<key>\w+)=(\d+)");
    static DIGIT: bytes::Regex = bytes::regex!(r"\d");
    call_sites!(automata);
}
