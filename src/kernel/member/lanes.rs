//! Guessed lanes: four parts of the input run side by side, so that their loads overlap.
//!
//! Most machines soon forget where they were, so the bytes before a lane nearly always give its
//! first state. Each guess is checked against the end of the lane before, and a miss is run again.

use super::scalar::Steps;
use super::{Kernel, State, TRAP};

const LANES: usize = 4;
const LANE: usize = 2048;
/// How many bytes a guess is made from.
const RUN_UP: usize = 64;

/// Runs a table in lanes.
pub struct Lanes<'a, K> {
    /// For each byte, the state that it most often leads to. A guess that dies goes on from there.
    pub likely: &'a [u8; 256],
    /// A [`Table`](super::Table) or [`Pairs`](super::Pairs).
    pub rest: K,
}

impl<K: Steps<Cursor = u8> + Kernel> Kernel for Lanes<'_, K> {
    #[inline(always)]
    fn run(&self, state: State, input: &[u8]) -> State {
        if input.len() < LANES * LANE {
            self.rest.run(state, input)
        } else {
            run_long(self, state as u8, input).into()
        }
    }
}

#[inline(never)]
fn run_long<K: Steps<Cursor = u8>>(lanes: &Lanes<'_, K>, state: u8, input: &[u8]) -> u8 {
    let steps = &lanes.rest;
    // Most inputs that die do so at once.
    if steps.walk_any(state, &input[..RUN_UP]) == TRAP as u8 {
        return TRAP as u8;
    }
    let (mut state, mut input, mut pause) = (state, input, 0);
    while let Some((round, after)) = input.split_first_chunk::<{ LANES * LANE }>() {
        let mut guesses = [state; LANES];
        for at in LANE - RUN_UP..LANE {
            for lane in 1..LANES {
                let byte = round[(lane - 1) * LANE + at];
                let next = steps.one(guesses[lane], byte);
                guesses[lane] = if next == 0 { lanes.likely[usize::from(byte)] } else { next };
            }
        }
        let (mut ends, pairs) = (guesses, round.as_chunks().0);
        for at in 0..LANE / 2 {
            for lane in 0..LANES {
                ends[lane] = steps.two(ends[lane], pairs[lane * LANE / 2 + at]);
            }
        }
        let mut misses = 0;
        for (lane, bytes) in round.chunks_exact(LANE).enumerate() {
            misses += usize::from(guesses[lane] != state);
            state = if guesses[lane] == state { ends[lane] } else { steps.walk_any(state, bytes) };
        }
        // A machine that counts never forgets, so stop guessing for longer after each bad round.
        pause =
            if misses >= LANES - 1 { 2 * pause + LANES * LANE } else { pause / 2 * misses.min(1) };
        let (unguessed, after) = after.split_at(pause.min(after.len()));
        (state, input) = (steps.walk_any(state, unguessed), after);
        if K::is_trap(state) {
            return state;
        }
    }
    steps.walk_any(state, input)
}
