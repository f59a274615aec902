//! A language comes in, and the automaton of one stage goes out in another form.

use crate::error::{Error, Result};
use crate::labels;
use crate::language::{Language, Stage};
use automata_core::{Expr, Linearity};

pub fn table(language: &Language, stage: Stage) -> Result<String> {
    match language.written() {
        Some(written) if stage == Stage::Nfa => labels::table(written),
        _ => language.table(&language.machine(stage)?),
    }
}

pub fn grammar(language: &Language, stage: Stage) -> Result<String> {
    let grammar = language.machine(stage)?.to_grammar(Linearity::Right, language.budget());
    let fix = "a grammar has a production for every symbol of every move, so list the \
               symbols that you need with `--alphabet`, or raise `--max-states`";
    Ok(grammar.map_err(|error| Error::new(error, fix))?.to_string())
}

pub fn expression(language: &Language, stage: Stage) -> Result<String> {
    let from = |stage| {
        let machine = language.machine(stage)?;
        as_argument(
            &language.with_progress("eliminating states", || machine.to_expr(language.budget()))?,
        )
    };
    if stage == Stage::Nfa {
        return from(stage);
    }
    // Either expression can be exponentially longer than the other.
    match (from(stage), from(Stage::Nfa)) {
        (Ok(text), Ok(other)) if other.chars().count() < text.chars().count() => Ok(other),
        (Err(_), Ok(other)) => Ok(other),
        (text, _) => text,
    }
}

/// Textbook notation that also reads back as a LANG argument.
pub(crate) fn as_argument(expr: &Expr) -> Result<String> {
    let text = expr.to_textbook()?;
    let text = match text.strip_prefix("re:") {
        Some(rest) => format!("re\\:{rest}"),
        None if text.starts_with(['@', '-']) => format!("\\{text}"),
        None => text,
    };
    // A shell, or an eye, would lose an escaped space or line break at the end.
    Ok(if text.ends_with(char::is_whitespace) { text + "λ" } else { text })
}
