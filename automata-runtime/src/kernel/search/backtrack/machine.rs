//! The machine that backtracking programs run on, with its reads, saves and choice points.
//!
//! Generated code calls its instructions with constants. Once they are inlined, the machine is a few registers
//! and each operation a few instructions. A test gives `false` where the program must backtrack.

use super::sets::Sets;
use super::trail::{Frame, Outcome, Stack, Trail};
use crate::kernel::search::engine::Goal;
use crate::kernel::utf8;

/// The [`Backtracking::pc`] of an attempt that is just beginning.
pub const START: u32 = u32::MAX;
/// The count of a repeat that has no most.
pub const UNBOUNDED: usize = usize::MAX;

/// One attempt under way.
pub struct Backtracking<'a, 's> {
    pub(super) sets: &'a Sets<'a>,
    pub(super) text: &'a [u8],
    /// The text from the position on.
    pub(super) rest: &'a [u8],
    pub(super) start: usize,
    /// No match starts before this, if the attempt fails.
    pub(super) next_start: usize,
    /// Where the last run began, and how many symbols it has.
    pub(super) run_start: usize,
    pub(super) count: usize,
    /// As in a [`Frame`].
    pub(super) extra: usize,
    pc: u32,
    pub(super) trail: &'a mut Trail<'s>,
    pub(super) stack: &'a mut Stack,
}

