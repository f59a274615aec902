//! The backtracking matcher of a pattern. A tree comes in, and a program goes out that tries one
//! start: as Rust code if it is short, and as bytecode for the interpreter if not.
//!
//! A backtracker finds groups in the same pass as the match, and reads whole runs and words at a
//! step. It can also take exponential time, so [`Work`] says what is known of its cost, and the
//! runtime hands the search to an automaton when too much has been wasted.

mod bytecode;
mod code;
mod first;
mod lower;
mod op;
mod optimize;
mod sets;
mod simplify;
mod work;

pub use bytecode::Bytecode;
pub use code::Code;
pub use work::{Polynomial, STACK_FRAMES, Work};

use super::columns::Columns;
use super::pattern::Pattern;
use crate::tables::bytes::{ByteSet, Nibbles};
use automata_core::internals::Node;
use op::Op;
use sets::Sets;

/// The most leaves in a tree, with its repeats written out, that gets a program.
const MAX_LEAVES: u64 = 200_000;
const MAX_SETS: usize = 60_000;
/// The most statements in the code of one pattern.
const MAX_STATEMENTS: usize = 160;

#[derive(Clone, Debug)]
pub struct Program {
    pub form: Form,
    /// The sets of symbols that it reads, in records of `stride` bytes.
    pub sets: Vec<u8>,
    pub stride: usize,
    /// The number of operations, and of those that can leave a choice point.
    pub length: usize,
    pub choices: usize,
    /// The bytes that a match can start with.
    pub(crate) first_bytes: ByteSet,
    pub work: Work,
}

#[derive(Clone, Debug)]
pub enum Form {
    Code(Code),
    Bytecode(Bytecode),
}

impl Program {
    /// `None` if the pattern is too large, or has a loop that only the automata rank rightly.
    pub(super) fn new(
        node: &Node,
        pattern: &Pattern,
        columns: &Columns,
        may_be_code: bool,
    ) -> Option<Self> {
        let node = simplify::simplify(node).filter(|node| node.expanded_size() <= MAX_LEAVES)?;
        let sets = &mut Sets::new(columns);
        let mut ops = optimize::stop_early(lower::lower(&node, pattern.unit, sets), sets);
        let first = optimize::look_ahead(&mut ops, sets);
        optimize::undo_saves(&mut ops, &pattern.groups);
        if sets.list.len() > MAX_SETS {
            return None;
        }
        let form = if may_be_code && ops.iter().map(statements).sum::<usize>() <= MAX_STATEMENTS {
            Form::Code(code::generate(&ops, &sets.list))
        } else {
            Form::Bytecode(bytecode::assemble(&ops))
        };
        let (class_count, mut records) = (columns.alphabet.class_count(), Vec::new());
        sets.list.iter().for_each(|set| set.write(class_count, &mut records));
        Some(Self {
            form,
            sets: records,
            stride: 32 + class_count.div_ceil(8),
            length: ops.len(),
            choices: ops.iter().filter(|op| op.is_choice()).count(),
            first_bytes: first.bytes,
            work: Work::of(&ops),
        })
    }

    /// Bytes that no match starts with.
    pub fn non_starters(&self) -> Nibbles {
        (!self.first_bytes).subset()
    }
}

/// About how much code an operation makes.
fn statements(op: &Op) -> usize {
    match op {
        Op::Read(symbols) => symbols.len().div_ceil(8),
        Op::Run(_) | Op::Lazy(_) => 2 + usize::from(op.is_choice()),
        Op::Jump(_) => 0,
        Op::Save(save) => save.slot as usize % 2,
        _ => 1,
    }
}
