//! The Pike VM: simulates the NFA, for patterns whose DFAs would be too large.
//!
//! It keeps one thread for each reading node, in order of preference, and so takes O(nodes) for
//! each symbol. All its memory is one scratch slice whose size the pattern fixes,
//! unless a look-around needs a table.

use super::look_around::{LookAround, Memory, table_words};
use super::nodes::{Node, Nodes};
use crate::kernel::search::engine::{Capturer, Engine, Goal, Span, UNSET};
use crate::kernel::search::prefilter::state::{Prefilter, PrefilterState};
use crate::kernel::search::reader::{Context, Reader};
use core::cell::Cell;
use core::mem;

/// The most scratch space that goes on the stack: 16 KiB.
pub const STACK_WORDS: usize = 16 * 1024 / size_of::<usize>();

/// The VM for one NFA.
pub struct Pike<'a> {
    /// The classes that nodes read.
    pub reader: Reader<'a>,
    /// What assertions see.
    pub context: Context<'a>,
    /// Skip to where a match could start.
    pub prefilters: &'a [Prefilter<'a>],
    /// The NFA.
    pub nodes: Nodes<'a>,
    /// Its look-arounds.
    pub look_arounds: &'a [&'a dyn LookAround],
    /// Whether a match can start only at the start of the text.
    pub anchored: bool,
    /// The number of forks and saves.
    pub branches: usize,
    /// The slots that a thread carries: the start of its match, then those of the groups. If there are
    /// more groups than that, each further pass finds the next ones.
    pub slots: usize,
    /// The size of its scratch space.
    pub words: usize,
    /// The size of that of its look-arounds.
    pub look_around_words: usize,
    /// How many of those have a table besides, which grows with the text.
    pub tables: usize,
}

/// Threads in order of preference. Each is a node followed by its slots.
struct Threads<'s> {
    words: &'s mut [usize],
    used: usize,
}

impl Threads<'_> {
    #[inline(always)]
    fn push(&mut self, node: usize, slots: &[usize]) {
        self.words[self.used] = node;
        copy(&mut self.words[self.used + 1..], slots);
        self.used += 1 + slots.len();
    }
}

/// The state of a search for the nodes that can be reached without reading.
struct Closure<'s> {
    /// For each node, one more than the position at which it was last visited.
    visited: &'s mut [usize],
    /// Pairs: a node to try and `UNSET`, or a slot's old value and its number.
    stack: &'s mut [usize],
    slots: &'s mut [usize],
    /// How many slots of groups earlier passes have filled.
    filled: usize,
    memory: Memory<'s>,
}