/// An optimized build inlines every operation. Any other calls them, which it builds sooner.
macro_rules! operations {
    ($($(#[$doc:meta])* pub fn $name:ident ($($inputs:tt)*) $(-> $output:ty)? $body:block)*) => {$(
        $(#[$doc])*
        #[cfg_attr(debug_assertions, inline)]
        #[cfg_attr(not(debug_assertions), inline(always))]
        pub fn $name ($($inputs)*) $(-> $output)? $body
    )*};
}
pub(super) use operations;

impl<'a, 's> Backtracking<'a, 's> {
    #[inline(always)]
    pub(super) fn at(&self) -> usize {
        self.text.len() - self.rest.len()
    }

    #[inline(always)]
    pub(super) fn move_to(&mut self, at: usize) {
        self.rest = self.text.get(at..).unwrap_or_default();
    }

    /// [`Self::sees_range`] for `N` bytes at once, which then passes over `then`. A range of more than one
    /// byte is within ASCII.
    #[inline(always)]
    fn sees<const N: usize>(&mut self, offset: u8, [fold, low, high]: [u64; 3], then: u8) -> bool {
        let Some(bytes) = self.rest.get(offset.into()..).and_then(<[u8]>::first_chunk::<N>) else {
            return false;
        };
        let (mut word, tops) = ([0; 8], 0x8080_8080_8080_8080 >> (64 - 8 * N));
        word[..N].copy_from_slice(bytes);
        let word = u64::from_le_bytes(word) | fold;
        // The top bit of each byte survives a subtraction if nothing was borrowed from it.
        let is_within =
            (word | tops).wrapping_sub(low) & (high | tops).wrapping_sub(word) & !word & tops
                == tops;
        (if low == high { word == low } else { is_within }) && self.advance(then.into())
    }

    /// Passes over bytes that have been tested.
    #[inline(always)]
    pub(super) fn advance(&mut self, length: usize) -> bool {
        self.rest = &self.rest[length..];
        true
    }

    operations! {
        /// A machine at `start`.
        pub fn new(sets: &'a Sets<'a>, text: &'a [u8], start: usize, trail: &'a mut Trail<'s>, stack: &'a mut Stack) -> Self {
            let (rest, pc) = (text.get(start..).unwrap_or_default(), START);
            Self { sets, text, rest, start, next_start: 0, run_start: 0, count: 0, extra: 0, pc, trail, stack }
        }

        /// Whether `length` bytes are left.
        pub fn has(&self, length: u8) -> bool {
            self.rest.len() >= length.into()
        }

        /// Whether `length` bytes are left, and some of them are beyond ASCII.
        pub fn has_wide(&self, length: u8) -> bool {
            self.rest.get(..length.into()).is_some_and(|bytes| !bytes.is_ascii())
        }

        /// Whether the byte at `offset`, with the bits of `fold` set, is from `low` to `high`.
        pub fn sees_range(&self, offset: u8, fold: u8, low: u8, high: u8) -> bool {
            usize::from(offset) < self.rest.len() && (self.rest[usize::from(offset)] | fold).wrapping_sub(low) <= high - low
        }

        /// The same, and if so it passes over that byte and those before it.
        pub fn takes_range(&mut self, offset: u8, fold: u8, low: u8, high: u8) -> bool {
            self.sees_range(offset, fold, low, high) && self.advance(usize::from(offset) + 1)
        }

        /// Whether the byte at `offset` passes the test with this number.
        pub fn sees_test(&self, offset: u8, test: usize) -> bool {
            let (table, bit) = self.sets.test(test);
            usize::from(offset) < self.rest.len() && table[usize::from(self.rest[usize::from(offset)])] & bit != 0
        }

        /// The same, and if so it passes over that byte and those before it.
        pub fn takes_test(&mut self, offset: u8, test: usize) -> bool {
            self.sees_test(offset, test) && self.advance(usize::from(offset) + 1)
        }

        /// Tests two bytes.
        pub fn sees_2(&mut self, offset: u8, fold: u16, low: u16, high: u16, then: u8) -> bool {
            self.sees::<2>(offset, [fold.into(), low.into(), high.into()], then)
        }

        /// Tests four bytes.
        pub fn sees_4(&mut self, offset: u8, fold: u32, low: u32, high: u32, then: u8) -> bool {
            self.sees::<4>(offset, [fold.into(), low.into(), high.into()], then)
        }

        /// Tests eight bytes.
        pub fn sees_8(&mut self, offset: u8, fold: u64, low: u64, high: u64, then: u8) -> bool {
            self.sees::<8>(offset, [fold, low, high], then)
        }

        /// Reads `symbols`, decoding them.
        pub fn read(&mut self, symbols: &[u8]) -> bool {
            let Some(end) = self.sets.read(symbols, self.text, self.at()) else { return false };
            self.move_to(end);
            true
        }

        /// Leaves a choice point, at which the operation `pc` resumes.
        pub fn push(&mut self, pc: u32) {
            self.stack.push(Frame { pc, at: self.at(), extra: self.extra });
        }

        /// Leaves a choice point from which a match is sure, and forgets the others.
        pub fn commit(&mut self, pc: u32) {
            self.stack.frames.clear();
            self.push(pc);
        }

        /// Has backtracking put back the value that `slot` has now. Slots count from group 0.
        pub fn keep(&mut self, slot: usize) {
            if slot - 2 < self.trail.slots.len() && !self.stack.frames.is_empty() {
                self.stack.push(Frame { pc: Frame::UNDO, at: self.trail.slots[slot - 2], extra: slot - 2 });
            }
        }

        /// Notes the position in `slot`.
        pub fn save(&mut self, slot: usize) {
            if slot - 2 < self.trail.slots.len() {
                self.trail.slots[slot - 2] = self.at();
            }
        }

        /// Both of those.
        pub fn keep_and_save(&mut self, slot: usize) {
            self.keep(slot);
            self.save(slot);
        }

        /// Notes the start of the symbol just read in `slot`.
        pub fn save_behind(&mut self, slot: usize) {
            if slot - 2 < self.trail.slots.len() {
                self.trail.slots[slot - 2] = match self.sets.classes.are_bytes() {
                    true => self.at() - 1,
                    false => utf8::last_start(&self.text[..self.at()]),
                };
            }
        }

        /// Where to go on: [`START`], a choice point, or what [`Self::go_to`] was given. Anything else
        /// means [`Self::failure`].
        pub fn pc(&self) -> u32 {
            self.pc
        }

        /// Jumps backwards.
        pub fn go_to(&mut self, pc: u32) {
            self.pc = pc;
        }

        /// Goes back to the last choice point.
        pub fn backtrack(&mut self) {
            self.pc = Frame::NONE;
            while let Some(Frame { pc, at, extra }) = self.stack.frames.pop() {
                if pc == Frame::UNDO {
                    self.trail.slots.get_mut(extra).into_iter().for_each(|slot| *slot = at);
                } else if pc == Frame::LOST {
                    return self.pc = pc;
                } else {
                    self.trail.charge(self.at(), at, Trail::RETRY);
                    self.move_to(at);
                    (self.pc, self.extra) = (if self.trail.is_exhausted() { Frame::LOST } else { pc }, extra);
                    return;
                }
            }
        }

        /// The outcome when there is no choice point to go back to.
        pub fn failure(&mut self) -> Outcome {
            if self.pc == Frame::LOST { Outcome::GaveUp } else { self.fail() }
        }

        /// The outcome of a failure in a program that leaves no choice points.
        pub fn fail(&mut self) -> Outcome {
            self.trail.charge(self.at(), self.start, Trail::ATTEMPT);
            Outcome::Fail(self.next_start)
        }

        /// Whether only the preferred match will do.
        pub fn wants_span(&self) -> bool {
            self.trail.goal == Goal::Span
        }

        /// The outcome of a match that ends here.
        pub fn success(&self) -> Outcome {
            Outcome::Match(self.at())
        }
    }
}
