//! The steps of a lexer's direct code that take more than one byte.
//!
//! A debug build inlines none of them, which keeps the lexer's one stack frame small.

use crate::cast;
use crate::simd::ranges::{self, Range};

/// The entry for `byte` in a table.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn byte_entry(table: &[u8; 256], byte: u8) -> usize {
    usize::from(table[usize::from(byte)])
}

/// The first position from `at` on whose byte has a zero in `members`, or the end.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run_by_bytes(text: &[u8], mut at: usize, members: &[u8; 256]) -> usize {
    while at < text.len() && members[usize::from(text[at])] != 0 {
        at += 1;
    }
    at
}

/// The same, where the members are also the bytes of `ranges` or, unless `INSIDE`, all others.
/// A run of under 16 bytes takes no branch that depends on its length.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run_by_vectors<const INSIDE: bool, const N: usize>(
    text: &[u8],
    mut at: usize,
    members: &[u8; 256],
    ranges: &[Range; N],
) -> usize {
    while let Some(bytes) = chunk(text, at) {
        match stops::<INSIDE, N>(bytes, ranges) {
            0 => at += 16,
            stops => return at + cast::index(stops.trailing_zeros()),
        }
    }
    run_by_bytes(text, at, members)
}

/// Where names end among 64 bytes of the source. It is kept from one token to the next, so that the
/// end of most names costs a shift, and nothing waits for a vector.
#[derive(Clone, Copy, Default)]
pub struct Window {
    start: usize,
    /// A bit for each byte from `start` on that is in no name.
    stops: u64,
}

/// As [`run_by_vectors`], for the one set of a lexer that `window` is kept for.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run_in_window<const INSIDE: bool, const N: usize>(
    text: &[u8],
    mut at: usize,
    members: &[u8; 256],
    ranges: &[Range; N],
    window: &mut Window,
) -> usize {
    let offset = at.wrapping_sub(window.start);
    if ranges::ARE_FAST && offset < 64 && window.stops >> offset != 0 {
        return at + cast::index((window.stops >> offset).trailing_zeros());
    }
    while let Some(bytes) = chunk::<64>(text, at) {
        *window = Window { start: at, stops: 0 };
        for (number, bytes) in bytes.as_chunks().0.iter().enumerate() {
            window.stops |= u64::from(stops::<INSIDE, N>(bytes, ranges)) << (16 * number);
        }
        if window.stops != 0 {
            return at + cast::index(window.stops.trailing_zeros());
        }
        at += 64;
    }
    run_by_vectors::<INSIDE, N>(text, at, members, ranges)
}

/// The bytes at `at`, if there are that many and vectors to test them with.
#[inline(always)]
fn chunk<const LENGTH: usize>(text: &[u8], at: usize) -> Option<&[u8; LENGTH]> {
    if ranges::ARE_FAST { text.get(at..at.wrapping_add(LENGTH))?.first_chunk() } else { None }
}

#[inline(always)]
fn stops<const INSIDE: bool, const N: usize>(bytes: &[u8; 16], ranges: &[Range; N]) -> u32 {
    u32::from(ranges::inside(bytes, ranges)) ^ if INSIDE { 0xFFFF } else { 0 }
}

/// Whether `literal` stands at `at`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn has_literal<const N: usize>(text: &[u8], at: usize, literal: &[u8; N]) -> bool {
    text.get(at..).and_then(<[u8]>::first_chunk) == Some(literal)
}
