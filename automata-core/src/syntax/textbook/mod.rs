//! Textbook notation, in which `+` is union. Whatever could be read two ways is refused.

mod lexer;
mod parser;
mod refusal;

#[cfg(feature = "theory")]
pub(crate) use lexer::is_plain_symbol;

use super::error::SyntaxError;
use super::expr::Expr;
use crate::symbols::set::SymbolSet;

impl Expr {
    /// Parses textbook notation, such as `ab(a+bc)*(bc+ca)`.
    ///
    /// If an `alphabet` is given, a symbol outside it is an error.
    pub fn parse_textbook(
        pattern: &str,
        alphabet: Option<&SymbolSet>,
    ) -> Result<Expr, SyntaxError> {
        SyntaxError::check_length(pattern)?;
        lexer::tokens(pattern, alphabet)
            .and_then(|tokens| parser::parse(&tokens))
            .map(Expr)
            .map_err(|(refusal, span)| refusal.explain(pattern, span))
    }
}
