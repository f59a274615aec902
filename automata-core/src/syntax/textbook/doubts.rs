//! The tokens of a textbook pattern come in, and the symbols that could be meant as notation go out,
//! in linear time. Those inside an ordinary word, such as the `U` of `USA`, are in no doubt.

use super::lexer::{Spanned, Token};
use crate::typed::signs::{self, Sign};
use crate::typed::warning::{Warnings, quoted};
use std::ops::Range;

/// The most symbols that are looked at around a doubtful one.
const REACH: usize = 12;

/// Symbols that could be meant as notation.
pub(super) struct Doubt {
    pub(super) span: Range<usize>,
    /// What else they could mean.
    meaning: &'static str,
    /// How to write that.
    pub(super) advice: String,
    /// How to write them as symbols beyond doubt.
    as_symbols: String,
}

impl Doubt {
    pub(super) fn report(&self, pattern: &str, warnings: &mut Warnings) {
        let text = &pattern[self.span.clone()];
        let kind = if text.chars().nth(1).is_none() { "a symbol" } else { "symbols" };
        let message = format!("{} is read as {kind}, not as {}", quoted(text), self.meaning);
        let help = format!("{}, or `{}` to keep this reading", self.advice, self.as_symbols);
        warnings.in_pattern(pattern, self.span.clone(), message, help);
    }
}

/// The doubts about a pattern, in order. No two overlap.
pub(super) fn find(pattern: &str, tokens: &[Spanned]) -> Vec<Doubt> {
    let text = Text { pattern, tokens };
    let mut doubts: Vec<_> = text.name().into_iter().collect();
    for (at, (_, span)) in tokens.iter().enumerate() {
        if doubts.last().is_none_or(|last| last.span.end <= span.start) {
            doubts.extend(text.word(at).or_else(|| text.symbol(at)));
        }
    }
    doubts
}

/// A pattern that we wrote, with whatever would draw a warning spelled as the symbols that it is.
#[cfg(feature = "theory")]
pub(crate) fn without_doubts(mut pattern: String) -> String {
    // Settling one doubt can split a word, and so raise another in the part that is left.
    loop {
        let Ok(tokens) = super::lexer::tokens(&pattern, None) else { return pattern };
        let (mut text, mut done) = (String::new(), 0);
        for doubt in find(&pattern, &tokens) {
            text.extend([&pattern[done..doubt.span.start], &doubt.as_symbols]);
            done = doubt.span.end;
        }
        if done == 0 {
            return pattern;
        }
        pattern = text + &pattern[done..];
    }
}

struct Text<'a> {
    pattern: &'a str,
    tokens: &'a [Spanned],
}

