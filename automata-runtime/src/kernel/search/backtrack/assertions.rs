//! The operations that look at the text without reading it: anchors, word boundaries and look-around.

use super::machine::{Backtracking, operations};
use super::trail::Frame;
use crate::cast;
use crate::kernel::nibbles::Nibbles;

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

impl Backtracking<'_, '_> {
    operations! {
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
    }
}
