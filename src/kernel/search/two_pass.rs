//! Groups for a match that an automaton finds.

use super::backtrack::trail::{Attempt, Outcome, Trail};
use super::engine::{Capturer, Engine, Goal, Span};
use super::scratch::Scratch;

/// Finds the span first, and then the groups inside it.
pub struct TwoPass<'a> {
    /// Finds the span.
    pub finder: &'a dyn Engine,
    /// The quick way to the groups.
    pub program: Option<&'a dyn Attempt>,
    /// How much it may waste for each byte.
    pub patience: usize,
    /// The sure way, unless the program never gives up.
    pub capturer: Option<&'a dyn Capturer>,
}

impl Engine for TwoPass<'_> {
    fn find(&self, text: &[u8], from: usize, goal: Goal, scratch: &mut Scratch) -> Option<Span> {
        self.finder.find(text, from, goal, scratch)
    }

    fn captures(
        &self,
        text: &[u8],
        from: usize,
        slots: &mut [usize],
        scratch: &mut Scratch,
    ) -> Option<Span> {
        let span = self.finder.find(text, from, Goal::Span, scratch)?;
        let trail = &mut Trail::new(span.0, Goal::Span, self.patience, slots);
        let outcome = self.program.map(|program| program.attempt(text, span.0, trail));
        scratch.count(trail.reach());
        if let (None | Some(Outcome::GaveUp), Some(capturer)) = (outcome, self.capturer) {
            capturer.capture(text, span, slots, scratch);
        }
        Some(span)
    }
}
