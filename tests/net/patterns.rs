//! Random patterns in the styles that people write, and in those that trouble an engine.

use crate::random;
use fastrand::Rng;

const LITERALS: &str = r"a ab aba abab b c - : = / \. \x20 \n Qz http:// Holmes 0 00 é Кот 語 😀
    (?i:k) (?i:sun) (?i:Σс) (?i:holmes) abcdefghijklmnopq";
const CLASSES: &str = r#"[ab] [a-c] [a-z] [a-z] [0-9] [0-9a-f] [A-Za-z0-9_.-] [^\x20] [^a] [^"\\] . .
    (?s:.) a z \x20 (?i:[a-k]) (?-u:\w) (?-u:\s) [а-я] [aé語😀] [^é] \s \S"#;
/// Their automata over bytes are large, so they get small counts.
const LARGE_CLASSES: &str = r"\w \w \d \d \W \D \pL \p{Lu} [\w.-]";
const BYTE_CLASSES: &str = r"(?-u:.) (?s-u:.) (?-u:[^a]) (?-u:[\x80-\xFF]) (?-u:\xFF) (?-u:\W)";
const REPEATS: &str = "* * * + + + + ? {2} {3} {0,2} {1,3} {2,} {2,5}";
const BOUNDS: [usize; 12] = [4, 7, 8, 15, 16, 17, 31, 32, 33, 40, 64, 65];

fn one_of(words: &'static str, rng: &mut Rng) -> &'static str {
    rng.choice(Vec::from_iter(words.split_whitespace())).unwrap()
}

pub(crate) fn pattern(rng: &mut Rng) -> String {
    let has_bytes = rng.u8(..6) == 0;
    let body = match rng.u8(..10) {
        0..2 => random::pattern(rng),
        2..4 => nest(rng.usize(3..9), rng) + ["", "", "b", "c", "$"][rng.usize(..5)],
        4 => fields(0..2, 0, has_bytes, rng) + &words(rng) + &fields(0..2, 0, has_bytes, rng),
        _ => fields(1..6, 2, has_bytes, rng),
    };
    match rng.u8(..16) {
        0 | 1 => format!("^{body}$"),
        2 => format!("^{body}"),
        3 => format!("{body}$"),
        4 => format!(r"\b{body}\b"),
        5 => format!("(?m)^{body}$"),
        6 => format!("(?i){body}"),
        _ => body,
    }
}

fn repeat(rng: &mut Rng) -> String {
    one_of(REPEATS, rng).to_owned() + if rng.u8(..4) == 0 { "?" } else { "" }
}

/// Literals, runs, assertions and groups in a row, as in a line of a log.
fn fields(count: std::ops::Range<usize>, depth: u32, has_bytes: bool, rng: &mut Rng) -> String {
    let field = |rng: &mut Rng| {
        let inner = |rng: &mut Rng| fields(1..3, depth - 1, has_bytes, rng);
        match rng.u8(..if depth == 0 { 12 } else { 17 }) {
            0..4 => one_of(LITERALS, rng).into(),
            4..9 => run(depth == 2, has_bytes, rng),
            9 | 10 => format!("({})", run(depth == 2, has_bytes, rng)),
            11 => rng.choice(random::LOOKS).unwrap().into(),
            12 => format!("({})", inner(rng)),
            13 => format!("(?:{}|{})", inner(rng), inner(rng)),
            14 => format!("(?:({})|{}|)", inner(rng), inner(rng)),
            15 => format!("(?:{})?", inner(rng)),
            _ => format!("({}){}", inner(rng), repeat(rng)),
        }
    };
    (0..rng.usize(count)).map(|_| field(rng)).collect()
}

/// A repeated class.
fn run(may_be_long: bool, has_bytes: bool, rng: &mut Rng) -> String {
    let class = match rng.u8(..12) {
        0 | 1 => return one_of(LARGE_CLASSES, rng).to_owned() + &repeat(rng),
        2 => random::ragged_class(rng),
        3..7 if has_bytes => one_of(BYTE_CLASSES, rng).into(),
        _ => one_of(CLASSES, rng).into(),
    };
    let bound = if rng.u8(..12) == 0 { rng.usize(100..300) } else { rng.choice(BOUNDS).unwrap() };
    let lazy = if rng.u8(..4) == 0 { "?" } else { "" };
    match rng.u8(..if may_be_long { 12 } else { 8 }) {
        0 => class,
        1..8 => class + &repeat(rng),
        8 => format!("{class}{{{bound}}}"),
        9 => format!("{class}{{{bound},}}{lazy}"),
        10 => format!("{class}{{0,{bound}}}{lazy}"),
        _ => format!("{class}{{{},{bound}}}{lazy}", rng.usize(..bound)),
    }
}

/// Alternative literals, of which some begin or end others.
fn words(rng: &mut Rng) -> String {
    let letters =
        rng.choice(["ab", "acgt", "ekst", "aéя語", "abcdefghijklmnopqrstuvwxyz"]).unwrap();
    let letters: Vec<_> = letters.chars().collect();
    let (count, has_groups) = (rng.choice([2, 3, 5, 9, 20, 70]).unwrap(), rng.u8(..4) == 0);
    let (shortest, mut words) = (rng.usize(1..5), Vec::<String>::new());
    for _ in 0..count {
        let stem = rng.choice(&words).filter(|_| rng.u8(..3) == 0).cloned().unwrap_or_default();
        let length = if stem.is_empty() { shortest + rng.usize(..4) } else { 1 };
        let more: String = (0..length).map(|_| rng.choice(&letters).unwrap()).collect();
        words.push(if rng.bool() { stem + &more } else { more + &stem });
    }
    rng.shuffle(&mut words);
    if has_groups {
        format!("(?:({}))", words.join(")|("))
    } else {
        format!("({})", words.join("|"))
    }
}

/// Repeated groups within each other, many of which can be empty.
fn nest(size: usize, rng: &mut Rng) -> String {
    if size <= 1 {
        return one_of(r"a a b ab [ab] a* a? b*? a+ () (?:) (?-u:\b) $", rng).into();
    }
    let left = rng.usize(1..size);
    match rng.u8(..4) {
        0 => nest(left, rng) + &nest(size - left, rng),
        1 => format!("(?:{}|{})", nest(left, rng), nest(size - left, rng)),
        _ => {
            let repeat = one_of("* * *? + + +? ? ?? {2} {0,2} {1,2}? {2,}", rng);
            format!("({}){repeat}", nest(size - 1, rng))
        }
    }
}
