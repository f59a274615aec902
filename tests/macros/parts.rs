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

automata::assert_equivalent!(regex("(?&w)"), regex(r"a\.|\|"), where w = ["|", "a.", "|"]);
automata::assert_equivalent!(regex("(?&none)"), "∅", where none = []);
automata::assert_equivalent!(regex("(?&empty)"), "λ", where empty = [""]);

#[test]
fn a_listed_word_is_literal_under_every_flag() {
    macro_rules! check {
        ($words:expr, $($flags:literal)*) => {$(
            let pattern = regex!(concat!($flags, r"\A(?&word)\z"), where word = $words);
            for word in $words {
                assert!(pattern.is_match(word), "{word:?} under {}", $flags);
            }
            for other in ["", "aab", "ab", "x", "é", "(?&word", "1"] {
                assert!(!pattern.is_match(other), "{other:?} under {}", $flags);
            }
        )*};
    }
    check!(
        ["a+b", "a b", "a\t\nb", "x#y", "é\u{85}\u{A0}\u{3000}", "(?&word)", r"\d", "[.-~]{1}|^$*"],
        "" "(?x)" "(?i)" "(?-u)" "(?ix-u)"
    );
}

#[test]
fn a_list_prefers_its_longest_word_and_falls_back_to_a_shorter() {
    let any =
        regex!("(?i)(?&w)", where w = ["", "if", "IFFY", "\u{212A}", "ks", concat!("i", "ff"),]);
    let found = ["iffy", "iffx", "ifx", "ks", "x"].map(|text| any.find(text).unwrap().as_str());
    assert_eq!(found, ["iffy", "iff", "if", "ks", ""]);
    assert_eq!(&regex!("((?&w))fy", where w = ["if", "iffy"]).captures("iffy").unwrap()[1], "if");
}

#[test]
fn the_empty_list_matches_nothing() {
    assert!(!regex!("(?&none)", where none = []).is_match("ab&"));
    assert_eq!(bytes::regex!("(?ix-u)(?&none)|b", where none = []).find(b"ab").unwrap().start(), 1);
    assert_eq!(regex!("a(?&none)*", where none = []).find("ab").unwrap().as_str(), "a");
}

#[test]
fn every_macro_takes_a_list() {
    assert!(dfa!(regex("(?&two)"), where op = ["+", "*"], two = "(?&op){2}").accepts("+*"));
    assert!(dfa_match!("." { regex("(?&dot)") => true, _ => false }, where dot = ["."]));
    let set = regex_set!["(?&op)", "(?&none)", "a", where op = ["+"], none = []];
    assert!(set.matches("a+").iter().eq([0, 2]));
    assert!(bytes::regex_set!(lines = "(?&op)", where op = ["?"]).is_match(b"?"));

    #[derive(automata::FromCaptures)]
    #[pattern("((?&op))1", where op = ["+", "++"])]
    struct Signed<'a>(&'a str);
    assert_eq!(Signed::parse("++1").unwrap().0, "++");
}
