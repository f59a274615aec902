//! The two notations. Text comes in, and an [`Expr`](crate::Expr) or a [`SyntaxError`] goes out.

pub(crate) mod atomic;
mod cost;
pub(crate) mod error;
pub(crate) mod expr;
pub(crate) mod flags;
mod next_symbols;
mod perl;
pub mod regex;
mod rewrite;
mod spellings;
pub(crate) mod textbook;
pub(crate) mod utf8;
