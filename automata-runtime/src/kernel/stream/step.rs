//! One step of an NFA whose text may not all have come. A test has three answers here: yes, no, and not yet.
//!
//! A list of threads is in order of preference, and is cut into *generations*: the threads that began at one
//! place. The first holds *doomed* threads, which are known to reach no match, and kill any that meet them.

use super::look_around::LookAround;
use super::text::Text;
use super::{StreamAutomaton, StreamLookAround};
use crate::cast;
use crate::kernel::Nodes;
use alloc::vec;
use alloc::vec::Vec;
use automata_common::nodes::Operation;

/// Ends each generation.
pub(super) const END: u32 = u32::MAX;

/// The answer depends on text that has not come.
pub(super) struct NotYet;

/// Which matches matter.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Wanted {
    Preferred,
    Any,
    All,
}

/// Where a step is taken, and by what.
#[derive(Clone, Copy)]
pub(super) struct Place<'p> {
    pub(super) automaton: &'p StreamAutomaton<'p>,
    pub(super) nodes: Nodes<'p>,
    pub(super) look_arounds: &'p [StreamLookAround<'p>],
    pub(super) text: Text<'p>,
    pub(super) at: usize,
}

/// The scratch space of one NFA, and what its last step gave.
#[derive(Clone, Default)]
pub(super) struct Stepper {
    /// The threads after the step, and the number that each of their generations had, the doomed aside.
    pub(super) next: Vec<u32>,
    pub(super) survivors: Vec<u32>,
    /// The generation that matched before the symbol, and its pattern.
    pub(super) matched: Option<(u32, u32)>,
    /// Whether the step depended on a look-around.
    pub(super) has_looked: bool,
    /// The last step that passed each node, and the last that left a thread there.
    marks: Vec<[u64; 2]>,
    round: u64,
    stack: Vec<usize>,
    look_arounds: Vec<LookAround>,
}

impl Stepper {
    /// Follows `threads` through their empty moves, and over a symbol of `column` if that has come.
    pub(super) fn step(
        &mut self,
        place: Place<'_>,
        threads: &[u32],
        column: Option<usize>,
        wanted: Wanted,
    ) -> Result<(), NotYet> {
        if self.marks.is_empty() {
            self.marks = vec![[0; 2]; place.nodes.count()];
            self.look_arounds = vec![LookAround::default(); place.look_arounds.len()];
        }
        (self.round, self.matched, self.has_looked) = (self.round + 1, None, false);
        self.next.clear();
        self.survivors.clear();
        let mut result = Ok(());
        for (number, generation) in threads.split_inclusive(|&node| node == END).enumerate() {
            let (live, before) = (cast::number(number).checked_sub(1), self.next.len());
            self.stack.clear();
            self.stack.extend(generation.iter().rev().skip(1).map(|&node| cast::index(node)));
            while let Some(node) = self.stack.pop() {
                match (self.visit(place, node, column), live) {
                    (Ok(None), _) | (_, None) => {}
                    (Ok(Some(pattern)), Some(live)) => {
                        self.matched = Some((live, pattern));
                        if wanted != Wanted::All {
                            self.stack.clear();
                        }
                    }
                    (Err(NotYet), _) if wanted == Wanted::Any => result = Err(NotYet),
                    (Err(NotYet), _) => return Err(NotYet),
                }
            }
            if live.is_none() || self.next.len() > before {
                self.next.push(END);
                self.survivors.extend(live);
            }
            if self.matched.is_some() {
                return Ok(());
            }
        }
        result
    }

    /// Takes a thread through one node. It gives the pattern if that is a match.
    #[inline(always)]
    fn visit(
        &mut self,
        place: Place<'_>,
        node: usize,
        column: Option<usize>,
    ) -> Result<Option<u32>, NotYet> {
        if core::mem::replace(&mut self.marks[node][0], self.round) == self.round {
            return Ok(None);
        }
        #[cfg(test)]
        crate::kernel::search::steps::count(1);
        let (operation, next) = place.nodes.get(node);
        let reads = match operation {
            Operation::Match(pattern) => return Ok(Some(cast::number(pattern))),
            Operation::ReadClass(class) => column.ok_or(NotYet)? == class,
            Operation::ReadSet(set) => place.nodes.contains(set, column.ok_or(NotYet)?),
            Operation::Fork(other) => {
                self.stack.extend([other, next]);
                false
            }
            test => {
                if self.holds(place, test)? {
                    self.stack.push(next);
                }
                false
            }
        };
        if reads && core::mem::replace(&mut self.marks[next][1], self.round) != self.round {
            self.next.push(cast::number(next));
        }
        Ok(None)
    }

    fn holds(&mut self, place: Place<'_>, test: Operation) -> Result<bool, NotYet> {
        let Place { automaton: StreamAutomaton { reader, context, .. }, nodes, text, at, .. } =
            place;
        Ok(match test {
            Operation::Assert(set) => {
                let kinds = context.around(text.bytes, at);
                let answer = nodes.contains(set, kinds);
                let is_sure = text.symbol(&context.reader, at).is_some()
                    || (0..8).all(|after| nodes.contains(set, kinds & 0o70 | after) == answer);
                is_sure.then_some(answer).ok_or(NotYet)?
            }
            Operation::PeekAhead(set) => {
                nodes.contains(set, text.symbol(reader, at).ok_or(NotYet)?.0)
            }
            Operation::PeekBehind(set) => nodes.contains(set, reader.before(text.bytes, at).0),
            Operation::Around(number) => {
                self.has_looked = true;
                self.look_arounds[number].holds(&place.look_arounds[number], place)?
            }
            _ => false,
        })
    }
}
