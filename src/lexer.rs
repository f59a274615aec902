//! Lexers, derived from an enum of tokens. The attributes and methods are those of `logos` 0.16.
//!
//! ```
//! use automata::lexer::Tokens;
//!
//! #[derive(Tokens, Debug, PartialEq)]
//! #[lexer(skip r"[ \t\n]+")]
//! enum Token<'a> {
//!     #[token("let")]
//!     Let,
//!     #[regex("[a-z]+")]
//!     Name(&'a str),
//!     #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
//!     Number(u64),
//! }
//!
//! let tokens: Result<Vec<_>, ()> = Token::lexer("let x 1").collect();
//! assert_eq!(tokens, Ok(vec![Token::Let, Token::Name("x"), Token::Number(1)]));
//! ```
//!
//! The longest match wins, and then the higher priority. `docs/lexers.md` is the manual.

// So that `crate = path` may name this module as well as the crate.
#[doc(hidden)]
pub use crate::__private;
pub use automata_runtime::lexer::{
    Filter, FilterResult, Lexer, Skip, Source, Span, SpannedIter, Tokens, skip, source,
};

/// Derives [`Tokens`](trait@Tokens) for an enum.
///
/// | On a variant | Matches |
/// |---|---|
/// | `#[token("text", …)]` | exactly that string or byte string |
/// | `#[regex("pattern", …)]` | a pattern in the syntax of the `regex` crate |
///
/// After the string may come a callback, `priority = N` and `ignore(case)`.
///
/// | In `#[lexer(…)]` on the enum | Means |
/// |---|---|
/// | `skip "pattern"`, `skip("pattern", …)` | text between tokens |
/// | `extras = Type` | the type of [`Lexer::extras`] |
/// | `error = Type`, `error(Type, callback)` | the type of errors, and what makes one |
/// | `utf8 = false` | the source is `[u8]` |
/// | `subpattern name = "pattern"` | what `(?&name)` stands for |
/// | `lifetime = 'a`, `lifetime = none` | which of the enum's lifetimes is the source's |
/// | `type T = Type` | the argument for a type parameter of the enum |
/// | `crate = path` | where a renamed dependency is |
pub use automata_macros::Tokens;

/// The name that `logos` gives to [`Tokens`](trait@Tokens).
#[doc(no_inline)]
pub use self::Tokens as Logos;
