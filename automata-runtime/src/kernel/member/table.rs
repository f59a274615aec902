//! Tables over bytes. The input picks a column and the state a cell of it, so a step
//! waits on one load.

use super::scalar::Steps;
use super::{CompactDfa, Kernel, State, TRAP};
use crate::cast;
use crate::kernel::u16_at;

/// One byte a step, for up to 256 states.
#[derive(Clone, Copy)]
pub struct Table<'a> {
    /// For each byte, the offset of its column in `cells`, as a `u16`.
    pub columns: &'a [u8; 512],
    /// The columns, padded so that 256 cells follow the start of each.
    pub cells: &'a [u8],
}

impl Table<'_> {
    /// Slicing out 256 cells keeps the bounds check away from the state.
    #[inline(always)]
    fn cell(&self, column: usize, state: u8) -> u8 {
        assert!(self.cells.len() >= 256 && column <= self.cells.len() - 256);
        self.cells[column..][..256][usize::from(state)]
    }

    #[inline(always)]
    fn column(&self, byte: u8) -> usize {
        u16_at(self.columns, usize::from(byte))
    }
}

impl Steps for Table<'_> {
    type Cursor = u8;

    #[inline(always)]
    fn enter(state: State) -> u8 {
        cast::low_byte(state)
    }

    #[inline(always)]
    fn leave(state: u8) -> State {
        state.into()
    }

    #[inline(always)]
    fn one(&self, state: u8, byte: u8) -> u8 {
        self.cell(self.column(byte), state)
    }
}

impl Kernel for Table<'_> {
    #[inline(always)]
    fn run(&self, state: State, input: &[u8]) -> State {
        self.walk(state, input)
    }
}

/// Two bytes a step, where there are few enough classes for a column for each pair.
#[derive(Clone, Copy)]
pub struct Pairs<'a> {
    /// For each first byte, how far its group of columns lies past those for single bytes.
    pub groups: &'a [u8; 512],
    /// The columns for single bytes, followed by the groups.
    pub table: Table<'a>,
}

impl Steps for Pairs<'_> {
    type Cursor = u8;

    #[inline(always)]
    fn enter(state: State) -> u8 {
        cast::low_byte(state)
    }

    #[inline(always)]
    fn leave(state: u8) -> State {
        state.into()
    }

    #[inline(always)]
    fn one(&self, state: u8, byte: u8) -> u8 {
        self.table.one(state, byte)
    }

    #[inline(always)]
    fn two(&self, state: u8, [first, second]: [u8; 2]) -> u8 {
        self.table.cell(u16_at(self.groups, usize::from(first)) + self.table.column(second), state)
    }
}

impl Kernel for Pairs<'_> {
    #[inline(always)]
    fn run(&self, state: State, input: &[u8]) -> State {
        self.walk(state, input)
    }
}

/// One byte a step, for up to 65,536 states, in the machine's own table. A byte that is not a whole
/// symbol leads to the trap.
#[derive(Clone, Copy)]
pub struct Large<'a>(pub &'a CompactDfa<'a>);

impl Steps for Large<'_> {
    type Cursor = State;

    #[inline(always)]
    fn enter(state: State) -> State {
        state
    }

    #[inline(always)]
    fn leave(state: State) -> State {
        state
    }

    #[inline(always)]
    fn one(&self, state: State, byte: u8) -> State {
        let class = self.0.classes.narrow.get(usize::from(byte));
        class.map_or(TRAP, |&class| self.0.cell(2, state, class.into()))
    }
}
