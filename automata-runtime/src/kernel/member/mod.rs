//! Kernels for whole-string membership: faster ways to run one minimal DFA.
//!
//! Kernels nest. One that suits only long inputs, or only some bytes, hands all else to the kernel
//! in its `rest` field, and the innermost can run anything. All use the state numbers of the
//! [`CompactDfa`]. A kernel that reads UTF-8 byte by byte has more, for the insides of characters.

mod accelerated;
mod alphabetic;
mod ascii;
mod compact;
mod definite;
mod parabix;
mod quads;
mod scalar;
mod shape;
mod shift;
mod shortcut;
mod speculative;
mod stride;
mod table;

pub use accelerated::Accelerated;
pub use ascii::Ascii;
pub use compact::{Chars, CompactDfa, Switch};
pub use definite::Definite;
pub use parabix::{Advance, Either, LocalStar, Many, Maybe, Once, Parabix, ScanThrough, Then};
pub use quads::Shuffles;
pub use shape::Shape;
pub use shift::Shift;
pub use shortcut::decide;
pub use speculative::Speculative;
pub use stride::Stride;
pub use table::{Large, Pairs, Table};

/// A state of a [`CompactDfa`].
pub type State = u32;
/// A symbol class of a [`CompactDfa`].
pub type Class = u32;
/// The state from which nothing is accepted.
pub const TRAP: State = 0;

/// The shortest input for which it pays to set up vectors.
const LONG: usize = 64;

/// A way to compute the extended transition function.
pub trait Kernel {
    /// The state that `input` leads to from `state`.
    fn run(&self, state: State, input: &[u8]) -> State;
}

impl<K: Kernel + ?Sized> Kernel for &K {
    #[inline(always)]
    fn run(&self, state: State, input: &[u8]) -> State {
        (**self).run(state, input)
    }
}

/// How many bytes to give a steady kernel before a shortcut is tried again. It doubles while the
/// shortcut does not pay, so one that does not suit the input costs next to nothing.
struct Backoff {
    length: usize,
    /// The bytes that the shortcut has lately gained beyond its cost.
    credit: usize,
}

impl Backoff {
    const SHORTEST: usize = 8;
    /// One try costs about as much as the steady kernel takes for this many bytes.
    const COST: usize = 48;

    fn new() -> Self {
        Self { length: Self::SHORTEST, credit: 2 * Self::COST }
    }

    #[inline(always)]
    fn after_gaining(&mut self, bytes: usize) -> usize {
        self.credit = (self.credit + bytes).saturating_sub(Self::COST).min(8 * Self::COST);
        self.length = if self.credit > 0 { Self::SHORTEST } else { (2 * self.length).min(8192) };
        self.length
    }
}
