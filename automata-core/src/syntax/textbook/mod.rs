//! Textbook notation, in which `+` is union. Whatever could be read two ways is refused, or
//! draws a warning.

mod doubts;
mod lexer;
mod parser;
mod refusal;

#[cfg(feature = "theory")]
pub(crate) use {doubts::without_doubts, lexer::is_plain_symbol};

use super::error::SyntaxError;
use super::expr::Expr;
use crate::symbols::set::SymbolSet;
use crate::typed::warning::{Warning, Warnings};
use lexer::Token;
use refusal::Refusal;

impl Expr {
    /// Parses textbook notation, such as `ab(a+bc)*(bc+ca)`.
    ///
    /// If an `alphabet` is given, a symbol outside it is an error. [`Self::read_textbook`] gives
    /// the warnings too.
    pub fn parse_textbook(
        pattern: &str,
        alphabet: Option<&SymbolSet>,
    ) -> Result<Expr, SyntaxError> {
        Self::read_textbook(pattern, alphabet).map(|(expr, _)| expr)
    }

    /// As [`Self::parse_textbook`], with a warning for symbols that could be meant as notation, such
    /// as the `U` of `(0 U 1)*`. Listing them in the `alphabet` settles that they are symbols.
    pub fn read_textbook(
        pattern: &str,
        alphabet: Option<&SymbolSet>,
    ) -> Result<(Expr, Vec<Warning>), SyntaxError> {
        SyntaxError::check_length(pattern)?;
        let explain = |(refusal, span): refusal::Refused| refusal.explain(pattern, span);
        let tokens = lexer::tokens(pattern, alphabet).map_err(explain)?;
        let doubts = doubts::find(pattern, &tokens);
        let is_foreign = |symbol| alphabet.is_some_and(|set| !set.contains(symbol));
        let foreign = tokens.iter().find(|t| matches!(t.0, Token::Symbol(s) if is_foreign(s)));
        if let Some((_, span)) = foreign {
            let error = explain((Refusal::OutsideAlphabet, span.clone()));
            let doubt = doubts.iter().find(|doubt| doubt.span.contains(&span.start));
            return Err(doubt.map_or(error.clone(), |doubt| {
                let help = format!("{}, or {}", doubt.advice, error.help());
                SyntaxError::new(pattern, span.clone(), error.message(), help)
            }));
        }
        let expr = Expr(parser::parse(&tokens).map_err(explain)?);
        let mut warnings = Warnings::default();
        for doubt in doubts.iter().filter(|_| alphabet.is_none()) {
            doubt.report(pattern, &mut warnings);
        }
        Ok((expr, warnings.into_vec()))
    }
}
