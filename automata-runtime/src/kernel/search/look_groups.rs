//! The groups inside positive look-arounds, after Barrière and Pit-Claudel. A match only notes where it
//! last passed each look-around, and the body is run there once more, for its groups.

use super::engine::{Engine, Goal, Search, Span, UNSET, engines};
use super::nfa::pike::Pike;
use super::scratch::Scratch;
use super::spans::start_of_run;
use crate::kernel::nibbles::Nibbles;

/// Fills in the groups that `engine` leaves out.
pub struct LookGroups<'a> {
    /// Finds the match. Where it passes a look-around, it gives the first group inside an empty span.
    pub engine: &'a dyn Engine,
    /// The bodies.
    pub bodies: &'a [GroupsOf<'a>],
}

/// Some groups of one look-around.
pub struct GroupsOf<'a> {
    /// Their first slot.
    pub first: usize,
    /// The number of their slots.
    pub slots: usize,
    /// Finds them, from the place of the look-around.
    pub engine: &'a dyn Engine,
}

impl Search for LookGroups<'_> {
    #[inline(always)]
    fn find(&self, text: &[u8], from: usize, goal: Goal, scratch: &mut Scratch) -> Option<Span> {
        self.engine.find(text, from, goal, scratch)
    }

    #[inline(always)]
    fn captures(
        &self,
        text: &[u8],
        from: usize,
        slots: &mut [usize],
        scratch: &mut Scratch,
    ) -> Option<Span> {
        let span = self.engine.captures(text, from, slots, scratch)?;
        for body in self.bodies {
            let slots = &mut slots[body.first..][..body.slots];
            if let at @ ..UNSET = slots[1] {
                slots.fill(UNSET);
                body.engine.captures(text, at, slots, &mut Scratch::lone());
            }
        }
        Some(span)
    }
}

/// Finds the longest match that *ends* where it is asked to start: that of a look-behind.
pub struct Behind<'a> {
    /// The body.
    pub body: &'a Pike<'a>,
    /// The most bytes in a match.
    pub longest: usize,
    /// Every byte that a match can have.
    pub bytes: Nibbles<'a>,
}

impl Search for Behind<'_> {
    #[inline(always)]
    fn find(&self, text: &[u8], end: usize, _: Goal, scratch: &mut Scratch) -> Option<Span> {
        let floor =
            start_of_run::<false>(self.bytes.0, text, end.saturating_sub(self.longest), end);
        self.body.find_ending(text, floor, end, scratch)
    }

    #[inline(always)]
    fn captures(
        &self,
        text: &[u8],
        end: usize,
        slots: &mut [usize],
        scratch: &mut Scratch,
    ) -> Option<Span> {
        let span = self.find(text, end, Goal::Span, scratch)?;
        super::engine::Capturer::capture(self.body, text, span, slots, scratch);
        Some(span)
    }
}

engines!(LookGroups<'_>, Behind<'_>);
