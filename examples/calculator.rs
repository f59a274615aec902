//! Feeds a lexer to the parser crate `winnow`, and points at each mistake. It works out the sums in
//! its arguments, or else some samples.

use automata::lexer::{Span, Tokens};
use winnow::combinator::{alt, cut_err, delimited, eof, fail, opt, preceded, terminated};
use winnow::error::ContextError;
use winnow::stream::TokenSlice;
use winnow::token::any;
use winnow::{ModalResult, Parser};

#[derive(Tokens, Clone, Copy, Debug, PartialEq)]
#[lexer(skip r"\s+", error = Unreadable)]
enum Token {
    #[regex("[0-9]+", |lex| lex.slice().parse().or(Err(Unreadable::TooLarge)))]
    Number(u32),
    #[regex("[-+*/()]", |lex| lex.slice().chars().next())]
    Sign(char),
}

#[derive(Clone, Debug, Default, PartialEq)]
enum Unreadable {
    #[default]
    NoToken,
    TooLarge,
}

type Input<'t> = TokenSlice<'t, (Token, Span)>;
/// An error says what was expected.
type Parsed<T> = ModalResult<T, ContextError<&'static str>>;

/// Any one of `signs`.
fn sign(signs: &str) -> impl FnMut(&mut Input<'_>) -> Parsed<char> {
    move |input| {
        let choose = |(token, _): &(Token, Span)| match *token {
            Token::Sign(sign) if signs.contains(sign) => Some(sign),
            _ => None,
        };
        any.verify_map(choose).parse_next(input)
    }
}

fn factor(input: &mut Input<'_>) -> Parsed<f64> {
    let number = any.verify_map(|(token, _): &(Token, Span)| match *token {
        Token::Number(number) => Some(number.into()),
        Token::Sign(_) => None,
    });
    let negated = preceded(sign("-"), factor).map(|value| -value);
    let bracketed = delimited(sign("("), sum, cut_err(sign(")")).context("an operator or `)`"));
    alt((number, negated, bracketed, cut_err(fail).context("a number or `(`"))).parse_next(input)
}

fn product(input: &mut Input<'_>) -> Parsed<f64> {
    let mut value = factor(input)?;
    while let Some((sign, right)) = opt((sign("*/"), factor)).parse_next(input)? {
        value = if sign == '*' { value * right } else { value / right };
    }
    Ok(value)
}

fn sum(input: &mut Input<'_>) -> Parsed<f64> {
    let mut value = product(input)?;
    while let Some((sign, right)) = opt((sign("+-"), product)).parse_next(input)? {
        value = if sign == '+' { value + right } else { value - right };
    }
    Ok(value)
}

/// The value of `text`, or its first mistake and where that is.
fn evaluate(text: &str) -> Result<f64, (String, Span)> {
    let tokens = Token::lexer(text).spanned().map(|(token, span)| match token {
        Ok(token) => Ok((token, span)),
        Err(Unreadable::NoToken) => Err(("no token starts like this".into(), span)),
        Err(Unreadable::TooLarge) => Err(("this number is too large".into(), span)),
    });
    let tokens = tokens.collect::<Result<Vec<_>, _>>()?;
    terminated(sum, eof.context("an operator")).parse(Input::new(&tokens)).map_err(|error| {
        // The parser counts tokens, and each of those knows its bytes.
        let span = tokens.get(error.offset()).map_or(text.len()..text.len(), |it| it.1.clone());
        (format!("expected {}", error.inner().context().next().unwrap_or(&"a sum")), span)
    })
}

fn main() {
    let mut texts = Vec::from_iter(std::env::args().skip(1));
    if texts.is_empty() {
        texts = ["2 * (3 + -4.5)", "2 * (30 40)", "2 * (3 + 4) - 1"].map(String::from).into();
    }
    for text in texts {
        match evaluate(&text) {
            Ok(value) => println!("{text} = {value}"),
            Err((what, span)) => {
                let [before, within] = [0..span.start, span].map(|part| text[part].chars().count());
                println!("{text}\n{:before$}{} {what}", "", "^".repeat(within.max(1)));
            }
        }
    }
}
