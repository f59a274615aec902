//! Cuts a textbook pattern into tokens, and refuses what is ambiguous whatever its place.

use super::refusal::{Refusal, Refused};
use crate::symbols::set::SymbolSet;
use crate::syntax::expr::Repeat;
use crate::typed::markup::{is_latex_style, latex_command, split_word};
use crate::typed::signs::{EMPTY_STRING, Sign, plain_form};
use std::ops::Range;

const STARS: [char; 5] = ['*', '∗', '⋆', '✱', '＊'];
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
    let symbol = plain_form(symbol).unwrap_or(symbol);
    symbol == 'Σ' || EMPTY_STRING.contains(&symbol)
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

/// Other escapes of ASCII letters and digits are those of regex syntax.
fn can_be_escaped(symbol: char) -> bool {
    !symbol.is_ascii_alphanumeric() || symbol == 'U'
}

/// The tokens of `pattern`, the last of which is [`Token::End`].
pub(super) fn tokens(pattern: &str, alphabet: Option<&SymbolSet>) -> Result<Vec<Spanned>, Refused> {
    let mut lexer = Lexer { rest: pattern, several_digits: false, open_styles: 0 };
    // LaTeX sets a formula between dollars.
    let formula = pattern.trim().strip_prefix('$').and_then(|rest| rest.strip_suffix('$'));
    let formula = formula.filter(|formula| !formula.trim_matches('$').is_empty());
    lexer.rest = formula.map_or(pattern, |formula| formula.trim_matches('$'));
    let end = formula.map_or(pattern.len(), |_| pattern.trim_end().trim_end_matches('$').len());
    let mut tokens = Vec::new();
    let (mut plus, mut bar, mut long_exponent) = (None, false, None);
    let mut has_digit = alphabet.is_some_and(|set| ('0'..='9').any(|digit| set.contains(digit)));
    loop {
        lexer.skip_layout();
        let start = end - lexer.rest.len();
        let starts_branch =
            matches!(tokens.last(), None | Some((Token::Open | Token::Union(_), _)));
        let token = lexer.token(starts_branch);
        let span = start..end - lexer.rest.len();
        let token = token.map_err(|refusal| (refusal, span.clone()))?;
        match token {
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
    /// The groups such as `\mathtt{` that are open.
    open_styles: usize,
}

impl<'a> Lexer<'a> {
    fn next(&mut self) -> Option<char> {
        let mut chars = self.rest.chars();
        let next = chars.next();
        self.rest = chars.as_str();
        next
    }

    /// Passes over white space, and over LaTeX that prints nothing.
    fn skip_layout(&mut self) {
        loop {
            self.rest = self.rest.trim_start();
            match self.rest.strip_prefix('\\').map(split_word) {
                Some((name, rest)) if is_latex_style(name) && rest.starts_with('{') => {
                    (self.rest, self.open_styles) = (&rest[1..], self.open_styles + 1);
                }
                Some((name, rest)) if latex_command(name) == Some("") => self.rest = rest,
                _ if self.open_styles > 0 && self.eat(&['}']) => self.open_styles -= 1,
                _ => return,
            }
        }
    }

    /// The next character, or the sign that the next command of LaTeX prints.
    fn next_sign(&mut self) -> Option<char> {
        if let Some((name, rest)) = self.rest.strip_prefix('\\').map(split_word)
            && let Some(sign) = latex_command(name).and_then(|sign| sign.chars().next())
            && !"δ→⇒←↔".contains(sign)
        {
            self.rest = rest;
            return Some(sign);
        }
        self.next()
    }

    /// Takes `expected` if it comes next, after any white space.
    fn eat(&mut self, expected: &[char]) -> bool {
        let rest = self.rest.trim_start().strip_prefix(expected);
        self.rest = rest.unwrap_or(self.rest);
        rest.is_some()
    }

    /// Takes a command of LaTeX that prints `sign`, if one comes next.
    fn eat_command(&mut self, sign: &str) -> bool {
        let command = self.rest.trim_start().strip_prefix('\\').map(split_word);
        let command = command.filter(|(name, _)| latex_command(name) == Some(sign));
        command.inspect(|(_, rest)| self.rest = rest).is_some()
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
        let Some(symbol) = self.next_sign() else { return Ok(Token::End) };
        Ok(match symbol {
            _ if is_plain_symbol(symbol) => Token::Symbol(symbol),
            '\\' if split_word(self.rest).0.len() > 3 && !self.rest.starts_with('U') => {
                self.rest = split_word(self.rest).1;
                return Err(Refusal::UnknownCommand);
            }
            '\\' => match self.next() {
                Some(escaped) if !can_be_escaped(escaped) => return Err(Refusal::RegexEscape),
                Some(escaped) => Token::Symbol(escaped),
                None => return Err(Refusal::TrailingBackslash),
            },
            '+' | '|' | '∪' => Token::Union(symbol),
            '∣' => Token::Union('|'),
            '⋃' | '∨' => Token::Union('∪'),
            '&' | '∩' | '⋂' => Token::Intersection,
            '~' | '¬' => Token::Complement,
            '·' | '⋅' | '∘' | '∙' | '•' | '◦' => Token::Concat,
            _ if STARS.contains(&symbol) => Token::Postfix(Repeat::STAR),
            '⁺' => Token::Postfix(Repeat::PLUS),
            '^' if starts_branch => return Err(Refusal::Anchor),
            '^' => return self.exponent(),
            _ if symbol == '∑' || plain_form(symbol).unwrap_or(symbol) == 'Σ' => {
                Token::AnySymbol
            }
            _ if is_reserved_letter(symbol) => Token::EmptyString,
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
            '\'' | '"' | '‘' | '“' if self.rest.contains(['\'', '"', '’', '”']) => {
                return Err(Refusal::Quotes);
            }
            _ => {
                return Err(Sign::resembled_by(symbol)
                    .map_or(Refusal::UnknownCharacter, Refusal::Lookalike));
            }
        })
    }

    /// What follows `^`.
    fn exponent(&mut self) -> Result<Token, Refusal> {
        let braced = self.eat(&['{']);
        let token = if self.eat(&STARS) || self.eat_command("*") {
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
