//! A language comes in, and the working of one construction goes out, in the names that
//! the user gave the states.

mod determinization;
mod expression;
mod minimization;

use crate::error::Result;
use crate::language::Language;
use crate::text;
use automata_core::{Machine, StateId};
use std::io::Write;

#[derive(Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "command", derive(clap::ValueEnum))]
pub enum Construction {
    /// The ε-closure of each state
    Closure,
    /// The subset construction
    Subset,
    /// Minimization by refining a partition
    Partition,
    /// Minimization by marking pairs of states
    Marking,
    /// An expression, by eliminating states
    Elimination,
    /// An expression, by Kleene's R(i,j,k)
    Kleene,
}

pub fn write(language: &Language, kind: Construction, out: &mut impl Write) -> Result<()> {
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
fn introduce(
    title: &str,
    machine: &Machine,
    language: &Language,
    out: &mut impl Write,
) -> Result<()> {
    Ok(writeln!(out, "{title}:\n{}", language.table(machine)?)?)
}

fn name(machine: &Machine, state: StateId) -> String {
    text::one_line(machine.name(state))
}

fn set(machine: &Machine, states: &[StateId]) -> String {
    text::set(states.iter().map(|&state| machine.name(state)))
}
