//! Several symbols a step, for machines with two or four classes that matter.
//!
//! Vectors classify a block of input, and pack the class numbers of eight bytes (or four) into one.
//! A second machine then reads the packed bytes, each of its moves being that many of the first's.

use super::quads::Quads;
use super::{Backoff, Kernel, State, TRAP};
use crate::kernel::nibbles::{Loaded, Nibbles};
use crate::simd::{self, Routine, Simd};

const BLOCK: usize = 128;
/// The most blocks that are packed and not yet read.
const RING: usize = 4;

/// Steps by `8 / BITS` bytes, where class numbers have `BITS` bits.
pub struct Stride<'a, P, K, const BITS: usize> {
    /// The bytes that have a class number. A block with any other goes to `rest`.
    pub nibbles: Nibbles<'a>,
    /// For each bit of a class number, the rectangles in which it is clear.
    pub planes: [u8; BITS],
    /// How many states `packed` has. It lacks those inside characters.
    pub states: State,
    /// Reads packed bytes, in which the first class number is the lowest.
    pub packed: P,
    /// Runs short inputs, tails, other bytes and other states.
    pub rest: K,
}

impl<P: Quads, K: Kernel, const BITS: usize> Kernel for Stride<'_, P, K, BITS> {
    #[inline(always)]
    fn run(&self, state: State, input: &[u8]) -> State {
        if input.len() < BLOCK {
            self.rest.run(state, input)
        } else {
            simd::widest(self, input, state)
        }
    }
}

/// Packs `block` into the first `16 * BITS` bytes of `packed`, if all its bytes have a class number.
#[inline(always)]
fn pack<S: Simd, const BITS: usize>(
    simd: S,
    set: Loaded<S>,
    planes: [u8; BITS],
    block: &[u8; BLOCK],
    packed: &mut [u8; 32],
) -> bool {
    let (zero, mut least) = (simd.splat(0), simd.splat(u8::MAX));
    for (four, bytes) in block.chunks_exact(4 * S::WIDTH).enumerate() {
        let mut numbers = [zero; 4];
        for (vector, number) in numbers.iter_mut().enumerate() {
            let rectangles = set.of(simd.load(&bytes[vector * S::WIDTH..]));
            least = simd.min(least, rectangles);
            for (bit, plane) in planes.into_iter().enumerate() {
                let is_set = simd.equal(simd.and(rectangles, simd.splat(plane)), zero);
                *number = if BITS == 1 {
                    is_set
                } else {
                    simd.or(*number, simd.and(is_set, simd.splat(1 << bit)))
                };
            }
        }
        if BITS == 1 {
            for (vector, flags) in (4 * four..).zip(numbers) {
                let bits = simd.mask(flags).to_le_bytes();
                packed[vector * S::WIDTH / 8..][..S::WIDTH / 8]
                    .copy_from_slice(&bits[..S::WIDTH / 8]);
            }
        } else {
            simd.store(simd.pack_two_bits(numbers), &mut packed[four * S::WIDTH..]);
        }
    }
    simd.zeros(least) == 0
}

/// Runs whole blocks until one has a byte without a class. Gives the state and the bytes read.
#[inline(always)]
fn run_blocks<S: Simd, P: Quads, K, const BITS: usize>(
    simd: S,
    stride: &Stride<'_, P, K, BITS>,
    input: &[u8],
    state: State,
) -> (State, usize) {
    let (set, narrow, blocks) = (stride.nibbles.load(simd), simd.narrow(), input.as_chunks().0);
    let mut cursor = P::enter(narrow, state);
    // Packing stays some blocks ahead, so that no step waits for its byte to be stored.
    let (mut ring, mut packed, mut read) = ([[0; 32]; RING], 0, 0);
    let mut end = blocks.len();
    while read < end && P::leave(narrow, cursor) != TRAP {
        if packed < end {
            if pack(simd, set, stride.planes, &blocks[packed], &mut ring[packed % RING]) {
                packed += 1;
            } else {
                end = packed;
            }
        }
        if packed - read == RING || (packed == end && read < end) {
            for quad in ring[read % RING][..16 * BITS].as_chunks().0 {
                cursor = stride.packed.four(narrow, cursor, quad);
            }
            read += 1;
        }
    }
    (P::leave(narrow, cursor), read * BLOCK)
}

impl<P: Quads, K: Kernel, const BITS: usize> Routine for Stride<'_, P, K, BITS> {
    type Argument = State;
    type Output = State;

    #[inline(always)]
    fn vector<S: Simd>(&self, simd: S, mut input: &[u8], mut state: State) -> State {
        let mut backoff = Backoff::new();
        while !input.is_empty() && state != TRAP {
            let mut read = 0;
            if state < self.states {
                (state, read) = run_blocks(simd, self, input, state);
            }
            let end = input.len().min(read + BLOCK.max(backoff.after_gaining(read)));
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
