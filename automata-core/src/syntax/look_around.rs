//! Gets look-around past `regex-syntax`, which rejects it. A pattern comes in, and a syntax tree goes
//! out in which each look-around is a group with a name that no pattern can spell.
//!
//! Each opener that the parser stops at is overwritten with a plain one of the same length, so every
//! span still points into the text that the user wrote.

use super::error::SyntaxError;
use super::expr::{Around, Side};
use crate::support::budget::{LimitError, MAX_NESTING};
use regex_syntax::ast::{self, Ast, CaptureName, ErrorKind, GroupKind};
use std::collections::BTreeMap;

/// The most bytes that are parsed again for the look-arounds of one pattern.
const MAX_REPARSED: usize = 4 << 20;
const OPENERS: [(&str, Around); 4] = [
    ("?<=", Around { side: Side::Behind, is_negated: false }),
    ("?<!", Around { side: Side::Behind, is_negated: true }),
    ("?=", Around { side: Side::Ahead, is_negated: false }),
    ("?!", Around { side: Side::Ahead, is_negated: true }),
];

impl Around {
    /// The look-around that a group with this name stands for.
    pub fn named(name: Option<&str>) -> Option<Self> {
        OPENERS.iter().find(|opener| Some(opener.0) == name).map(|opener| opener.1)
    }
}

pub(super) fn parse(
    pattern: &str,
    explain: fn(&str, ast::Error) -> SyntaxError,
) -> Result<Ast, SyntaxError> {
    let (mut text, mut openers, mut reparsed) = (pattern.to_owned(), BTreeMap::new(), 0);
    let mut tree = loop {
        let error =
            match ast::parse::ParserBuilder::new().nest_limit(MAX_NESTING).build().parse(&text) {
                Ok(tree) => break tree,
                Err(error) => error,
            };
        let (start, end) = (error.span().start.offset, error.span().end.offset);
        let opener = OPENERS.iter().find(|opener| text[..end].ends_with(opener.0));
        let (ErrorKind::UnsupportedLookAround, Some(&(name, _))) = (error.kind(), opener) else {
            return Err(explain(pattern, error));
        };
        reparsed += end;
        if reparsed > MAX_REPARSED {
            let limit = LimitError::Work { max_steps: MAX_REPARSED as u64 };
            return Err(SyntaxError::new(
                pattern,
                start..end,
                limit.to_string(),
                "use fewer look-arounds, or split the pattern",
            ));
        }
        text.replace_range(end - name.len()..end, if name.len() == 2 { "?:" } else { "?s:" });
        openers.insert(start, name);
    };
    if !openers.is_empty() {
        name_groups(&mut tree, &openers, Inside::Nothing, pattern)?;
    }
    Ok(tree)
}

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Inside {
    Nothing,
    Positive,
    Negative,
}

fn name_groups(
    tree: &mut Ast,
    openers: &BTreeMap<usize, &str>,
    mut inside: Inside,
    pattern: &str,
) -> Result<(), SyntaxError> {
    let parts = match tree {
        Ast::Group(group) => {
            let span = group.span;
            if let Some(&name) = openers.get(&span.start.offset) {
                let is_negated = name.ends_with('!') || inside == Inside::Negative;
                inside = if is_negated { Inside::Negative } else { Inside::Positive };
                let name = CaptureName { span, name: name.into(), index: 0 };
                group.kind = GroupKind::CaptureName { starts_with_p: false, name };
            } else if group.is_capturing() && inside == Inside::Positive {
                let message = "a group inside a positive look-around cannot capture";
                let help =
                    "write `(?:…)`, and capture the text outside the look-around if you need it";
                return Err(SyntaxError::new(
                    pattern,
                    span.start.offset..span.end.offset,
                    message,
                    help,
                ));
            }
            std::slice::from_mut(&mut *group.ast)
        }
        Ast::Repetition(repetition) => std::slice::from_mut(&mut *repetition.ast),
        Ast::Alternation(alternation) => &mut alternation.asts[..],
        Ast::Concat(concat) => &mut concat.asts[..],
        _ => &mut [],
    };
    parts.iter_mut().try_for_each(|part| name_groups(part, openers, inside, pattern))
}
