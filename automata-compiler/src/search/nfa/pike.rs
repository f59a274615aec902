//! A tree comes in, and the Pike VM that runs it goes out, with the scratch space that it takes.

use super::look_around::{LookAround, Scratch};
use super::nodes::Nodes;
use crate::search::columns::Columns;
use crate::search::pattern::Pattern;
use automata_core::internals::access::*;
use automata_core::internals::{Groups, Node, construct};
use automata_core::{Budget, LimitError};

/// The most slots that all threads together carry in one pass.
const MAX_CARRIED: usize = 1 << 18;

#[derive(Clone, Debug)]
pub struct Pike {
    pub nodes: Nodes,
    pub look_arounds: Vec<LookAround>,
    pub anchored: bool,
    pub slots: usize,
    /// What its look-arounds take.
    pub scratch: Scratch,
}

impl Pike {
    /// It finds as many slots of groups as `tags` says.
    pub(crate) fn new(
        node: &Node,
        columns: &Columns,
        pattern: &Pattern,
        tags: usize,
    ) -> Result<Self, LimitError> {
        let (meter, mut scratch) = (&mut Budget::default().meter(), Scratch::default());
        let groups = if tags > 0 { Groups::Save } else { Groups::Ignore };
        let nodes = Nodes::new(&construct(node, columns.alphabet.clone(), groups, meter)?, columns);
        Ok(Self {
            look_arounds: LookAround::all_in(node, pattern, columns, &mut scratch, meter)?,
            anchored: pattern.starts_at_start,
            slots: 1 + tags.min(MAX_CARRIED / nodes.threads.max(1)).max(tags.min(2)),
            nodes,
            scratch,
        })
    }

    pub fn states(&self) -> usize {
        self.nodes.count() + self.look_arounds.iter().map(LookAround::states).sum::<usize>()
    }

    /// A mark for each node, a stack, and two lists of threads.
    pub fn own_words(&self) -> usize {
        let Nodes { threads, branches, .. } = self.nodes;
        self.nodes.count() + 2 * branches + self.slots + 2 * threads * (1 + self.slots)
    }

    pub fn scratch_words(&self) -> usize {
        self.own_words() + self.scratch.words
    }
}
