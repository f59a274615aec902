//! A DFA comes in, and the rounds in which its states are told apart go out, followed by the
//! minimal DFA.

use super::{introduce, name, set};
use crate::error::{Error, Result};
use crate::language::{Language, Stage};
use crate::text;
use automata_core::{Dfa, Machine, StateId};
use std::collections::HashSet;
use std::io::Write;

pub(super) fn partition(language: &Language, out: &mut impl Write) -> Result<()> {
    let (machine, dfa) = dfa(language, out)?;
    let working =
        language.with_progress("refining", || dfa.minimize_by_refinement(language.budget()))?;
    writeln!(out, "≡k groups the states that no word of length k or less tells apart:")?;
    for (round, blocks) in working.rounds.iter().enumerate() {
        writeln!(out, "≡{round}  {}", partition_line(&machine, blocks))?;
    }
    let rounds = working.rounds.len();
    writeln!(out, "≡{rounds}  is the same as ≡{}", rounds - 1)?;
    quotient(language, &machine, &working.rounds[rounds - 1], out)
}

pub(super) fn marking(language: &Language, out: &mut impl Write) -> Result<()> {
    let (machine, dfa) = dfa(language, out)?;
    let working =
        language.with_progress("marking pairs", || dfa.minimize_by_marking(language.budget()))?;
    let names: Vec<_> = machine.states().map(|state| name(&machine, state)).collect();
    writeln!(out, "The round in which each pair is marked, or = if it never is:")?;
    let cell = |p, q| working.round(p, q).map_or("=".to_owned(), |round| round.to_string());
    text::write_triangle(out, &names, cell)?;
    let blocks = working.blocks();
    writeln!(out, "\nClasses: {}", partition_line(&machine, &blocks))?;
    quotient(language, &machine, &blocks, out)
}

/// The complete, accessible DFA to be minimized, with names and as a table of moves.
fn dfa(language: &Language, out: &mut impl Write) -> Result<(Machine, Dfa)> {
    let machine = language.machine(Stage::Dfa)?;
    if let Some(written) = language.written_dfa()? {
        let accessible = written.remove_inaccessible();
        let kept: HashSet<_> = accessible.states().map(|state| accessible.name(state)).collect();
        let removed: Vec<_> =
            written.states().filter(|&q| !kept.contains(written.name(q))).collect();
        if !removed.is_empty() {
            writeln!(out, "Inaccessible, and so removed: {}\n", set(written, &removed))?;
        }
        if machine.states().len() > kept.len() {
            introduce("With a trap for the missing moves", &machine, language, out)?;
        }
    } else {
        introduce("The DFA of the subset construction", &machine, language, out)?;
    }
    let dfa = machine.to_dfa(language.budget());
    let dfa = dfa.map_err(|error| Error::new(error, "raise the budget with `--max-states`"))?;
    Ok((machine, dfa))
}

fn partition_line(machine: &Machine, blocks: &[Vec<StateId>]) -> String {
    blocks.iter().map(|block| set(machine, block)).collect::<Vec<_>>().join(" ")
}

/// Writes the machine in which the first state of each block stands for the others.
fn quotient(
    language: &Language,
    machine: &Machine,
    blocks: &[Vec<StateId>],
    out: &mut impl Write,
) -> Result<()> {
    let mut firsts: Vec<_> = machine.states().collect();
    for block in blocks {
        block.iter().for_each(|state| firsts[state.index()] = block[0]);
    }
    let name = |state: StateId| machine.name(firsts[state.index()]);
    let kept = || blocks.iter().map(|block| block[0]);
    let moves = machine.transitions().iter().filter(|t| firsts[t.from.index()] == t.from);
    let minimal = Machine::new(
        kept().map(name),
        machine.sigma().clone(),
        moves.map(|t| (name(t.from), t.reads.clone(), name(t.to))),
        name(machine.start()),
        kept().filter(|&state| machine.is_accepting(state)).map(name),
    )?;
    let table = language.table(&minimal)?;
    Ok(write!(out, "\nThe minimal DFA, with each class named after its first state:\n{table}")?)
}
