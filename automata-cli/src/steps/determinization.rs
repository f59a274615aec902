//! An NFA comes in, and its ε-closures or the table of its reachable subsets go out.

use super::{introduce, name, set};
use crate::error::Result;
use crate::language::{Language, Stage};
use automata_core::Machine;
use std::io::Write;

pub(super) fn closure(language: &Language, out: &mut impl Write) -> Result<()> {
    let nfa = nfa(language, out)?;
    for (state, closure) in nfa.states().zip(nfa.epsilon_closures(language.budget())?) {
        writeln!(out, "E({}) = {}", name(&nfa, state), set(&nfa, &closure))?;
    }
    Ok(())
}

pub(super) fn subset(language: &Language, out: &mut impl Write) -> Result<()> {
    let (nfa, budget) = (nfa(language, out)?, language.budget());
    let working = language.with_progress("building the DFA", || nfa.subset_construction(budget))?;
    if working.source().states().len() > nfa.states().len() {
        introduce("With its string labels split", working.source(), language, out)?;
    }
    let (count, table) = (working.subsets().len(), language.table(&working.to_machine(budget)?)?);
    write!(out, "{count} reachable subset{}:\n{table}", if count == 1 { "" } else { "s" })?;
    Ok(())
}

fn nfa(language: &Language, out: &mut impl Write) -> Result<Machine> {
    let nfa = language.machine(Stage::Nfa)?;
    if language.written().is_none() {
        introduce("The ε-NFA of the expression", &nfa, language, out)?;
    }
    Ok(nfa)
}
