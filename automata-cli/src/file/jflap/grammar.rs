//! The XML of a JFLAP grammar comes in, and a machine for its language goes out.
//!
//! To JFLAP 7 each capital is a variable, any other character a terminal, and an empty right side λ.
//! It starts at the first production. JFLAP 8 lists its variables and names the start, which is `S`
//! unless it was changed, and saves the productions in no useful order. The productions are spelled
//! in our own notation, so that one reader decides what is regular.

use super::label::EMPTY_STRING;
use super::xml::Element;
use crate::error::{Error, Result};
use automata_core::{Grammar, Machine};
use std::collections::BTreeSet;

/// Where JFLAP 8 starts a grammar that names no start, such as one of version 7.
const USUAL_START: &str = "S";
/// Each place of a right side is tried for a listed symbol of up to this many characters.
const LONGEST_SYMBOL: usize = 64;

struct Production {
    line: usize,
    left: String,
    right: String,
}

impl Production {
    fn new(element: &Element, left: &str, right: &str) -> Self {
        let left = element.text_of(left).trim().to_owned();
        Self { line: element.line, left, right: element.text_of(right) }
    }
}

pub(super) fn version_7(root: &Element, warnings: &mut Vec<String>) -> Result<Machine> {
    let productions = root.all("production").map(|p| Production::new(p, "left", "right"));
    let productions: Vec<_> = productions.collect();
    let start = productions.first().map_or(USUAL_START, |first| &first.left);
    if start != USUAL_START && productions.iter().any(|p| p.left == USUAL_START) {
        warnings.push(format!(
            "the start is read as {start}, whose rule is first, though JFLAP 8 starts at S; move a \
             rule of S to the top if that is meant"
        ));
    }
    machine(&productions, start, &Symbols::default(), warnings)
}

pub(super) fn version_8(root: &Element, warnings: &mut Vec<String>) -> Result<Machine> {
    let listed = |kind| {
        let texts = root.part(kind).map(|symbol| symbol.text.trim());
        texts.filter(|text| !text.is_empty()).collect::<BTreeSet<_>>()
    };
    let symbols = Symbols {
        variables: listed("variable_alph"),
        terminals: listed("terminal_alph"),
        has_spacing: true,
    };
    let productions = root.part("production_set").map(|p| Production::new(p, "lhs", "rhs"));
    let productions: Vec<_> = productions.collect();
    let named = listed("start_var").pop_first();
    if named.is_none() && !productions.iter().any(|p| p.left == USUAL_START) {
        let fix = "choose the start variable in JFLAP, or give S a rule";
        return Err(Error::new("the grammar has no start variable", fix));
    }
    machine(&productions, named.unwrap_or(USUAL_START), &symbols, warnings)
}

fn machine(
    productions: &[Production],
    start: &str,
    symbols: &Symbols,
    warnings: &mut Vec<String>,
) -> Result<Machine> {
    let Some(first) = productions.first() else {
        return Err(Error::new("the grammar has no production", "add one, such as S → aS"));
    };
    let mut rules = String::new();
    let (mut defined, mut used) = (BTreeSet::new(), BTreeSet::from([start]));
    for Production { line, left, right } in productions {
        if !symbols.is_variable(left) {
            let cause = format!("the left side {left:?} is not one variable");
            let fix = "in a regular grammar, each left side is one variable, such as a capital";
            return Err(Error::new(cause, fix).on_line(*line));
        }
        defined.insert(left.as_str());
        used.extend(symbols.cut(right).filter(|symbol| symbols.is_variable(symbol)));
        rules += &format!("{} -> {}\n", spelled(left), right_side(right, symbols, warnings));
    }
    for variable in used.difference(&defined) {
        warnings.push(format!("the variable {variable} has no rule, so it derives nothing"));
        rules += &format!("{} -> ∅\n", spelled(variable));
    }
    rules += &format!("Start: {}\n", spelled(start));
    let grammar = Grammar::parse(&rules).map_err(|error| {
        let (text, production) = (error.to_string(), productions.get(error.line() - 1));
        let cause = text.split_once(": ").map_or(&*text, |(_, cause)| cause);
        Error::Input(cause.to_owned()).on_line(production.unwrap_or(first).line)
    })?;
    Ok(grammar.to_machine())
}

/// The symbols that a file lists. Those of version 8 may be several characters long.
#[derive(Default)]
struct Symbols<'a> {
    variables: BTreeSet<&'a str>,
    terminals: BTreeSet<&'a str>,
    /// Whether JFLAP too takes a space for no symbol.
    has_spacing: bool,
}

impl Symbols<'_> {
    fn is_variable(&self, symbol: &str) -> bool {
        let is_capital =
            |c: char| c.is_uppercase() && c.is_alphabetic() && !EMPTY_STRING.contains(&c);
        self.variables.contains(symbol)
            || !self.terminals.contains(symbol) && symbol.parse().is_ok_and(is_capital)
    }

    /// The symbols of a right side: at each place the longest that is listed, or else a character.
    fn cut<'t>(&self, mut text: &'t str) -> impl Iterator<Item = &'t str> {
        std::iter::from_fn(move || {
            let mut ends = text.char_indices().map(|(at, symbol)| at + symbol.len_utf8());
            let shortest = ends.next()?;
            let is_listed = |&end: &usize| {
                self.variables.contains(&text[..end]) || self.terminals.contains(&text[..end])
            };
            let end = ends.take(LONGEST_SYMBOL - 1).filter(is_listed).last().unwrap_or(shortest);
            let symbol;
            (symbol, text) = text.split_at(end);
            Some(symbol)
        })
        .filter(|symbol| !self.has_spacing || *symbol != " ")
    }
}

/// A name in our notation for a variable, and for no other. `<A>` is `V__3c_A_3e_`.
fn spelled(variable: &str) -> String {
    let spell = |symbol: char| match symbol.is_alphanumeric() {
        true => symbol.to_string(),
        false => format!("_{:x}_", u32::from(symbol)),
    };
    let name: String = variable.chars().map(spell).collect();
    let is_plain = name == variable && name.starts_with(char::is_uppercase);
    if is_plain { name } else { format!("V_{name}") }
}

fn right_side(typed: &str, symbols: &Symbols, warnings: &mut Vec<String>) -> String {
    let mut warn = |symbol: char, meaning: &str| {
        warnings.push(format!("{symbol:?} is read as {meaning}, though JFLAP reads a terminal"));
    };
    let mut text = String::from("λ");
    for symbol in symbols.cut(typed) {
        match symbol.parse::<char>() {
            _ if symbols.is_variable(symbol) => text += &format!(" {} ", spelled(symbol)),
            Ok('|') if typed.len() > 1 => {
                warn('|', "a choice");
                text += " | λ";
            }
            Ok(c) if c.is_whitespace() && !typed.trim().is_empty() => warn(c, "spacing"),
            Ok(c) if EMPTY_STRING.contains(&c) => warn(c, "the empty string"),
            _ => text.extend(symbol.escape_unicode()),
        }
    }
    if typed == "!" || typed == " " && !symbols.has_spacing {
        warnings
            .push(format!("{typed:?} is read as a terminal; for λ, leave the right side empty"));
    }
    text
}
