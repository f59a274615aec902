//! Random lexers, each with texts made of its own tokens: whole, cut short, and run together.

use fastrand::Rng;

pub(crate) struct RandomRule {
    /// A regex, with no look-ahead.
    pub(crate) token: String,
    /// The look-aheads after it, and whether each must match.
    pub(crate) ahead: Vec<(String, bool)>,
    /// If it is just a word: that, and whether its case is ignored.
    pub(crate) word: Option<(String, bool)>,
    pub(crate) is_skipped: bool,
}

pub(crate) struct RandomLexer {
    pub(crate) is_utf8: bool,
    pub(crate) rules: Vec<RandomRule>,
    pub(crate) texts: Vec<Vec<u8>>,
}

/// Regexes for one symbol, each with some that it matches.
const ATOMS: [(&str, &str); 20] = [
    ("a", "a"),
    ("b", "b"),
    ("s", "s"),
    ("-", "-"),
    ("0", "0"),
    (" ", " "),
    (r"\n", "\n"),
    ("é", "é"),
    ("語", "語"),
    ("[a-z]", "abksz"),
    ("[a-zA-Z0-9_]", "aAkSZ09_"),
    ("[0-9]", "059"),
    (r"[ \n]", " \n"),
    ("[^a]", "b -é語😀"),
    (".", "ab é😀"),
    ("[aéλ]", "aéλ"),
    ("[^-é]", "a è語"),
    ("(?i:k)", "kK\u{212A}"),
    (r"\s", " \n\u{2003}"),
    ("[acegikmoqsu]", "akus"),
];
const NAMES: [&str; 5] = ["[a-zA-Z]+", "[a-zA-Z_][a-zA-Z0-9_]*", "[^ -]+", "[a-zA-Zé-ӿ]+", r"\w+"];
const NOISE: [&str; 14] =
    ["a", "b", "S", "-", " ", "\n", "\r", "0", "è", "ſ", "誤", "😁", "\0", "{"];
/// The oracle's Unicode `\b` looks back past the last of these, to the character before it.
const ILL_FORMED: [&[u8]; 5] = [b"\xFF", b"\xC3", b"\xE8\xAA", b"\xED\xA0\x80", b"\xA9"];

fn pick<T: Copy>(rng: &mut Rng, items: &[T]) -> T {
    items[rng.usize(..items.len())]
}

/// A regex, and a text that it matches unless an assertion is in the way.
fn regex(rng: &mut Rng, depth: usize, assertions: &[&str]) -> (String, String) {
    if depth == 0 {
        let (atom, symbols) = pick(rng, &ATOMS);
        return (atom.into(), pick(rng, &Vec::from_iter(symbols.chars())).into());
    }
    let depths = [rng.usize(..depth), rng.usize(..depth)];
    let [(a, x), (b, y)] = depths.map(|depth| regex(rng, depth, assertions));
    match rng.u8(..10) {
        0 | 1 => (format!("(?:{a}|{b})"), if rng.bool() { x } else { y }),
        2 => (format!("{a}(?:{b})?"), x + &y),
        3 => (format!("(?:{a})+"), x.repeat(pick(rng, &[1, 2, 15, 16, 17, 34]))),
        4 => (format!("{a}(?:{b})*"), x + &y.repeat(pick(rng, &[0, 1, 3, 16]))),
        5 => (format!("(?:{a})*{b}"), x.repeat(rng.usize(..3)) + &y),
        6 if !assertions.is_empty() => (format!("{a}{}(?:{b})?", pick(rng, assertions)), x + &y),
        _ => (a + &b, x + &y),
    }
}

