//! The steps of a lexer's direct code that take more than one byte.
//!
//! A debug build inlines none of them, which keeps the lexer's one stack frame small.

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
    while let Some(chunk) = text.get(at..at.wrapping_add(16)).and_then(<[u8]>::first_chunk) {
        match ranges::first_stop::<INSIDE, N>(chunk, ranges) {
            ranges::Stop::At(offset) => return at + offset,
            ranges::Stop::Later => at += 16,
            ranges::Stop::Unknown => break,
        }
    }
    run_by_bytes(text, at, members)
}

/// Whether `literal` stands at `at`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn has_literal<const N: usize>(text: &[u8], at: usize, literal: &[u8; N]) -> bool {
    text.get(at..).and_then(<[u8]>::first_chunk) == Some(literal)
}
