//! `classes`: a language comes in, and its Myhill–Nerode classes go out, with a suffix that
//! separates each two of them.

use crate::terminal::{Output, with_progress};
use automata_cli::error::Result;
use automata_cli::language::Language;
use automata_cli::text;
use automata_core::StateId;
use std::io::Write;

pub(super) fn run(language: &Language, out: &mut Output) -> Result<()> {
    let dfa = language.minimal()?;
    let classes = with_progress("marking pairs", || dfa.nerode_classes(language.budget()))?;
    let members = classes.shortest_members().iter();
    let names: Vec<_> = members.map(|member| format!("[{}]", text::word(member))).collect();

    let plural = if names.len() == 1 { "" } else { "es" };
    writeln!(out, "{} class{plural}, by shortest member:", names.len())?;
    let row = |state: StateId| {
        let verdict = if classes.minimal().is_accepting(state) { "accepted" } else { "rejected" };
        vec![names[state.index()].clone(), verdict.to_owned()]
    };
    text::write_grid(out, (0..names.len()).map(StateId::new).map(row))?;

    if names.len() > 1 {
        writeln!(out, "\nThe shortest suffix that separates each pair:")?;
        let suffix = |p, q| classes.separating_suffix(p, q).as_deref().map(text::word);
        text::write_triangle(out, &names, |p, q| suffix(p, q).unwrap_or_default())?;
    }
    Ok(())
}