impl RandomLexer {
    /// Unless `is_for_logos`, rules may have Unicode word boundaries and look-ahead, and start with
    /// an assertion.
    pub(crate) fn new(rng: &mut Rng, is_for_logos: bool) -> Self {
        let is_utf8 = rng.u8(..3) > 0;
        let has_unicode_boundaries = !is_for_logos && rng.u8(..4) == 0;
        let is_unrestricted = is_utf8 || !has_unicode_boundaries;
        let assertions: &[_] = match rng.u8(..3) {
            _ if has_unicode_boundaries => &[r"\b", r"\B", r"\>", "$"],
            0 => &[r"(?-u:\b)", r"(?-u:\B)", "$", "(?m:$)", "(?Rm:$)"],
            _ => &[],
        };
        let (mut rules, mut samples) = (Vec::new(), Vec::new());
        let rule =
            |token: String| RandomRule { token, ahead: Vec::new(), word: None, is_skipped: false };
        for _ in 0..rng.usize(1..6) {
            let depth = rng.usize(..4);
            let (mut token, mut sample) = regex(rng, depth, assertions);
            if !assertions.is_empty() && rng.bool() {
                token += pick(rng, assertions);
            }
            if !is_for_logos && rng.u8(..4) == 0 {
                let first =
                    pick(rng, &[assertions, &["^", "(?m:^)", "(?m:^)", "(?Rm:^)"]].concat());
                token = format!("(?:{first}{}){token}", pick(rng, &["", "", "|-"]));
                samples.push(format!("\n{sample}"));
            }
            samples.push(sample.clone());
            let mut rule = RandomRule { is_skipped: rng.u8(..6) == 0, ..rule(token) };
            while !is_for_logos && is_unrestricted && rng.u8(..3) == 0 {
                let depth = rng.usize(..3);
                let (look, after) = regex(rng, depth, assertions);
                rule.ahead.push((look, rng.bool()));
                sample += &after;
                samples.push(sample.clone());
            }
            rules.push(rule);
        }
        if rng.bool() {
            rules.push(RandomRule {
                is_skipped: true,
                ..rule(pick(rng, &[r"[ \n]+", " ", r"\s+", " +-?"]).into())
            });
        }
        if !is_utf8 && !has_unicode_boundaries && rng.bool() {
            rules.push(rule(
                pick(rng, &[r"(?-u:[\x80-\xFF]+)", r"(?-u:\xC3a)", "-(?-u:[^-])*-"]).into(),
            ));
        }
        if rng.bool() {
            // Over bytes, `\w` is some hundreds of states.
            let names = if is_utf8 || rng.u8(..10) == 0 { &NAMES[..] } else { &NAMES[..4] };
            rules.push(rule(pick(rng, names).into()));
            for _ in 0..rng.usize(2..10) {
                let length = pick(rng, &[1, 2, 2, 3, 3, 4, 7, 8, 9, 16, 17, 32, 33]);
                let word: String = (0..length)
                    .map(|_| pick(rng, &['a', 'a', 'b', 'b', 'k', 's', 'A', '_']))
                    .collect();
                let folds = rng.u8(..3) == 0;
                samples.extend([
                    word.clone(),
                    word.clone(),
                    word.to_uppercase(),
                    word.replacen('s', "ſ", 1),
                ]);
                let token = if folds { format!("(?i:{word})") } else { word.clone() };
                rules.push(RandomRule {
                    word: Some((word, folds)),
                    is_skipped: rng.u8(..12) == 0,
                    ..rule(token)
                });
            }
        }
        let ill_formed = if is_utf8 { 0 } else { 5 - usize::from(has_unicode_boundaries) };
        let texts = (0..30).map(|_| text(rng, &samples, &ILL_FORMED[..ill_formed])).collect();
        Self { is_utf8, rules, texts }
    }
}

fn text(rng: &mut Rng, samples: &[String], ill_formed: &[&[u8]]) -> Vec<u8> {
    let mut text = Vec::new();
    for _ in 0..rng.usize(..12) {
        let sample = &samples[rng.usize(..samples.len())];
        match rng.u8(..10) {
            0 if !ill_formed.is_empty() => text.extend(pick(rng, ill_formed)),
            0..3 => text.extend(pick(rng, &NOISE).bytes()),
            3 => text
                .extend(String::from_iter(sample.chars().take(rng.usize(..=sample.len()))).bytes()),
            4..7 => text.extend(sample.bytes().chain([b' '])),
            _ => text.extend(sample.bytes()),
        }
    }
    text
}

impl RandomRule {
    pub(crate) fn pattern(&self) -> String {
        let look =
            |(look, must): &(String, bool)| format!("(?{}{look})", if *must { '=' } else { '!' });
        self.token.clone() + &self.ahead.iter().map(look).collect::<String>()
    }
}
