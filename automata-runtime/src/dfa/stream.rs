//! Matching input that comes in pieces. Kernels see only whole characters: one that a piece ends
//! inside is held back until the next completes it.

use crate::cast;
use crate::kernel::utf8::{self, Decoded};
use crate::kernel::{CompactDfa, State, TRAP};
use core::fmt;

/// A run of a [`Dfa`](crate::Dfa) that is under way, from [`Dfa::stream`](crate::Dfa::stream).
///
/// A copy goes on from the same place.
#[derive(Clone, Copy)]
pub struct Stream {
    machine: &'static CompactDfa<'static>,
    run: super::Run,
    progress: Progress,
}

impl Stream {
    pub(super) const fn new(machine: &'static CompactDfa<'static>, run: super::Run) -> Self {
        Self { machine, run, progress: Progress::new(machine) }
    }

    /// Reads the next piece, which may end inside a character.
    #[inline]
    pub fn feed(&mut self, chunk: impl AsRef<[u8]>) {
        let Self { machine, run, .. } = *self;
        self.progress.feed(machine, &|state, input| run(machine, state, input), chunk.as_ref());
    }

    /// Whether all that has been fed is in the language.
    #[must_use]
    pub const fn is_accepting(&self) -> bool {
        self.progress.is_accepting(self.machine)
    }

    /// Whether no further input can make it accept. A character counts once it is complete or
    /// invalid.
    #[must_use]
    pub const fn is_dead(&self) -> bool {
        self.progress.state == TRAP
    }

    /// Starts again, as if nothing had been fed.
    pub const fn reset(&mut self) {
        self.progress = Progress::new(self.machine);
    }
}

impl fmt::Debug for Stream {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream")
            .field("is_accepting", &self.is_accepting())
            .field("is_dead", &self.is_dead())
            .finish_non_exhaustive()
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Progress {
    pub(crate) state: State,
    /// The first `held` bytes are the start of a character.
    partial: [u8; 3],
    held: u8,
}

impl Progress {
    pub(crate) const fn new(machine: &CompactDfa<'_>) -> Self {
        Self { state: machine.start, partial: [0; 3], held: 0 }
    }

    pub(crate) const fn is_accepting(&self, machine: &CompactDfa<'_>) -> bool {
        self.held == 0 && machine.is_accepting(self.state)
    }

    pub(crate) fn feed(
        &mut self,
        machine: &CompactDfa<'_>,
        run: &dyn Fn(State, &[u8]) -> State,
        mut chunk: &[u8],
    ) {
        while self.held > 0 {
            let Some((&byte, rest)) = chunk.split_first() else { return };
            let [a, b, c] = self.partial;
            let (mut bytes, held) = ([a, b, c, 0], usize::from(self.held));
            bytes[held] = byte;
            self.advance(machine, run, &bytes[..=held]);
            chunk = rest;
        }
        self.advance(machine, run, chunk);
    }

    /// Runs the whole characters of `bytes`, and holds back an unfinished one in place of any held.
    fn advance(
        &mut self,
        machine: &CompactDfa<'_>,
        run: &dyn Fn(State, &[u8]) -> State,
        bytes: &[u8],
    ) {
        let last = utf8::last_start(bytes);
        let is_cut = matches!(utf8::decode(&bytes[last..]), Decoded::Incomplete);
        let (whole, partial) = if is_cut && !machine.classes.are_bytes() {
            bytes.split_at(last)
        } else {
            (bytes, &[][..])
        };
        self.partial[..partial.len()].copy_from_slice(partial);
        self.held = cast::low_byte(cast::number(partial.len()));
        // Ending inside a character, with another one starting there, is invalid.
        let state = run(self.state, whole);
        self.state = if state < machine.states { state } else { TRAP };
    }
}
