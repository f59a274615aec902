//! Reads a regular grammar: text comes in, and a [`Grammar`] or the line and cause of the first
//! mistake goes out, in linear time.

use super::{Body, Grammar, Linearity};
use crate::support::ids::StateId;
use std::collections::{BTreeSet, HashMap};
use std::fmt;

/// In bytes. It bounds the names that are tried at each place in a production.
pub(super) const LONGEST_NAME: usize = 64;
pub(super) const LAMBDAS: [char; 4] = ['λ', 'Λ', 'ε', 'ϵ'];
const ARROWS: [&str; 2] = ["->", "→"];

pub(super) fn is_variable(name: &str) -> bool {
    let bare = name.strip_prefix('<').and_then(|name| name.strip_suffix('>')).unwrap_or(name);
    name.len() <= LONGEST_NAME
        && bare.starts_with(|first: char| first.is_alphabetic() && !LAMBDAS.contains(&first))
        && bare.chars().all(|symbol| symbol.is_alphanumeric() || "_'′".contains(symbol))
}

impl Grammar {
    /// Reads rules such as `S -> abS | A | λ`, one to a line. The first is that of the start.
    ///
    /// - The arrow is `->` or `→`. A line that starts with `|` continues the one before.
    /// - The variables are the names left of the arrows, such as `S`, `q1`, `A'` or `<digit>`. On
    ///   the right, the longest name that fits is taken, and white space only ends a name.
    /// - `λ` or `ε` is the empty string, and `A -> ∅` gives a variable no production.
    /// - Any other character is a terminal, but a capital is taken for a variable that lacks its
    ///   rule. A backslash makes any character a terminal, and `\u{a}` gives one by code point.
    pub fn parse(text: &str) -> Result<Grammar, GrammarError> {
        let text = text.trim_start_matches('\u{FEFF}').replace("\r\n", "\n");
        let mut variables = Variables::default();
        let mut right_sides = Vec::new();
        let mut head = None;
        for (line, text) in (1..).zip(text.split(['\n', '\r']).map(str::trim_start)) {
            if text.is_empty() {
                continue;
            }
            let rule = match head.zip(text.strip_prefix('|')) {
                Some(continued) => continued,
                None => variables.declare(text).map_err(|cause| GrammarError { line, cause })?,
            };
            head = Some(rule.0);
            right_sides.push((line, rule));
        }
        if right_sides.is_empty() {
            return Err(GrammarError { line: 1, cause: Cause::NoRule });
        }

        let mut rules = vec![Vec::new(); variables.names.len()];
        let mut linearity = None;
        for (line, (head, text)) in right_sides {
            let mut read = || {
                for pieces in variables.pieces(text)?.split(|&piece| piece == Piece::Bar) {
                    rules[head.index()].extend(body(pieces, &mut linearity)?);
                }
                Ok(())
            };
            read().map_err(|cause| GrammarError { line, cause })?;
        }
        let linearity = linearity.unwrap_or(Linearity::Right);
        Ok(Grammar { linearity, variables: variables.names, rules })
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Piece {
    Terminal(char),
    Variable(StateId),
    Lambda,
    EmptySet,
    Bar,
}

#[derive(Default)]
struct Variables<'a> {
    names: Vec<String>,
    numbers: HashMap<&'a str, StateId>,
    lengths: BTreeSet<usize>,
}

impl<'a> Variables<'a> {
    /// Cuts a line at its arrow into a variable, which it notes, and the right side.
    fn declare(&mut self, line: &'a str) -> Result<(StateId, &'a str), Cause> {
        let cuts = ARROWS.iter().filter_map(|arrow| line.split_once(arrow));
        let (name, right) = cuts.min_by_key(|(left, _)| left.len()).ok_or(Cause::NoArrow)?;
        let name = name.trim_end();
        if !is_variable(name) {
            return Err(Cause::BadVariable(name.chars().take(LONGEST_NAME).collect()));
        }
        let number = *self.numbers.entry(name).or_insert_with(|| {
            self.names.push(name.to_owned());
            self.lengths.insert(name.len());
            StateId::new(self.names.len() - 1)
        });
        Ok((number, right))
    }

    fn longest_at<'t>(&self, text: &'t str) -> Option<(StateId, &'t str)> {
        self.lengths.iter().rev().find_map(|&length| {
            let (name, rest) = text.split_at_checked(length)?;
            Some((*self.numbers.get(name)?, rest))
        })
    }

