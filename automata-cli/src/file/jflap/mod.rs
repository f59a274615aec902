//! JFLAP files: the text of version 4, 6, 7 or 8 comes in and a machine goes out, or a machine
//! comes in and version 7 goes out.

mod acceptor;
mod arrows;
mod diagram;
mod expression;
mod grammar;
mod label;
mod transducer;
mod write;
mod xml;

use super::Contents;
use crate::error::Result;
use automata_core::Budget;
use diagram::{Diagram, Kind};
use std::collections::HashSet;
pub use transducer::Transducer;
pub use write::to_jff;

pub(super) fn read(text: &str, budget: Budget) -> Result<(Contents, Vec<String>)> {
    let root = xml::Element::parse(text)?;
    let mut warnings = Vec::new();
    let contents = match root.text_of("type").trim() {
        _ if root.attribute("type") == Some("grammar") => {
            Contents::Acceptor(grammar::version_8(&root, &mut warnings)?)
        }
        "grammar" => Contents::Acceptor(grammar::version_7(&root, &mut warnings)?),
        "re" => Contents::Acceptor(expression::machine(&root, budget, &mut warnings)?),
        _ => drawn(&Diagram::new(&root)?, budget, &mut warnings)?,
    };
    let mut seen = HashSet::new();
    warnings.retain(|warning| seen.insert(warning.clone()));
    Ok((contents, warnings))
}

fn drawn(diagram: &Diagram, budget: Budget, warnings: &mut Vec<String>) -> Result<Contents> {
    Ok(match diagram.kind {
        Kind::Acceptor => Contents::Acceptor(acceptor::machine(diagram, budget, warnings)?),
        Kind::Mealy => Contents::Transducer(Transducer::mealy(diagram, warnings)?),
        Kind::Moore => Contents::Transducer(Transducer::moore(diagram, warnings)?),
    })
}
