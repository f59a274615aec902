//! Groups for an engine that finds only spans: by the program, and where that gives up by a capturer.

use super::backtracker::{captures_alone, name, unlimited};
use super::pike::{self, PIKE};
use crate::search::choose::{Built, Engine};
use crate::search::cost::DFA_PATIENCE;
use crate::search::dfa::tagged::tagged;
use crate::search::materials::{Materials, Thrift};
use crate::search::nfa::nodes::Marks;
use crate::tokens::data::{Data, data};
use crate::tokens::part::Account;
use automata_core::LimitError;

pub(crate) fn after(finder: Engine, materials: &Materials<'_>) -> Built<Engine> {
    let (procedure, program) =
        materials.procedure.as_ref().zip(materials.attempt().cloned()).unzip();
    let capturer =
        (!procedure.is_some_and(captures_alone)).then(|| capturer(materials)).transpose()?;
    let patience = capturer.as_ref().map(|it| materials.choices.patience.unwrap_or(it.patience));
    let account = match procedure {
        Some(_) => Account::new(
            "two passes",
            format_args!("one engine finds the span, and then the {} its groups", name(materials)),
        ),
        None => Account::new("two passes", "one engine finds the span, and another its groups"),
    };
    let engine = data!(TwoPass {
        finder: finder.data,
        program,
        patience: unlimited(patience),
        is_hasty: capturer.as_ref().is_some_and(|it| it.patience <= 2 * DFA_PATIENCE),
        capturer: capturer.map(|it| it.data)
    });
    Ok(Engine { data: engine.explained(account), patience: finder.patience })
}

/// The same with no program, so that nothing past the span is read.
pub(crate) fn carefully(finder: &Data, materials: &Materials<'_>) -> Result<Data, LimitError> {
    let capturer = Some(
        materials.capturer.get().map_or_else(|| vm(materials), |known| Ok(known.clone()))?.data,
    );
    Ok(data!(TwoPass { finder, program: None, patience: 0usize, is_hasty: false, capturer })
        .reference())
}

/// A tagged DFA if it fits, and the Pike VM if not.
fn capturer(materials: &Materials<'_>) -> Result<Engine, LimitError> {
    if let Some(known) = materials.capturer.get() {
        return Ok(known.clone());
    }
    let prefers_nfa = materials.choices.preferred.iter().any(|&kind| std::ptr::eq(kind, &PIKE));
    let mut dfa = None;
    if materials.suits_dfa() && materials.choices.thrift < Thrift::Dfas && !prefers_nfa {
        let (nfa, plain) =
            (materials.optional_nodes(&materials.node, Marks::Groups).ok(), materials.nfa()?);
        dfa = nfa.and_then(|nfa| {
            tagged(&nfa, plain, &materials.columns, &materials.reader, tags(materials))
        });
    }
    let engine =
        dfa.map_or_else(|| vm(materials), |data| Ok(Engine { data, patience: 2 * DFA_PATIENCE }))?;
    Ok(materials.capturer.get_or_init(|| engine).clone())
}

fn tags(materials: &Materials<'_>) -> usize {
    2 * (materials.pattern.groups.len() - 1)
}

fn vm(materials: &Materials<'_>) -> Result<Engine, LimitError> {
    let nfa = &materials.nodes(&materials.node, Marks::Groups)?;
    let data = pike::vm(
        materials,
        &materials.node,
        nfa,
        tags(materials),
        "it finds the groups of a known span in linear time",
    )?;
    Ok(Engine { data, patience: pike::patience(nfa) })
}
