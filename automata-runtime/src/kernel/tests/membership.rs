//! Whole-string membership.

use super::data::Scope;
use super::{cases, derived, everywhere, random};
use crate::dfa::Progress;
use crate::kernel::{CompactDfa, Kernel, TRAP};
use automata_compiler::language::{Compiler, Language, Notation, Options};
use automata_compiler::member::{Matcher, kernels};
use automata_compiler::tokens::data::Data;
use fastrand::Rng;
use std::collections::BTreeSet;
use std::format;
use std::vec::Vec;

static MACHINE: Data = Data::Item("MACHINE");

/// `None` for a pattern that `dfa!` refuses.
pub(super) fn plan(pattern: &str) -> Option<Matcher> {
    let operand = Language::Operand { id: 0, notation: Notation::Regex, text: pattern.into() };
    let options = Options::default();
    let mut compiler = Compiler::new(std::slice::from_ref(&operand), &options).ok()?;
    let dfa = compiler.compile(&operand).ok()?;
    Matcher::new(&dfa, compiler.expression(&operand), compiler.unit(), options.budget).ok()
}

/// Checks every kernel on every input, and returns the names of the kernels.
pub(super) fn check(pattern: &str, inputs: &[Vec<u8>], rng: &mut Rng) -> Vec<&'static str> {
    let plan = plan(pattern).expect("the pattern is within the limits");
    let oracle = regex::bytes::RegexBuilder::new(&format!(r"\A(?:{pattern})\z"))
        .size_limit(1 << 30)
        .build()
        .unwrap();
    let (items, plans) = (plan.machine.items(), kernels::every(&plan.machine));
    let scope = Scope::new(&items);
    let machine = &scope.load::<CompactDfa<'_>>(&MACHINE);
    let kernels: Vec<&dyn Kernel> = plans.iter().map(|plan| scope.load(plan)).collect();
    let names: Vec<_> = plans.iter().map(|plan| plan.names().join(" ")).collect();
    let shortcut = plan.shortcut.as_ref().map(|plan| (scope.shortcut(plan), plan.names()[0]));
    for input in inputs {
        let expected = oracle.is_match(input);
        let case =
            || format!("{pattern:?} on b\"{}\"", input[..input.len().min(300)].escape_ascii());
        let (state, offset) = machine.walk(machine.start, input);
        assert_eq!(
            offset == input.len() && machine.is_accepting(state),
            expected,
            "walk: {}",
            case()
        );
        let length = plan.machine.fixed_length().unwrap_or(input.len());
        assert!(!expected || input.len() == length, "length: {}", case());
        everywhere(input, |input| {
            for (kernel, name) in kernels.iter().zip(&names) {
                let end = kernel.run(machine.start, input);
                assert_eq!(machine.is_accepting(end), expected, "{name}: {}", case());
                assert!(offset < input.len() || end == state, "{name} ends elsewhere: {}", case());
            }
            if let Some((shortcut, name)) = &shortcut {
                assert_eq!(shortcut(input, expected), expected, "{name}: {}", case());
            }
        });
        for (kernel, name) in kernels.iter().zip(&names) {
            let streamed = stream(machine, kernel, input, rng);
            assert_eq!(streamed.is_accepting(machine), expected, "{name}, streamed: {}", case());
            // A character is judged once it is complete or invalid.
            let is_cut = !machine.classes.are_bytes()
                && str::from_utf8(&input[offset..])
                    .is_err_and(|e| e.valid_up_to() == 0 && e.error_len().is_none());
            let is_dead = state == TRAP || (offset < input.len() && !is_cut);
            assert_eq!(streamed.state == TRAP, is_dead, "{name}, streamed: {}", case());
        }
    }
    plans.iter().chain(&plan.shortcut).map(|plan| plan.names()[0]).collect()
}

/// Checks only the answers, and only with the widest vectors.
pub(super) fn check_answers(pattern: &str, inputs: &[Vec<u8>]) {
    let Some(plan) = plan(pattern) else { return };
    let oracle = regex::bytes::Regex::new(&format!(r"\A(?:{pattern})\z")).unwrap();
    let expected: Vec<_> = inputs.iter().map(|input| oracle.is_match(input)).collect();
    let (items, plans) = (plan.machine.items(), kernels::every(&plan.machine));
    let scope = Scope::new(&items);
    let machine: CompactDfa<'_> = scope.load(&MACHINE);
    if let Some(shortcut) = plan.shortcut.as_ref().map(|plan| scope.shortcut(plan)) {
        for (input, &expected) in inputs.iter().zip(&expected) {
            assert_eq!(
                shortcut(input, expected),
                expected,
                "{pattern:?} on {}",
                input.escape_ascii()
            );
        }
    }
    for plan in &plans {
        let (names, kernel) = (plan.names(), scope.load::<&dyn Kernel>(plan));
        for (input, &expected) in inputs.iter().zip(&expected) {
            let answer = machine.is_accepting(kernel.run(machine.start, input));
            assert_eq!(answer, expected, "{names:?}: {pattern:?} on {}", input.escape_ascii());
        }
    }
}

fn stream(
    machine: &CompactDfa<'_>,
    kernel: &impl Kernel,
    mut input: &[u8],
    rng: &mut Rng,
) -> Progress {
    let (mut progress, longest) =
        (Progress::new(machine), [1, 5, input.len().max(1)][rng.usize(..3)]);
    while !input.is_empty() {
        let (chunk, rest) = input.split_at(rng.usize(..=longest).min(input.len()));
        progress.feed(machine, &|state, bytes| kernel.run(state, bytes), chunk);
        input = rest;
    }
    progress
}

