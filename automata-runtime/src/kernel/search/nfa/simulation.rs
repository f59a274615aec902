//! Simulates the NFA of a look-around's body, as a set of nodes with no order among them.

use super::look_around::{Body, LookAround};
use crate::kernel::search::reader::{Context, Reader};
use automata_common::nodes::{Nodes, Operation};
use core::cell::Cell;

/// The text of a search, and what its look-arounds remember.
pub struct Memory<'s> {
    pub(super) text: &'s [u8],
    /// The state of each simulation, which starts as zeros.
    pub(super) words: &'s [Cell<usize>],
    /// The bytes that they have read.
    pub(super) read: Cell<usize>,
    /// Whether later searches will ask about the same text.
    pub(super) is_careful: bool,
    #[cfg(feature = "alloc")]
    pub(super) windows: core::cell::RefCell<super::window::Windows>,
}

impl Memory<'_> {
    pub(super) fn count(&self, bytes: usize) {
        self.read.update(|read| read.saturating_add(bytes));
    }
}

/// All that the nodes which read nothing can ask about.
#[derive(Clone, Copy)]
pub(super) struct Tests<'s> {
    pub(super) reader: &'s Reader<'s>,
    pub(super) context: &'s Context<'s>,
    pub(super) nodes: &'s Nodes<'s>,
    pub(super) look_arounds: &'s [&'s dyn LookAround],
    pub(super) memory: &'s Memory<'s>,
}

impl Tests<'_> {
    /// Whether an assertion or a look-around holds at `at`.
    #[inline(never)]
    pub(super) fn hold(&self, operation: Operation, at: usize) -> bool {
        let (nodes, text) = (self.nodes, self.memory.text);
        match operation {
            Operation::Assert(set) => nodes.contains(set, self.context.around(text, at)),
            Operation::PeekAhead(set) => nodes.contains(set, self.reader.after(text, at).0),
            Operation::PeekBehind(set) => nodes.contains(set, self.reader.before(text, at).0),
            Operation::Around(number) => self.look_arounds[number].holds(self.memory, at),
            _ => false,
        }
    }
}

/// A simulation, all of whose state is in the memory.
pub(super) struct Simulation<'s> {
    body: &'s Body<'s>,
    memory: &'s Memory<'s>,
    /// A node is in the set if its mark is this. It is 0 before the first start.
    round: &'s Cell<usize>,
    at: &'s Cell<usize>,
    has_matched: &'s Cell<usize>,
    /// How many of `readers` are in use.
    count: &'s Cell<usize>,
    marks: &'s [Cell<usize>],
    readers: &'s [Cell<usize>],
    stack: &'s [Cell<usize>],
}

impl<'s> Simulation<'s> {
    pub(super) fn of(body: &'s Body<'s>, memory: &'s Memory<'s>) -> Self {
        let (state, lists) = memory.words[body.scratch_at..].split_at(4);
        let [marks, readers, stack] =
            [0, 1, 2].map(|list| &lists[list * body.nodes.count()..][..body.nodes.count()]);
        let [round, at, has_matched, count] = [0, 1, 2, 3].map(|word| &state[word]);
        Self { body, memory, round, at, has_matched, count, marks, readers, stack }
    }

    pub(super) fn has_started(&self) -> bool {
        self.round.get() > 0
    }

    pub(super) fn at(&self) -> usize {
        self.at.get()
    }

    pub(super) fn has_matched(&self) -> bool {
        self.has_matched.get() == 1
    }

    pub(super) fn is_alive(&self) -> bool {
        self.count.get() > 0
    }

    pub(super) fn start(&self, at: usize) {
        self.count.set(0);
        self.close(at, 0, self.body.nodes.start..self.body.nodes.start + 1);
    }

    /// Starts with a thread at every node.
    #[cfg(feature = "alloc")]
    pub(super) fn start_everywhere(&self, at: usize) {
        self.count.set(0);
        self.close(at, 0, 0..self.body.nodes.count());
    }

    /// Reads a symbol, unless the text is at its end. If `seeds`, another thread starts after it.
    pub(super) fn step(&self, seeds: bool) -> bool {
        let (Body { reader, reads_backwards, nodes, .. }, text, at) =
            (self.body, self.memory.text, self.at());
        let (class, length) =
            if *reads_backwards { reader.before(text, at) } else { reader.after(text, at) };
        if length > 0 {
            let to = if *reads_backwards { at - length } else { at + length };
            self.close(to, class, nodes.start..nodes.start + usize::from(seeds));
        }
        length > 0
    }

    /// Moves the threads that read `class` to `at`, adds `seeds`, and follows the empty moves from there.
    fn close(&self, at: usize, class: usize, seeds: core::ops::Range<usize>) {
        let Body { nodes, reader, context, inner, .. } = self.body;
        let tests = Tests { reader, context, nodes, look_arounds: inner, memory: self.memory };
        if self.round.get() == usize::MAX {
            self.marks.iter().chain([self.round]).for_each(|mark| mark.set(0));
        }
        let (round, depth) = (self.round.get() + 1, Cell::new(0));
        let push = |node: usize| {
            if self.marks[node].replace(round) != round {
                self.stack[depth.replace(depth.get() + 1)].set(node);
            }
        };
        for reader in &self.readers[..self.count.take()] {
            match nodes.get(reader.get()) {
                (Operation::ReadClass(wanted), next) if wanted == class => push(next),
                (Operation::ReadSet(set), next) if nodes.contains(set, class) => push(next),
                _ => {}
            }
        }
        seeds.for_each(&push);
        self.round.set(round);
        self.at.set(at);
        self.has_matched.set(0);
        while let Some(top) = depth.get().checked_sub(1) {
            #[cfg(test)]
            crate::kernel::search::steps::count(1);
            depth.set(top);
            let node = self.stack[top].get();
            match nodes.get(node) {
                (Operation::Match(_), _) => self.has_matched.set(1),
                (Operation::ReadClass(_) | Operation::ReadSet(_), _) => {
                    self.readers[self.count.replace(self.count.get() + 1)].set(node)
                }
                (Operation::Fork(other), next) => [next, other].into_iter().for_each(&push),
                (test, next) if tests.hold(test, at) => push(next),
                _ => {}
            }
        }
    }
}
