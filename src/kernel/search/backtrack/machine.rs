//! The operations that backtracking programs are made of.
//!
//! Generated code calls them with constants. Once they are inlined, the machine is a few registers
//! and each operation a few instructions. A test gives `false` where the program must backtrack.

use super::sets::{self, Sets};
use super::trail::{Frame, Outcome, Stack, Trail};
use crate::cast;
use crate::kernel::nibbles::Nibbles;
use crate::kernel::search::engine::Goal;
use crate::kernel::utf8;

/// The [`Machine::pc`] of an attempt that is just beginning.
pub const START: u32 = u32::MAX;
/// The count of a repeat that has no most.
pub const UNBOUNDED: usize = usize::MAX;

/// One attempt under way.
pub struct Machine<'a, 's> {
    sets: &'a Sets<'a>,
    text: &'a [u8],
    /// The text from the position on.
    rest: &'a [u8],
    start: usize,
    /// No match starts before this, if the attempt fails.
    next_start: usize,
    /// Where the last run began, and how many symbols it has.
    run_start: usize,
    count: usize,
    /// As in a [`Frame`].
    extra: usize,
    pc: u32,
    trail: &'a mut Trail<'s>,
    stack: &'a mut Stack,
}

/// The kind of each byte for assertions: the planner's numbers, and 7 beyond ASCII.
static KINDS: [u8; 256] = {
    let (mut kinds, mut byte) = ([7; 256], 0);
    while byte < 0x80 {
        kinds[cast::byte_index(byte)] = match byte {
            b'\n' => 1,
            b'\r' => 2,
            b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' | b'_' => 3,
            _ => 5,
        };
        byte += 1;
    }
    kinds
};