    fn pieces(&self, mut text: &str) -> Result<Vec<Piece>, Cause> {
        let mut pieces = Vec::new();
        loop {
            text = text.trim_start();
            let Some((first, rest)) = split_first(text) else { return Ok(pieces) };
            let piece;
            (piece, text) = match (self.longest_at(text), first) {
                (Some((variable, rest)), _) => (Piece::Variable(variable), rest),
                (_, '\\') => unescape(rest).ok_or(Cause::BadEscape)?,
                (_, '|') => (Piece::Bar, rest),
                (_, '∅') => (Piece::EmptySet, rest),
                _ if LAMBDAS.contains(&first) => (Piece::Lambda, rest),
                _ if ARROWS.iter().any(|arrow| text.starts_with(arrow)) => {
                    return Err(Cause::SecondArrow);
                }
                _ if first.is_uppercase() || starts_with_bracketed_name(text) => {
                    return Err(Cause::UnknownVariable(first));
                }
                _ => (Piece::Terminal(first), rest),
            };
            pieces.push(piece);
        }
    }
}

fn starts_with_bracketed_name(text: &str) -> bool {
    let end = || text.bytes().take(LONGEST_NAME).position(|byte| byte == b'>');
    text.starts_with('<') && end().is_some_and(|end| is_variable(&text[..=end]))
}

fn split_first(text: &str) -> Option<(char, &str)> {
    let mut symbols = text.chars();
    Some((symbols.next()?, symbols.as_str()))
}

/// The terminal after a backslash, and the text after that.
fn unescape(text: &str) -> Option<(Piece, &str)> {
    let (symbol, rest) = match text.strip_prefix("u{") {
        Some(code) => {
            let (digits, rest) = code.split_once('}')?;
            (char::from_u32(u32::from_str_radix(digits, 16).ok()?)?, rest)
        }
        None => split_first(text)?,
    };
    Some((Piece::Terminal(symbol), rest))
}

/// One alternative, or `None` for ∅. It must agree with the linearity so far, and may settle it.
fn body(pieces: &[Piece], linearity: &mut Option<Linearity>) -> Result<Option<Body>, Cause> {
    if pieces.is_empty() {
        return Err(Cause::EmptyAlternative);
    }
    let mut body = Body::default();
    let mut before_variable = 0;
    for &piece in pieces {
        match piece {
            Piece::Terminal(symbol) => body.terminals.push(symbol),
            Piece::Variable(_) if body.variable.is_some() => return Err(Cause::TwoVariables),
            Piece::Variable(variable) => {
                (body.variable, before_variable) = (Some(variable), body.terminals.len());
            }
            Piece::EmptySet => return Ok(None),
            Piece::Lambda | Piece::Bar => {}
        }
    }
    if body.variable.is_some() && !body.terminals.is_empty() {
        let side = match before_variable {
            0 => Linearity::Left,
            all if all == body.terminals.len() => Linearity::Right,
            _ => return Err(Cause::VariableInside),
        };
        if *linearity.get_or_insert(side) != side {
            return Err(Cause::Mixed);
        }
    }
    Ok(Some(body))
}

/// A mistake in the text of a grammar. It prints as the line and the cause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GrammarError {
    line: usize,
    cause: Cause,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Cause {
    NoRule,
    NoArrow,
    SecondArrow,
    BadVariable(String),
    UnknownVariable(char),
    BadEscape,
    EmptyAlternative,
    TwoVariables,
    VariableInside,
    Mixed,
}

impl GrammarError {
    /// The line of the mistake, counting from 1.
    pub fn line(&self) -> usize {
        self.line
    }
}

impl fmt::Display for GrammarError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}: ", self.line)?;
        f.write_str(match &self.cause {
            Cause::BadVariable(name) => {
                return write!(
                    f,
                    "{name:?} is not a variable; left of the arrow goes one name such as `S` or \
                     `q1`, of at most {LONGEST_NAME} bytes"
                );
            }
            Cause::UnknownVariable(first) => {
                return write!(
                    f,
                    "the variable that starts with `{first}` has no rule; add one, or write \
                     `\\{first}` for a terminal"
                );
            }
            Cause::NoRule => "the grammar has no rule; write one such as `S -> aS | λ`",
            Cause::NoArrow => "the rule has no arrow; write it as `S -> aS | λ`",
            Cause::SecondArrow => "the rule has a second arrow; give each rule a line of its own",
            Cause::BadEscape => "a backslash goes before a character, or a code point as `\\u{a}`",
            Cause::EmptyAlternative => "an alternative is empty; write `λ` for the empty string",
            Cause::TwoVariables => "a production has two variables, so the grammar is not regular",
            Cause::VariableInside => {
                "a variable stands between terminals, so the grammar is not regular"
            }
            Cause::Mixed => {
                "right-linear and left-linear productions are mixed, so the grammar is not regular"
            }
        })
    }
}

impl std::error::Error for GrammarError {}
