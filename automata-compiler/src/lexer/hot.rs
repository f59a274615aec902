//! A flow graph comes in, and the few blocks that most tokens are likely to need go out, as a graph
//! of their own. It is small enough to be inlined into a parser, and hands any other token on.

use super::exits::Exit;
use super::flow_graph::{Behind, Block, BlockId, FlowGraph, Fork, Step, Target, wide_bytes};
use crate::tables::bytes::ByteSet;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// How many times rarer each further block of a token is taken to be.
const DECAY: usize = 4;
const HAND_ON: Target = Target::Exit(Exit::HandOn);

/// A guess at how many tokens in a thousand start with one of `bytes`, in code and in data.
pub(super) fn likelihood(bytes: ByteSet) -> usize {
    let each = |byte| match byte {
        b' ' => 250,
        b'\n' | b'"' => 50,
        b'(' | b')' | b'[' | b']' | b'{' | b'}' | b',' | b';' | b':' | b'.' | b'=' => 25,
        b'a'..=b'z' | b'/' | b'#' => 10,
        b'0'..=b'9' => 4,
        b'!'..=b'~' | b'\t' => 2,
        _ => 0,
    };
    bytes.iter().map(each).sum()
}

impl FlowGraph {
    /// Its likeliest `most` blocks, by a best-first search, unless that is nearly all of them.
    pub(super) fn hot(&self, most: usize) -> Option<Self> {
        if self.blocks.len() <= most + most / 4 {
            return None;
        }
        let (mut kept, mut open) = (Vec::new(), BinaryHeap::from([(0, Reverse(0))]));
        while let Some((odds, Reverse(block))) = open.pop().filter(|_| kept.len() < most) {
            if kept.contains(&block) {
                continue;
            }
            kept.push(block);
            for (bytes, next) in self.blocks[block].narrow_moves() {
                let odds = match block {
                    0 => 1000 * likelihood(bytes),
                    _ => odds / DECAY * likelihood(bytes).min(100) / 100,
                };
                open.push((odds, Reverse(next)));
            }
        }
        let blocks = Vec::from_iter(kept.iter().map(|&block| self.blocks[block].within(&kept)));
        let is_adrift = kept.iter().map(|&block| self.is_adrift[block]).collect();
        Some(Self { blocks, is_adrift, singles: self.singles.clone(), ..*self })
    }
}

impl Block {
    /// The blocks that it leads to with no decoding, each with the bytes that may take it there.
    fn narrow_moves(&self) -> Vec<(ByteSet, BlockId)> {
        match self {
            Self::Fork(fork) => fork
                .by_byte
                .iter()
                .filter_map(|&(bytes, step)| Some((bytes, step.block()?)))
                .collect(),
            _ => self.successors().into_iter().map(|next| (!ByteSet::default(), next)).collect(),
        }
    }

    /// The same, numbered by its place in `kept`. It hands on what needs another block or a wide symbol.
    fn within(&self, kept: &[BlockId]) -> Self {
        let number = |block| kept.iter().position(|&known| known == block);
        let target = |target| match target {
            Target::Block(block) => number(block).map_or(HAND_ON, Target::Block),
            exit => exit,
        };
        match self {
            Self::Literal(bytes, next) => Self::Literal(bytes.clone(), target(*next)),
            Self::Behind(Behind { by_byte, at_start }) => Self::Behind(Behind {
                by_byte: by_byte.iter().map(|&(bytes, to)| (bytes, target(to))).collect(),
                at_start: at_start.map(target),
            }),
            Self::Fork(fork) => {
                let (mut by_byte, mut handed) = (Vec::new(), ByteSet::default());
                for &(bytes, step) in &fork.by_byte {
                    match (step, step.block().map(number)) {
                        (_, Some(None)) | (Step::Stop(Exit::HandOn), _) => handed |= bytes,
                        (Step::Enter(_), Some(Some(to))) => by_byte.push((bytes, Step::Enter(to))),
                        (Step::Take(to), _) => by_byte.push((bytes, Step::Take(target(to)))),
                        _ => by_byte.push((bytes, step)),
                    }
                }
                if !fork.by_column.is_empty() {
                    handed |= wide_bytes();
                }
                if handed != ByteSet::default() && fork.otherwise != Exit::HandOn {
                    by_byte.push((handed, Step::Stop(Exit::HandOn)));
                }
                Self::Fork(Fork { by_byte, by_column: Vec::new(), ..*fork })
            }
        }
    }
}
