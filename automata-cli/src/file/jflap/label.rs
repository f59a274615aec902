//! The text typed on an arrow comes in, and what its author meant goes out.
//!
//! To JFLAP, `a,b`, `λ` and `a+b` are strings of symbols like any other. People hardly ever mean
//! that, so they are read as a choice, the empty string and an expression, each with a warning.

use super::diagram::Arrow;
use crate::error::{Error, Result};
use automata_core::{Expr, Reads, SymbolSet};

const EMPTY_STRING: [char; 4] = ['λ', 'Λ', 'ε', 'ϵ'];
const OPERATORS: [char; 8] = ['+', '|', '∪', '*', '∗', '^', '(', ')'];

/// One of the alternatives that a label offers.
pub(super) enum Meaning {
    Reads(Reads),
    Expression(Expr),
}

/// Whether a label is read as the string that it is, without a warning.
pub(super) fn is_plain(label: &str) -> bool {
    let is_notation = |c: char| c.is_whitespace() || c == ',' || c == '[' || OPERATORS.contains(&c);
    !label.contains(EMPTY_STRING) && (label.chars().count() < 2 || !label.contains(is_notation))
}

pub(super) fn meanings(arrow: &Arrow, warnings: &mut Vec<String>) -> Result<Vec<Meaning>> {
    let label = arrow.label.as_str();
    if is_plain(label) {
        return Ok(vec![Meaning::Reads(label.into())]);
    }
    if let Some(range) = range(label) {
        return Ok(vec![Meaning::Reads(range.into())]);
    }
    let (meanings, reading) = if label.contains(',') {
        let choices: Vec<_> = label.split(',').map(str::trim).collect();
        let meanings: Option<_> = choices.iter().map(|choice| meaning(choice)).collect();
        let meanings = meanings.ok_or_else(|| {
            let cause = format!("the label {label:?} could be a list of choices or one string");
            Error::new(cause, "draw one arrow for each choice or symbol").on_line(arrow.line)
        })?;
        (meanings, format!("{}, though JFLAP reads one string", choices.join(" or ")))
    } else {
        let literal = || Meaning::Reads(label.into());
        let meaning = meaning(label).unwrap_or_else(literal);
        let reading = match &meaning {
            Meaning::Expression(_) => "an expression, though JFLAP reads plain text",
            Meaning::Reads(Reads::Word(word)) if word.is_empty() => {
                "the empty string, though JFLAP reads a symbol"
            }
            Meaning::Reads(_) => "a string in which every character is a symbol, as JFLAP does",
        };
        (vec![meaning], reading.to_owned())
    };
    warnings.push(format!("the label {label:?} is read as {reading}"));
    Ok(meanings)
}

/// The output that was typed on a move or a state.
pub(super) fn output<'a>(text: &'a str, warnings: &mut Vec<String>) -> &'a str {
    if text.strip_prefix(EMPTY_STRING) != Some("") {
        return text;
    }
    warnings.push(format!("the output {text:?} is read as the empty string"));
    ""
}

/// The meaning of a label with no comma, if it has a clear one.
fn meaning(text: &str) -> Option<Meaning> {
    if text.trim().strip_prefix(EMPTY_STRING) == Some("") {
        Some(Meaning::Reads("".into()))
    } else if is_plain(text) {
        (!text.is_empty()).then(|| Meaning::Reads(text.into()))
    } else if text.contains(OPERATORS) || text.contains(EMPTY_STRING) {
        Expr::parse_textbook(text, None).ok().map(Meaning::Expression)
    } else {
        range(text).map(|range| Meaning::Reads(range.into()))
    }
}

/// The symbols of a label such as `[0-9]`.
fn range(label: &str) -> Option<SymbolSet> {
    match label.chars().take(6).collect::<Vec<_>>()[..] {
        ['[', first, '-', last, ']'] if first <= last => Some(SymbolSet::range(first, last)),
        _ => None,
    }
}
