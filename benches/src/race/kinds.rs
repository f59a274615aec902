//! Random patterns of the kinds that people write, and on which engines fall off cliffs.

use crate::Entry;
use fastrand::Rng;

/// Each kind has templates, in which `spelled` fills in what follows a `%`.
const KINDS: [(&str, &[&str]); 12] = [
    (
        "gaps",
        &[
            "%w.{0,%n}%w.{0,%n}%w",
            "(?s).{0,%n}%w.{0,%n}",
            r"%w(?:\s*.+\s*){0,%d}%w",
            "%w(?:.|\\s){0,%n}?%w%p(%c+)",
        ],
    ),
    (
        "ambiguous-loops",
        &[
            r"^(%c+(?:%p?%c+)*)@%w",
            r"(?:%c+ ?)+%p",
            r"(%c*)*%w%c+%p",
            r"(?:%c|%c%c)+%p%w",
            r"%c+\s+%c+\s+%w",
        ],
    ),
    ("word-list", &["%L", r"\b(?:%L)\b", "(?i)%L", "%R", r"(?i)\b(%R)", "%H"]),
    ("alternation", &["%A", "(?i)%A", r"(?:%L)%p%c+", r"%c+ (?:%L)"]),
    (
        "optional-prefix",
        &[
            r"\s*%p?%c{%d}%p?\s*%c{%d}\s*",
            "(?:%w%p)?(?:%w )?%c+%p%w",
            r"(?i)%c{0,%n}?%w%c{0,%d}[=:]\s*(%c{%n})",
            ".*%w%c+",
        ],
    ),
    (
        "unicode",
        &[r"\b%u{%d,%n}\b", r"%u+\s%u+%p", r"(?i)%r%u*\s+(%u+)", r"%u{%n}", r"(%u+)%p(%u+)"],
    ),
    (
        "start-anchor",
        &[r"^%c+%p.*%w", r"(?m)^\s*%w.*?%p(%c+)", r"^(?:%c+%p){%d}%c*$", r"^(.*)%p(.*)%w(.*)$"],
    ),
    ("end-anchor", &[r"%c+%p%w$", r"(?m)%c+\s*$", r"(?:%L)$", r"(%c+)%p(%c{%d,%n})$"]),
    ("many-groups", &["%G", "^%F$", "%F"]),
    (
        "counts",
        &["%c{%n}%p", "%c{%n,}", "[ab]*a[ab]{%d}%c{%d}", "(?:%c{1,%d}%p){%d}%c", "%c.{%n}%p"],
    ),
    (
        "delimited",
        &[
            r#""(?:[^"\\]|\\.)*"%p"#,
            r"(?s)%w.*?%w",
            r"<%w[^>]*>(.*?)</%w>",
            r"/\*(?:[^*]|\*+[^*/])*\*+/\s*%w",
        ],
    ),
    ("inner-literal", &[r"%c+%w%c+", r"%c+%p%c+%p%c{2,%n}", r"\b%c*%w\b", r"%c{%d}%p%c+ing"]),
];

const CLASSES: &str =
    r"\w \d \S [a-z] [A-Za-z] [a-z0-9] [0-9a-f] [^,] [\w.-] [A-Za-z0-9+/] [^\s:] .";
const UNICODE_CLASSES: &str = r"\w \pL \p{Ll} \p{Cyrillic} \p{Han} [\pL\pN] [^\x00-\x7F] [а-яё]";
const PUNCTUATION: &str = r"\. - : , ; = @ / _ \( !";

/// The same number always gives the same pattern, and successive ones go through the kinds.
pub(crate) fn entry(number: usize) -> Entry {
    let (rng, (kind, templates)) =
        (&mut Rng::with_seed(number as u64), KINDS[number % KINDS.len()]);
    let pattern = spelled(templates[rng.usize(..templates.len())], rng);
    Entry { name: format!("{kind}/{number}"), pattern, ..Entry::default() }
}

fn spelled(template: &str, rng: &mut Rng) -> String {
    let mut parts = template.split('%');
    let mut pattern = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let (hole, rest) = part.split_at(1);
        pattern += &match hole {
            "c" => one_of(CLASSES, rng),
            "u" => one_of(UNICODE_CLASSES, rng),
            "p" => one_of(PUNCTUATION, rng),
            "d" => rng.usize(2..=10).to_string(),
            "n" => one_of("12 20 32 50 100 200", rng),
            "w" => english(rng),
            "r" => String::from_iter((0..rng.usize(3..9)).map(|_| rng.char('а'..='я'))),
            "h" => String::from_iter((0..rng.usize(2..5)).map(|_| rng.char('一'..='卿'))),
            "L" => list(&["%w", "%w%w", "%w-%w"], "|", 1000, rng),
            "R" => list(&["%r"], "|", 1000, rng),
            "H" => list(&["%h"], "|", 1000, rng),
            "A" => list(&["%w%p%c+", "%w_%c{%d}", r"%w/(\d+)\.(\d+)", "%w.{0,%n}%w"], "|", 40, rng),
            "G" => list(&["(%w)", r"(%w\.%w)", "(%w%c+)"], "|", 150, rng),
            "F" => list(&["([^,]*)", r"(\d+)", r"(\w+)", "(.*?)", r#"("[^"]*"|-)"#], ",", 30, rng),
            _ => unreachable!("no template has %{hole}"),
        };
        pattern += rest;
    }
    pattern
}

fn one_of(choices: &str, rng: &mut Rng) -> String {
    rng.choice(Vec::from_iter(choices.split(' '))).unwrap_or_default().into()
}

/// A word of the prose that is searched, or one that only looks like it.
fn english(rng: &mut Rng) -> String {
    let words = include_str!("../../../LICENSE-APACHE").split(|c: char| !c.is_ascii_alphabetic());
    let word = rng.choice(Vec::from_iter(words.filter(|word| word.len() > 2))).unwrap_or_default();
    if rng.bool() { word.into() } else { format!("{word}{}", rng.lowercase()) }
}

fn list(templates: &[&str], separator: &str, most: usize, rng: &mut Rng) -> String {
    let count = (most >> rng.usize(..6)).max(3);
    let items = (0..count).map(|_| spelled(templates[rng.usize(..templates.len())], rng));
    Vec::from_iter(items).join(separator)
}
