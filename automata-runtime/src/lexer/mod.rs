//! What a derived lexer runs on. `automata::lexer` adds the derive.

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

pub use callback::{Filter, FilterResult, Skip, skip};
pub use cursor::{Lexer, Span, SpannedIter};
pub use source::Source;

/// A type of token that can be read from a source. It is derived, with the macro of the same name.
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