impl Pike<'_> {
    /// Adds a thread for each new node that `node` leads to at `at`, depth first.
    #[inline(always)]
    fn spawn(
        &self,
        mut node: usize,
        at: usize,
        around: usize,
        closure: &mut Closure<'_>,
        threads: &mut Threads<'_>,
    ) {
        let Closure { visited, stack, slots, filled, memory } = closure;
        let mut depth = 0;
        loop {
            while is_first_visit(&mut visited[node], at) {
                let (operation, next) = self.nodes.get(node);
                match operation {
                    Node::Fork(other) => {
                        (stack[depth], stack[depth + 1]) = (other, UNSET);
                        depth += 2;
                    }
                    Node::Save(slot) if slot <= *filled || slot - *filled >= slots.len() => {}
                    Node::Save(slot) => {
                        let slot = slot - *filled;
                        (stack[depth], stack[depth + 1]) =
                            (mem::replace(&mut slots[slot], at), slot);
                        depth += 2;
                    }
                    Node::Assert(set) if self.nodes.contains(set, around) => {}
                    Node::Around(number) if self.look_arounds[number].holds(*memory, at) => {}
                    Node::Assert(_) | Node::Around(_) | Node::Fail => break,
                    Node::Match | Node::ReadClass(_) | Node::ReadSet(_) => {
                        threads.push(node, slots);
                        break;
                    }
                }
                node = next;
            }
            loop {
                let Some(top) = depth.checked_sub(2) else { return };
                depth = top;
                match (stack[top], stack[top + 1]) {
                    (other, UNSET) => break node = other,
                    (old, slot) => slots[slot] = old,
                }
            }
        }
    }

    /// Searches from `from`, and only there if `anchored`. The slots after the first `filled` go into `groups`.
    fn simulate(
        &self,
        scratch: &mut [usize],
        text: &[u8],
        (from, mut prefilter): (usize, PrefilterState<'_>),
        anchored: bool,
        goal: Goal,
        (filled, groups): (usize, &mut [usize]),
    ) -> Option<Span> {
        let (scratch, shared) = scratch.split_at_mut(self.words);
        let (words, tables) =
            Cell::from_mut(shared).as_slice_of_cells().split_at(self.look_around_words);
        let memory = Memory { text, words, tables };
        let (visited, scratch) = scratch.split_at_mut(self.nodes.count());
        let (stack, scratch) = scratch.split_at_mut(2 * self.branches);
        let (slots, scratch) = scratch.split_at_mut(self.slots);
        let (current, next) = scratch.split_at_mut(scratch.len() / 2);
        let mut closure = Closure { visited, stack, slots, filled, memory };
        let (mut current, mut next) =
            (Threads { words: current, used: 0 }, Threads { words: next, used: 0 });
        let (mut at, mut found) = (from, None);
        let mut around = self.context.around(text, at);
        loop {
            if found.is_none() && (!anchored || at == from) {
                if current.used == 0 && at >= prefilter.due {
                    at = prefilter.skip(text, at)?;
                    around = self.context.around(text, at);
                }
                closure.slots.fill(UNSET);
                closure.slots[0] = at;
                self.spawn(self.nodes.start, at, around, &mut closure, &mut current);
            } else if current.used == 0 {
                return found;
            }
            let (class, length) = self.reader.after(text, at);
            #[cfg(test)]
            crate::kernel::search::steps::count(current.used);
            around = self.context.around(text, at + length);
            for thread in current.words[..current.used].chunks_exact(1 + self.slots) {
                let (operation, to) = self.nodes.get(thread[0]);
                let reads = match operation {
                    Node::ReadClass(wanted) => class == wanted,
                    Node::ReadSet(set) => self.nodes.contains(set, class),
                    // A match, which cuts off the threads that it is preferred to.
                    _ => {
                        found = Some((thread[1], at));
                        copy(groups, &thread[2..2 + groups.len()]);
                        break;
                    }
                };
                if !reads {
                    continue;
                }
                // In a counted repeat one reading node leads straight to the next.
                if let (Node::ReadClass(_) | Node::ReadSet(_), _) = self.nodes.get(to) {
                    if is_first_visit(&mut closure.visited[to], at + length) {
                        next.push(to, &thread[1..]);
                    }
                } else {
                    copy(closure.slots, &thread[1..]);
                    self.spawn(to, at + length, around, &mut closure, &mut next);
                }
            }
            if length == 0 || (goal != Goal::Span && found.is_some()) {
                return found;
            }
            at += length;
            current.used = 0;
            mem::swap(&mut current, &mut next);
        }
    }

    /// Lends `work` zeroed scratch space.
    fn with_scratch<T>(&self, text: &[u8], work: impl FnOnce(&mut [usize]) -> T) -> T {
        #[inline(never)]
        fn on_stack<T, const WORDS: usize>(
            words: usize,
            work: impl FnOnce(&mut [usize]) -> T,
        ) -> T {
            work(&mut [0; WORDS][..words])
        }
        match self.words + self.look_around_words + self.tables * table_words(text) {
            words @ ..=256 => on_stack::<T, 256>(words, work),
            #[cfg(feature = "alloc")]
            words if words > STACK_WORDS => work(&mut alloc::vec![0; words]),
            words => on_stack::<T, STACK_WORDS>(words, work),
        }
    }
}

#[inline(always)]
fn is_first_visit(visited: &mut usize, at: usize) -> bool {
    mem::replace(visited, at + 1) != at + 1
}

/// Copies the few words of `from`, where a call to `memcpy` would cost more than they do.
#[inline(always)]
fn copy(to: &mut [usize], from: &[usize]) {
    match from {
        [only] => to[0] = *only,
        _ => to[..from.len()].copy_from_slice(from),
    }
}

impl Engine for Pike<'_> {
    fn find(&self, text: &[u8], from: usize, goal: Goal) -> Option<Span> {
        // Most texts without a match end here, before any scratch space is cleared.
        let from = PrefilterState::start(self.prefilters, text, from)?;
        self.with_scratch(text, |scratch| {
            self.simulate(scratch, text, from, self.anchored, goal, (0, &mut []))
        })
    }
}

impl Capturer for Pike<'_> {
    fn capture(&self, text: &[u8], (start, _): Span, slots: &mut [usize]) {
        for (pass, groups) in slots.chunks_mut(self.slots - 1).enumerate() {
            let window = (pass * (self.slots - 1), groups);
            self.with_scratch(text, |scratch| {
                self.simulate(
                    scratch,
                    text,
                    (start, PrefilterState::NONE),
                    true,
                    Goal::Span,
                    window,
                )
            });
        }
    }
}
