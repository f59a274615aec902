//! Random patterns, and texts that nearly match them.

use fastrand::Rng;
use regex_syntax::hir::{Class, Hir, HirKind};
use std::format;
use std::string::String;
use std::vec::Vec;

/// Families of atoms. A small one makes machines that suit the narrow kernels.
const ATOMS: [&[&str]; 6] = [
    &["a", "b"],
    &["a", "b", "c", "[ab]", "ab", "abc", ""],
    &["a", "[a-z]", "[0-9]", "-", "[^a]", ".", " ", r"\n", "(?i:k)", "Qz"],
    &["a", "é", "я", "語", "😀", "[а-я]", "[^é]", "(?s:.)", "(?i:с)", r"\r"],
    &[r"\w", r"\d", r"\s", r"\W", r"\S", r"\pL", "a", "é", "-", "[a-c]", r"[\w-]"],
    &[
        "a",
        "é",
        r"(?-u:\xFF)",
        "(?-u:.)",
        "(?-u:[^a])",
        r"(?-u:\xC3)",
        r"(?-u:[\x80-\xBF])",
        r"(?-u:\w)",
        ".",
    ],
];
pub(super) const LOOKS: [&str; 18] = [
    "^",
    "$",
    "(?m:^)",
    "(?m:$)",
    "(?mR:^)",
    "(?mR:$)",
    r"\b",
    r"\B",
    r"\<",
    r"\>",
    r"\b{start-half}",
    r"\b{end-half}",
    r"(?-u:\b)",
    r"(?-u:\B)",
    r"(?-u:\<)",
    r"(?-u:\>)",
    r"(?-u:\b{start-half})",
    r"(?-u:\b{end-half})",
];
const REPEATS: [&str; 12] =
    ["{1,9}", "{13}", "*", "*", "+", "+", "?", "{2}", "{0,2}", "{2,}", "{1,3}", "{5}"];
const NOISE: [&[u8]; 20] = [
    b"a",
    b"b",
    b"c",
    b" ",
    b" ",
    b"\n",
    b"\r\n",
    b"7",
    b"-",
    b"K",
    "é".as_bytes(),
    "я".as_bytes(),
    "語".as_bytes(),
    "😀".as_bytes(),
    "\u{2003}".as_bytes(),
    b"\xFF",
    b"\x80",
    b"\xC3",
    b"\xE8\xAA",
    b"\xED\xA0\x80",
];
/// How many entries of `NOISE` are UTF-8.
const VALID_NOISE: usize = 15;

pub(super) fn pattern(rng: &mut Rng) -> String {
    let ragged = [(); 2].map(|()| ragged_class(rng));
    let ragged = [&ragged[0], &ragged[1], "!", "é"];
    let atoms = ATOMS.get(rng.usize(..ATOMS.len() + 2)).copied().unwrap_or(&ragged);
    let (has_looks, size) = (rng.u8(..3) == 0, rng.usize(1..12));
    tree(rng, atoms, has_looks, size)
}

/// A class of scattered ranges, such as takes more rectangles than a vector lookup has.
pub(super) fn ragged_class(rng: &mut Rng) -> String {
    let is_bytes = rng.u8(..4) == 0;
    let mut class = String::from(if rng.u8(..4) == 0 { "[" } else { "[^" });
    for _ in 0..rng.usize(4..24) {
        let end =
            [0x80, 0x80, 0x80, 0x100, 0x800, 0xC000][rng.usize(..if is_bytes { 4 } else { 6 })];
        let first = rng.u32(..end);
        let last = (first + [0, 0, 0, 2, end / 8][rng.usize(..5)]).min(end - 1);
        class += &match is_bytes {
            true => format!(r"\x{first:02X}-\x{last:02X}"),
            false => format!(r"\x{{{first:X}}}-\x{{{last:X}}}"),
        };
    }
    format!("(?{}u:{class}])", if is_bytes { "-" } else { "" })
}

fn tree(rng: &mut Rng, atoms: &[&str], has_looks: bool, size: usize) -> String {
    if size <= 1 {
        let choices = if has_looks && rng.u8(..3) == 0 { &LOOKS } else { atoms };
        return choices[rng.usize(..choices.len())].into();
    }
    let (kind, left) = (rng.u8(..20), rng.usize(1..size));
    let (repeat, lazy) =
        (REPEATS[rng.usize(..REPEATS.len())], if rng.u8(..4) == 0 { "?" } else { "" });
    let mut part = |size| tree(rng, atoms, has_looks, size);
    match kind {
        0..8 => part(left) + &part(size - left),
        8..11 => format!("(?:{}|{})", part(left), part(size - left)),
        11 => {
            format!("(?:{})", (0..7).map(|n| part(1) + &part(n % 3)).collect::<Vec<_>>().join("|"))
        }
        12..15 => format!("({})", part(size - 1)),
        _ => format!("(?:{}){repeat}{lazy}", part(size - 1)),
    }
}

/// Appends a string that `hir` matches, assertions aside. Its first loop runs to about `length`.
pub(super) fn member(rng: &mut Rng, hir: &Hir, length: usize, out: &mut Vec<u8>) {
    match hir.kind() {
        HirKind::Literal(literal) => out.extend(&literal.0),
        HirKind::Class(Class::Unicode(class)) if !class.ranges().is_empty() => {
            // Mostly from the start of the class, where its ASCII is.
            let is_near = rng.u8(..16) > 2;
            let ranges = if is_near {
                &class.ranges()[..class.ranges().len().min(3)]
            } else {
                class.ranges()
            };
            let range = ranges[rng.usize(..ranges.len())];
            let last =
                if is_near && range.start() < 'z' { range.end().min('z') } else { range.end() };
            out.extend(rng.char(range.start()..=last).encode_utf8(&mut [0; 4]).bytes());
        }
        HirKind::Class(Class::Bytes(class)) if !class.ranges().is_empty() => {
            let range = class.ranges()[rng.usize(..class.ranges().len())];
            out.push(rng.u8(range.start()..=range.end()));
        }
        HirKind::Repetition(repeat) => {
            let count = rng.u32(repeat.min..=repeat.max.unwrap_or(repeat.min + 3));
            let most = if repeat.max.is_none() { count.max(length as u32) } else { count };
            for done in 0..most {
                if done >= count && out.len() >= length {
                    break;
                }
                member(rng, &repeat.sub, if repeat.max.is_none() { 0 } else { length }, out);
            }
        }
        HirKind::Alternation(parts) => {
            let part = &parts[rng.usize(..parts.len())];
            member(rng, part, length, out);
        }
        other => other.subs().iter().for_each(|part| member(rng, part, length, out)),
    }
}

pub(super) fn noise(rng: &mut Rng, is_utf8: bool) -> &'static [u8] {
    NOISE[rng.usize(..if is_utf8 { VALID_NOISE } else { NOISE.len() })]
}

pub(super) fn parse(pattern: &str) -> Hir {
    regex_syntax::ParserBuilder::new()
        .utf8(false)
        .build()
        .parse(pattern)
        .expect("the pattern is well formed")
}
