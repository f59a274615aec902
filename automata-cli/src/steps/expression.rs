//! A machine comes in, and the way to an expression for it goes out: the edges after each
//! elimination, or Kleene's tables.

use super::{introduce, name, set};
use crate::convert::as_argument;
use crate::error::Result;
use crate::language::Language;
use crate::text;
use automata_core::{Edge, Expr, Machine, Vertex};
use std::io::Write;

pub(super) fn elimination(language: &Language, out: &mut impl Write) -> Result<()> {
    let machine = machine(language, out)?;
    let working =
        language.with_progress("eliminating", || machine.eliminate_states(language.budget()))?;
    let [start, accept] = ["start", "accept"].map(|wish| {
        let mut name = wish.to_owned();
        while machine.states().any(|state| machine.name(state) == name) {
            name.push('\'');
        }
        name
    });
    let vertex = |vertex| match vertex {
        Vertex::Start => start.clone(),
        Vertex::State(state) => name(&machine, state),
        Vertex::Accept => accept.clone(),
    };
    let write_edges = |edges: &[Edge], out: &mut _| -> Result<()> {
        let row = |Edge { from, expr, to }: &Edge| {
            Ok(vec![format!("  {} → {}", vertex(*from), vertex(*to)), cell(expr)?])
        };
        Ok(text::write_grid(out, edges.iter().map(row).collect::<Result<Vec<_>>>()?.into_iter())?)
    };

    writeln!(
        out,
        "The edges, with a new start and a new final state, and without useless states:"
    )?;
    write_edges(&working.initial, out)?;
    for step in &working.steps {
        writeln!(out, "\nWithout {}, these edges take over:", name(&machine, step.removed))?;
        write_edges(&step.edges, out)?;
    }
    Ok(writeln!(out, "\nExpression: {}", as_argument(&working.expr)?)?)
}

pub(super) fn kleene(language: &Language, out: &mut impl Write) -> Result<()> {
    let machine = machine(language, out)?;
    let working =
        language.with_progress("filling the tables", || machine.kleene(language.budget()))?;
    let states: Vec<_> = machine.states().collect();
    let names = || states.iter().map(|&state| name(&machine, state));
    for (k, table) in working.tables.iter().enumerate() {
        let through = if k == 0 { "no state".to_owned() } else { set(&machine, &states[..k]) };
        writeln!(out, "R(i,j,{k}), from row i to column j through {through}:")?;
        let mut rows = vec![[String::new()].into_iter().chain(names()).collect()];
        for (name, exprs) in names().zip(table) {
            rows.push([Ok(name)].into_iter().chain(exprs.iter().map(cell)).collect::<Result<_>>()?);
        }
        text::write_grid(out, rows.into_iter())?;
        writeln!(out)?;
    }
    Ok(writeln!(out, "Expression: {}", as_argument(&working.expr)?)?)
}

/// The machine of a file, or the minimal DFA of an expression.
fn machine(language: &Language, out: &mut impl Write) -> Result<Machine> {
    if let Some(machine) = language.written() {
        return Ok(machine.clone());
    }
    let machine = language.minimal()?.to_partial_machine(language.budget())?;
    introduce("The minimal DFA of the expression, without a trap", &machine, language, out)?;
    Ok(machine)
}

fn cell(expr: &Expr) -> Result<String> {
    Ok(text::one_line(&as_argument(expr)?))
}
