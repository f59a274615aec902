//! Cuts JSON into tokens: the text of the first argument, or else a sample.

use automata::lexer::Tokens;
use std::process::ExitCode;

#[derive(Tokens, Debug, PartialEq)]
#[lexer(skip r"[ \t\r\n]+")]
#[lexer(subpattern escape = r#"\\(?:["\\/bfnrt]|u[0-9a-fA-F]{4})"#)]
enum Token<'a> {
    #[token("{")]
    OpenObject,
    #[token("}")]
    CloseObject,
    #[token("[")]
    OpenArray,
    #[token("]")]
    CloseArray,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
    #[token("null")]
    Null,
    #[token("true", |_| true)]
    #[token("false", |_| false)]
    Bool(bool),
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?", |lex| lex.slice().parse().ok())]
    Number(f64),
    /// What stands between the quotes, with its escapes as they are.
    #[regex(r#""((?:[^"\\\x00-\x1F]|(?&escape))*)""#, |lex| lex.group(1))]
    String(&'a str),
}

fn main() -> ExitCode {
    let sample = r#"{"tea": [3.5, "\u20ac"], "milk": false}"#;
    let text = std::env::args().nth(1).unwrap_or(sample.into());
    for (token, span) in Token::lexer(&text).spanned() {
        let Ok(token) = token else {
            eprintln!("bytes {span:?} are no token of JSON: {}", &text[span.clone()]);
            return ExitCode::FAILURE;
        };
        println!("{span:?} {token:?}");
    }
    ExitCode::SUCCESS
}