impl Text<'_> {
    /// The symbol that a token is, if it is written with no backslash.
    fn bare(&self, at: usize) -> Option<char> {
        match self.tokens.get(at)? {
            (Token::Symbol(symbol), span) if span.len() == symbol.len_utf8() => Some(*symbol),
            _ => None,
        }
    }

    fn touches_next(&self, at: usize) -> bool {
        self.tokens.get(at + 1).is_some_and(|(_, next)| next.start == self.tokens[at].1.end)
    }

    fn is_spaced(&self, first: usize, last: usize) -> bool {
        first > 0 && !self.touches_next(first - 1) && !self.touches_next(last)
    }

    fn has_operands(&self, first: usize, last: usize) -> bool {
        use Token::{AnySymbol, Close, Complement, EmptySet, EmptyString, Open, Postfix, Symbol};
        let is_atom = |token| matches!(token, Symbol(_) | AnySymbol | EmptyString | EmptySet);
        let ends = |token| is_atom(token) || matches!(token, Close | Postfix(_));
        let begins = |token| is_atom(token) || matches!(token, Open | Complement);
        first > 0 && ends(self.tokens[first - 1].0) && begins(self.tokens[last + 1].0)
    }

    /// The letters that are written in one piece with a token, on each side of it.
    fn neighbours(&self, at: usize) -> impl Iterator<Item = char> + Clone {
        let letter = |at: usize| self.bare(at).filter(|symbol| symbol.is_alphabetic());
        let before = (0..at).rev().map_while(move |i| letter(i).filter(|_| self.touches_next(i)));
        let after = (at + 1..).map_while(move |i| letter(i).filter(|_| self.touches_next(i - 1)));
        before.take(REACH).chain(after.take(REACH))
    }

    /// Whether a letter has others around it than those which exercises use as symbols.
    fn is_in_word(&self, at: usize) -> bool {
        let is_signlike = |symbol| symbol == 'U' || Sign::resembled_by(symbol).is_some();
        self.neighbours(at).any(|symbol| !"abcdxyzAB".contains(symbol) && !is_signlike(symbol))
    }

    /// Whether a capital has just one small letter on each side, as in `pUq`.
    fn is_between_letters(&self, at: usize) -> bool {
        let is_small = |at| self.bare(at).is_some_and(char::is_lowercase);
        self.neighbours(at).count() == 2 && is_small(at - 1) && is_small(at + 1)
    }

    fn doubt(&self, first: usize, last: usize, meaning: &'static str, other: &str) -> Doubt {
        let span = self.tokens[first].1.start..self.tokens[last].1.end;
        let text = &self.pattern[span.clone()];
        let as_symbols = match text.split_at_checked(1).filter(|_| first < last) {
            Some((initial, rest)) => format!("({initial}){rest}"),
            None if text.starts_with(|c: char| c.is_ascii_lowercase()) => format!("({text})"),
            None => format!("\\{text}"),
        };
        Doubt { span, meaning, advice: format!("write `{other}` for {meaning}"), as_symbols }
    }

    /// A whole word, such as `eps` or `or`, that begins at a token.
    fn word(&self, first: usize) -> Option<Doubt> {
        let letter = |at: usize| self.bare(at).filter(|symbol| symbol.is_alphabetic());
        let goes_on = |at: usize| self.touches_next(at) && letter(at + 1).is_some();
        letter(first)?;
        if first > 0 && letter(first - 1).is_some() && goes_on(first - 1) {
            return None;
        }
        let last = (first..first + REACH).find(|&at| !goes_on(at))?;
        let word = &self.pattern[self.tokens[first].1.start..self.tokens[last].1.end];
        if let Some(sign) = Sign::named_by(word) {
            return Some(self.doubt(first, last, sign.meaning(), &sign.spelling().to_string()));
        }
        let (meaning, sign) = match word {
            "u" | "v" | "or" | "OR" | "union" | "cup" => ("union", "∪"),
            "and" | "AND" | "cap" => ("intersection", "∩"),
            _ => return None,
        };
        let is_infix = self.is_spaced(first, last) && self.has_operands(first, last);
        is_infix.then(|| self.doubt(first, last, meaning, sign))
    }

    fn symbol(&self, at: usize) -> Option<Doubt> {
        let symbol = self.bare(at)?;
        let is_infix = self.has_operands(at, at);
        let is_last = self.tokens[at + 1].0 == Token::End && at > 0;
        let follows_operator = || matches!(self.tokens[at - 1].0, Token::Close | Token::Postfix(_));
        let (meaning, other) = match symbol {
            'U' if is_infix && (!self.is_in_word(at) || self.is_between_letters(at)) => {
                ("union", "∪".to_owned())
            }
            ',' | '/' if is_infix && (self.is_spaced(at, at) || self.is_starred_list(at)) => {
                ("union", "+".to_owned())
            }
            '-' if is_infix && self.is_spaced(at, at) => ("a difference", "r & ~(s)".to_owned()),
            '-' if is_infix && self.is_range(at) => ("a range", "(0+1+2)".to_owned()),
            ';' | ',' if is_last && follows_operator() => {
                let doubt = self.doubt(at, at, "punctuation", "");
                return Some(Doubt { advice: "leave punctuation out".to_owned(), ..doubt });
            }
            _ => match Sign::resembled_by(symbol)? {
                _ if self.is_in_word(at) => return None,
                sign => (sign.meaning(), sign.spelling().to_string()),
            },
        };
        Some(self.doubt(at, at, meaning, &other))
    }

    /// Whether a separator is the first of `(a,b,c)*`.
    fn is_starred_list(&self, at: usize) -> bool {
        let kind = |at: usize| self.tokens.get(at).map(|(token, _)| *token);
        let is_next =
            |&i: &usize| kind(i) == kind(at) && matches!(kind(i + 1), Some(Token::Symbol(_)));
        at >= 2
            && kind(at - 2) == Some(Token::Open)
            && (at..).step_by(2).find(|i| !is_next(i)).is_some_and(|end| {
                kind(end) == Some(Token::Close) && matches!(kind(end + 1), Some(Token::Postfix(_)))
            })
    }

    /// Whether a dash is that of `(0-9)`.
    fn is_range(&self, at: usize) -> bool {
        let text = &self.pattern[self.tokens[at - 1].1.start..self.tokens[at + 1].1.end];
        let is_edge = |token| matches!(token, Token::Open | Token::Close | Token::Union(_));
        at >= 2
            && signs::range(text).is_some_and(|(first, last)| (first..last).nth(1).is_some())
            && is_edge(self.tokens[at - 2].0)
            && is_edge(self.tokens[at + 2].0)
    }

    /// A leading `L =`, `r1 =` or `L(M) :=`.
    fn name(&self) -> Option<Doubt> {
        let sign = (1..REACH).find(|&at| matches!(self.bare(at), Some('=' | ':')))?;
        let last = if self.bare(sign + 1) == Some('=') { sign + 1 } else { sign };
        let span = self.tokens[0].1.start..self.tokens[last].1.end;
        let name = &self.pattern[span.start..self.tokens[sign].1.start];
        let stem = name.split('(').next()?.trim_end();
        let is_name = name.chars().all(|c| c.is_alphanumeric() || "_() ".contains(c))
            && name.matches('(').count() == name.matches(')').count()
            && stem.starts_with(char::is_alphabetic);
        let is_usual = stem.trim_end_matches(|c: char| c.is_numeric() || c == '_');
        let is_usual = (matches!(is_usual, "r" | "RE")
            || is_usual.parse().is_ok_and(char::is_uppercase))
            && self.bare(last) == Some('=');
        let is_defined = self.tokens[last + 1].0 != Token::End;
        (is_name && is_defined && (is_usual || !self.touches_next(last))).then(|| {
            let escaped = (sign..=last).flat_map(|at| ['\\'].into_iter().chain(self.bare(at)));
            Doubt {
                span,
                meaning: "the name of the expression",
                advice: "leave the name out".to_owned(),
                as_symbols: name.chars().chain(escaped).collect(),
            }
        })
    }
}