/// An optimized build inlines every operation. Any other calls them, which it builds sooner.
macro_rules! operations {
    ($($(#[$doc:meta])* pub fn $name:ident $(<const $n:ident: usize>)? ($($inputs:tt)*) $(-> $output:ty)? $body:block)*) => {$(
        $(#[$doc])*
        #[cfg_attr(debug_assertions, inline)]
        #[cfg_attr(not(debug_assertions), inline(always))]
        pub fn $name $(<const $n: usize>)? ($($inputs)*) $(-> $output)? $body
    )*};
}

impl<'a, 's> Machine<'a, 's> {
    #[inline(always)]
    fn at(&self) -> usize {
        self.text.len() - self.rest.len()
    }

    #[inline(always)]
    fn move_to(&mut self, at: usize) {
        self.rest = self.text.get(at..).unwrap_or_default();
    }

    /// Shortens the run to end by `ceiling`, if its floor allows.
    #[inline(always)]
    fn lower_to(&mut self, ceiling: usize) -> bool {
        let (at, mut to) = (self.at(), ceiling.min(self.at()));
        if to < at && !self.sets.classes.are_bytes() {
            to = utf8::last_start(&self.text[..=to]);
        }
        if to < self.extra {
            return false;
        }
        self.trail.charge(at, to, 0);
        self.move_to(to);
        true
    }

    /// The text from the position on.
    #[inline(always)]
    pub(super) fn rest(&self) -> &'a [u8] {
        self.rest
    }

    operations! {
        /// A machine at `start`.
        pub fn new(sets: &'a Sets<'a>, text: &'a [u8], start: usize, trail: &'a mut Trail<'s>, stack: &'a mut Stack) -> Self {
            let (rest, pc) = (text.get(start..).unwrap_or_default(), START);
            Self { sets, text, rest, start, next_start: 0, run_start: 0, count: 0, extra: 0, pc, trail, stack }
        }

        /// Whether `length` bytes are left.
        pub fn has(&self, length: usize) -> bool {
            self.rest.len() >= length
        }

        /// Whether `N` bytes are left, and some of them are beyond ASCII.
        pub fn has_wide<const N: usize>(&self) -> bool {
            self.rest.first_chunk::<N>().is_some_and(|bytes| !bytes.is_ascii())
        }

        /// Whether the byte at `offset`, with the bits of `fold` set, is from `low` to `high`.
        pub fn in_range(&self, offset: usize, fold: u8, low: u8, high: u8) -> bool {
            offset < self.rest.len() && (self.rest[offset] | fold).wrapping_sub(low) <= high - low
        }

        /// [`Self::in_range`] for `N` bytes at once. A range of more than one byte is within ASCII.
        pub fn in_ranges<const N: usize>(&self, offset: usize, fold: u64, low: u64, high: u64) -> bool {
            let (mut word, tops) = ([0; 8], 0x8080_8080_8080_8080 >> (64 - 8 * N));
            word[..N].copy_from_slice(&self.rest[offset..offset + N]);
            let word = u64::from_le_bytes(word) | fold;
            if low == high {
                return word == low;
            }
            // The top bit of each byte survives a subtraction if nothing was borrowed from it.
            (word | tops).wrapping_sub(low) & (high | tops).wrapping_sub(word) & !word & tops == tops
        }

        /// Whether the entry in `table` for the byte at `offset` has `bit`.
        pub fn in_table(&self, offset: usize, table: &[u8; 256], bit: u8) -> bool {
            offset < self.rest.len() && table[usize::from(self.rest[offset])] & bit != 0
        }

        /// Passes over bytes that have been tested.
        pub fn advance(&mut self, length: usize) {
            self.rest = &self.rest[length..];
        }

        /// Reads `symbols`, decoding them.
        pub fn read(&mut self, symbols: &[u8]) -> bool {
            let Some(end) = self.sets.read(symbols, self.text, self.at()) else { return false };
            self.move_to(end);
            true
        }

        /// `\A`.
        pub fn is_at_start(&self) -> bool {
            self.at() == 0
        }

        /// `\z`.
        pub fn is_at_end(&self) -> bool {
            self.rest.is_empty()
        }

        /// Any assertion, as a bit for each pair of kinds.
        pub fn holds(&self, table: u64, needs_characters: bool) -> bool {
            let kind = |byte: Option<&u8>| byte.map_or(0, |&byte| usize::from(KINDS[usize::from(byte)]));
            let (before, after) = (kind(self.text.get(self.at().wrapping_sub(1))), kind(self.rest.first()));
            let pair = match needs_characters && (before == 7 || after == 7) {
                true => self.sets.kinds_around(self.text, self.at()),
                false => 8 * before + after,
            };
            table >> (pair % 64) & 1 == 1
        }

        /// Begins a run with up to `most` bytes, one at a time.
        pub fn step_over(&mut self, table: &[u8; 256], bit: u8, most: usize) {
            let (mut count, most) = (0, most.min(self.rest.len()));
            while count < most && table[usize::from(self.rest[count])] & bit != 0 {
                count += 1;
            }
            (self.run_start, self.count) = (self.at(), count);
            self.advance(count);
        }

        /// Begins a run with up to `most` bytes, a vector at a time.
        pub fn scan(&mut self, set: usize, most: usize) {
            self.run_start = self.at();
            let end = sets::scan(self.sets.nibbles(set), self.text, self.run_start, most);
            self.count = end - self.run_start;
            self.move_to(end);
        }

        /// Carries the run on, to `most` symbols, if it stopped at a byte beyond ASCII.
        pub fn decode_on(&mut self, set: usize, most: usize) {
            if let [0x80..=u8::MAX, ..] = self.rest {
                let (end, left) = self.sets.run(set, self.text, self.at(), most - self.count);
                self.count = most - left;
                self.move_to(end);
            }
        }

        /// Whether the run has `least` symbols.
        pub fn has_counted(&self, least: usize) -> bool {
            self.count >= least
        }

        /// Notes that no other start inside the run can do better, if it began the attempt.
        pub fn skip_run(&mut self, most: usize) {
            if self.run_start == self.start && (most == UNBOUNDED || self.count < most) {
                self.next_start = self.at();
            }
        }

        /// Whether the run, which must be taken whole, has at most `most` symbols. If it has more, so
        /// has the run from each of the next starts.
        pub fn ends_with_run(&mut self, most: usize) -> bool {
            if self.run_start == self.start {
                self.next_start = if self.count > most { self.start + self.count - most } else { self.at() };
            }
            self.count <= most
        }

        /// Lets the run give back all but `least` symbols.
        pub fn set_floor(&mut self, least: usize) {
            self.extra = match least <= 1 || self.run_start + self.count == self.at() {
                true => self.run_start + least,
                false => sets::after_chars(self.text, self.run_start, least),
            };
        }

        /// Keeps the run to the lengths that leave from `least` to `most` bytes of the text.
        pub fn leave(&mut self, least: usize, most: usize) -> bool {
            self.extra = self.extra.max(self.text.len().saturating_sub(most));
            self.lower_to(self.text.len().saturating_sub(least))
        }

        /// Gives back at least `length` bytes.
        pub fn shorten(&mut self, length: usize) -> bool {
            self.at() >= length && self.lower_to(self.at() - length)
        }

        /// Keeps the run from the ends that have failed before, and notes the others as tried.
        pub fn skip_tried(&mut self, memo: usize) -> bool {
            let (floor, at) = (self.extra, self.at());
            let Some(tried) = self.stack.tried.get_mut(memo) else { return true };
            let (first, end) = *tried;
            if !(first..end).contains(&at) {
                *tried = (floor, at + 1);
                return true;
            }
            tried.0 = first.min(floor);
            first > 0 && self.lower_to(first - 1)
        }

        /// Shortens the run to the last place that passes `probe`.
        pub fn give_back(&mut self, probe: &[u8; sets::PROBE_BYTES]) -> bool {
            let (floor, at) = (self.extra, self.at());
            let found = match self.sets.classes.are_bytes() {
                true => sets::last_passing::<false>(probe, self.text, floor, at),
                false => sets::last_passing::<true>(probe, self.text, floor, at),
            };
            let Some(to) = found else { return false };
            self.trail.charge(at, to, 0);
            self.move_to(to);
            true
        }

        /// Leaves a choice point, if the run has more to give back.
        pub fn push_run(&mut self, pc: u32) {
            if self.at() > self.extra {
                self.push(pc);
            }
        }

        /// Lets a lazy repeat take `most` symbols.
        pub fn allow(&mut self, most: usize) {
            self.extra = most;
        }

        /// How many more it may take.
        pub fn allowance(&self) -> usize {
            self.extra
        }

        /// Leaves a choice point for a lazy repeat that has just passed over a run.
        pub fn push_lazy(&mut self, pc: u32) {
            self.extra -= self.count;
            self.push(pc);
        }

        /// Makes a lazy repeat one symbol longer.
        pub fn take_one(&mut self, set: usize) -> bool {
            match self.rest.first() {
                _ if self.extra == 0 => return false,
                Some(&byte) if byte.is_ascii() && Nibbles(self.sets.nibbles(set)).of(byte) != 0 => self.advance(1),
                Some(0x80..) => match self.sets.run(set, self.text, self.at(), 1) {
                    (end, 0) => self.move_to(end),
                    _ => return false,
                },
                _ => return false,
            }
            self.extra -= 1;
            true
        }

        /// [`Self::skip_run`], for a lazy repeat that began the attempt and can take no more.
        pub fn skip_lazy(&mut self) {
            if self.extra > 0 {
                self.next_start = self.at();
            }
        }

        /// Whether the next symbol is in `set`.
        pub fn is_before(&self, set: usize) -> bool {
            match self.rest.first() {
                Some(&byte) if byte.is_ascii() => Nibbles(self.sets.nibbles(set)).of(byte) != 0,
                _ => self.sets.run(set, self.text, self.at(), 1).1 == 0,
            }
        }

        /// Whether the last symbol is in `set`.
        pub fn is_after(&self, set: usize) -> bool {
            self.sets.member_before(set, self.text, self.at()).is_some()
        }

        /// Reads a member of `set` backwards.
        pub fn read_back(&mut self, set: usize) -> bool {
            let Some(length) = self.sets.member_before(set, self.text, self.at()) else { return false };
            self.move_to(self.at() - length);
            true
        }

        /// Ends the look-around that the operation `pc` began, whose body has matched: drops the choice
        /// points of the body and goes back to where it began. It fails only if that has been lost.
        pub fn cut(&mut self, pc: u32) -> bool {
            while let Some(frame) = self.stack.frames.pop() {
                if frame.pc == pc {
                    self.trail.charge(self.at(), frame.at, 0);
                    self.move_to(frame.at);
                    if !self.trail.is_exhausted() {
                        return true;
                    }
                    break;
                }
            }
            self.commit(Frame::LOST);
            false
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

        /// Whether any match will do.
        pub fn takes_any(&self) -> bool {
            self.trail.goal != Goal::Span
        }

        /// The outcome of a match that ends here.
        pub fn success(&self) -> Outcome {
            Outcome::Match(self.at())
        }
    }
}
