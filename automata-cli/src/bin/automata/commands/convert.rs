//! `convert`: a language comes in, and the automaton of one stage goes out in another form.

use crate::args::Format;
use crate::graphviz;
use crate::terminal::{self, Output, with_progress};
use automata_cli::convert;
use automata_cli::error::Result;
use automata_cli::file::jflap;
use automata_cli::language::{Language, Stage};
use automata_cli::picture::{Picture, Trap};
use std::io::Write;

pub(super) fn run(
    language: &Language,
    format: Format,
    stage: Stage,
    trap: Trap,
    out: &mut Output,
) -> Result<()> {
    let picture = || language.machine(stage).map(|machine| Picture::new(&machine, trap));
    let text = match format {
        Format::Regex => convert::expression(language, stage)? + "\n",
        Format::Table => convert::table(language, stage)?,
        Format::Grammar => convert::grammar(language, stage)?,
        Format::Jff => {
            let (file, warnings) = jflap::to_jff(&language.machine(stage)?)?;
            warnings.into_iter().for_each(terminal::warning);
            file
        }
        Format::Dot => picture()?.to_dot(),
        Format::Mermaid => picture()?.to_mermaid(),
        Format::Svg => {
            let picture = picture()?;
            with_progress("waiting for Graphviz", || graphviz::to_svg(&picture))?
        }
    };
    Ok(out.write_all(text.as_bytes())?)
}
