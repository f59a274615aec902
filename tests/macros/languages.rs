//! What the notations, operators and options of `dfa!` mean, and the proofs that hold.

use crate::{assert_language, words};
use automata::{assert_disjoint, assert_equivalent, assert_subset, dfa};

assert_equivalent!("(1+01)*(0+λ)", !"(0+1)*00(0+1)*", alphabet = "01");
assert_subset!(regex("[0-9]+"), regex("[0-9a-f]+"), max_states = 100, engine = "match",);
assert_disjoint!(regex("[a-z]+"), regex("[0-9]+"));

#[test]
fn textbook_examples_have_their_languages_and_sizes_on_both_engines() {
    macro_rules! examples {
        ($($textbook:literal, $alphabet:literal, $states:literal, $regex:literal;)*) => {$(
            for dfa in [dfa!($textbook), dfa!($textbook, alphabet = $alphabet, engine = "match")] {
                assert_eq!(dfa.state_count(), $states, $textbook);
                assert_language(dfa, $regex, $alphabet);
            }
        )*};
    }
    examples! {
        "ab(a+bc)*(bc+ca)", "abc", 7, "ab(a|bc)*(bc|ca)";
        "(ab ∪ aab)*", "ab", 3, "(ab|aab)*";
        "11000(2+3)*", "0123", 6, "11000[23]*";
        "(1+01)*(0+λ)", "01", 2, "(1|01)*0?";
        "101(0+1)*", "01", 4, "101[01]*";
        "(0+1)*101", "01", 4, "[01]*101";
        "(0+1)*001(0+1)*", "01", 4, "[01]*001[01]*";
        "(0+1(01*0)*1)*", "01", 3, "(0|1(01*0)*1)*";
        "(aa+bb+(ab+ba)(aa+bb)*(ab+ba))*", "ab", 4, "(aa|bb|(ab|ba)(aa|bb)*(ab|ba))*";
        "0^3 1^* 0^4", "01", 8, "0001*0000";
        "c(a+b+c)*c^2", "abcd", 4, "c[abc]*cc";
        "(a+b)*a(a+b)^4", "ab", 32, "[ab]*a[ab][ab][ab][ab]";
        "∅", "a", 0, "[a&&b]";
        "", "a", 1, "";
    }
}

#[test]
fn operators_have_the_precedence_of_rust() {
    assert_language(dfa!("a" | "b" & "c"), "a", "abc");
    assert_language(dfa!(("a" | "b") & "b+c"), "b", "abc");
    assert_language(dfa!("a" | "b" - "a"), "a|b", "abc");
    assert_language(dfa!("a+b+c" - "a+b" & "b+c"), "c", "abc");
    assert_language(dfa!("a+b+c" - "a" - "a+b"), "c", "abc");
    assert_language(dfa!("a+b+c" - ("a+b" - "a")), "a|c", "abc");
    assert_language(dfa!(!"a" & "a+b"), "b", "abc");
    assert_language(dfa!(!!"a*" - !"aa"), "aa", "abc");
}

#[test]
fn the_alphabet_bounds_sigma_classes_and_complements() {
    assert_language(dfa!("Σ*", alphabet = "01"), "[01]*", "012");
    assert_language(dfa!(regex(r"\w+"), alphabet = "aé-"), "[aé]+", "aéb-");
    assert_language(dfa!(!"0*", alphabet = "01"), "0*1[01]*", "012");
    assert_language(dfa!("1~(0*)", alphabet = "01"), "10*1[01]*", "012");
    assert_language(dfa!(!"∅", alphabet = ""), "", "01");
    assert_language(dfa!(!"0*"), ".*[^0].*", "0é字");
}

#[test]
fn a_table_is_a_language() {
    let vending = dfa!(table(include_str!("files/vending.txt")));
    assert!(vending.accepts("baba") && !vending.accepts("babb"));
    let odd = dfa!(table("a\n-> even odd\n* odd even") - "a");
    assert_language(odd, "a(aa)+", "ab");
}

#[test]
fn invalid_utf8_is_rejected_until_an_operand_can_match_it() {
    assert!(!dfa!(!"a").accepts(b"\xFF") && !dfa!("Σ*").accepts(b"\xED\xA0\x80"));
    let mixed = dfa!(regex(r"(?-u:\xFF)") | "éΣ");
    assert!(mixed.accepts(b"\xFF") && mixed.accepts("é字"));
    assert!(!mixed.accepts(b"\xE9a") && !mixed.accepts(b"\xC3\xA9\xFF"));
    let invalid = dfa!(regex("(?s-u).*") - "Σ*");
    let unlike = dfa!(!("é" | regex(r"(?-u:\xFF)")));
    for pair in (0..=u16::MAX).map(u16::to_be_bytes) {
        assert_eq!(invalid.accepts(pair), str::from_utf8(&pair).is_err());
        assert_eq!(unlike.accepts(pair), pair != "é".as_bytes());
    }
}

#[test]
fn assertions_are_resolved_in_each_operand() {
    assert_language(dfa!(regex("^a+$") - regex(r"\baa\b")), "a|aaa+", "a ");
    assert_language(dfa!(regex(r"(?m)(^a$\n?)*")), r"(?m)(^a$\n?)*", "a\n");
    assert_language(dfa!(regex(r"(?-u:\xFF)") | regex(r".\b.")), r".\b.", "aé ");
    let (lacks, has) = (dfa!(!regex(r".*\bé\b.*")), crate::whole(r".*\bé\b.*"));
    for word in words("aé ", 5) {
        assert_ne!(lacks.accepts(&word), has.is_match(word.as_bytes()), "{word:?}");
    }
}

#[test]
fn strings_come_from_concat_env_and_include_str() {
    let joined = dfa!(concat!("a", 'b', 1, -2, true, concat!(), "+", env!("CARGO_PKG_NAME"),));
    assert!(joined.accepts("ab1-2true") && joined.accepts("automata"));
    let relative = dfa!(regex(std::include_str!("files/digits.txt")), alphabet = concat!(0, 1));
    assert_language(relative, "[01]+", "012");
    let absolute = automata::regex!(include_str!(concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/tests/macros/files/digits.txt"
    )));
    assert_eq!(absolute.as_str(), "[0-9]+");
}

#[test]
fn the_default_budget_allows_twenty_thousand_states() {
    let long = dfa!("a^{20000}");
    assert_eq!(long.state_count(), 20_001);
    assert!(long.accepts("a".repeat(20_000)) && !long.accepts("a".repeat(20_001)));
}
