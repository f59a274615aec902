//! The blocks of a lexer's direct code, and the jumps between them.

use super::exits::Exit;
use super::graph::reached;
use super::rule::RuleId;
use crate::tables::bytes::ByteSet;

/// A position in [`FlowGraph::blocks`].
pub(super) type BlockId = usize;

pub(super) struct FlowGraph {
    /// Bytes that can be passed over one by one before a token.
    pub(super) blanks: ByteSet,
    /// The bytes that are tokens by themselves and need no code. They share one arm of the first
    /// block, so no branch has to guess which is next.
    pub(super) singles: Vec<(ByteSet, RuleId)>,
    /// The first is where a token starts, and nothing leads back to it.
    pub(super) blocks: Vec<Block>,
    /// For each block, whether a scan can overshoot from it by any length.
    pub(super) is_adrift: Vec<bool>,
    pub(super) has_keywords: bool,
}

pub(super) enum Block {
    /// Takes these bytes. If they are not there, the token is handed on.
    Literal(Vec<u8>, Target),
    Fork(Fork),
    Behind(Behind),
}

/// Chooses by the byte before the token, whose first symbol is taken.
pub(super) struct Behind {
    /// These cover all bytes.
    pub(super) by_byte: Vec<(ByteSet, Target)>,
    /// At the start of the source, unless that goes the way of the first bytes.
    pub(super) at_start: Option<Target>,
}

/// Takes a run of bytes, and then chooses by the next symbol.
pub(super) struct Fork {
    pub(super) run: ByteSet,
    pub(super) note: Note,
    pub(super) by_byte: Vec<(ByteSet, Step)>,
    /// If not empty, a byte beyond ASCII is decoded, and these choose by its column.
    pub(super) by_column: Vec<(Vec<usize>, Step)>,
    pub(super) otherwise: Exit,
    /// At the end of a source that is not partial.
    pub(super) at_end: Exit,
}

/// What a fork notes after its run, for the exit of a later block to go back to.
#[derive(Clone, Copy)]
pub(super) enum Note {
    Nothing,
    /// That a token may end here.
    End,
    /// The same, and its rule.
    Match(RuleId),
    /// That only the table can tell whether one does.
    Unsure,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Step {
    /// Moves past the symbol.
    Take(Target),
    /// Leaves the symbol to a block that does the same with it.
    Enter(BlockId),
    Stop(Exit),
}

impl Step {
    /// For a symbol that starts no token.
    pub(super) const ERROR: Self = Self::Take(Target::Exit(Exit::NoMatch));

    pub(super) fn block(self) -> Option<BlockId> {
        match self {
            Self::Take(Target::Block(block)) | Self::Enter(block) => Some(block),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Target {
    Block(BlockId),
    Exit(Exit),
}

pub(super) fn wide_bytes() -> ByteSet {
    ByteSet::range(0x80..=0xFF)
}

impl FlowGraph {
    /// Whether other blocks lead back to this one.
    pub(super) fn is_on_cycle(&self, block: BlockId) -> bool {
        let mut next = vec![false; self.blocks.len()];
        self.blocks[block].successors().into_iter().for_each(|to| next[to] = true);
        reached(next, |from| self.blocks[from].successors().into_iter())[block]
    }
}

impl Block {
    /// The blocks that it leads to, once for each way.
    pub(super) fn successors(&self) -> Vec<BlockId> {
        let steps = match self {
            Self::Literal(_, target) => vec![Step::Take(*target)],
            Self::Behind(Behind { by_byte, at_start }) => {
                by_byte.iter().map(|arm| arm.1).chain(*at_start).map(Step::Take).collect()
            }
            Self::Fork(fork) => fork
                .by_byte
                .iter()
                .map(|arm| arm.1)
                .chain(fork.by_column.iter().map(|arm| arm.1))
                .collect(),
        };
        steps.into_iter().filter_map(Step::block).collect()
    }
}
