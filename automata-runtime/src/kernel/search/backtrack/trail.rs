//! What a backtracker keeps as it goes: its choice points, its groups, and an account of its waste.
//!
//! Every step that does not end up in the match is charged: each byte read and then given back, each
//! choice point taken up, each failed attempt. The allowance grows with the furthest byte seen, so
//! when a search gives up, it has spent time linear in the text that an automaton must read anyway.

use crate::kernel::search::engine::{Goal, Span, UNSET};
use arrayvec::ArrayVec;
use automata_common::limits::{MEMOS, STACK_FRAMES};
use core::panic::RefUnwindSafe;

/// A program that tries one start.
pub trait Attempt: Sync + RefUnwindSafe {
    /// The preferred match that starts at `at`.
    fn attempt(&self, text: &[u8], at: usize, trail: &mut Trail<'_>) -> Outcome;
}

/// How an attempt ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// A match ends here.
    Match(usize),
    /// No match starts at the place tried, or anywhere before this one.
    Fail(usize),
    /// It wasted too much or ran out of stack.
    GaveUp,
}

/// The part that lasts from one attempt to the next.
pub struct Trail<'s> {
    /// The start and end of each group after the zeroth, or none if they are not wanted.
    pub(super) slots: &'s mut [usize],
    pub(super) goal: Goal,
    /// How far from `origin` the furthest position seen is.
    reach: usize,
    origin: usize,
    waste: usize,
    /// The part of that which is only allowance that has lapsed.
    forfeited: usize,
    patience: usize,
}

impl<'s> Trail<'s> {
    /// The charges, beside 1 for a byte.
    pub(super) const ATTEMPT: usize = 56;
    pub(super) const RETRY: usize = 48;
    /// A search has the allowance of this many bytes before it has seen any.
    const GRACE: usize = 48;

    #[inline(always)]
    pub(crate) fn new(origin: usize, goal: Goal, patience: usize, slots: &'s mut [usize]) -> Self {
        Self { slots, goal, reach: 0, origin, waste: 0, forfeited: 0, patience }
    }

    /// How far from its origin the search has read in vain.
    #[inline(always)]
    pub(crate) fn reach(&self) -> usize {
        self.reach
    }

    /// How far past `at` it has.
    #[inline(always)]
    pub(super) fn lead_over(&self, at: usize) -> usize {
        (self.origin + self.reach).saturating_sub(at)
    }

    /// Whether its fallback, reading up to `end`, would have been the faster. Waste is only half
    /// the cost. But groups would take this program after the fallback too.
    #[inline(always)]
    pub(super) fn has_lost(&self, end: usize) -> bool {
        self.waste > Self::ATTEMPT
            && self.slots.is_empty()
            && (self.waste - self.forfeited).saturating_sub(Self::ATTEMPT)
                > self.reach.max(end - self.origin).saturating_mul(self.patience / 2)
    }

    /// Charges for going back from `at` to `to`, and `extra` more.
    #[inline(always)]
    pub(super) fn charge(&mut self, at: usize, to: usize, extra: usize) {
        self.reach = self.reach.max(at.abs_diff(self.origin));
        self.waste = self.waste.saturating_add(at.abs_diff(to) + extra);
        #[cfg(test)]
        super::super::steps::count(at.abs_diff(to) + extra);
    }

    /// Gives up most of what the text before `at` has allowed, so that a stretch with no candidates does
    /// not pay for one that is thick with them.
    #[inline(always)]
    pub(super) fn forfeit(&mut self, at: usize) {
        let past = (at - self.origin).saturating_sub(2 * Self::GRACE);
        let lapsed = past.saturating_mul(self.patience).saturating_sub(self.waste);
        (self.waste, self.forfeited) = (self.waste + lapsed, self.forfeited + lapsed);
    }

    #[inline(always)]
    pub(super) fn is_exhausted(&self) -> bool {
        self.waste > (self.reach + Self::GRACE).saturating_mul(self.patience)
    }

    #[inline(always)]
    pub(super) fn unset_groups(&mut self) {
        // `memset` can be very slow on the dangling pointer of an empty slice.
        if let [first, rest @ .., last] = self.slots {
            (*first, *last) = (UNSET, UNSET);
            rest.fill(UNSET);
        }
    }
}

/// A choice point, or the old value of a slot.
#[derive(Clone, Copy)]
pub(super) struct Frame {
    /// The operation that left it, or [`Frame::UNDO`].
    pub(super) pc: u32,
    pub(super) at: usize,
    /// The floor of a run, the allowance of a lazy repeat, or the number of a slot.
    pub(super) extra: usize,
}

impl Frame {
    pub(super) const UNDO: u32 = u32::MAX - 1;
    /// Stands for frames that were dropped to make room.
    pub(super) const LOST: u32 = u32::MAX - 2;
    /// What an empty stack gives.
    pub(super) const NONE: u32 = u32::MAX - 3;
}

/// The frames of one attempt. A full stack drops them all: most long matches never need them again.
#[derive(Default)]
pub struct Stack {
    pub(super) frames: ArrayVec<Frame, STACK_FRAMES>,
    /// For some repeats, a range of ends from which the rest of the program has been tried.
    tried: ArrayVec<Span, MEMOS>,
}

impl Stack {
    /// An empty stack, whose memory is not even cleared.
    #[inline(always)]
    #[must_use]
    pub fn new() -> Self {
        Self { frames: ArrayVec::new(), tried: ArrayVec::new() }
    }

    /// The memo with this number, if there can be one. It starts empty.
    #[inline(always)]
    pub(super) fn tried(&mut self, memo: usize) -> Option<&mut Span> {
        while memo < self.tried.capacity() && self.tried.len() <= memo {
            _ = self.tried.try_push((0, 0));
        }
        self.tried.get_mut(memo)
    }

    #[inline]
    pub(super) fn push(&mut self, frame: Frame) {
        if self.frames.is_full() {
            self.start_over();
        }
        _ = self.frames.try_push(frame);
    }

    #[cold]
    fn start_over(&mut self) {
        self.frames.truncate(1);
        self.frames.iter_mut().for_each(|oldest| oldest.pc = Frame::LOST);
    }
}
