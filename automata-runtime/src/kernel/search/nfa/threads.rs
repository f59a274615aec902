//! The threads of the Pike VM at one position, in order of preference, and their step to the next.

use super::simulation::Tests;
use crate::kernel::search::engine::UNSET;
use automata_common::nodes::Operation;
use core::mem;

/// Each thread is a node followed by its slots, of which the first is the start of its match.
struct List<'s> {
    words: &'s mut [usize],
    used: usize,
}

impl List<'_> {
    #[inline(always)]
    fn push(&mut self, node: usize, slots: &[usize]) {
        self.words[self.used] = node;
        copy(&mut self.words[self.used + 1..], slots);
        self.used += 1 + slots.len();
    }
}

/// The state of a search for the nodes that can be reached without reading.
struct Closure<'s> {
    tests: Tests<'s>,
    /// For each node, one more than the position at which it was last visited.
    visited: &'s mut [usize],
    /// Pairs: a node to try and `UNSET`, or a slot's old value and its number.
    stack: &'s mut [usize],
    slots: &'s mut [usize],
    /// How many slots of groups earlier passes have filled.
    filled: usize,
}

pub(super) struct Threads<'s> {
    closure: Closure<'s>,
    current: List<'s>,
    next: List<'s>,
}

impl Closure<'_> {
    /// Adds a thread for each new node that `node` leads to at `at`, depth first.
    #[inline(always)]
    fn spawn(&mut self, mut node: usize, at: usize, threads: &mut List<'_>) {
        let Self { tests, visited, stack, slots, filled } = self;
        let mut depth = 0;
        loop {
            while is_first_visit(&mut visited[node], at) {
                let (operation, next) = tests.nodes.get(node);
                match operation {
                    Operation::Fork(other) => {
                        (stack[depth], stack[depth + 1]) = (other, UNSET);
                        depth += 2;
                    }
                    Operation::Save(slot) if slot <= *filled || slot - *filled >= slots.len() => {}
                    Operation::Save(slot) => {
                        let slot = slot - *filled;
                        (stack[depth], stack[depth + 1]) =
                            (mem::replace(&mut slots[slot], at), slot);
                        depth += 2;
                    }
                    Operation::Match(_) | Operation::ReadClass(_) | Operation::ReadSet(_) => {
                        threads.push(node, slots);
                        break;
                    }
                    test if tests.hold(test, at) => {}
                    _ => break,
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
}

impl<'s> Threads<'s> {
    /// None yet, in `words` that start with a zero for each node.
    pub(super) fn new(
        tests: Tests<'s>,
        words: &'s mut [usize],
        branches: usize,
        slots: usize,
        filled: usize,
    ) -> Self {
        let (visited, words) = words.split_at_mut(tests.nodes.count());
        let (stack, words) = words.split_at_mut(2 * branches);
        let (slots, words) = words.split_at_mut(slots);
        let (current, next) = words.split_at_mut(words.len() / 2);
        let [current, next] = [current, next].map(|words| List { words, used: 0 });
        Self { closure: Closure { tests, visited, stack, slots, filled }, current, next }
    }

    /// The node and the slots of each.
    #[inline(always)]
    pub(super) fn iter(&self) -> core::slice::ChunksExact<'_, usize> {
        self.current.words[..self.current.used].chunks_exact(1 + self.closure.slots.len())
    }

    /// Whether any is left but for the doomed ones, which come first.
    #[inline(always)]
    pub(super) fn has_hope(&self) -> bool {
        self.current.used > 0
            && self.current.words[self.current.used - self.closure.slots.len()] != UNSET
    }

    /// Drops them all, to go back to an earlier position.
    pub(super) fn clear(&mut self) {
        self.closure.visited.fill(0);
        self.current.used = 0;
    }

    /// Adds the least preferred threads, from `node` on. They are doomed if their `start` is unset.
    #[inline(never)]
    pub(super) fn add(&mut self, node: usize, at: usize, start: usize) {
        self.closure.slots.fill(UNSET);
        self.closure.slots[0] = start;
        self.closure.spawn(node, at, &mut self.current);
    }

    /// Reads a symbol that ends at `to`. If a match `counts`, it cuts off the threads that it is preferred
    /// to, and `matched` is given its pattern, its slots, and the threads ahead of it.
    #[inline(always)]
    pub(super) fn step(
        &mut self,
        class: usize,
        to: usize,
        counts: bool,
        mut matched: impl FnMut(usize, &[usize], core::slice::ChunksExact<'_, usize>),
    ) {
        let Self { closure, current, next } = self;
        let (nodes, stride) = (closure.tests.nodes, 1 + closure.slots.len());
        #[cfg(test)]
        crate::kernel::search::steps::count(current.used);
        for (place, thread) in current.words[..current.used].chunks_exact(stride).enumerate() {
            let (operation, node) = nodes.get(thread[0]);
            match operation {
                Operation::ReadClass(wanted) if class == wanted => {}
                Operation::ReadSet(set) if nodes.contains(set, class) => {}
                Operation::Match(pattern) if counts => {
                    matched(
                        pattern,
                        &thread[1..],
                        current.words[..place * stride].chunks_exact(stride),
                    );
                    break;
                }
                _ => continue,
            }
            // In a counted repeat one reading node leads straight to the next.
            if let (Operation::ReadClass(_) | Operation::ReadSet(_), _) = nodes.get(node) {
                if is_first_visit(&mut closure.visited[node], to) {
                    next.push(node, &thread[1..]);
                }
            } else {
                copy(closure.slots, &thread[1..]);
                closure.spawn(node, to, next);
            }
        }
        current.used = 0;
        mem::swap(current, next);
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
