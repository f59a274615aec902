//! The two notations. Text comes in, and an [`Expr`](crate::Expr) or a [`SyntaxError`] goes out.

mod cost;
mod error;
pub(crate) mod regex;
pub(crate) mod textbook;

pub use error::SyntaxError;
pub(crate) use regex::perl_classes;
