//! The minimal DFA as a compact table, and the kernels that read it symbol by symbol.

use super::{Class, Kernel, State, TRAP};
use crate::cast;
use crate::kernel::{Classes, u16_at, u32_at};

/// A minimal DFA. State 0 is the trap, and the accepting states come last.
#[derive(Clone, Copy)]
pub struct CompactDfa<'a> {
    /// The class of each symbol.
    pub classes: Classes<'a>,
    /// `next[class][state]`, in cells of [`CompactDfa::cell_size`] bytes.
    pub table: &'a [u8],
    /// The number of states, trap included.
    pub states: State,
    /// The start state.
    pub start: State,
    /// The first accepting state.
    pub accepting: State,
}

impl CompactDfa<'_> {
    /// The bytes that it takes to hold any of `states` states.
    pub const fn cell_size(states: State) -> usize {
        match states {
            0..=0x100 => 1,
            0x101..=0x1_0000 => 2,
            _ => 4,
        }
    }

    #[inline(always)]
    pub(super) const fn cell(&self, size: usize, state: State, class: usize) -> State {
        let index = class * cast::index(self.states) + cast::index(state);
        match size {
            1 => cast::byte_number(self.table[index]),
            2 => cast::number(u16_at(self.table, index)),
            _ => u32_at(self.table, index),
        }
    }

    pub(crate) const fn next(&self, state: State, class: usize) -> State {
        self.cell(Self::cell_size(self.states), state, class)
    }

    /// Whether `state` accepts. One inside a character does not.
    #[inline(always)]
    pub const fn is_accepting(&self, state: State) -> bool {
        state.wrapping_sub(self.accepting) < self.states - self.accepting
    }

    /// Follows `input` for as long as that avoids the trap. Gives the last state and its offset.
    pub(crate) const fn walk(&self, mut state: State, input: &[u8]) -> (State, usize) {
        let (size, mut at) = (Self::cell_size(self.states), 0);
        while at < input.len() {
            let Some((class, length)) = self.classes.read(input, at) else { break };
            match self.cell(size, state, class) {
                TRAP => break,
                next => state = next,
            }
            at += length;
        }
        (state, at)
    }
}

/// Reads whole symbols and calls `step` for each.
#[inline(always)]
fn run_symbols(
    classes: &Classes<'_>,
    mut state: State,
    input: &[u8],
    step: impl Fn(State, usize) -> State,
) -> State {
    let mut at = 0;
    while at < input.len() && state != TRAP {
        let Some((class, length)) = classes.read(input, at) else { return TRAP };
        state = step(state, class);
        at += length;
    }
    state
}

/// Runs the machine's own table, whose cells have `SIZE` bytes. It suits any machine.
pub struct Chars<'a, const SIZE: usize>(pub &'a CompactDfa<'a>);

impl<const SIZE: usize> Kernel for Chars<'_, SIZE> {
    #[inline(always)]
    fn run(&self, state: State, input: &[u8]) -> State {
        run_symbols(&self.0.classes, state, input, |state, class| self.0.cell(SIZE, state, class))
    }
}

/// Runs the emitted `match`.
pub struct Switch<'a>(pub &'a Classes<'a>, pub fn(State, Class) -> State);

impl Kernel for Switch<'_> {
    #[inline(always)]
    fn run(&self, state: State, input: &[u8]) -> State {
        run_symbols(self.0, state, input, |state, class| self.1(state, cast::number(class)))
    }
}
