//! The XML of a JFLAP 7 expression comes in, and its ε-NFA goes out.
//!
//! JFLAP's operators are `+`, `*` and parentheses, `!` is λ, and any other character is a symbol.

use super::label::EMPTY_STRING;
use super::xml::Element;
use crate::error::{Error, Result};
use automata_core::{Budget, Expr, Machine, Nfa};

pub(super) fn machine(
    root: &Element,
    budget: Budget,
    warnings: &mut Vec<String>,
) -> Result<Machine> {
    let line = root.required("expression")?.line;
    let mut text = String::new();
    for symbol in root.text_of("expression").chars() {
        let mut read_as = |spelling, meaning: &str| {
            let warning = format!("{symbol:?} is read as {meaning}, though JFLAP reads a symbol");
            if !warnings.contains(&warning) {
                warnings.push(warning);
            }
            spelling
        };
        let spelling = match symbol {
            '+' | '*' | '(' | ')' => symbol,
            '!' => 'λ',
            _ if EMPTY_STRING.contains(&symbol) => 'λ',
            '|' | '∪' => read_as('+', "union"),
            '∅' | 'ø' => read_as('∅', "the empty set"),
            _ if symbol.is_whitespace() => read_as(' ', "spacing"),
            _ if symbol.is_ascii_alphanumeric() => symbol,
            // Only a letter that is never notation refuses a backslash.
            _ if Expr::parse_textbook(&format!("\\{symbol}"), None).is_err() => symbol,
            _ => {
                text.push('\\');
                symbol
            }
        };
        text.push(spelling);
    }
    let expr = Expr::parse_textbook(&text, None).map_err(|error| {
        let fix =
            "in JFLAP, `+` stands between two choices, `*` after what it repeats, and `!` is λ";
        Error::new(error.message(), fix).on_line(line)
    })?;
    Ok(Nfa::from_expr(&expr, &expr.symbols(), budget)?.to_machine(budget)?)
}
