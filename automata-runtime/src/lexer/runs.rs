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
///
/// The first `SINGLY` bytes take a branch each. A vector has no branch to guess wrong, but all that
/// follows must wait for it.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run_by_vectors<const SINGLY: usize, const INSIDE: bool, const N: usize>(
    text: &[u8],
    mut at: usize,
    members: &[u8; 256],
    ranges: &[Range; N],
) -> usize {
    if !ranges::ARE_FAST {
        return run_by_bytes(text, at, members);
    }
    for _ in 0..SINGLY {
        if at >= text.len() || members[usize::from(text[at])] == 0 {
            return at;
        }
        at += 1;
    }
    while let Some(bytes) = text.get(at..at.wrapping_add(16)).and_then(<[u8]>::first_chunk) {
        match stops::<INSIDE, N>(bytes, ranges) {
            0 => at += 16,
            stops => return at + cast::index(stops.trailing_zeros()),
        }
    }
    run_by_bytes(text, at, members)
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
