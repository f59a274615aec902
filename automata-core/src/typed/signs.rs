//! The many spellings of ε, ∅ and the arrow. A character or a word comes in, and the sign that it
//! may stand for goes out.

/// The letters that are the empty string in every notation.
pub(crate) const EMPTY_STRING: [char; 4] = ['λ', 'Λ', 'ε', 'ϵ'];

/// What a typist may have been after.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sign {
    EmptyString,
    EmptySet,
    /// The letter or digit of which this is a styled form, as pasted from typeset mathematics.
    Plain(char),
}

impl Sign {
    /// The sign that a character resembles without being it.
    pub(crate) fn resembled_by(symbol: char) -> Option<Self> {
        match plain_form(symbol) {
            Some(plain) if EMPTY_STRING.contains(&plain) => Some(Self::EmptyString),
            Some('φ') => Some(Self::EmptySet),
            Some(plain) => Some(Self::Plain(plain)),
            None if "∈∊ΕɛƐєЄԑℇℰ⋋".contains(symbol) => Some(Self::EmptyString),
            None => "ΦφϕɸØø⌀⦰".contains(symbol).then_some(Self::EmptySet),
        }
    }

    /// The sign that a word names.
    pub(crate) fn named_by(word: &str) -> Option<Self> {
        const EMPTY_STRING: [&str; 6] = ["eps", "epsilon", "varepsilon", "lambda", "lamda", "lmb"];
        if is_one_of(word, &EMPTY_STRING) {
            return Some(Self::EmptyString);
        }
        is_one_of(word, &["phi", "emptyset", "varnothing"]).then_some(Self::EmptySet)
    }

    /// As [`Self::named_by`], for a word that is a whole label or a whole right side.
    pub(crate) fn standing_alone(word: &str) -> Option<Self> {
        const NOTHING: [&str; 6] = ["empty", "null", "nil", "nothing", "emptystring", "emptyword"];
        let word = word.trim_matches(['(', ')', '.', ';', ',']).replace([' ', '-', '_'], "");
        Self::named_by(&word).or(is_one_of(&word, &NOTHING).then_some(Self::EmptyString))
    }

    pub(crate) fn meaning(self) -> &'static str {
        match self {
            Self::EmptyString => "the empty string",
            Self::EmptySet => "the empty set",
            Self::Plain(_) => "the plain character",
        }
    }

    pub(crate) fn spelling(self) -> char {
        match self {
            Self::EmptyString => 'ε',
            Self::EmptySet => '∅',
            Self::Plain(symbol) => symbol,
        }
    }
}

/// The plain form of a full-width or mathematical symbol: any Latin letter or digit, and the Greek
/// letters that are notation. Each style repeats its alphabet in the same order.
pub(crate) fn plain_form(symbol: char) -> Option<char> {
    let nth = |first: char, offset| char::from_u32(u32::from(first) + offset);
    match u32::from(symbol) {
        code @ 0x1D400..=0x1D6A3 => match (code - 0x1D400) % 52 {
            offset @ ..26 => nth('A', offset),
            offset => nth('a', offset - 26),
        },
        code @ 0x1D6A8..=0x1D7C9 => match (code - 0x1D6A8) % 58 {
            10 | 36 => Some('λ'),
            18 => Some('Σ'),
            21 | 47 | 55 => Some('φ'),
            30 | 52 => Some('ε'),
            _ => None,
        },
        code @ (0xFF10..=0xFF19 | 0xFF21..=0xFF3A | 0xFF41..=0xFF5A) => {
            char::from_u32(code - 0xFEE0)
        }
        code @ 0x1D7CE..=0x1D7FF => nth('0', (code - 0x1D7CE) % 10),
        _ => None,
    }
}

pub(crate) fn is_one_of(word: &str, words: &[&str]) -> bool {
    words.iter().any(|known| word.eq_ignore_ascii_case(known))
}

/// Whether a text is a range such as `0-9`, `a..z` or `A–Z`.
pub(crate) fn range(text: &str) -> Option<(char, char)> {
    let mut symbols = text.chars();
    let (first, last) = (symbols.next()?, symbols.next_back()?);
    let kind = |c: char| (c.is_numeric(), c.is_lowercase(), c.is_uppercase());
    let is_dash = ["-", "–", "−", "..", "...", "…"].contains(&symbols.as_str());
    (is_dash && first.is_alphanumeric() && first < last && kind(first) == kind(last))
        .then_some((first, last))
}

/// What follows the rightward arrow with which `text` begins, however that is drawn.
pub(crate) fn after_arrow(text: &str) -> Option<&str> {
    /// The last two are where the symbol fonts of word processors keep theirs.
    const ARROWS: &str = "→⟶⇒⟹↦⟼⇨⇾⇢➔➙➛➜➝➞➡⮕⭢🡒🡢🡪\u{F0AE}\u{F0E0}";
    const LONGEST_SHAFT: usize = 8;
    if text.starts_with(|first: char| first.is_ascii() && first != '-' && first != '=') {
        return None;
    }
    let is_shaft = |symbol: &char| "-=–—−─".contains(*symbol);
    let shaft = text.chars().take(LONGEST_SHAFT).take_while(is_shaft).map(char::len_utf8).sum();
    let rest = &text[shaft..];
    if let Some(rest) = rest.strip_prefix(|symbol| ARROWS.contains(symbol)) {
        return Some(rest.trim_start_matches('\u{FE0F}'));
    }
    let heads = [">", "\\>", "&gt;", " >", "►", "▶"];
    heads.iter().filter(|_| shaft > 0).find_map(|head| rest.strip_prefix(head))
}
