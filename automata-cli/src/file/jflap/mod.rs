//! JFLAP files: the text of version 4, 6, 7 or 8 comes in and a machine goes out, or a machine
//! comes in and version 7 goes out.

mod acceptor;
mod diagram;
mod label;
mod transducer;
mod write;
mod xml;

use super::Contents;
use crate::error::Result;
use automata_core::Budget;
use diagram::{Diagram, Kind};
use std::collections::HashSet;
pub(crate) use write::to_jff;

pub(super) fn read(text: &str, budget: Budget) -> Result<(Contents, Vec<String>)> {
    let diagram = Diagram::new(&xml::Element::parse(text)?)?;
    let mut warnings = Vec::new();
    let contents = match diagram.kind {
        Kind::Acceptor => Contents::Acceptor(acceptor::machine(&diagram, budget, &mut warnings)?),
        Kind::Mealy => Contents::Mealy(transducer::mealy(&diagram, &mut warnings)?),
        Kind::Moore => Contents::Moore(transducer::moore(&diagram, &mut warnings)?),
    };
    let mut seen = HashSet::new();
    warnings.retain(|warning| seen.insert(warning.clone()));
    Ok((contents, warnings))
}
