//! A label comes in, and a warning goes out if it could have been meant as something else. Any
//! escape in a label shows that it is meant as it stands.

use super::row::Table;
use super::spelling::is_no_move;
use crate::typed::declaration::Role;
use crate::typed::signs::{self, Sign, is_one_of};
use crate::typed::warning::{Warnings, quoted};

/// What else a label could mean, and how that is spelled.
pub(super) fn other_reading(label: &str) -> Option<(&'static str, String)> {
    const TITLE: &[&str] = &["table", "transition", "transitions", "exercise", "dfa", "nfa"];
    const CLASSES: [(&[&str], &str); 3] = [
        (&["digit", "digits"], "`[0-9]`"),
        (&["letter", "letters"], "`[a-zA-Z]`"),
        (&["other", "others", "otherwise", "Σ"], "a class such as `[ab]` or `[^ab]`"),
    ];
    let is_operator = |c: char| "+/∪".contains(c);
    let parts: Vec<_> = label.split(is_operator).collect();
    let word = label.split_once("-move").or(label.split_once("-trans")).map_or(label, |cut| cut.0);
    let sign = match word.parse() {
        Ok('e') if word != label => Some(Sign::EmptyString),
        Ok('∅') => Some(Sign::EmptyString),
        Ok(symbol) => Sign::resembled_by(symbol),
        Err(_) => Sign::standing_alone(word),
    };
    let symbols: Vec<_> = label.chars().take(12).collect();
    let is_range = |three: &[char]| signs::range(&three.iter().collect::<String>()).is_some();
    if label.contains('\\') {
        None
    } else if let Some(sign) = sign.filter(|&sign| sign != Sign::EmptySet) {
        let meaning = if sign == Sign::EmptyString { "empty moves" } else { sign.meaning() };
        Some((meaning, format!("`{}`", sign.spelling())))
    } else if let Some((first, last)) = signs::range(label) {
        Some(("a range", format!("`[{first}-{last}]`")))
    } else if symbols.len() > 3 && symbols.chunks_exact(3).take(2).all(is_range) {
        Some(("a class of symbols", quoted(&format!("[{label}]"))))
    } else if parts.len() > 1 && parts.iter().all(|part| part.chars().count() == 1) {
        Some(("a choice", format!("`[{}]`", parts.concat())))
    } else if let Some((_, value)) = equation(label) {
        Some(("the value of an input", quoted(value)))
    } else if let Some((_, class)) = CLASSES.iter().find(|(words, _)| is_one_of(label, words)) {
        Some(("a class of symbols", (*class).to_owned()))
    } else {
        is_one_of(label, TITLE).then(|| ("part of a title", "a header under it".to_owned()))
    }
}

fn equation(label: &str) -> Option<(&str, &str)> {
    let is_name = |text: &str| !text.is_empty() && text.chars().all(char::is_alphanumeric);
    label.split_once('=').filter(|(name, value)| is_name(name) && is_name(value))
}

/// Whether a state's name is the beginning of a line such as `Final: q2`.
pub(super) fn is_declaration(name: &str) -> bool {
    name.strip_suffix([':', '=']).is_some_and(|word| word == "F" || Role::named_by(word).is_some())
}

pub(super) fn check_label(line: usize, label: &str, warnings: &mut Warnings) {
    if let Some((meaning, spelling)) = other_reading(label) {
        warn(line, label, meaning, &spelling, warnings);
    }
}

pub(super) fn check(table: &Table, warnings: &mut Warnings) {
    table.labels.iter().for_each(|label| check_label(table.header_line, label, warnings));
    let is_entered =
        |name: &str| table.rows.iter().flat_map(|r| &r.cells).any(|c| c.contains(name));
    for row in table.rows.iter().filter(|r| is_declaration(&r.name) && !is_entered(&r.name)) {
        let message = format!("{} is read as a state, not as a list of them", quoted(&row.name));
        let help = "for a list of start or final states, put just one space after the colon; for a \
                    state, write `\\` before the colon";
        warnings.on_line(row.line, message, help);
    }
}

/// Warns of `0 1 e`, if that last column has gaps as one of empty moves would.
pub(super) fn check_plain_epsilon(table: &Table, warnings: &mut Warnings) {
    if let Some(column) = plain_epsilon(&table.labels)
        && table
            .rows
            .iter()
            .any(|row| row.cells[column].is_empty() || is_no_move(&row.cells[column]))
    {
        warn(table.header_line, &table.labels[column], "empty moves", "`ε`", warnings);
    }
}

/// The index of a label such as `e`, if it stands out among the usual symbols.
pub(super) fn plain_epsilon(labels: &[String]) -> Option<usize> {
    let is_usual = |label: &&String| ["a", "b", "c", "0", "1"].contains(&label.as_str());
    let mut unusual = labels.iter().enumerate().filter(|(_, label)| !is_usual(label));
    let (at, label) = unusual.next().filter(|_| unusual.next().is_none())?;
    ["e", "E", "^"].contains(&label.as_str()).then_some(at)
}

pub(super) fn warn(
    line: usize,
    label: &str,
    meaning: &str,
    spelling: &str,
    warnings: &mut Warnings,
) {
    let mut symbols = label.chars();
    let first = symbols.next().unwrap_or_default().escape_unicode();
    let kind = if symbols.as_str().is_empty() { "a symbol" } else { "a string of symbols" };
    warnings.on_line(
        line,
        format!("the label {} is read as {kind}, not as {meaning}", quoted(label)),
        format!("write {spelling} for that, or `{first}{}` to keep this reading", symbols.as_str()),
    );
}
