//! Several symbols a step, for machines with two or four classes that matter.
//!
//! Vectors classify 32 bytes at once. The class numbers of eight bytes (or four) are packed into
//! one, which picks the map that those bytes compose to.

use super::{Kernel, LONG, State, Stretch, TRAP, maps};
use crate::kernel::Nibbles;
use crate::simd::{self, Routine, Simd};

const BLOCK: usize = 32;

/// Steps by `8 / BITS` bytes, where class numbers have `BITS` bits, among `STATES` states.
pub struct Stride<'a, K, const BITS: usize, const STATES: usize> {
    /// The bytes that have a class number. A block with any other goes to `rest`.
    pub nibbles: Nibbles<'a>,
    /// For each bit of a class number, the rectangles in which it is clear.
    pub planes: [u8; BITS],
    /// 256 maps. With two bits, the low nibble of the index has the low bits of the four classes.
    pub maps: &'a [u8],
    /// Runs short inputs, tails, other bytes and other states.
    pub rest: K,
}

impl<K: Kernel, const BITS: usize, const STATES: usize> Kernel for Stride<'_, K, BITS, STATES> {
    #[inline(always)]
    fn run(&self, state: State, input: &[u8]) -> State {
        if input.len() < LONG {
            self.rest.run(state, input)
        } else {
            simd::widest(self, input, state)
        }
    }
}

impl<K, const BITS: usize, const STATES: usize> Stride<'_, K, BITS, STATES> {
    /// Runs whole blocks until one has a byte without a class. Gives the state and the bytes read.
    #[inline(always)]
    fn blocks<S: Simd>(&self, simd: S, input: &[u8], mut state: u8) -> (u8, usize) {
        let (set, narrow) = (self.nibbles.load(simd), simd.narrow());
        let maps = &self.maps[..256 * STATES];
        let mut states = narrow.splat(state);
        let mut read = 0;
        for block in input.as_chunks::<BLOCK>().0 {
            let (mut unclassified, mut bits) = (0, [0u32; 2]);
            for offset in (0..BLOCK).step_by(S::WIDTH) {
                let rectangles = set.of(simd.load(&block[offset..]));
                unclassified |= simd.zeros(rectangles);
                for (bits, &plane) in bits.iter_mut().zip(&self.planes) {
                    *bits |= simd.zeros(simd.and(rectangles, simd.splat(plane))) << offset;
                }
            }
            if unclassified != 0 {
                break;
            }
            let picks = if BITS == 1 { [bits[0].to_le_bytes(); 2] } else { interleave(bits) };
            for &picks in &picks[..BITS] {
                match maps.first_chunk() {
                    Some(maps) if STATES == 16 => states = maps::apply(narrow, maps, states, picks),
                    _ => {
                        for pick in picks {
                            let map = &maps[usize::from(pick) * STATES..][..STATES];
                            state = map[usize::from(state)];
                        }
                    }
                }
            }
            read += BLOCK;
            if STATES == 16 {
                state = narrow.first_byte(states);
            }
            if State::from(state) == TRAP {
                break;
            }
        }
        (state, read)
    }
}

/// Eight bytes, each with a nibble of `low` under the same nibble of `high`.
#[inline(always)]
fn interleave([low, high]: [u32; 2]) -> [[u8; 4]; 2] {
    const NIBBLES: u32 = 0x0F0F_0F0F;
    let even = (low & NIBBLES | (high & NIBBLES) << 4).to_le_bytes();
    let odd = (low >> 4 & NIBBLES | high & !NIBBLES).to_le_bytes();
    [[even[0], odd[0], even[1], odd[1]], [even[2], odd[2], even[3], odd[3]]]
}

impl<K: Kernel, const BITS: usize, const STATES: usize> Routine for Stride<'_, K, BITS, STATES> {
    type Argument = State;
    type Output = State;

    #[inline(always)]
    fn vector<S: Simd>(&self, simd: S, mut input: &[u8], mut state: State) -> State {
        let mut stretch = Stretch::new();
        while !input.is_empty() && state != TRAP {
            let mut read = 0;
            if (state as usize) < STATES {
                let reached;
                (reached, read) = self.blocks(simd, input, state as u8);
                state = reached.into();
            }
            let end = input.len().min(read + BLOCK.max(stretch.after_gaining(read)));
            state = self.portable(&input[read..end], state);
            input = &input[end..];
        }
        state
    }

    #[inline(never)]
    fn portable(&self, input: &[u8], state: State) -> State {
        self.rest.run(state, input)
    }
}
