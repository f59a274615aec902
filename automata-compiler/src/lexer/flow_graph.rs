//! The blocks of a lexer's direct code, and the jumps between them.

use super::exits::Exit;
use super::keywords::Keywords;
use crate::tables::bytes::ByteSet;

/// A position in [`FlowGraph::blocks`].
pub(super) type BlockId = usize;

pub(super) struct FlowGraph {
    /// Bytes that can be passed over one by one before a token.
    pub(super) blanks: ByteSet,
    /// The run that most tokens are likely to be, and for which the lexer keeps a window.
    pub(super) names: Option<ByteSet>,
    /// Whether any exit goes back to [`End::Mark`].
    pub(super) has_marks: bool,
    /// The first is where a token starts, and nothing leads back to it.
    pub(super) blocks: Vec<Block>,
    /// For each block, whether a scan can overshoot from it by any length.
    pub(super) is_adrift: Vec<bool>,
    pub(super) keywords: Option<Keywords>,
}

pub(super) enum Block {
    /// Takes these bytes. If they are not there, the table takes over.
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
    pub(super) by_byte: Vec<(ByteSet, Step)>,
    /// If not empty, a byte beyond ASCII is decoded, and these choose by its column.
    pub(super) by_column: Vec<(Vec<usize>, Step)>,
    pub(super) otherwise: Exit,
    /// At the end of a source that is not partial.
    pub(super) at_end: Exit,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Step {
    /// Moves past the symbol.
    Take(Target),
    Stop(Exit),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Target {
    Block(BlockId),
    Exit(Exit),
}

pub(super) fn wide_bytes() -> ByteSet {
    ByteSet::range(0x80..=0xFF)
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
        let block =
            |step| if let Step::Take(Target::Block(block)) = step { Some(block) } else { None };
        steps.into_iter().filter_map(block).collect()
    }
}
