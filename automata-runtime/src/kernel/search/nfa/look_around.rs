//! Deciding look-around for the Pike VM. The planner picks, for each one, a way that takes linear
//! time over all the questions of a search.

use super::simulation::{Memory, Simulation};
use crate::kernel::nibbles::Nibbles;
use crate::kernel::search::reader::{Context, Reader};
use crate::kernel::search::spans::start_of_run;
use automata_common::nodes::Nodes;
use core::panic::RefUnwindSafe;

/// A look-around.
pub trait LookAround: Sync + RefUnwindSafe {
    /// Whether it holds at `at`.
    fn holds(&self, memory: &Memory<'_>, at: usize) -> bool;
}

/// The body of a look-around.
pub struct Body<'a> {
    /// The classes that nodes read.
    pub reader: &'a Reader<'a>,
    /// What assertions see.
    pub context: &'a Context<'a>,
    /// The NFA.
    pub nodes: Nodes<'a>,
    /// The look-arounds inside it.
    pub inner: &'a [&'a dyn LookAround],
    /// Whether the look-around holds where the body does not match.
    pub is_negated: bool,
    /// Whether the NFA is that of the reversed body.
    pub reads_backwards: bool,
    /// Where its part of the memory starts.
    pub scratch_at: usize,
}

/// Runs outwards from the position. It is for a body that is short, or is seldom asked about.
pub struct Direct<'a>(pub Body<'a>);

impl LookAround for Direct<'_> {
    fn holds(&self, memory: &Memory<'_>, at: usize) -> bool {
        let simulation = Simulation::of(&self.0, memory);
        simulation.start(at);
        while !simulation.has_matched() && simulation.is_alive() && simulation.step(false) {}
        memory.count(simulation.at().abs_diff(at));
        simulation.has_matched() != self.0.is_negated
    }
}

/// A look-behind that is asked about in order. It runs `Σ*A` forwards, on from the last question.
pub struct Lockstep<'a> {
    /// The body.
    pub body: Body<'a>,
    /// Every byte that it can read.
    pub bytes: Nibbles<'a>,
}

impl LookAround for Lockstep<'_> {
    fn holds(&self, memory: &Memory<'_>, at: usize) -> bool {
        // The questions of several searches are not in order.
        if memory.is_careful && cfg!(feature = "alloc") {
            return tabulated(&self.body, memory, at);
        }
        let simulation = Simulation::of(&self.body, memory);
        let reached =
            Some(simulation.at()).filter(|&reached| simulation.has_started() && reached <= at);
        // No thread outlives a byte that the body cannot read.
        let start = start_of_run::<false>(self.bytes.0, memory.text, reached.unwrap_or(0), at);
        if Some(start) != reached {
            simulation.start(start);
        }
        memory.count(at - start);
        while simulation.at() < at && simulation.step(true) {}
        simulation.has_matched() != self.body.is_negated
    }
}

/// Runs inwards over a window of text around the position, and keeps every answer. It needs `alloc`.
pub struct Tabulated<'a>(pub Body<'a>);

impl LookAround for Tabulated<'_> {
    fn holds(&self, memory: &Memory<'_>, at: usize) -> bool {
        tabulated(&self.0, memory, at)
    }
}

#[cfg(feature = "alloc")]
fn tabulated(body: &Body<'_>, memory: &Memory<'_>, at: usize) -> bool {
    super::window::matches(body, memory, at) != body.is_negated
}

#[cfg(not(feature = "alloc"))]
fn tabulated(_: &Body<'_>, _: &Memory<'_>, _: usize) -> bool {
    unreachable!("an expansion that would get here does not compile")
}
