//! The backtracking matcher of a pattern. A tree comes in, and a program goes out that tries one
//! start: as Rust code if it is short, and as bytecode for the interpreter if not.
//!
//! A backtracker finds groups in the same pass as the match, and reads whole runs and words at a
//! step. It can also take exponential time, so [`Work`] says what is known of its cost, and the
//! runtime hands the search to an automaton when too much has been wasted.

mod bytecode;
mod code;
mod estimate;
mod first;
mod look_around;
mod lower;
mod op;
mod optimize;
mod probe;
mod sets;
mod simplify;
mod work;

pub use bytecode::Bytecode;
pub use code::Code;
pub use work::{Polynomial, STACK_FRAMES, Work};

use super::columns::Columns;
use super::frequency::Text;
use super::pattern::Pattern;
use crate::tables::bytes::{ByteSet, Nibbles};
use automata_core::Budget;
use automata_core::internals::Node;
use automata_core::internals::access::*;
use first::{Behind, Guards};
use op::{Lazy, Lead, Op, Run, Symbol};
use sets::{Set, Sets};

/// The most leaves in a tree, with its repeats written out, that gets a program.
const MAX_LEAVES: u64 = 200_000;
const MAX_SETS: usize = 60_000;

#[derive(Clone, Debug)]
pub struct Program {
    ops: Vec<Op>,
    set_list: Vec<Set>,
    /// The sets of symbols that it reads, in records of `stride` bytes.
    pub sets: Vec<u8>,
    pub stride: usize,
    /// The number of operations, and of those that can leave a choice point.
    pub length: usize,
    pub choices: usize,
    /// The bytes that a match can start with. Unless it is anchored, one at offset 0 may have others.
    pub(crate) first_bytes: ByteSet,
    /// Whether one may.
    pub(crate) has_anchor: bool,
    pub work: Work,
    /// How many times an attempt is likely to backtrack.
    pub retries: f32,
}

#[derive(Clone, Debug)]
pub enum Form {
    Code(Code),
    Bytecode(Bytecode),
}

impl Program {
    /// `None` if the pattern is too large, or has a loop that only the automata rank rightly.
    pub(super) fn new(node: &Node, pattern: &Pattern, columns: &Columns) -> Option<Self> {
        let node = simplify::simplify(node, &mut Budget::attempt(0, 20 * MAX_LEAVES as usize))
            .filter(|node| node.expanded_size() <= MAX_LEAVES)?;
        let sets = &mut Sets::new(columns);
        let mut ops = optimize::stop_early(lower::lower(&node, pattern.unit, sets), sets);
        optimize::look_ahead(&mut ops, sets);
        let behind = if pattern.starts_at_start { Behind::ANYTHING } else { Behind::A_SYMBOL };
        let guards = Guards::new(columns);
        let first = |behind| guards.of(first::first_sets(&ops, sets, behind)[0]).bytes;
        let (first_bytes, any_first_bytes) = (first(behind), first(Behind::ANYTHING));
        optimize::measure_from_end(&mut ops, sets);
        optimize::remember_failures(&mut ops);
        optimize::undo_saves(&mut ops, &pattern.groups);
        if sets.list.len() > MAX_SETS {
            return None;
        }
        let (class_count, mut records) = (columns.alphabet.class_count(), Vec::new());
        sets.list.iter().for_each(|set| set.write(class_count, &mut records));
        Some(Self {
            sets: records,
            stride: 32 + class_count.div_ceil(8),
            length: ops.len(),
            choices: ops
                .iter()
                .filter(|op| op.is_choice() || matches!(op, Op::Enter { .. }))
                .count(),
            first_bytes,
            has_anchor: any_first_bytes != first_bytes,
            retries: estimate::retries(&ops, &sets.list),
            work: Work::of(&ops),
            set_list: std::mem::take(&mut sets.list),
            ops,
        })
    }

    /// Code if that takes no more than `budget` statements, and bytecode if not.
    pub(super) fn form(&self, budget: usize) -> Form {
        if self.statements() <= budget {
            Form::Code(code::generate(&self.ops, &self.set_list))
        } else {
            Form::Bytecode(bytecode::assemble(&self.ops))
        }
    }

    pub(super) fn statements(&self) -> usize {
        self.ops.iter().map(statements).sum()
    }

    /// The one string that it matches, if it does nothing but read that.
    pub(super) fn as_literal(&self) -> Option<Vec<u8>> {
        let [Op::Read(symbols), Op::Match] = &self.ops[..] else { return None };
        symbols
            .iter()
            .map(|symbol| if let Symbol::Byte(byte) = symbol { Some(*byte) } else { None })
            .collect()
    }

    pub(super) fn attempts_stay_apart(&self) -> bool {
        work::attempts_stay_apart(&self.ops, &self.set_list, self.first_bytes)
    }

    /// Whether it starts with a repeat, so that a failure there rules out several starts.
    pub(super) fn skips_runs(&self) -> bool {
        self.ops.iter().any(|op| match op {
            Op::Run(Run { lead, .. }) | Op::Lazy(Lazy { lead, .. }) => *lead != Lead::Nothing,
            _ => false,
        })
    }

    /// The share of ordinary text at which a match could start.
    pub(super) fn share_of_starts(&self) -> f32 {
        Text::Ascii.share(self.first_bytes)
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
