//! Deciding look-around for the Pike VM. The planner picks, for each one, a way that takes linear
//! time over all the questions of a search.
//!
//! Each simulates the NFA of its body as a set of nodes, with no order among them. The last way is
//! that of Mamouras and Chattopadhyay, and works for any look-around.

use super::nodes::{Node, Nodes};
use crate::cast;
use crate::kernel::nibbles::Nibbles;
use crate::kernel::search::reader::{Context, Reader};
use crate::kernel::search::spans::{end_of_run, start_of_run};
use core::cell::Cell;
use core::panic::RefUnwindSafe;

/// The positions whose answers share a word of a table, at two bits each.
const PER_WORD: usize = cast::index(usize::BITS / 2);

/// The words in the table of one look-around.
pub(super) fn table_words(text: &[u8]) -> usize {
    text.len() / PER_WORD + 1
}

/// The text of a search, and the memory of its look-arounds, which starts as zeros.
#[derive(Clone, Copy)]
pub struct Memory<'s> {
    pub(super) text: &'s [u8],
    pub(super) words: &'s [Cell<usize>],
    pub(super) tables: &'s [Cell<usize>],
}

/// A look-around.
pub trait LookAround: Sync + RefUnwindSafe {
    /// Whether it holds at `at`.
    fn holds(&self, memory: Memory<'_>, at: usize) -> bool;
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
    /// Every byte that it can read.
    pub bytes: Nibbles<'a>,
    /// Where its part of the memory starts.
    pub scratch_at: usize,
}

/// A simulation, all of whose state is in the memory.
struct Simulation<'s> {
    body: &'s Body<'s>,
    memory: Memory<'s>,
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
    fn of(body: &'s Body<'s>, memory: Memory<'s>) -> Self {
        let (state, lists) = memory.words[body.scratch_at..].split_at(4);
        let [marks, readers, stack] =
            [0, 1, 2].map(|list| &lists[list * body.nodes.count()..][..body.nodes.count()]);
        Self {
            body,
            memory,
            round: &state[0],
            at: &state[1],
            has_matched: &state[2],
            count: &state[3],
            marks,
            readers,
            stack,
        }
    }

    fn start(&self, at: usize) {
        self.count.set(0);
        self.close(at, 0, true);
    }

    /// Reads a symbol, unless the text is at its end. If `seeds`, another thread starts after it.
    fn step(&self, seeds: bool) -> bool {
        let (Body { reader, reads_backwards, .. }, text, at) =
            (self.body, self.memory.text, self.at.get());
        let (class, length) =
            if *reads_backwards { reader.before(text, at) } else { reader.after(text, at) };
        if length > 0 {
            self.close(if *reads_backwards { at - length } else { at + length }, class, seeds);
        }
        length > 0
    }

    /// Moves the threads that read `class` to `at`, and follows the empty moves from there.
    fn close(&self, at: usize, class: usize, seeds: bool) {
        let Body { nodes, context, inner, .. } = self.body;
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
                (Node::ReadClass(wanted), next) if wanted == class => push(next),
                (Node::ReadSet(set), next) if nodes.contains(set, class) => push(next),
                _ => {}
            }
        }
        seeds.then(|| push(nodes.start));
        self.round.set(round);
        self.at.set(at);
        self.has_matched.set(0);
        let around = context.around(self.memory.text, at);
        while let Some(top) = depth.get().checked_sub(1) {
            #[cfg(test)]
            crate::kernel::search::steps::count(1);
            depth.set(top);
            let node = self.stack[top].get();
            match nodes.get(node) {
                (Node::Match, _) => self.has_matched.set(1),
                (Node::ReadClass(_) | Node::ReadSet(_), _) => {
                    self.readers[self.count.replace(self.count.get() + 1)].set(node)
                }
                (Node::Fork(other), next) => [next, other].into_iter().for_each(&push),
                (Node::Assert(set), next) if nodes.contains(set, around) => push(next),
                (Node::Around(number), next) if inner[number].holds(self.memory, at) => push(next),
                _ => {}
            }
        }
    }

    fn answer(&self) -> bool {
        (self.has_matched.get() == 1) != self.body.is_negated
    }
}

/// Runs outwards from the position. It is for a body that is short, or is seldom asked about.
pub struct Direct<'a>(pub Body<'a>);

impl LookAround for Direct<'_> {
    fn holds(&self, memory: Memory<'_>, at: usize) -> bool {
        let simulation = Simulation::of(&self.0, memory);
        simulation.start(at);
        while simulation.has_matched.get() == 0
            && simulation.count.get() > 0
            && simulation.step(false)
        {}
        simulation.answer()
    }
}

/// A look-behind that is asked about in order. It runs `Σ*A` forwards, on from the last question.
pub struct Lockstep<'a>(pub Body<'a>);

impl LookAround for Lockstep<'_> {
    fn holds(&self, memory: Memory<'_>, at: usize) -> bool {
        let simulation = Simulation::of(&self.0, memory);
        let reached = Some(simulation.at.get())
            .filter(|&reached| simulation.round.get() > 0 && reached <= at);
        // No thread outlives a byte that the body cannot read.
        let start = start_of_run::<false>(self.0.bytes.0, memory.text, reached.unwrap_or(0), at);
        if Some(start) != reached {
            simulation.start(start);
        }
        while simulation.at.get() < at && simulation.step(true) {}
        simulation.answer()
    }
}

/// Runs inwards over the whole stretch of readable bytes around the position, and keeps every answer.
pub struct Tabulated<'a> {
    /// The body.
    pub body: Body<'a>,
    /// The number of its table.
    pub table: usize,
}

impl LookAround for Tabulated<'_> {
    fn holds(&self, memory: Memory<'_>, at: usize) -> bool {
        const KNOWN: usize = 2;
        let (text, bytes) = (memory.text, self.body.bytes.0);
        let table = &memory.tables[self.table * table_words(text)..];
        let entry = |at: usize| table[at / PER_WORD].get() >> (at % PER_WORD * 2);
        if entry(at) & KNOWN == 0 {
            let (low, high) = (
                start_of_run::<false>(bytes, text, 0, at),
                end_of_run(bytes, text, at, text.len()),
            );
            let (first, last) = if self.body.reads_backwards { (high, low) } else { (low, high) };
            // A position inside a character is never reached, and never the start of a match.
            let note = |at: usize, bits: usize| {
                table[at / PER_WORD].update(|word| word | bits << (at % PER_WORD * 2))
            };
            (low..=high).for_each(|at| note(at, KNOWN));
            let simulation = Simulation::of(&self.body, memory);
            simulation.start(first);
            loop {
                note(simulation.at.get(), usize::from(simulation.answer()));
                if simulation.at.get() == last || !simulation.step(true) {
                    break;
                }
            }
        }
        entry(at) & 1 == 1
    }
}
