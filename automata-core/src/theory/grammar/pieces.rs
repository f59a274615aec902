//! The right side of a rule comes in, and its terminals, variables and bars go out, each with its
//! place. What is wrong with it comes out as a piece too, since it may yet prove to be in a comment.

use crate::StateId;
use crate::typed::markup::{latex_command, split_word};
use crate::typed::signs::{EMPTY_STRING, Sign};
use std::collections::{BTreeSet, HashMap, HashSet};
use std::ops::Range;

/// In bytes. It bounds the names that are tried at each place in a production.
pub(super) const LONGEST_NAME: usize = 64;
/// What typeset text has in place of `|`.
pub(super) const OTHER_BARS: [char; 5] = ['∣', '│', '｜', '¦', '❘'];
pub(super) const QUOTES: [char; 7] = ['\'', '"', '`', '‘', '’', '“', '”'];

pub(super) fn is_variable(name: &str) -> bool {
    let bracketed = name.strip_prefix(['<', '⟨']).and_then(|name| name.strip_suffix(['>', '⟩']));
    let (bare, others) = bracketed.map_or((name, "_'′’"), |bare| (bare, "_'′’- "));
    name.len() <= LONGEST_NAME
        && bare.starts_with(|first: char| first.is_alphabetic() && !EMPTY_STRING.contains(&first))
        && bare.chars().all(|symbol| symbol.is_alphanumeric() || others.contains(symbol))
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Piece {
    Terminal(char),
    /// A terminal that is marked as one, by a backslash or by quotes.
    Escaped(char),
    Variable(StateId),
    Lambda,
    EmptySet,
    Bar,
    /// The beginning of a variable that has no rule.
    Unknown(char),
    Arrow,
    BadEscape,
}

#[derive(Clone)]
pub(super) struct Token {
    pub(super) piece: Piece,
    pub(super) span: Range<usize>,
}

/// Whether quotes are terminals, or enclose them.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Quotes {
    Terminals,
    Enclose,
}

#[derive(Default)]
pub(super) struct Variables {
    pub(super) names: Vec<String>,
    numbers: HashMap<String, StateId>,
    lengths: BTreeSet<usize>,
    initials: HashSet<char>,
}

impl Variables {
    pub(super) fn declare(&mut self, name: &str) -> StateId {
        *self.numbers.entry(name.to_owned()).or_insert_with(|| {
            self.names.push(name.to_owned());
            self.lengths.insert(name.len());
            self.initials.extend(name.chars().next());
            StateId::new(self.names.len() - 1)
        })
    }

    pub(super) fn find(&self, name: &str) -> Option<StateId> {
        self.numbers.get(name).copied()
    }

    fn longest_at<'t>(&self, text: &'t str) -> Option<(Piece, &'t str)> {
        self.lengths.iter().rev().find_map(|&length| {
            let (name, rest) = text.split_at_checked(length)?;
            Some((Piece::Variable(self.find(name)?), rest))
        })
    }

    pub(super) fn tokens(&self, text: &str, quotes: Quotes) -> Vec<Token> {
        let (mut tokens, mut rest) = (Vec::new(), text.trim_start());
        while let Some((first, after_first)) = split_first(rest) {
            let start = text.len() - rest.len();
            let quotation = quotation(first, after_first).filter(|_| quotes == Quotes::Enclose);
            if let Some((inside, after)) = quotation {
                let pieces = inside.chars().map(Piece::Escaped).chain([Piece::Lambda]);
                let span = start..text.len() - after.len();
                tokens.extend(pieces.map(|piece| Token { piece, span: span.clone() }));
                rest = after.trim_start();
                continue;
            }
            let piece = self.longest_at(rest).or_else(|| self.command(rest));
            let (piece, after) = piece.unwrap_or_else(|| single(rest, first, after_first));
            tokens.push(Token { piece, span: start..text.len() - after.len() });
            rest = after.trim_start();
        }
        tokens
    }

    /// A command of LaTeX, unless it could be a word whose first letter the writer has escaped.
    fn command<'t>(&self, text: &'t str) -> Option<(Piece, &'t str)> {
        let formula = text.strip_prefix('$');
        let (name, rest) = split_word(formula.unwrap_or(text).strip_prefix('\\')?);
        let rest = if formula.is_some() { rest.strip_prefix('$')? } else { rest };
        let piece = match latex_command(name)? {
            _ if name.starts_with(|c: char| c.is_uppercase() || self.initials.contains(&c)) => None,
            "ε" | "λ" => Some(Piece::Lambda),
            "∅" => Some(Piece::EmptySet),
            "|" => Some(Piece::Bar),
            _ => None,
        };
        Some((piece?, rest))
    }
}

/// The piece with which `text` begins, if that is no variable.
fn single<'t>(text: &'t str, first: char, rest: &'t str) -> (Piece, &'t str) {
    match first {
        '\\' => unescape(rest).unwrap_or((Piece::BadEscape, rest)),
        '|' => (Piece::Bar, rest),
        '∅' => (Piece::EmptySet, rest),
        _ if EMPTY_STRING.contains(&first) => (Piece::Lambda, rest),
        _ if text.starts_with("->") || first == '→' => (Piece::Arrow, rest),
        // A capital cannot be a terminal, so `Φ` and `Epsilon` have one meaning.
        _ if first.is_uppercase() => {
            let (word, after_word) = split_word(&text[..floor_boundary(text, LONGEST_NAME)]);
            let named =
                Sign::standing_alone(word).filter(|_| !after_word.starts_with(char::is_numeric));
            match (named.or(Sign::resembled_by(first)), &text[word.len().max(first.len_utf8())..]) {
                (Some(Sign::EmptyString), after) => (Piece::Lambda, after),
                (Some(Sign::EmptySet), after) => (Piece::EmptySet, after),
                _ => (Piece::Unknown(first), rest),
            }
        }
        _ if starts_with_bracketed_name(text) => (Piece::Unknown(first), rest),
        _ => (Piece::Terminal(first), rest),
    }
}

fn floor_boundary(text: &str, most: usize) -> usize {
    (0..=most).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0)
}

/// What stands between an opening quote and the next one, and the text after that.
fn quotation(opening: char, text: &str) -> Option<(&str, &str)> {
    let closing = match opening {
        '‘' => '’',
        '“' => '”',
        _ => QUOTES.contains(&opening).then_some(opening)?,
    };
    let (inside, _) = text[..floor_boundary(text, LONGEST_NAME)].split_once(closing)?;
    Some((inside, &text[inside.len() + closing.len_utf8()..]))
}

/// Released writers escaped `<` but not `⟨`, so only the first is sure to begin a name.
fn starts_with_bracketed_name(text: &str) -> bool {
    let end = || text.bytes().take(LONGEST_NAME).position(|byte| byte == b'>');
    text.starts_with('<') && end().is_some_and(|end| is_variable(&text[..=end]))
}

fn split_first(text: &str) -> Option<(char, &str)> {
    let mut symbols = text.chars();
    Some((symbols.next()?, symbols.as_str()))
}

/// The terminal after a backslash, and the text after that.
fn unescape(text: &str) -> Option<(Piece, &str)> {
    let (symbol, rest) = match text.strip_prefix("u{") {
        Some(code) => {
            let (digits, _) = code[..floor_boundary(code, LONGEST_NAME)].split_once('}')?;
            (char::from_u32(u32::from_str_radix(digits, 16).ok()?)?, &code[digits.len() + 1..])
        }
        None => split_first(text)?,
    };
    Some((Piece::Escaped(symbol), rest))
}
