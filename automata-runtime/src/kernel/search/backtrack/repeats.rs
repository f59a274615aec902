//! The operations for a repeat of one set: passing over its run, and giving back or taking more.

use super::machine::{Backtracking, UNBOUNDED, operations};
use super::sets;
use crate::kernel::nibbles::Nibbles;
use crate::kernel::utf8;
use automata_common::instructions::PROBE_BYTES;

impl Backtracking<'_, '_> {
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

    operations! {
        /// Begins a run with up to `most` bytes, one at a time.
        pub fn step_over(&mut self, test: usize, most: usize) {
            let ((table, bit), mut count, most) = (self.sets.test(test), 0, most.min(self.rest.len()));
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

        /// [`Self::step_over`], and whether the run has `least` symbols.
        pub fn steps_over(&mut self, test: usize, least: usize, most: usize) -> bool {
            self.step_over(test, most);
            self.has_counted(least)
        }

        /// The same for [`Self::scan`].
        pub fn scans(&mut self, set: usize, least: usize, most: usize) -> bool {
            self.scan(set, most);
            self.has_counted(least)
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
            let Some(tried) = self.stack.tried(memo) else { return true };
            let (first, end) = *tried;
            if !(first..end).contains(&at) {
                *tried = (floor, at + 1);
                return true;
            }
            tried.0 = first.min(floor);
            first > 0 && self.lower_to(first - 1)
        }

        /// Shortens the run to the last place that passes `probe`.
        pub fn give_back(&mut self, probe: &[u8; PROBE_BYTES]) -> bool {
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

        /// Whether a lazy repeat with no most starts outside the stretch over which it last failed.
        pub fn is_untried(&mut self, memo: usize) -> bool {
            let at = self.at();
            let Some(tried) = self.stack.tried(memo) else { return true };
            let is_new = !(tried.0..tried.1).contains(&at);
            if is_new {
                *tried = (at, at);
            }
            is_new
        }

        /// Notes that it can take no more, and so has failed at every end up to here.
        pub fn note_tried(&mut self, memo: usize) {
            let at = self.at();
            if let Some(tried) = self.stack.tried(memo) {
                tried.1 = at + 1;
            }
        }

        /// [`Self::step_over`], for as many as the lazy repeat may still take.
        pub fn step_over_lazily(&mut self, test: usize) {
            self.step_over(test, self.extra);
        }

        /// The same for [`Self::scan`].
        pub fn scan_lazily(&mut self, set: usize) {
            self.scan(set, self.extra);
        }

        /// The same for [`Self::decode_on`].
        pub fn decode_on_lazily(&mut self, set: usize) {
            self.decode_on(set, self.extra);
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
                Some(&byte) if byte.is_ascii() && Nibbles(self.sets.nibbles(set)).of(byte) != 0 => _ = self.advance(1),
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
    }
}
