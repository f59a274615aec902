//! Atomic groups, possessive repeats and groups in look-around, with the answers of Perl and Python.

use automata::{FromCaptures, Regex, assert_disjoint, assert_equivalent, assert_subset};
use automata::{bytes, dfa, dfa_match, regex, regex_set};

/// Each match, with `/` between its groups and `-` for one that takes no part.
fn spans(pattern: &Regex, text: &str) -> String {
    let span = |group: Option<automata::Match<'_>>| {
        group.map_or("-".into(), |it| format!("{:?}", it.range()))
    };
    let each =
        pattern.captures_iter(text).map(|groups| Vec::from_iter(groups.iter().map(span)).join("/"));
    Vec::from_iter(each).join(" ")
}

#[test]
fn a_repeat_is_possessive_beside_look_around() {
    assert_eq!(spans(&regex!(r"\d++(?!px)"), "12px 34em"), "5..7");
    assert_eq!(spans(&regex!(r"\d{1,3}+(?!%)"), "2026 12345% 7"), "0..3 3..4 5..8 12..13");
    assert_eq!(spans(&regex!("a?+b(?!c)"), "aaab ab abc"), "2..4 5..7");
    assert_eq!(spans(&regex!(r"(?<!\w)[a-z]*+s"), "cats -s"), "");
    assert_eq!(spans(&regex!("(?:ab|a)++(?!b)c"), "ababc aabc abc"), "0..5 6..10 11..14");
    assert_eq!(
        spans(
            &regex!(r"[^\r\n\w]?+[a-zA-Z]++|[0-9]{1,3}+| ?[^\s\w]++[\r\n]*+|\s+(?!\S)|\s"),
            "in 2026  ...hello there"
        ),
        "0..2 2..3 3..6 6..7 7..8 8..12 12..17 17..23"
    );
}

#[test]
#[allow(deprecated)]
fn in_a_pattern_of_the_regex_crate_it_is_a_repeat_of_a_repeat() {
    assert_eq!(spans(&regex!(r"\d{1,3}+"), "12345"), "0..5");
    assert_eq!(spans(&regex!("a++a"), "aaa"), "0..3");
}

#[test]
fn an_atomic_group_gives_nothing_back() {
    assert_eq!(spans(&regex!(r"(?>\d+)(?!px)"), "12px 34em"), "5..7");
    assert_eq!(spans(&regex!("a(?>b|bc)d"), "abcd abd"), "5..8");
    assert_eq!(spans(&regex!("<(?>.*?>)!"), "<a>b>! <c>!"), "7..11");
    assert_eq!(spans(&regex!("(?>(?>a+)b|a+c)+d"), "aabaacd aacaad"), "0..7");
    assert_eq!(
        spans(&regex!(r"(?>(\w+)=(\d+)?)\b;"), "key=12; k=3x; a=7;"),
        "0..7/0..3/4..6 14..18/14..15/16..17"
    );
    assert_eq!(
        spans(&regex!(r"(?<![0-9.])(?>[0-9]+(?:\.[0-9]+)?|\.[0-9]+)[.;]"), "1.5; 2.5x 3. .25;"),
        "0..4 10..12 13..17"
    );
    assert_eq!(spans(&regex!(r"\w+(?=(?>\s*)\()"), "f (x) g y"), "0..1");
}

#[test]
fn a_group_in_a_positive_look_around_captures() {
    assert_eq!(spans(&regex!(r"(?=(\w+)\()\w"), "f(x) gh(y)"), "0..1/0..1 5..6/5..7 6..7/6..7");
    assert_eq!(spans(&regex!(r"\d(?=.*(a|b))"), "1 a 2 b 3"), "0..1/6..7 4..5/6..7");
    assert_eq!(spans(&regex!(r"(?<=([$#]))\d+"), "$12 #3 45"), "1..3/0..1 5..6/4..5");
    assert_eq!(
        spans(&regex!("(?:(?=(a))ab|(?=(c))cd|a)"), "ab cd ax"),
        "0..2/0..1/- 3..5/-/3..4 6..7/-/-"
    );
}

#[test]
fn bytes_sets_and_structs_take_atomic_groups() {
    assert_eq!(bytes::regex!(r"(?-u)(?>\xFF+)[^a]").find(b"\xFF\xFFa\xFFb").unwrap().range(), 3..5);
    let set = regex_set!("(?>a+)a", "(?>a|ab)c", "(?>ab|a)c");
    assert_eq!(Vec::from_iter(set.matches("aabc")), [2]);

    #[derive(FromCaptures)]
    #[pattern(r"((?>\d{1,3}))(\d+)")]
    struct Split(u32, u32);
    assert_eq!(Split::parse("12345").ok().map(|it| (it.0, it.1)), Some((123, 45)));
    assert!(Split::parse("123").is_err());
}

#[test]
fn an_atomic_group_takes_words_out_of_a_language() {
    super::assert_language(dfa!(regex("a(?>b|bc)c?a")), "abc?a", "abc");
    super::assert_language(dfa!(regex("(?>[ab]*?b)[ac]*")), "a*b[ac]*", "abc");
    super::assert_language(dfa!(regex("(?>(?>a+)b|a+c)+")), "(a+[bc])+", "abc");
    super::assert_language(dfa!(regex("(?=a)a{1,2}+[ab]")), "ab|aa[ab]", "ab");
    assert_eq!(dfa_match!("aa" { regex("(?>a*)[ab]") => 1, regex("a+") => 2, _ => 3 }), 2);
    assert_equivalent!(regex("(?>a*)a"), "∅");
    assert_equivalent!(regex("(?>a|ab)c"), "ac");
    assert_equivalent!(regex(r"(?>/\*.*?\*/)"), regex(r"/\*([^*\n]|\*+[^*/\n])*\*+/"));
    assert_subset!(regex("(?>a|ab)b?c"), regex("(?:a|ab)b?c"));
    assert_disjoint!(regex("(?>a|ab)c"), "abc");
}

#[test]
fn groups_outside_the_match_are_kept_however_many_and_however_far() {
    let around = regex!(r"(?<=(<))(a)(b)?(c)?(d)?(?=-*(>))");
    for gap in [0, 70_000] {
        let text = format!("<ac{}>", "-".repeat(gap));
        let groups = around.captures(&text).unwrap();
        let spans = Vec::from_iter(groups.iter().map(|group| group.map(|it| it.range())));
        assert_eq!(
            spans,
            [Some(1..3), Some(0..1), Some(1..2), None, Some(2..3), None, Some(gap + 3..gap + 4)]
        );
    }
}
