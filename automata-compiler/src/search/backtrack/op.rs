//! The operations of a backtracking program, as the optimizer sees them.

use super::sets::SetId;
use crate::search::lengths::Lengths;
use crate::tables::bytes::ByteSet;
use crate::tables::layout::u16_table;
use automata_core::internals::{Around, Look};

/// The place of an operation in its program.
pub(super) type Pc = usize;

/// An operation goes on to the next one, unless it fails or says otherwise.
#[derive(Clone, Debug)]
pub(super) enum Op {
    /// Reads these symbols, one after the other.
    Read(Vec<Symbol>),
    Run(Run),
    Lazy(Lazy),
    Assert(Look),
    /// A look-around for one symbol.
    Peek(SetId, Around),
    /// Begins any other look-around, whose body follows. What comes after that is at `exit`.
    Enter {
        exit: Pc,
        is_negated: bool,
        is_behind: bool,
        guard: Option<Guard>,
    },
    /// Ends the body of a look-around.
    Cut {
        enter: Pc,
        is_negated: bool,
    },
    /// Reads a symbol backwards, in the body of a look-behind.
    ReadBack(SetId),
    Save(Save),
    Fork(Fork),
    Jump(Pc),
    /// A match ends here, though perhaps not the preferred one. That is enough for `is_match`.
    Enough,
    Match,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Symbol {
    Byte(u8),
    Set(SetId),
}

/// A greedy repeat of one set. Counts are never unrolled.
#[derive(Clone, Debug)]
pub(super) struct Run {
    pub(super) set: SetId,
    pub(super) min: u32,
    pub(super) max: Option<u32>,
    /// Where it may stop short of its end. Without one it is possessive, and gives nothing back.
    pub(super) give_back: Option<Probe>,
    pub(super) lead: Lead,
}

/// A lazy repeat of one set, with no least count.
#[derive(Clone, Debug)]
pub(super) struct Lazy {
    pub(super) set: SetId,
    /// The members before which what follows cannot match.
    pub(super) skipped: SetId,
    pub(super) max: Option<u32>,
    pub(super) lead: Lead,
    /// As in a [`Probe`].
    pub(super) memo: Option<u8>,
}

/// What a repeat with which every match begins tells a search about later starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Lead {
    Nothing,
    /// If the attempt fails after reaching the end of the run, so does every start inside the run.
    SkipsRun,
    /// Besides, it can only end where the run does, so a start too far before that fails.
    EndsWithRun,
}

/// Tests that what follows a run passes wherever it can match.
#[derive(Clone, Debug, Default)]
pub(super) struct Probe {
    /// For the end of the run, which is tried first.
    pub(super) guard: Guard,
    /// For the places inside it: the bytes at two offsets, the rarer first.
    pub(super) tests: [(u8, ByteSet); 2],
    /// How many symbols after it must be members too, so that it stops that far before its end.
    pub(super) overlap: u32,
    /// Where the run remembers the ends that it has tried, if backtracking can enter it again.
    pub(super) memo: Option<u8>,
    /// How many bytes of the text can be left, if what follows must end it.
    pub(super) left: Option<Lengths>,
}

/// The next bytes with which some part of a program can match.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Guard {
    pub(super) bytes: ByteSet,
    /// Whether it can match at the end of the text.
    pub(super) at_end: bool,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Save {
    pub(super) slot: u32,
    /// Whether it notes the start of the symbol just read, and not the position.
    pub(super) is_behind: bool,
    /// Whether backtracking must put the old value back.
    pub(super) is_undone: bool,
}

/// Prefers the next operation to `other`. It leaves a choice point only if both guards pass.
#[derive(Clone, Debug)]
pub(super) struct Fork {
    pub(super) other: Pc,
    pub(super) first: Guard,
    pub(super) second: Guard,
    /// Whether `other` is sure to match, so that no earlier choice point is needed any more.
    pub(super) commits: bool,
}

impl Symbol {
    /// A table of `u16`: a byte, or 256 more than the number of a set.
    pub(super) fn table(symbols: &[Self]) -> Vec<u8> {
        u16_table(symbols.iter().map(|symbol| match *symbol {
            Self::Byte(byte) => byte.into(),
            Self::Set(set) => 256 + set.0,
        }))
    }
}

impl Probe {
    /// The nibbles and the offset of each test.
    pub(super) fn table(&self) -> Vec<u8> {
        self.tests.map(|(offset, bytes)| [&bytes.superset()[..], &[offset]].concat()).concat()
    }
}

impl Guard {
    pub(super) fn covers(self, other: Self) -> bool {
        (self.at_end || !other.at_end) && self.bytes.covers(other.bytes)
    }

    pub(super) fn meets(self, other: Self) -> bool {
        (self.at_end && other.at_end) || self.bytes.meets(other.bytes)
    }
}

impl Op {
    pub(super) fn fork(other: Pc) -> Self {
        Self::Fork(Fork {
            other,
            first: Guard::default(),
            second: Guard::default(),
            commits: false,
        })
    }

    /// Where it may go besides the next operation.
    pub(super) fn target(&self) -> Option<Pc> {
        match *self {
            Self::Fork(Fork { other: to, .. }) | Self::Jump(to) | Self::Enter { exit: to, .. } => {
                Some(to)
            }
            _ => None,
        }
    }

    pub(super) fn target_mut(&mut self) -> Option<&mut Pc> {
        match self {
            Self::Fork(Fork { other: to, .. }) | Self::Jump(to) | Self::Enter { exit: to, .. } => {
                Some(to)
            }
            _ => None,
        }
    }

    /// The operations that can come after this one, which is at `pc`.
    pub(super) fn successors(&self, pc: Pc) -> impl Iterator<Item = Pc> + use<> {
        let goes_on = !matches!(self, Self::Jump(_) | Self::Cut { .. } | Self::Match);
        goes_on.then_some(pc + 1).into_iter().chain(self.target())
    }

    /// Whether it can leave a choice point.
    pub(super) fn is_choice(&self) -> bool {
        match self {
            Self::Run(run) => run.give_back.is_some(),
            Self::Lazy(_) => true,
            Self::Fork(fork) => fork.first.meets(fork.second),
            _ => false,
        }
    }
}
