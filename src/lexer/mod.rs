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

mod callback;
mod columns;
mod cursor;
mod groups;
mod keywords;
mod memo;
mod runs;
pub mod source;
mod table;
#[cfg(test)]
mod tests;

// So that `crate = path` may name this module as well as the crate.
#[doc(hidden)]
pub use crate::__private;
pub use callback::{Filter, FilterResult, Skip, skip};
pub use cursor::{Lexer, Span, SpannedIter};
pub use source::Source;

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

/// A type of token that can be read from a source. It is [derived](derive@Tokens).
pub trait Tokens<'source>: Sized {
    /// State of the user's own, which callbacks reach as [`Lexer::extras`].
    type Extras;
    /// `str`, or `[u8]` with `utf8 = false`.
    type Source: Source + ?Sized + 'source;
    /// What stands for text that no rule matches, or that a callback refuses.
    type Error: Default + Clone + PartialEq + core::fmt::Debug + 'source;

    /// Reads the next token. Call [`Iterator::next`] on the lexer instead.
    fn lex(lexer: &mut Lexer<'source, Self>) -> Option<Result<Self, Self::Error>>;

    /// A lexer at the start of `source`.
    fn lexer(source: &'source Self::Source) -> Lexer<'source, Self>
    where
        Self::Extras: Default,
    {
        Lexer::new(source)
    }

    /// A lexer at the start of `source`, with these extras.
    fn lexer_with_extras(
        source: &'source Self::Source,
        extras: Self::Extras,
    ) -> Lexer<'source, Self> {
        Lexer::with_extras(source, extras)
    }
}

/// What a derived lexer refers to.
pub(crate) mod internals {
    pub use super::callback::{
        Action, SkipOutcome, TextField, TokenOutcome, call_back, field_action,
    };
    pub use super::columns::LexerColumns;
    pub use super::cursor::{Place as LexerPlace, SAVES_FLASH, place, set_groups};
    pub use super::groups::RuleGroups;
    pub use super::keywords::Keywords;
    pub use super::runs::{byte_entry, has_literal, run_by_bytes, run_by_vectors};
    pub use super::table::{LexerTable, NO_MATCH, NO_TOKEN, SHORT_WAY};
    pub use super::{Lexer, Tokens};
    pub use core::convert::Into;
    pub use core::default::Default;
    pub use core::result::Result::Err;
}
