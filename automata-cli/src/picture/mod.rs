//! A machine comes in, and its state diagram goes out, as DOT or Mermaid.

mod dot;
pub mod label;
mod mermaid;

use automata_core::{Machine, Reads, StateId};
use std::collections::BTreeMap;

/// Whether to draw a state that rejects and never leaves.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Trap {
    Hidden,
    Shown,
}

/// What is drawn. Names and labels are plain text on one line, for each format to escape.
pub struct Picture {
    nodes: Vec<Node>,
    start: StateId,
    edges: Vec<Edge>,
}

struct Node {
    state: StateId,
    name: String,
    is_final: bool,
}

/// All the moves from one state to another.
struct Edge {
    from: StateId,
    to: StateId,
    label: String,
}

impl Picture {
    pub fn new(machine: &Machine, trap: Trap) -> Self {
        let mut moves: BTreeMap<_, Vec<&Reads>> = BTreeMap::new();
        for transition in machine.transitions() {
            moves.entry((transition.from, transition.to)).or_default().push(&transition.reads);
        }
        let is_drawn = |state: StateId| {
            let leaving = moves.range((state, StateId::new(0))..).map(|(&ends, _)| ends);
            let onward = leaving.take_while(|&(from, _)| from == state).map(|(_, to)| to);
            let is_trap = !machine.is_accepting(state) && onward.eq([state]);
            trap == Trap::Shown || state == machine.start() || !is_trap
        };
        let nodes = machine.states().filter(|&state| is_drawn(state)).map(|state| Node {
            state,
            name: crate::text::one_line(machine.name(state)),
            is_final: machine.is_accepting(state),
        });
        let drawn = moves.iter().filter(|((_, to), _)| is_drawn(*to));
        let edges =
            drawn.map(|(&(from, to), reads)| Edge { from, to, label: label::merged(reads) });
        Self { nodes: nodes.collect(), start: machine.start(), edges: edges.collect() }
    }

    /// How many states and arrows are drawn.
    pub fn size(&self) -> (usize, usize) {
        (self.nodes.len(), self.edges.len())
    }
}
