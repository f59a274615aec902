//! The two notations. Text comes in, and an [`Expr`](crate::Expr) or a [`SyntaxError`] goes out.

mod cost;
pub(crate) mod error;
pub(crate) mod expr;
mod look_around;
pub mod regex;
pub(crate) mod textbook;
mod utf8;
