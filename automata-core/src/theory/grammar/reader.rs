//! Reads a regular grammar: text comes in, and a [`Grammar`] or the line and cause of the first
//! mistake goes out, in linear time.
//!
//! Every character of a right side is first taken for what it is. Only if that gives no regular
//! grammar are quotes, comments and the punctuation of a sentence taken for notation.

use super::doubts::{self, Reading};
use super::error::{Cause, GrammarError};
use super::pieces::{Piece, Token};
use super::rules::Rules;
use super::{Body, Grammar, Linearity};
use crate::typed::warning::{Warning, Warnings, quoted};

impl Grammar {
    /// Reads rules such as `S -> abS | A | λ`, one to a line. [`Self::read`] gives the warnings too.
    ///
    /// - The first rule is that of the start, unless a line such as `Start: A` names another.
    /// - The arrow may be drawn in any way, or be `::=`. A line that starts with `|` continues the
    ///   one before. Rules may be numbered, and titles, prose and comments may stand around them.
    /// - The variables are the names left of the arrows, such as `S`, `q1`, `A'` or `<digit>`. On
    ///   the right, the longest name that fits is taken, and white space only ends a name.
    /// - `λ` or `ε` is the empty string, and `A -> ∅` gives a variable no production.
    /// - Any other character is a terminal, but a capital is taken for a variable that lacks its
    ///   rule. A backslash makes any character a terminal, and `\u{a}` gives one by code point.
    pub fn parse(text: &str) -> Result<Grammar, GrammarError> {
        Self::read(text).map(|(grammar, _)| grammar)
    }

    /// As [`Self::parse`], with a warning for each thing that could be meant another way.
    ///
    /// ```
    /// let (_, warnings) = automata_core::Grammar::read("S -> aS | eps")?;
    /// assert_eq!(warnings[0].message(), "`eps` is read as terminals, not as the empty string");
    /// # Ok::<(), automata_core::GrammarError>(())
    /// ```
    pub fn read(text: &str) -> Result<(Grammar, Vec<Warning>), GrammarError> {
        let rules = Rules::new(text)?;
        read(&rules, Reading::Literal).or_else(|_| read(&rules, Reading::Loose))
    }

    /// A variable that no other leads to, and that looks more like the start than the first does.
    pub(super) fn rival_start(&self) -> Option<&str> {
        let mut is_used = vec![false; self.variables.len()];
        for (head, bodies) in self.rules.iter().enumerate() {
            let variables = bodies.iter().filter_map(|body| body.variable);
            variables.filter(|v| v.index() != head).for_each(|v| is_used[v.index()] = true);
        }
        let is_dead_end = self.rules[0].iter().all(|body| body.variable.is_none());
        let unused = self.variables.iter().zip(is_used).skip(1).filter(|(_, is_used)| !is_used);
        let mut names = unused.map(|(name, _)| name.as_str());
        names.find(|name| matches!(*name, "S" | "<S>") || is_dead_end && self.variables[0] != "S")
    }
}

fn read(rules: &Rules, reading: Reading) -> Result<(Grammar, Vec<Warning>), GrammarError> {
    let mut productions = vec![Vec::new(); rules.variables.names.len()];
    let (mut linearity, mut warnings) = (None, Warnings::default());
    let mut examiner = doubts::Examiner::new(rules, reading, &mut warnings);
    for rule in &rules.list {
        let at_line = |cause| GrammarError { line: rule.line, cause };
        let tokens = examiner.tokens(rule);
        tokens.iter().find_map(misspelling).map_or(Ok(()), Err).map_err(at_line)?;
        for alternative in tokens.split(|token| token.piece == Piece::Bar) {
            productions[rule.head.index()]
                .extend(body(alternative, &mut linearity).map_err(at_line)?);
        }
    }
    let linearity = linearity.unwrap_or(Linearity::Right);
    let grammar =
        Grammar { linearity, variables: rules.variables.names.clone(), rules: productions };
    if let Some(start) = rules.start {
        return Ok((grammar.starting_with(start.index()), warnings.into_vec()));
    }
    if let Some(rival) = grammar.rival_start() {
        let first = &grammar.variables[0];
        warnings.on_line(
            rules.list[0].line,
            format!("{} is read as the start, and never leads to {}", quoted(first), quoted(rival)),
            format!("add the line `Start: {rival}`, or `Start: {first}` to keep this reading"),
        );
    }
    Ok((grammar, warnings.into_vec()))
}

fn misspelling(token: &Token) -> Option<Cause> {
    match token.piece {
        Piece::Unknown(first) => Some(Cause::UnknownVariable(first)),
        Piece::Arrow => Some(Cause::SecondArrow),
        Piece::BadEscape => Some(Cause::BadEscape),
        _ => None,
    }
}

/// One alternative, or `None` for ∅. It must agree with the linearity so far, and may settle it.
fn body(tokens: &[Token], linearity: &mut Option<Linearity>) -> Result<Option<Body>, Cause> {
    if tokens.is_empty() {
        return Err(Cause::EmptyAlternative);
    }
    let mut body = Body::default();
    let mut before_variable = 0;
    for token in tokens {
        match token.piece {
            Piece::Terminal(symbol) | Piece::Escaped(symbol) => body.terminals.push(symbol),
            Piece::Variable(_) if body.variable.is_some() => return Err(Cause::TwoVariables),
            Piece::Variable(variable) => {
                (body.variable, before_variable) = (Some(variable), body.terminals.len());
            }
            Piece::EmptySet => return Ok(None),
            Piece::Lambda | Piece::Bar | Piece::Unknown(_) | Piece::Arrow | Piece::BadEscape => {}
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
