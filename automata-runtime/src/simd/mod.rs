//! Vectors of bytes: the one module with `unsafe` code.
//!
//! A [`Routine`] is written once, in safe code, over the [`Simd`] trait. A value of a `Simd` type is
//! proof that the processor has its instructions: only this module makes one, after checking. The
//! two operations that touch memory take a slice and check its length, so no table or input can
//! make a routine unsound.

#![allow(unsafe_code)]

/// Defines methods of [`Simd`] whose intrinsics touch no memory.
#[allow(unused_macros, reason = "some processors have no vector code")]
macro_rules! register_operations {
    ($self:ident; $($name:ident($($argument:ident: $type:ty),*) -> $output:ty = $body:expr;)*) => {$(
        #[inline(always)]
        fn $name($self, $($argument: $type),*) -> $output {
            // SAFETY: these intrinsics need only their instruction set, which `self` proves.
            unsafe { $body }
        }
    )*};
}

#[cfg(all(test, unix))]
pub(crate) mod guarded;

#[cfg_attr(all(target_arch = "x86_64", target_feature = "sse2"), path = "x86.rs")]
#[cfg_attr(
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
    path = "neon.rs"
)]
#[cfg_attr(all(target_arch = "wasm32", target_feature = "simd128"), path = "simd128.rs")]
mod arch;

pub(crate) mod ranges;

pub(crate) use arch::{narrowest, widest};

/// An instruction set. Every operation works on each byte of a vector.
pub(crate) trait Simd: Copy {
    type Vector: Copy;
    /// The same instruction set on 16 bytes.
    type Narrow: Simd;
    /// The bytes in a vector: 16 or 32.
    const WIDTH: usize;
    /// A mask with every byte's bit set.
    const FULL: u32 = u32::MAX >> (32 - Self::WIDTH);

    fn narrow(self) -> Self::Narrow;
    /// The first `WIDTH` bytes. Panics if there are fewer.
    fn load(self, bytes: &[u8]) -> Self::Vector;
    /// Writes the first `WIDTH` bytes. Panics if there are fewer.
    fn store(self, vector: Self::Vector, bytes: &mut [u8]);
    /// These bytes, in every 16 of the vector.
    fn repeat(self, bytes: &[u8; 16]) -> Self::Vector;
    /// These little-endian words, in every 16 bytes of the vector.
    fn words(self, words: [u32; 4]) -> Self::Vector;
    fn splat(self, byte: u8) -> Self::Vector;
    fn and(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn or(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn min(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// 0xFF where the bytes are equal, and 0 elsewhere.
    fn equal(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// 0xFF where a byte lies from `low` to `high`, which are not all 256, and 0 elsewhere.
    fn within(self, bytes: Self::Vector, low: u8, high: u8) -> Self::Vector;
    fn high_nibbles(self, bytes: Self::Vector) -> Self::Vector;
    /// `table[index]`, within each 16 bytes. An index from 128 on gives 0, and one from 16 on any byte.
    fn lookup(self, table: Self::Vector, index: Self::Vector) -> Self::Vector;
    /// A bit for each byte of the result of a comparison, the first byte lowest.
    fn mask(self, flags: Self::Vector) -> u32;
    /// Every four bytes, which are below 4, as one: in order, and the first in the lowest bits.
    fn pack_two_bits(self, vectors: [Self::Vector; 4]) -> Self::Vector;
    fn first_byte(self, bytes: Self::Vector) -> u8;

    /// A bit for each byte that is zero.
    #[inline(always)]
    fn zeros(self, bytes: Self::Vector) -> u32 {
        self.mask(self.equal(bytes, self.splat(0)))
    }
}

/// One computation over a slice, with and without vectors.
pub(crate) trait Routine {
    type Argument;
    type Output;

    /// Must be `#[inline(always)]`, as must all that it calls with `simd`: code gets the use of an
    /// instruction set only by being inlined into the function that enables it.
    fn vector<S: Simd>(&self, simd: S, input: &[u8], argument: Self::Argument) -> Self::Output;
    fn portable(&self, input: &[u8], argument: Self::Argument) -> Self::Output;
}

/// The widest vector that routines may use. Tests lower it to reach every instruction set.
#[inline(always)]
fn width_allowed() -> usize {
    #[cfg(test)]
    return WIDTH_ALLOWED.get();
    #[cfg(not(test))]
    usize::MAX
}

#[cfg(test)]
std::thread_local! {
    static WIDTH_ALLOWED: core::cell::Cell<usize> = const { core::cell::Cell::new(usize::MAX) };
}

/// Runs `test` once for each width of vector, and once without vectors.
#[cfg(test)]
pub(crate) fn at_each_level(mut test: impl FnMut()) {
    for &width in arch::WIDTHS.iter().chain(&[0]) {
        WIDTH_ALLOWED.set(width);
        test();
    }
    WIDTH_ALLOWED.set(usize::MAX);
}
