//! Groups for a match that an automaton finds.

use super::backtrack::record::Record;
use super::backtrack::trail::{Attempt, Outcome, Trail};
use super::engine::{Capturer, Engine, Goal, Search, Span, engines};
use super::scratch::Scratch;

/// Finds the span first, and then the groups inside it.
pub struct TwoPass<'a> {
    /// Finds the span.
    pub finder: &'a dyn Engine,
    /// The quick way to the groups.
    pub program: Option<&'a dyn Attempt>,
    /// How much it may waste for each byte.
    pub patience: usize,
    /// Whether the capturer is a DFA, to which the program steps aside if it keeps losing.
    pub is_hasty: bool,
    /// The sure way, unless the program never gives up.
    pub capturer: Option<&'a dyn Capturer>,
}

impl Search for TwoPass<'_> {
    #[inline(always)]
    fn find(&self, text: &[u8], from: usize, goal: Goal, scratch: &mut Scratch) -> Option<Span> {
        self.finder.find(text, from, goal, scratch)
    }

    #[inline(always)]
    fn captures(
        &self,
        text: &[u8],
        from: usize,
        slots: &mut [usize],
        scratch: &mut Scratch,
    ) -> Option<Span> {
        let span = self.finder.find(text, from, Goal::Span, scratch)?;
        let trail = &mut Trail::new(span.0, Goal::Span, self.patience, slots);
        let outcome = self.program.and_then(|program| {
            let record = if self.is_hasty { Some(Record::of(self)?) } else { None };
            let outcome = program.attempt(text, span.0, trail);
            record.into_iter().for_each(|record| record.note(outcome == Outcome::GaveUp));
            Some(outcome)
        });
        scratch.count(trail.reach());
        if let (None | Some(Outcome::GaveUp), Some(capturer)) = (outcome, self.capturer) {
            capturer.capture(text, span, slots, scratch);
        }
        Some(span)
    }
}

engines!(TwoPass<'_>);
