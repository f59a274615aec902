//! `steps`: a language comes in, and the working of one construction goes out, in the names that
//! the user gave the states.

mod determinization;
mod expression;
mod minimization;

use crate::args::Construction;
use crate::error::Result;
use crate::language::Language;
use crate::terminal::Output;
use crate::text;
use automata_core::{Machine, StateId};
use std::io::Write;

pub(super) fn run(language: &Language, kind: Construction, out: &mut Output) -> Result<()> {
    match kind {
        Construction::Closure => determinization::closure(language, out),
        Construction::Subset => determinization::subset(language, out),
        Construction::Partition => minimization::partition(language, out),
        Construction::Marking => minimization::marking(language, out),
        Construction::Elimination => expression::elimination(language, out),
        Construction::Kleene => expression::kleene(language, out),
    }
}

/// Shows a machine that the user did not write, since the working goes on to use its names.
fn introduce(title: &str, machine: &Machine, language: &Language, out: &mut Output) -> Result<()> {
    Ok(writeln!(out, "{title}:\n{}", language.table(machine)?)?)
}

fn name(machine: &Machine, state: StateId) -> String {
    text::one_line(machine.name(state))
}

fn set(machine: &Machine, states: &[StateId]) -> String {
    text::set(states.iter().map(|&state| machine.name(state)))
}
