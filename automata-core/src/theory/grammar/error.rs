//! A mistake in the text of a grammar.

use super::pieces::LONGEST_NAME;
use std::fmt;

/// A mistake in the text of a grammar. It prints as the line and the cause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GrammarError {
    pub(super) line: usize,
    pub(super) cause: Cause,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Cause {
    NoRule,
    NoArrow,
    SecondArrow,
    BadVariable(String),
    UnknownVariable(char),
    UnknownStart(String),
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
                     `\\{first}` for a terminal, or `λ` for the empty string"
                );
            }
            Cause::UnknownStart(name) => {
                return write!(
                    f,
                    "the start {name} is not one variable with a rule; name one that is"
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
