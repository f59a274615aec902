//! Speculation: four lanes of the input run side by side, so that their loads overlap.
//!
//! Most machines soon forget where they were, so the bytes before a lane nearly always give its
//! first state. Each guess is checked against the end of the lane before, and a miss is run again.

use super::scalar::Steps;
use super::{Kernel, State, TRAP};
use crate::cast;
use crate::kernel::u16_at;

const LANES: usize = 4;
const LANE: usize = 2048;
const ROUND: usize = LANES * LANE;
/// How many bytes a guess is made from.
const RUN_UP: usize = 64;

/// Runs a table in lanes.
pub struct Speculative<'a, K> {
    /// For each byte, as a `u16`, the state that it most often leads to. A guess that dies goes on
    /// from there.
    pub likely: &'a [u8; 512],
    /// The table.
    pub rest: K,
}

impl<K: Steps + Copy> Kernel for Speculative<'_, K> {
    #[inline(always)]
    fn run(&self, state: State, input: &[u8]) -> State {
        if input.len() < ROUND {
            self.rest.walk(state, input)
        } else {
            run_long(self, state, input)
        }
    }
}

/// The likely first state of each lane of `round`. Only that of the first is known.
#[inline(always)]
fn guess<K: Steps + Copy>(
    lanes: &Speculative<'_, K>,
    state: State,
    round: &[u8; ROUND],
) -> [State; LANES] {
    let mut guesses = [state; LANES];
    for at in LANE - RUN_UP..LANE {
        for lane in 1..LANES {
            let byte = round[(lane - 1) * LANE + at];
            guesses[lane] = match K::leave(lanes.rest.one(K::enter(guesses[lane]), byte)) {
                TRAP => cast::number(u16_at(lanes.likely, byte.into())),
                next => next,
            };
        }
    }
    guesses
}

#[inline(never)]
fn run_long<K: Steps + Copy>(
    lanes: &Speculative<'_, K>,
    mut state: State,
    mut input: &[u8],
) -> State {
    // A copy, so that its fields stay in registers.
    let (steps, mut pause) = (lanes.rest, 0);
    // Most inputs that die do so at once.
    if steps.walk_any(state, &input[..RUN_UP]) == TRAP {
        return TRAP;
    }
    while let Some((round, after)) = input.split_first_chunk().filter(|_| state != TRAP) {
        let guesses = guess(lanes, state, round);
        let (mut ends, pairs) = (guesses.map(K::enter), round.as_chunks().0);
        for at in 0..LANE / 2 {
            for lane in 0..LANES {
                ends[lane] = steps.two(ends[lane], pairs[lane * LANE / 2 + at]);
            }
        }
        let mut misses = 0;
        for ((bytes, guess), end) in round.chunks_exact(LANE).zip(guesses).zip(ends) {
            misses += usize::from(guess != state);
            state = if guess == state { K::leave(end) } else { steps.walk_any(state, bytes) };
        }
        // A machine that counts never forgets, so stop guessing for longer after each bad round.
        pause = if misses >= LANES / 2 { 4 * (pause + ROUND) } else { pause / 2 * misses };
        pause = pause.min(after.len());
        (state, input) = (steps.walk_any(state, &after[..pause]), &after[pause..]);
    }
    steps.walk_any(state, input)
}
