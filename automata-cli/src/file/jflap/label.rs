//! The text typed on an arrow comes in, and what its author meant goes out.
//!
//! To JFLAP, `a,b`, `λ` and `a+b` are strings of symbols like any other. People hardly ever mean
//! that, so they are read as a choice, the empty string and an expression, each with a warning.
//! Likewise `[a-zA-Z]` is read as a class, though JFLAP 7 sees only its first range. JFLAP 8 has no
//! ranges, so in its files a bracket is a symbol.

use super::diagram::{Arrow, Version};
use crate::error::{Error, Result};
use automata_core::{Expr, Reads, SymbolSet};

pub(super) const EMPTY_STRING: [char; 4] = ['λ', 'Λ', 'ε', 'ϵ'];
const OPERATORS: [char; 8] = ['+', '|', '∪', '*', '∗', '^', '(', ')'];

/// One of the alternatives that a label offers.
pub(super) enum Meaning {
    Reads(Reads),
    Expression(Expr),
}

/// Whether a label is read as the string that it is, without a warning.
pub(super) fn is_plain(label: &str) -> bool {
    let is_notation = |c: char| c.is_whitespace() || c == ',' || OPERATORS.contains(&c);
    !label.contains(EMPTY_STRING)
        && !label.contains('[')
        && (label.chars().count() < 2 || !label.contains(is_notation))
}

pub(super) fn meanings(
    arrow: &Arrow,
    version: Version,
    warnings: &mut Vec<String>,
) -> Result<Vec<Meaning>> {
    let label = arrow.label.as_str();
    if is_plain(label) {
        return Ok(vec![Meaning::Reads(label.into())]);
    }
    if version == Version::Eight && label.contains('[') {
        if label.contains(']') {
            warnings.push(format!(
                "the label {label:?} is read as one string, since JFLAP 8 has no ranges; for a \
                 choice of symbols, draw an arrow for each"
            ));
        }
        return Ok(vec![Meaning::Reads(label.into())]);
    }
    if let Some(range) = range(label) {
        return Ok(vec![Meaning::Reads(range.into())]);
    }
    let (meanings, ours, jflaps) = if let Some(class) = class(label) {
        (vec![Meaning::Reads(class.into())], "any one symbol of the class".to_owned(), None)
    } else if label.contains(',') {
        let choices: Vec<_> = label.split(',').map(str::trim).collect();
        let meanings: Option<_> = choices.iter().map(|choice| meaning(choice)).collect();
        let meanings = meanings.ok_or_else(|| {
            let cause = format!("the label {label:?} could be a list of choices or one string");
            Error::new(cause, "draw one arrow for each choice or symbol").on_line(arrow.line)
        })?;
        (meanings, choices.join(" or "), Some("reads one string"))
    } else {
        let meaning = meaning(label).unwrap_or_else(|| Meaning::Reads(label.into()));
        let (ours, jflaps) = match &meaning {
            Meaning::Expression(_) => ("an expression", Some("reads plain text")),
            Meaning::Reads(Reads::Word(word)) if word.is_empty() => {
                ("the empty string", Some("reads a symbol"))
            }
            Meaning::Reads(_) => ("a string in which every character is a symbol", None),
        };
        (vec![meaning], ours.to_owned(), jflaps)
    };
    warnings.push(match range_in_jflap(label).as_deref().or(jflaps) {
        Some(jflaps) => format!("the label {label:?} is read as {ours}, though JFLAP {jflaps}"),
        None => format!("the label {label:?} is read as {ours}, as JFLAP does"),
    });
    Ok(meanings)
}

/// What JFLAP does with a label that holds `[`: it reads from the UTF-16 unit after the bracket to
/// the third after it.
fn range_in_jflap(label: &str) -> Option<String> {
    let units: Vec<_> = label.split_once('[')?.1.encode_utf16().take(3).collect();
    let shown = |unit: u16| match char::from_u32(unit.into()) {
        Some(symbol) => symbol.escape_debug().to_string(),
        None => format!("U+{unit:X}"),
    };
    Some(match units[..] {
        [first, _, last] if first <= last => {
            format!("reads only the range {} to {}", shown(first), shown(last))
        }
        [_, _, _] => "reads an empty range".to_owned(),
        _ => "fails on it, as on a range that is cut short".to_owned(),
    })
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
    } else if is_plain(text) || text == "[" {
        (!text.is_empty()).then(|| Meaning::Reads(text.into()))
    } else if text.contains(OPERATORS) || text.contains(EMPTY_STRING) {
        Expr::parse_textbook(text, None).ok().map(Meaning::Expression)
    } else {
        range(text).or_else(|| class(text)).map(|symbols| Meaning::Reads(symbols.into()))
    }
}

/// The symbols of a label such as `[a-zA-Z_]`, which lists symbols and ranges and nothing else.
fn class(label: &str) -> Option<SymbolSet> {
    let inside = label.strip_prefix('[')?.strip_suffix(']')?;
    if inside.is_empty() || inside.starts_with('^') || inside.contains(['[', ']', ',', '\\', ' ']) {
        return None;
    }
    let symbols: Vec<_> = inside.chars().collect();
    let (mut rest, mut ranges) = (&symbols[..], Vec::new());
    loop {
        let (first, last, after) = match rest {
            [first, '-', last, after @ ..] => (*first, *last, after),
            [only, after @ ..] => (*only, *only, after),
            [] => return Some(SymbolSet::from_ranges(ranges)),
        };
        ranges.push((first <= last).then_some((first, last))?);
        rest = after;
    }
}

/// The symbols of a label such as `[0-9]`.
fn range(label: &str) -> Option<SymbolSet> {
    match label.chars().take(6).collect::<Vec<_>>()[..] {
        ['[', first, '-', last, ']'] if first <= last => Some(SymbolSet::range(first, last)),
        _ => None,
    }
}
