//! Parallel bit streams (Cameron and others, 2014), for an input that fits in one vector.
//!
//! A *stream* has a bit for each byte of the input that is in some set. A *marker* is a bit at each
//! position that the expression so far can reach. Each operator moves all markers at once by a few
//! operations on a word, so the whole check has no loop and no branch on the input or its length.

use super::shortcut::Shortcut;
use crate::cast::{low_byte, number};
use crate::kernel::{Nibbles, u32_at};
use crate::simd::Simd;

const SHORTEST: usize = 4;
const LONGEST: usize = 32;

/// The streams of the single bytes, and then those of the larger sets.
type Streams = [u64; 12];

/// An expression over streams.
#[derive(Clone, Copy)]
pub struct Parabix<'a, E> {
    /// The sets of one byte.
    pub bytes: &'a [u8],
    /// Rectangles from which the larger sets are made.
    pub nibbles: Nibbles<'a>,
    /// The rectangles of each larger set.
    pub sets: &'a [u8],
    /// Whether the expression is that of the ASCII members only, and there are others.
    pub has_wide_members: bool,
    /// The expression.
    pub expression: E,
}

impl<E: Advance> Shortcut for Parabix<'_, E> {
    #[inline(always)]
    fn decide<S: Simd>(&self, simd: S, input: &[u8]) -> Option<bool> {
        if const { S::WIDTH < LONGEST } || !(SHORTEST..=LONGEST).contains(&input.len()) {
            return None;
        }
        let bytes = load(simd, input);
        if self.has_wide_members && simd.zeros(simd.and(bytes, simd.splat(0x80))) != S::FULL {
            return None;
        }
        let (rectangles, mut streams) = (self.nibbles.load(simd).of(bytes), Streams::default());
        for (stream, &byte) in streams.iter_mut().zip(self.bytes) {
            *stream = simd.mask(simd.equal(bytes, simd.splat(byte))).into();
        }
        for (stream, &set) in streams[self.bytes.len()..].iter_mut().zip(self.sets) {
            *stream = (!simd.zeros(simd.and(rectangles, simd.splat(set)))).into();
        }
        // Markers only move forward, so what lies past the input cannot reach this one.
        Some(self.expression.advance(&streams, 1) >> input.len() & 1 == 1)
    }
}

/// The input, followed by zeros. Loads that would pass its end are moved back, and a shuffle puts
/// their bytes in place.
#[inline(always)]
fn load<S: Simd>(simd: S, input: &[u8]) -> S::Vector {
    static PLACES: [[u8; LONGEST]; LONGEST + 1] = {
        let (mut places, mut cell) = ([[0x80; LONGEST]; LONGEST + 1], SHORTEST * LONGEST);
        while cell < LONGEST * (LONGEST + 1) {
            let (length, at) = (cell / LONGEST, cell % LONGEST);
            if at < length {
                let end = if at < 16 { at / 4 * 4 + 4 } else { LONGEST };
                places[length][at] = low_byte(number(at % 16 + end.saturating_sub(length)));
            }
            cell += 1;
        }
        places
    };
    let word = |at: usize| u32_at(&input[at.min(input.len() - 4)..][..4], 0);
    let last = core::hint::select_unpredictable(input.len() < 16, &PLACES[0][..16], input);
    let (narrow, mut halves) = (simd.narrow(), [0; LONGEST]);
    narrow.store(narrow.words([word(0), word(4), word(8), word(12)]), &mut halves);
    narrow.store(narrow.load(&last[last.len() - 16..]), &mut halves[16..]);
    simd.lookup(simd.load(&halves), simd.load(&PLACES[input.len()]))
}

/// A part of an expression.
pub trait Advance {
    /// The positions at which a match ends that starts at one of `markers`.
    fn advance(&self, streams: &Streams, markers: u64) -> u64;
}

/// What each operator does to the markers.
macro_rules! advance {
    ($($name:ident$(<$($part:ident),*>)?: |$self:ident, $streams:ident, $markers:ident| $body:expr;)*) => {$(
        impl$(<$($part: Advance),*>)? Advance for $name$(<$($part),*>)? {
            #[inline(always)]
            fn advance(&$self, $streams: &Streams, $markers: u64) -> u64 {
                $body
            }
        }
    )*};
}

/// One byte of the stream with this number.
#[derive(Clone, Copy)]
pub struct Once(pub u8);
/// Any number of bytes of the stream with this number.
#[derive(Clone, Copy)]
pub struct Many(pub u8);
/// One or more bytes of the stream with this number, to the end of their run. It leaves false markers
/// on bytes of the stream, so nothing that follows may start with one.
#[derive(Clone, Copy)]
pub struct ScanThrough(pub u8);
/// Concatenation.
#[derive(Clone, Copy)]
pub struct Then<A, B>(pub A, pub B);
/// Union.
#[derive(Clone, Copy)]
pub struct Either<A, B>(pub A, pub B);
/// Union with the empty string.
#[derive(Clone, Copy)]
pub struct Maybe<A>(pub A);

/// The star of a local language: one in which a byte alone decides which may follow it.
#[derive(Clone, Copy)]
pub struct LocalStar<F, P, L> {
    /// Matches the bytes that a word can start with.
    pub first: F,
    /// Matches the pairs of bytes that can be neighbours, in a word or between two.
    pub pairs: P,
    /// Matches the bytes that a word can end with.
    pub last: L,
}

advance! {
    Once: |self, streams, markers| (markers & streams[usize::from(self.0)]) << 1;
    Many: |self, streams, markers| match_star(markers, streams[usize::from(self.0)]);
    ScanThrough: |self, streams, markers| {
        let stream = streams[usize::from(self.0)];
        (markers & stream) + stream
    };
    Then<A, B>: |self, streams, markers| self.1.advance(streams, self.0.advance(streams, markers));
    Either<A, B>: |self, streams, markers| self.0.advance(streams, markers) | self.1.advance(streams, markers);
    Maybe<A>: |self, streams, markers| markers | self.0.advance(streams, markers);
    LocalStar<F, P, L>: |self, streams, markers| {
        let may_follow = self.pairs.advance(streams, !0) >> 1;
        let reached = match_star(self.first.advance(streams, markers), may_follow);
        markers | reached & self.last.advance(streams, !0)
    };
}

/// Every position that a marker reaches along a run of `stream`: the carry of an addition crosses it.
#[inline(always)]
fn match_star(markers: u64, stream: u64) -> u64 {
    ((markers & stream) + stream) ^ stream | markers
}

impl<A: Advance + ?Sized> Advance for &A {
    fn advance(&self, streams: &Streams, markers: u64) -> u64 {
        (**self).advance(streams, markers)
    }
}
