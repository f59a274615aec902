//! `convert`: a language comes in, and the automaton of one stage goes out in another form.

use crate::args::{Format, Stage};
use crate::error::{Error, Result};
use crate::file::jflap;
use crate::labels;
use crate::language::Language;
use crate::picture::{Picture, Trap};
use crate::terminal::{self, Output, with_progress};
use automata_core::{Expr, Linearity};
use std::io::Write;

pub(super) fn run(
    language: &Language,
    format: Format,
    stage: Stage,
    trap: Trap,
    out: &mut Output,
) -> Result<()> {
    let machine = || language.machine(stage);
    let picture = || machine().map(|machine| Picture::new(&machine, trap));
    let text = match format {
        Format::Regex => expression(language, stage)? + "\n",
        Format::Table => match language.written() {
            Some(written) if stage == Stage::Nfa => labels::table(written)?,
            _ => language.table(&machine()?)?,
        },
        Format::Grammar => {
            let grammar = machine()?.to_grammar(Linearity::Right, language.budget());
            let fix = "a grammar has a production for every symbol of every move, so list the \
                       symbols that you need with `--alphabet`, or raise `--max-states`";
            grammar.map_err(|error| Error::new(error, fix))?.to_string()
        }
        Format::Jff => {
            let (file, warnings) = jflap::to_jff(&machine()?)?;
            warnings.into_iter().for_each(terminal::warning);
            file
        }
        Format::Dot => picture()?.to_dot(),
        Format::Mermaid => picture()?.to_mermaid(),
        Format::Svg => {
            let picture = picture()?;
            with_progress("waiting for Graphviz", || picture.to_svg())?
        }
    };
    Ok(out.write_all(text.as_bytes())?)
}

fn expression(language: &Language, stage: Stage) -> Result<String> {
    let from = |stage| {
        let machine = language.machine(stage)?;
        as_argument(&with_progress("eliminating states", || machine.to_expr(language.budget()))?)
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
pub(super) fn as_argument(expr: &Expr) -> Result<String> {
    let text = expr.to_textbook()?;
    let text = match text.strip_prefix("re:") {
        Some(rest) => format!("re\\:{rest}"),
        None if text.starts_with(['@', '-']) => format!("\\{text}"),
        None => text,
    };
    // A shell, or an eye, would lose an escaped space or line break at the end.
    Ok(if text.ends_with(char::is_whitespace) { text + "λ" } else { text })
}
