//! The shortcuts that decide a short input without running the machine.

use super::data::Scope;
use super::membership::{check, inputs, plan};
use super::{cases, derived, random};
use fastrand::Rng;
use std::collections::BTreeSet;
use std::vec::Vec;
use std::{format, vec};

#[test]
fn a_shape_sees_a_wrong_byte_at_every_position_of_every_length() {
    let rng = &mut Rng::with_seed(0);
    for length in (3..=35).chain([64, 127, 128, 129]) {
        let fixed = format!("[a-c]{{{}}}-[0-9]", length - 2);
        for pattern in [&fixed, "[a-c]{1,140}", "a[^b]*"] {
            let mut member = vec![b'a'; length];
            if pattern == fixed {
                member[length - 2..].copy_from_slice(b"-7");
            }
            let spoil = |at: usize| {
                [&member[..at], [b"b", b"-", b"\xE1"][at % 3], &member[at + 1..]].concat()
            };
            let inputs: Vec<_> =
                (0..length).map(spoil).chain([member.clone(), member[1..].to_vec()]).collect();
            assert!(check(pattern, &inputs, rng).contains(&"Shape") || length < 4);
        }
    }
}

#[test]
fn bit_streams_are_right_on_random_patterns_at_every_length() {
    let mut operators = BTreeSet::new();
    for mut rng in cases(600) {
        let (pattern, rng) = (random::pattern(&mut rng), &mut rng);
        let tail = ["", "[ab]+", r"[^a]*", "(?:-[a-z]+)*", "b{1,9}", r"\w{2,32}"][rng.usize(..6)];
        let pattern = if rng.bool() { pattern + tail } else { format!("{tail}{pattern}") };
        let shortcut = plan(&pattern).and_then(|plan| plan.shortcut);
        let Some(plan) = &shortcut.filter(|plan| plan.names()[0] == "Parabix") else { continue };
        operators.extend(plan.names());
        let oracle = regex::bytes::Regex::new(&format!(r"\A(?:{pattern})\z")).unwrap();
        let scope = Scope::new(&[]);
        let shortcut = scope.shortcut(plan);
        for input in [inputs(&pattern, 3..=33, rng), derived::words(&pattern, 50, rng)].concat() {
            let (expected, shown) = (oracle.is_match(&input), input.escape_ascii());
            assert_eq!(shortcut(&input, expected), expected, "{pattern:?} on {shown}");
        }
    }
    assert_eq!(
        Vec::from_iter(operators),
        [
            "Either",
            "LocalStar",
            "Many",
            "Maybe",
            "Nibbles",
            "Once",
            "Parabix",
            "ScanThrough",
            "Then"
        ]
    );
}
