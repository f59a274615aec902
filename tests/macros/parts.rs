//! Named parts, in every macro that takes regex syntax, and strings made with `stringify!`.

use crate::assert_language;
use automata::{bytes, dfa, dfa_match, regex, regex_set};

automata::assert_equivalent!(regex("(?&a)(?&a)*"), regex("(?&a)+"), where a = "ab|c");
automata::assert_subset!(regex("(?&a)"), "0+1+2", alphabet = "012", where a = "[01]");
automata::assert_disjoint!(regex("(?&a)"), regex("(?&b)"), where a = "0", b = "(?&a){2}",);

#[test]
fn a_part_is_its_definition_in_a_group_that_does_not_capture() {
    let pattern = regex!("^(?&pair)+$", where either = "a|b", pair = "(?&either)(c)", idle = "z");
    assert_eq!(pattern.as_str(), "^(?:(?:a|b)(c))+$");
    assert_eq!(pattern.captures("acbc").unwrap().get(1).unwrap().range(), 3..4);
    assert!(!pattern.is_match("a"));
}

#[test]
fn flags_reach_into_a_part_and_not_out_of_it() {
    assert!(regex!("(?i)(?&a)", where a = "a").is_match("A"));
    assert!(!regex!("(?&a)b", where a = "(?i)a").is_match("AB"));
    assert!(regex!("(?x)^(?&ab)$", where ab = "a # (see (?&none)\n b").is_match("ab"));
    assert!(bytes::regex!("(?-u)(?&high)", where high = r"[\x80-\xFF]").is_match(b"\xFF"));
}

#[test]
fn escapes_classes_and_comments_cite_nothing() {
    macro_rules! stays {
        ($($pattern:literal),*) => {$(
            let pattern = regex!(concat!($pattern, "(?&n)"), where n = "1");
            assert_eq!(pattern.as_str(), concat!($pattern, "(?:1)"));
        )*};
    }
    stays!(r"\(?&n\)", "[(?&n)]", "[](?&n)]", "[^](?&n)]", "[[:digit:](?&n)]", r"[\](?&n)]", r"\\");
    stays!(
        "(?x)#(?&n)\n",
        "(?x:a)#",
        "((?x)a)#",
        "(?x)(?i-x)#",
        "(?x)[ ](?&n)]",
        "(?x)[a#]\n(?&n)]"
    );
}

#[test]
fn every_macro_takes_the_clause() {
    assert_language(
        dfa!(regex("(?&a)*") - "λ", max_states = 99, where a = "ab|c"),
        "(ab|c)+",
        "abc",
    );
    let kind = |word: &str| dfa_match!(word { regex("(?&d)+") => 1, _ => 0 }, where d = "[0-9]");
    assert_eq!([kind("42"), kind("4a")], [1, 0]);
    let sets = [
        regex_set!["(?&d)a", "b(?&d)", where d = "1|2"],
        regex_set!(lines = "(?&d)a\nb(?&d)", where d = "1|2"),
    ];
    for set in sets {
        assert_eq!(set.patterns(), ["(?:1|2)a", "b(?:1|2)"]);
    }
    assert!(bytes::regex_set!["(?&d)", where d = "1"].is_match(b"1"));

    #[derive(automata::FromCaptures)]
    #[pattern("(?&major)[.](?<minor>(?&n))", where n = "[0-9]+", major = "(?<major>(?&n))")]
    struct Version {
        major: u8,
        minor: u8,
    }
    assert_eq!(Version::parse("1.88").map(|version| (version.major, version.minor)), Ok((1, 88)));
}

#[test]
fn a_macro_can_share_a_list_and_make_strings_of_names() {
    macro_rules! with_parts {
        ($pattern:expr $(, $name:ident = $part:expr)*) => {
            regex!($pattern, where digit = "[0-9]", r#type = "u8|i8", $($name = $part),*)
        };
    }
    macro_rules! field {
        ($name:ident) => {
            with_parts!(concat!(stringify!($name), "=(?&n)"), n = "(?&digit)+")
        };
    }
    assert_eq!(with_parts!("(?&type)").as_str(), "(?:u8|i8)");
    assert_eq!(field!(port).find("a port=80").unwrap().as_str(), "port=80");
    assert_eq!(regex!(stringify!(a|b + (c,d) 1.5)).as_str(), stringify!(a|b + (c,d) 1.5));
}
