//! The XML of a JFLAP 7 grammar comes in, and a machine for its language goes out.
//!
//! To JFLAP each capital is a variable, any other character a terminal, and an empty right side λ.
//! The productions are spelled in our own notation, so that one reader decides what is regular.

use super::label::EMPTY_STRING;
use super::xml::Element;
use crate::error::{Error, Result};
use automata_core::{Grammar, Machine};
use std::collections::BTreeSet;

pub(super) fn machine(root: &Element, warnings: &mut Vec<String>) -> Result<Machine> {
    let (mut rules, mut lines) = (String::new(), Vec::new());
    let (mut defined, mut used) = (BTreeSet::new(), BTreeSet::new());
    for production in root.all("production") {
        let (left, right) = (production.text_of("left"), production.text_of("right"));
        let Some(head) = left.trim().parse().ok().filter(|&symbol| is_variable(symbol)) else {
            let cause = format!("the left side {left:?} is not one variable");
            let fix = "in a regular grammar, each left side is one capital letter";
            return Err(Error::new(cause, fix).on_line(production.line));
        };
        defined.insert(head);
        used.extend(right.chars().filter(|&symbol| is_variable(symbol)));
        rules += &format!("{head} -> {}\n", right_side(&right, warnings));
        lines.push(production.line);
    }
    if lines.is_empty() {
        return Err(Error::new("the grammar has no production", "add one, such as S → aS"));
    }
    for variable in used.difference(&defined) {
        warnings.push(format!("the variable {variable} has no rule, so it derives nothing"));
        rules += &format!("{variable} -> ∅\n");
    }
    let grammar = Grammar::parse(&rules).map_err(|error| {
        let (text, line) = (error.to_string(), lines.get(error.line() - 1));
        let cause = text.split_once(": ").map_or(&*text, |(_, cause)| cause);
        Error::Input(cause.to_owned()).on_line(line.copied().unwrap_or(root.line))
    })?;
    Ok(grammar.to_machine())
}

fn is_variable(symbol: char) -> bool {
    symbol.is_uppercase() && symbol.is_alphabetic() && !EMPTY_STRING.contains(&symbol)
}

fn right_side(typed: &str, warnings: &mut Vec<String>) -> String {
    let mut warn = |symbol: char, meaning: &str| {
        warnings.push(format!("{symbol:?} is read as {meaning}, though JFLAP reads a terminal"));
    };
    let mut text = String::from("λ");
    for symbol in typed.chars() {
        match symbol {
            '|' if typed.len() > 1 => {
                warn(symbol, "a choice");
                text += " | λ";
            }
            _ if symbol.is_whitespace() && !typed.trim().is_empty() => warn(symbol, "spacing"),
            _ if EMPTY_STRING.contains(&symbol) => warn(symbol, "the empty string"),
            _ if is_variable(symbol) => text.extend([' ', symbol, ' ']),
            _ => text.extend(symbol.escape_unicode()),
        }
    }
    if matches!(typed, "!" | " ") {
        warnings
            .push(format!("{typed:?} is read as a terminal; for λ, leave the right side empty"));
    }
    text
}
