//! Cuts a textbook pattern into tokens, and refuses what is ambiguous whatever its place.

use super::refusal::{Refusal, Refused};
use crate::symbols::set::SymbolSet;
use crate::syntax::expr::Repeat;
use std::ops::Range;

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Token {
    Symbol(char),
    AnySymbol,
    EmptyString,
    EmptySet,
    /// Union, with its spelling.
    Union(char),
    Intersection,
    Complement,
    Concat,
    Postfix(Repeat),
    Open,
    Close,
    End,
}

pub(super) type Spanned = (Token, Range<usize>);

/// Letters that mean something else unless escaped.
fn is_reserved_letter(symbol: char) -> bool {
    matches!(symbol, 'λ' | 'Λ' | 'ε' | 'ϵ' | 'Σ')
}

/// Raised letters and digits, which would pass for an exponent.
fn is_superscript(symbol: char) -> bool {
    matches!(symbol, '¹' | '²' | '³' | '\u{2070}'..='\u{207F}' | 'ʰ'..='ʸ' | 'ˠ'..='ˤ')
        || matches!(symbol, '\u{1D2C}'..='\u{1D61}' | '\u{1D9B}'..='\u{1DBF}' | 'ⱽ')
}

/// Whether a character stands for itself. A backslash makes any other do so.
pub(crate) fn is_plain_symbol(symbol: char) -> bool {
    matches!(symbol, '%' | '-' | '_' | '@' | '#' | '/' | ':' | ',' | ';' | '=' | '<' | '>')
        || (symbol.is_alphanumeric() && !is_reserved_letter(symbol) && !is_superscript(symbol))
}

/// The tokens of `pattern`, the last of which is [`Token::End`].
pub(super) fn tokens(pattern: &str, alphabet: Option<&SymbolSet>) -> Result<Vec<Spanned>, Refused> {
    let mut lexer = Lexer { rest: pattern, several_digits: false };
    let mut tokens = Vec::new();
    let (mut plus, mut bar, mut long_exponent) = (None, false, None);
    let mut has_digit = alphabet.is_some_and(|set| ('0'..='9').any(|digit| set.contains(digit)));
    loop {
        lexer.rest = lexer.rest.trim_start();
        let start = pattern.len() - lexer.rest.len();
        let starts_branch =
            matches!(tokens.last(), None | Some((Token::Open | Token::Union(_), _)));
        let token = lexer.token(starts_branch);
        let span = start..pattern.len() - lexer.rest.len();
        let token = token.map_err(|refusal| (refusal, span.clone()))?;
        match token {
            Token::Symbol(symbol) if alphabet.is_some_and(|set| !set.contains(symbol)) => {
                return Err((Refusal::OutsideAlphabet, span));
            }
            Token::Symbol(symbol) => has_digit |= symbol.is_ascii_digit(),
            Token::Union('+') => plus = plus.or(Some(span.clone())),
            Token::Union('|') => bar = true,
            _ if std::mem::take(&mut lexer.several_digits) => {
                long_exponent = long_exponent.or(Some(span.clone()));
            }
            _ => {}
        }
        tokens.push((token, span));
        if token == Token::End {
            break;
        }
    }
    match (plus, long_exponent) {
        (Some(span), _) if bar => Err((Refusal::PlusAndBar, span)),
        (_, Some(span)) if has_digit => Err((Refusal::UnbracedExponent, span)),
        _ => Ok(tokens),
    }
}

struct Lexer<'a> {
    rest: &'a str,
    /// Whether the last token was an exponent of several digits without braces.
    several_digits: bool,
}

impl<'a> Lexer<'a> {
    fn next(&mut self) -> Option<char> {
        let mut chars = self.rest.chars();
        let next = chars.next();
        self.rest = chars.as_str();
        next
    }

    /// Takes `expected` if it comes next, after any white space.
    fn eat(&mut self, expected: &[char]) -> bool {
        let rest = self.rest.trim_start().strip_prefix(expected);
        self.rest = rest.unwrap_or(self.rest);
        rest.is_some()
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let (taken, rest) =
            self.rest.split_at(self.rest.find(|c| !wanted(c)).unwrap_or(self.rest.len()));
        self.rest = rest;
        taken
    }

    fn token(&mut self, starts_branch: bool) -> Result<Token, Refusal> {
        if self.rest.starts_with(SUPERSCRIPTS) {
            let digits = self.take_while(|c| SUPERSCRIPTS.contains(&c)).chars();
            return power(digits.filter_map(|c| SUPERSCRIPTS.iter().position(|&s| s == c)));
        }
        let Some(symbol) = self.next() else { return Ok(Token::End) };
        Ok(match symbol {
            _ if is_plain_symbol(symbol) => Token::Symbol(symbol),
            '\\' => match self.next() {
                Some(escaped) if escaped.is_alphanumeric() && is_plain_symbol(escaped) => {
                    return Err(Refusal::RegexEscape);
                }
                Some(escaped) => Token::Symbol(escaped),
                None => return Err(Refusal::TrailingBackslash),
            },
            '+' | '|' | '∪' => Token::Union(symbol),
            '&' | '∩' => Token::Intersection,
            '~' | '¬' => Token::Complement,
            '·' | '⋅' | '∘' => Token::Concat,
            '*' | '∗' => Token::Postfix(Repeat::STAR),
            '⁺' => Token::Postfix(Repeat::PLUS),
            '^' if starts_branch => return Err(Refusal::Anchor),
            '^' => return self.exponent(),
            'λ' | 'Λ' | 'ε' | 'ϵ' => Token::EmptyString,
            'Σ' | '∑' => Token::AnySymbol,
            '∅' => Token::EmptySet,
            '{' if self.eat(&['}']) => Token::EmptySet,
            '{' | '}' => return Err(Refusal::Braces),
            '(' => Token::Open,
            ')' => Token::Close,
            '[' | ']' => return Err(Refusal::Bracket),
            '?' => return Err(Refusal::Question),
            '.' => return Err(Refusal::Dot),
            '$' => return Err(Refusal::Anchor),
            '!' => return Err(Refusal::Bang),
            _ if is_superscript(symbol) => return Err(Refusal::BadExponent),
            _ => return Err(Refusal::UnknownCharacter),
        })
    }

    /// What follows `^`.
    fn exponent(&mut self) -> Result<Token, Refusal> {
        let braced = self.eat(&['{']);
        let token = if self.eat(&['*', '∗']) {
            Token::Postfix(Repeat::STAR)
        } else if self.eat(&['+']) {
            Token::Postfix(Repeat::PLUS)
        } else {
            self.rest = self.rest.trim_start();
            let digits = self.take_while(|c| c.is_ascii_digit());
            if digits.is_empty() {
                return Err(Refusal::BadExponent);
            }
            self.several_digits = !braced && digits.len() > 1;
            power(digits.bytes().map(|digit| usize::from(digit - b'0')))?
        };
        if braced && !self.eat(&['}']) {
            return Err(Refusal::BadExponent);
        }
        Ok(token)
    }
}

fn power(mut digits: impl Iterator<Item = usize>) -> Result<Token, Refusal> {
    let exponent = digits.try_fold(0u32, |n, digit| n.checked_mul(10)?.checked_add(digit as u32));
    Ok(Token::Postfix(Repeat::power(exponent.ok_or(Refusal::HugeExponent)?)))
}