/// For each length, a member of about that length, and a spoiled or cut copy of it.
pub(super) fn inputs(
    pattern: &str,
    lengths: impl IntoIterator<Item = usize>,
    rng: &mut Rng,
) -> Vec<Vec<u8>> {
    let hir = random::parse(pattern);
    let mut inputs = Vec::new();
    for length in lengths {
        let mut input = Vec::new();
        random::member(rng, &hir, length, &mut input);
        inputs.push(input.clone());
        let at = rng.usize(..=input.len());
        match rng.u8(..3) {
            0 => input.truncate(length),
            kind => drop(input.splice(
                at..input.len().min(at + usize::from(kind) - 1),
                random::noise(rng, false).iter().copied(),
            )),
        }
        inputs.push(input);
    }
    inputs
}

#[test]
fn every_kernel_agrees_with_the_regex_crate_on_random_patterns() {
    let mut reached = BTreeSet::new();
    for mut rng in cases(250) {
        let pattern = random::pattern(&mut rng);
        let pattern = if rng.bool() { format!("(?:{pattern})*") } else { pattern };
        if plan(&pattern).is_none() {
            continue;
        }
        let lengths = [0, 0, rng.usize(..20), rng.usize(60..70), rng.usize(..600)];
        reached.extend(check(&pattern, &inputs(&pattern, lengths, &mut rng), &mut rng));
    }
    assert_eq!(
        Vec::from_iter(reached),
        [
            "Accelerated",
            "Ascii",
            "Chars",
            "Definite",
            "Pairs",
            "Parabix",
            "Shape",
            "Shift",
            "Speculative",
            "Stride",
            "Table"
        ]
    );
}

#[test]
fn every_kernel_takes_every_move_and_stops_at_every_bound() {
    for mut rng in cases(60) {
        let (pattern, rng) = (random::pattern(&mut rng), &mut rng);
        let Some((dfa, unit)) = derived::minimal_dfa(&pattern, 1000) else { continue };
        check_answers(&pattern, &derived::every_move(&dfa, unit, usize::MAX, rng));
        check(&pattern, &derived::around_bounds(&random::parse(&pattern), rng), rng);
    }
}

/// Between them, these give every kernel in every form.
const PATTERNS: [&str; 11] = [
    "(0|1(01*0)*1)*",
    "ab(a|bc)*(bc|ca)",
    "[ab]*a[ab]{4}",
    "((b*a){13})*",
    "(([bc]*a){13}|d)*",
    r"(\d*[ab])*a[ab]{8}",
    "[abc]*a[abc]{4}",
    r#""([^"\\]|\\["nt])*""#,
    r"[\w-]*",
    r"(?-u)([^\xFF]|\xFF\xFF)*",
    r"((25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])[.;])*",
];

#[test]
fn every_kernel_is_right_at_every_length_up_to_several_blocks() {
    let rng = &mut Rng::with_seed(0);
    for pattern in PATTERNS {
        check(pattern, &inputs(pattern, (0..=164).chain(250..=262).chain(380..=390), rng), rng);
    }
}

#[test]
fn lanes_are_right_whether_or_not_their_guesses_are() {
    for mut rng in cases(1) {
        for pattern in PATTERNS {
            check(pattern, &inputs(pattern, [8192, rng.usize(16_000..40_000)], &mut rng), &mut rng);
        }
    }
}

#[test]
fn tables_with_wide_cells_and_many_classes_are_right() {
    let rng = &mut Rng::with_seed(0);
    let pairs: Vec<_> =
        ('一'..).step_by(61).take(300).map(|symbol| format!("{symbol}{symbol}")).collect();
    for pattern in ["[ab]*a[ab]{8}", "[ab]*a[ab]{15}", &format!(r"({}|😀|\d)*", pairs.join("|"))]
    {
        check(pattern, &inputs(pattern, [0, 30, 100, 200], rng), rng);
    }
}

#[test]
fn class_tables_agree_with_the_alphabet_on_every_character() {
    for pattern in [r"\w\d\s", r"\d", r"\s", r"(?i)\wk", r"\pL\p{Lu}😀", "[^é]"] {
        let plan = plan(pattern).unwrap().machine;
        let alphabet = plan.dfa.alphabet();
        let items = plan.items();
        let scope = Scope::new(&items);
        let machine: CompactDfa<'_> = scope.load(&MACHINE);
        for class in alphabet.classes() {
            for symbol in alphabet.symbols(class).iter() {
                assert_eq!(
                    machine.classes.of(symbol.into()),
                    class.index(),
                    "{symbol:?} in {pattern}"
                );
            }
        }
    }
}

#[test]
fn decoding_agrees_with_the_standard_library() {
    use crate::kernel::utf8::{Decoded, decode};
    let edges = [0, 0x7F, 0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBF, 0xC0, 0xFF];
    for (first, rest) in (0..=u8::MAX).flat_map(|first| (0..1000).map(move |rest| (first, rest))) {
        let bytes = [first, edges[rest % 10], edges[rest / 10 % 10], edges[rest / 100]];
        let bytes = &bytes[..1 + (rest + rest / 10 + rest / 100) % 4];
        let expected = bytes.utf8_chunks().next().and_then(|chunk| chunk.valid().chars().next());
        match (decode(bytes), expected) {
            (Decoded::Char(point, length), Some(symbol)) => {
                assert_eq!((point, length), (symbol.into(), symbol.len_utf8()))
            }
            (Decoded::Incomplete, None) => {
                assert!(str::from_utf8(bytes).unwrap_err().error_len().is_none())
            }
            (Decoded::Invalid, None) => {
                assert!(str::from_utf8(bytes).unwrap_err().error_len().is_some())
            }
            _ => panic!("{bytes:x?} should decode to {expected:?}"),
        }
    }
}
