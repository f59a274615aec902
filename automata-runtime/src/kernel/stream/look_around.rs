//! Decides a look-around in a stream, by running its body outwards from the position.
//!
//! A run that reaches the end of the text waits there. Runs from different places soon have the same threads, so each
//! notes its threads now and then, and a later one that has the same takes its answer.

use super::StreamLookAround;
use super::step::{END, NotYet, Place, Stepper, Wanted};
use crate::cast;
use alloc::collections::BTreeMap;
use alloc::vec::Vec;

/// A run notes its threads once in so many bytes.
const STRIDE: u64 = 32;

/// A position in the stream, and the threads that a run had there.
type Note = (u64, Vec<u32>);

#[derive(Clone, Default)]
pub(super) struct LookAround {
    stepper: Stepper,
    /// Where the last run began, and its answer unless it is waiting.
    origin: Option<(u64, Option<bool>)>,
    at: u64,
    threads: Vec<u32>,
    notes: Vec<Note>,
    /// How many of those it had made when it last matched.
    matched_after: Option<usize>,
    /// Whether a match comes after each note of the earlier runs.
    answers: BTreeMap<Note, bool>,
}

impl LookAround {
    pub(super) fn holds(
        &mut self,
        plan: &StreamLookAround<'_>,
        place: Place<'_>,
    ) -> Result<bool, NotYet> {
        let origin = place.text.offset(place.at);
        match self.origin {
            Some((last, Some(answer))) if last == origin => return Ok(answer),
            Some((last, None)) if last == origin => {}
            _ => {
                (self.origin, self.at, self.matched_after) = (Some((origin, None)), origin, None);
                self.threads.clear();
                self.threads.extend([END, cast::number(plan.nodes.start), END]);
                self.notes.clear();
            }
        }
        self.run(plan, Place { nodes: plan.nodes, look_arounds: plan.inner, ..place })?;
        while let Some(oldest) =
            self.answers.first_entry().filter(|it| it.key().0 < place.text.base)
        {
            oldest.remove();
        }
        let matched_after = self.matched_after;
        self.answers.extend(self.notes.drain(..).zip((0..).map(|note| Some(note) < matched_after)));
        let answer = matched_after.is_some() != plan.is_negated;
        self.origin = Some((origin, Some(answer)));
        Ok(answer)
    }

    fn run(&mut self, plan: &StreamLookAround<'_>, place: Place<'_>) -> Result<(), NotYet> {
        let (text, reader) = (place.text, &place.automaton.reader);
        let wanted = match (plan.has_groups, plan.is_behind) {
            (false, _) => Wanted::Any,
            (true, false) => Wanted::Preferred,
            (true, true) => Wanted::All,
        };
        loop {
            let at = text.index(self.at);
            let symbol = if plan.is_behind {
                Some(reader.before(text.bytes, at))
            } else {
                text.symbol(reader, at)
            };
            self.stepper.step(
                Place { at, ..place },
                &self.threads,
                symbol.map(|it| it.0),
                wanted,
            )?;
            if self.stepper.matched.is_some() {
                self.matched_after = Some(self.notes.len());
            }
            if self.stepper.survivors.is_empty()
                || (wanted == Wanted::Any && self.matched_after.is_some())
            {
                return Ok(());
            }
            core::mem::swap(&mut self.threads, &mut self.stepper.next);
            let (length, from) = (cast::offset(symbol.map_or(0, |it| it.1)), self.at);
            self.at = if plan.is_behind { from - length } else { from + length };
            if self.at / STRIDE != from / STRIDE {
                let note = (self.at, self.threads.clone());
                if let Some(&matches) = self.answers.get(&note) {
                    self.matched_after = matches.then_some(self.notes.len()).or(self.matched_after);
                    return Ok(());
                }
                self.notes.push(note);
            }
        }
    }
}
