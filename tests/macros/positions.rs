//! Where the macros may stand, and what may surround them.

use crate::assert_language;
use automata::{Dfa, Regex, assert_equivalent, bytes, dfa, regex};

#[test]
fn they_are_constants_in_any_item() {
    struct Holder<T>(T);
    impl<T> Holder<T> {
        const DFA: Dfa = dfa!("a*");
        const fn regex<const N: usize>() -> &'static Regex {
            &regex!("(b)+")
        }
    }
    static ALL: [Dfa; 2] = [dfa!("a"), dfa!("b")];
    static BYTES: &[bytes::Regex] = &[bytes::regex!("a"), bytes::regex!("b")];
    assert_equivalent!("a*", "λ+aa*");
    assert!(
        Holder::<u8>::DFA.accepts(Holder("aa").0) && Holder::<()>::regex::<3>().is_match("abc")
    );
    assert_eq!(ALL.map(|dfa| dfa.accepts("b")), [false, true]);
    assert_eq!(BYTES.iter().position(|regex| regex.is_match(b"b")), Some(1));
}

#[test]
fn they_are_promoted_to_static_references() {
    let all = regex!("[0-9]+").find_iter("1 22 333");
    let groups = bytes::regex!("(a)|b").captures_iter(b"ab");
    let dfa: &'static Dfa = &dfa!("a");
    assert_eq!((all.count(), groups.count(), dfa.state_count()), (3, 2, 2));
}

#[test]
fn input_may_come_through_another_macro() {
    macro_rules! by_expr {
        ($p:expr) => {
            (dfa!($p), dfa!(regex($p)), dfa!(regex(concat!($p, "c"))), regex!($p))
        };
    }
    macro_rules! by_literal {
        ($p:literal, $states:literal, $engine:expr) => {
            dfa!($p, alphabet = $p, max_states = $states, engine = $engine)
        };
    }
    macro_rules! by_tokens {
        ($($t:tt)*) => { dfa!($($t)*) };
    }
    macro_rules! without_a {
        ($language:expr) => {
            dfa!($language - "a")
        };
    }
    for (textbook, regex, longer, search) in [by_expr!("a+b"), by_expr!(concat!("a+", "b"))] {
        assert_language(textbook, "a|b", "ab");
        assert_language(regex, "a+b", "ab");
        assert_language(longer, "a+bc", "abc");
        assert_eq!(search.as_str(), "a+b");
    }
    assert_language(by_literal!("ab", 10, "match"), "ab", "ab");
    assert_language(by_tokens!(!"a*", alphabet = "ab"), "a*b[ab]*", "abc");
    assert_language(without_a!("a" | regex("b")), "b", "ab");
}

/// The names inside expansions, as a user's items.
#[allow(dead_code, non_upper_case_globals, non_camel_case_types, clippy::upper_case_acronyms)]
mod crowded {
    mod rt {}
    mod core {}
    mod automata {}
    struct u8;
    struct Result;
    struct Some;
    struct None;
    static state: i8 = 0;
    static input: i8 = 0;
    static class: i8 = 0;
    static table: i8 = 0;
    static text: i8 = 0;
    const at: i8 = 0;
    const cell: i8 = 0;
    const group: i8 = 0;
    const MACHINE: &str = "a";
    const KERNEL: i8 = 1;
    const PROGRAM: i8 = 2;

    fn last_state() -> i8 {
        4
    }

    #[derive(::automata::FromCaptures)]
    #[pattern("(?<text>a)(?<group>b)?")]
    struct REGEX<'a> {
        text: &'a str,
        group: Option<&'a str>,
    }

    #[test]
    fn names_of_the_user_and_of_expansions_do_not_meet() {
        ::automata::assert_subset!("a", "a*");
        assert!(::automata::dfa!("a*").accepts(MACHINE));
        assert!(::automata::regex!("(a)").is_match(MACHINE));
        assert_eq!(REGEX::parse(MACHINE).unwrap().text, "a");
        let sum =
            ::automata::dfa_match!(MACHINE { "a" => KERNEL + PROGRAM + last_state(), _ => 0 });
        assert_eq!(sum, 7);
    }
}
