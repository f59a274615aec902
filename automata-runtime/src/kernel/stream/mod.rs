//! Kernels for searching a stream.
//!
//! The ordinary engines search the bulk of each chunk. What is new here is knowing which of their answers more text
//! could change. A bound on what a match can read settles that for all but a short tail, and a walk of the NFA, which
//! can stop at any byte and go on later, takes the tail.

#[cfg(feature = "alloc")]
mod look_around;
#[cfg(feature = "alloc")]
mod step;
#[cfg(feature = "alloc")]
pub(crate) mod text;
#[cfg(feature = "alloc")]
mod transitions;
#[cfg(feature = "alloc")]
pub(crate) mod walk;

use super::{Context, Nodes, Reader};

/// What a stream needs beside the engines.
pub struct StreamPlan<'a> {
    /// What can be read from the start of a match on.
    pub ahead: Bounds<'a>,
    /// What can be read before it.
    pub behind: Bounds<'a>,
    /// A very large pattern has none, and its stream holds all that the bounds leave in doubt.
    pub automaton: Option<&'a StreamAutomaton<'a>>,
}

/// What a pattern can read in one direction, with its look-arounds.
pub struct Bounds<'a> {
    /// The most bytes.
    pub length: usize,
    /// A bit for each byte of ASCII. Any other may be read too.
    pub ascii: &'a [u8; 16],
}

/// The NFA of a pattern or a set.
pub struct StreamAutomaton<'a> {
    /// The classes that nodes read.
    pub reader: Reader<'a>,
    /// What assertions see.
    pub context: Context<'a>,
    /// Whether it has an assertion or a look-around.
    pub has_tests: bool,
    /// Whether assertions see characters where the nodes read bytes.
    pub has_own_context: bool,
    /// The nodes.
    pub nodes: Nodes<'a>,
    /// Those that see more than one symbol.
    pub look_arounds: &'a [StreamLookAround<'a>],
}

/// A look-around, which is run outwards from its position.
pub struct StreamLookAround<'a> {
    /// The NFA of its body, reversed if it looks behind.
    pub nodes: Nodes<'a>,
    /// Those in the body.
    pub inner: &'a [StreamLookAround<'a>],
    /// Whether it looks behind.
    pub is_behind: bool,
    /// Whether it holds where its body has no match.
    pub is_negated: bool,
    /// Whether it matters how the body matches, and not just that it does.
    pub has_groups: bool,
}

#[cfg(feature = "alloc")]
impl Bounds<'_> {
    /// The position after the last byte of `bytes` that cannot be read.
    pub(crate) fn after_last_barrier(&self, bytes: &[u8]) -> Option<usize> {
        let is_barrier = |&byte: &u8| {
            self.ascii.get(usize::from(byte / 8)).is_some_and(|bits| bits >> (byte % 8) & 1 == 0)
        };
        (*self.ascii != [0xFF; 16]).then(|| bytes.iter().rposition(is_barrier))?.map(|at| at + 1)
    }
}
