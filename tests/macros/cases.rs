//! `dfa_match!` in each of its forms.

use automata::dfa_match;

#[test]
fn the_first_arm_that_matches_wins() {
    let kind = |word: &[u8]| {
        dfa_match!(word {
            regex("if|else") => 'k',
            regex(r"\pL+") - "x" => 'n',
            "x" | regex("[0-9]+") => 'v',
            _ => '?',
        })
    };
    let words: [&[u8]; 7] = [b"if", b"iffy", "é".as_bytes(), b"x", b"42", b"", b"\xFF"];
    assert_eq!(String::from_iter(words.map(kind)), "knnvv??");
}

#[test]
fn arms_that_cover_every_string_need_no_fallback() {
    let parity = |word: String| dfa_match!(word { "(ΣΣ)*" => 0, !"(ΣΣ)*" => 1 }, max_states = 50);
    assert_eq!(["", "é", "é字"].map(String::from).map(parity), [0, 1, 0]);
    assert_eq!(dfa_match!("a" { "Σ*" => 1 }), 1);
    assert_eq!(dfa_match!("a" { _ => 2 }), 2);
    assert_eq!(dfa_match!("é" { regex("(?s-u).") => 1, regex("(?s-u).*") => 2 }), 2);
}

#[test]
fn arms_may_match_bytes() {
    let kind = |word: &[u8]| dfa_match!(word { regex(r"(?-u)\xFF+") => 1, "ÿ" => 2, _ => 3 });
    assert_eq!([kind(b"\xFF"), kind("ÿ".as_bytes()), kind(b"\xC3")], [1, 2, 3]);
}

#[test]
fn bodies_are_any_expressions() {
    let mut seen = Vec::new();
    for word in ["a", "b", "c", "d", "e", "f", "stop", "a"] {
        let value = dfa_match!(word {
            "a" => { 1 }
            "b" => if seen.is_empty() { 0 } else { 2 }
            "c" => match word.len() { 1 => 3, _ => 0 },
            "d" => std::collections::HashMap::<u8, u8>::new().len() + 4,
            "e" => continue,
            !"stop" => [1, 3].into_iter().fold(0, |sum, n| 2 * sum + n),
            _ => break
        });
        seen.push(value);
    }
    assert_eq!(seen, [1, 2, 3, 4, 5]);
}

#[test]
fn the_input_is_evaluated_once_and_only_borrowed() {
    let mut words = ["a", "b"].into_iter();
    assert!(dfa_match!(words.next().unwrap().to_uppercase() { "A" => true, _ => false }));
    assert!(dfa_match!(if words.len() == 1 { "x" } else { "y" } { "x" => true, _ => false }));
    let owned = String::from("a");
    assert_eq!(dfa_match!(owned { "a" => owned, _ => String::new() }), "a");
}

#[test]
fn its_parts_may_come_through_another_macro() {
    macro_rules! pick {
        ($input:expr; $($language:expr => $body:block)* ; $rest:pat) => {
            dfa_match!($input { $($language => $body)* $rest => 0 })
        };
    }
    assert_eq!(pick!("b"; "a" => { 1 } regex("b") | "c" => { 2 }; _), 2);
}
