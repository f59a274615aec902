//! A guess at which states of a product real texts will reach. It follows made-up members of each
//! pattern through the product, and counts. A wrong guess costs speed and never a match.

use super::factors::{DONE, Factors};
use crate::search::columns::Columns;
use crate::search::frequency::Text;
use crate::tables::bytes::ByteSet;
use automata_core::LimitError;
use automata_core::internals::{Interner, Meter};

const WALKS_PER_PATTERN: usize = 40;
const MAX_LENGTH: usize = 100;

#[derive(Default)]
pub(super) struct Traffic {
    /// Each is a state of every living pattern.
    states: Interner,
    visits: Vec<usize>,
    /// Of a linear congruential generator, so that every build guesses the same.
    seed: u64,
}

impl Traffic {
    /// Walks from `start`, until `meter` stops it if not before.
    pub(super) fn new(
        factors: &mut Factors,
        columns: &Columns,
        start: &[u32],
        meter: &mut Meter,
    ) -> Self {
        // Fields hold far more digits than prose does.
        let digits = ByteSet::range(b'0'..=b'9');
        let weight = |&bytes| {
            (4096.0 * (Text::Ascii.share(bytes) + 4.0 * Text::Ascii.share(bytes & digits))) as u64
        };
        let (weights, mut traffic) =
            (Vec::from_iter(columns.narrow.iter().map(weight)), Self::default());
        _ = (0..WALKS_PER_PATTERN * start.len()).try_for_each(|walk| {
            traffic.walk(factors, &weights, start, start[walk % start.len()], meter)
        });
        traffic
    }

    pub(super) fn visits(&mut self, living: &[u32]) -> &mut usize {
        let state = self.states.intern(living);
        self.visits.resize(self.states.len(), 0);
        &mut self.visits[state]
    }

    /// Reads symbols that keep one pattern alive, which is in the state `own`.
    fn walk(
        &mut self,
        factors: &mut Factors,
        weights: &[u64],
        start: &[u32],
        mut own: u32,
        meter: &mut Meter,
    ) -> Result<(), LimitError> {
        let mut living = start.to_vec();
        for _ in 0..MAX_LENGTH {
            *self.visits(&living) += 1;
            meter.spend(weights.len() / 2 + 2 * living.len())?;
            living.iter().try_for_each(|&state| factors.expand(state, meter))?;
            let row = &factors.rows[own as usize];
            let Some(mut column) = self.draw(row, weights, DONE).filter(|_| living.len() > 1)
            else {
                break;
            };
            // What ends a field is rare in prose, and yet every field ends.
            if self.below(6) == 0 {
                column = self.draw(row, weights, row[column] / 2).unwrap_or(column);
            }
            own = row[column] / 2;
            living.retain_mut(|state| {
                *state = factors.rows[*state as usize][column] / 2;
                *state != DONE
            });
        }
        Ok(())
    }

    /// A column, by weight, among those that lead to a living state other than `shunned`.
    fn draw(&mut self, row: &[u32], weights: &[u64], shunned: u32) -> Option<usize> {
        let (mut drawn, mut total, mut column) = (None, 0, 0);
        while column < weights.len() {
            if row[column] / 2 != DONE && row[column] / 2 != shunned && weights[column] > 0 {
                total += weights[column];
                if self.below(total) < weights[column] {
                    drawn = Some(column);
                }
            }
            column += 1;
        }
        drawn
    }

    fn below(&mut self, bound: u64) -> u64 {
        self.seed = self.seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (self.seed >> 33) % bound
    }
}
