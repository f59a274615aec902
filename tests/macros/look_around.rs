//! Look-around, wherever regex syntax goes.

use automata::{FromCaptures, bytes, dfa, dfa_match, regex};

#[test]
fn a_search_from_an_offset_sees_the_text_before_it() {
    assert_eq!(regex!(r"(?<=\$)\d+").find_at("$15", 1).unwrap().as_str(), "15");
    assert_eq!(regex!(r"(?<=a.*)b").find_at("a--b", 3).unwrap().range(), 3..4);
    assert!(!regex!(r"(?<!\d)\d").is_match_at("15", 1));
}

#[test]
fn a_group_in_a_negative_look_around_is_counted_and_takes_no_part() {
    let pattern = regex!("(?!(?<no>b))(.)");
    let groups = pattern.captures("ba").unwrap();
    assert_eq!((groups.len(), groups.name("no"), &groups[2]), (3, None, "a"));
    assert_eq!(pattern.static_captures_len(), Some(2));
}

#[test]
fn an_opener_in_a_class_or_after_a_backslash_is_plain_text() {
    assert_eq!(regex!(r"[(?!-/]+\(?=(?=x)").find("!(?(=x").unwrap().as_str(), "!(?(=");
    assert!(regex!("(?x) a ( ?<= a ) b").is_match("ab"));
    assert!(!regex!("(?<=a.)b").is_match("a\nb"));
}

#[test]
fn empty_matches_keep_to_characters_in_text_and_not_in_bytes() {
    let starts = Vec::from_iter(regex!("(?<!a)").find_iter("aé").map(|found| found.start()));
    assert_eq!(starts, [0, 3]);
    let starts = Vec::from_iter(
        bytes::regex!("(?<!a)").find_iter("aé".as_bytes()).map(|found| found.start()),
    );
    assert_eq!(starts, [0, 2, 3]);
    assert_eq!(
        bytes::regex!(r"(?-u)(?<=\xFF).(?!\x00)").find(b"\xFFa\x00\xFFb").unwrap().range(),
        4..5
    );
}

#[test]
fn thousands_are_separated_in_a_number_too_long_to_backtrack_over() {
    let number = "1".repeat(30_001);
    let separated = regex!(r"(?<=[0-9])(?=(?:[0-9]{3})+$)").replacen(&number, 2, ",");
    assert!(separated.starts_with("1,111,1111"));
}

#[test]
fn whole_string_macros_take_it_too() {
    let password = dfa!(regex(r"(?=.*[0-9])(?!.*pass).{6,}(?<!_)"));
    assert_eq!(
        ["secret1", "secret", "1passed", "secret1_"].map(|word| password.accepts(word)),
        [true, false, false, false]
    );
    assert_eq!(dfa_match!("iffy" { regex("(?!if$)[a-z]+") => "name", _ => "other" }), "name");
    automata::assert_equivalent!(regex("(?!.*ab)[ab]*"), "b*a*");
}

#[test]
fn a_struct_is_parsed_with_it() {
    #[derive(FromCaptures)]
    #[pattern(r"(?!0)(?<number>[0-9]+)(?<!5)")]
    struct Number {
        number: u32,
    }
    assert_eq!(
        ["12", "012", "15"].map(|text| Number::parse(text).ok().map(|parsed| parsed.number)),
        [Some(12), None, None]
    );
}
