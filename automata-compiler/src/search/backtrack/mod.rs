//! The backtracking matcher of a pattern. A tree comes in, and a program goes out that tries one
//! start: as Rust code if it is short, and as bytecode for the interpreter if not.
//!
//! A backtracker finds groups in the same pass as the match, and reads whole runs and words at a
//! step. It can also take exponential time, so `Work` says what is known of its cost, and the
//! runtime hands the search to an automaton when too much has been wasted.

#[cfg(feature = "tokens")]
mod code;
mod estimate;
mod first;
mod listing;
mod look_around;
mod lower;
mod op;
mod optimize;
mod probe;
mod select;
mod sets;
mod simplify;
mod work;

pub use listing::Listing;
pub(crate) use work::{Polynomial, Work};

use super::columns::Columns;
use super::materials::Materials;
use super::pattern::Pattern;
use crate::tables::bytes::ByteSet;
use crate::tokens::data::{Data, data};
use crate::tokens::part::Storage;
use automata_core::internals::access::*;
use automata_core::internals::{Meter, Node};
use automata_core::{Budget, ClassId};
use first::{Behind, Guards};
use listing::Bytecode;
use op::{Lazy, Lead, Op, Run, Symbol};
use sets::{Counting, Set, Sets};
use std::fmt;
use std::sync::Arc;

/// The most leaves in a tree, with its repeats written out, that gets a program.
const MAX_LEAVES: u64 = 200_000;
const MAX_SETS: usize = 60_000;

/// A program, and what is known of it.
pub(crate) struct Procedure {
    ops: Vec<Op>,
    sets: Vec<Set>,
    /// About how much code it makes.
    pub(crate) size: usize,
    /// The operations that can leave a choice point.
    pub(crate) choices: usize,
    /// The bytes that a match can start with. Unless it is anchored, one at offset 0 may have others.
    pub(crate) first_bytes: ByteSet,
    /// Whether one may.
    pub(crate) has_anchor: bool,
    pub(crate) work: Work,
    /// How many times an attempt is likely to backtrack.
    pub(crate) retries: f32,
    /// How many characters it is sure to decode.
    pub(crate) wide_reads: f32,
}

impl Procedure {
    /// `None` if the pattern is too large, or has a loop that only the automata rank rightly.
    pub(super) fn new(
        node: &Node,
        pattern: &Pattern,
        columns: &Columns,
        budget: &Meter,
    ) -> Option<Self> {
        let fits = |node: &Node| {
            let leaves = node.expanded_size();
            leaves <= MAX_LEAVES && budget.allow_states(leaves as usize).is_ok()
        };
        let meter = &mut Budget::attempt(0, 20 * MAX_LEAVES as usize);
        let node = simplify::simplify(fits(node).then_some(node)?, meter).filter(fits)?;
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
        (sets.list.len() <= MAX_SETS).then(|| Self {
            size: ops.iter().map(size).sum(),
            choices: ops
                .iter()
                .filter(|op| op.is_choice() || matches!(op, Op::Enter { .. }))
                .count(),
            first_bytes,
            has_anchor: any_first_bytes != first_bytes,
            retries: estimate::retries(&ops, &sets.list),
            wide_reads: estimate::wide_reads(&node),
            work: Work::of(&ops),
            sets: std::mem::take(&mut sets.list),
            ops,
        })
    }

    /// A reference to the runtime's `Attempt`, and its statements. `None` if they are too many.
    pub(super) fn attempt(&self, materials: &Materials<'_>) -> Option<(Data, Arc<Listing>)> {
        let (listing, tests) = select::select(&self.ops, &self.sets);
        let Bytecode { statements, pool } = listing.assemble()?;
        let listing = Arc::new(listing);
        let sets = sets_data(&self.sets, tests, materials);
        let storage =
            if materials.is_code() { Storage::Code(Arc::clone(&listing)) } else { Storage::Static };
        let interpreter =
            data!(Interpreter { statements, pool, sets: sets.constant().reference() });
        Some((interpreter.part(storage, None).reference(), listing))
    }

    /// The one string that it matches, if it does nothing but read that.
    pub(super) fn as_literal(&self) -> Option<Vec<u8>> {
        let [Op::Read(symbols), Op::Match] = &self.ops[..] else { return None };
        symbols
            .iter()
            .map(|symbol| if let Symbol::Byte(byte) = symbol { Some(*byte) } else { None })
            .collect()
    }

    /// Whether all the attempts of all searches of a text together read each byte only a few times.
    pub(super) fn attempts_stay_apart(&self) -> bool {
        work::attempts_stay_apart(&self.ops, &self.sets, self.first_bytes)
            && !work::strays_after_a_match(&self.ops)
    }

    pub(super) fn crawls(&self) -> bool {
        estimate::crawls(&self.ops, &self.sets)
    }

    /// Whether it starts with a repeat, so that a failure there rules out several starts.
    pub(super) fn skips_runs(&self) -> bool {
        self.ops.iter().any(|op| match op {
            Op::Run(Run { lead, .. }) | Op::Lazy(Lazy { lead, .. }) => *lead != Lead::Nothing,
            _ => false,
        })
    }
}

/// What `explain` says of it.
impl fmt::Display for Procedure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} operations; ", self.size)?;
        match self.work.bound {
            _ if self.choices == 0 => f.write_str("it never backtracks"),
            Some(Polynomial { degree: 0 | 1, .. }) => f.write_str("one attempt takes linear time"),
            Some(Polynomial { degree, .. }) => write!(f, "one attempt could take time n^{degree}"),
            None => f.write_str("a loop has choices"),
        }
    }
}

/// The runtime's `Sets`.
fn sets_data(sets: &[Set], tests: Vec<u8>, materials: &Materials<'_>) -> Data {
    let Materials { columns, classes, context, .. } = materials;
    let (class_count, mut records) = (columns.alphabet.class_count(), Vec::new());
    sets.iter().for_each(|set| set.write(class_count, &mut records));
    data!(Sets { records, stride: 32 + class_count.div_ceil(8), tests, classes, context })
}

/// The same with just one set, for an engine that has no program.
pub(super) fn lone_set(materials: &Materials<'_>, classes: Vec<ClassId>, is_counted: bool) -> Data {
    let sets = &mut Sets::new(&materials.columns);
    sets.intern(classes, if is_counted { Counting::Symbols } else { Counting::Nothing });
    sets_data(&sets.list, Vec::new(), materials)
}

fn size(op: &Op) -> usize {
    match op {
        Op::Read(symbols) => symbols.len().div_ceil(8),
        Op::Run(_) | Op::Lazy(_) => 2 + usize::from(op.is_choice()),
        Op::Jump(_) => 0,
        Op::Save(save) => save.slot as usize % 2,
        _ => 1,
    }
}
