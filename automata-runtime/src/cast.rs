//! The conversions between integers that `From` lacks, or lacks in `const` code.
//!
//! `usize` may have as few as 16 bits, where `code_point as usize` takes U+10061 for `a`. So Clippy
//! refuses `as` in the rest of the runtime, and each function here says what becomes of a value
//! that does not fit.

#![allow(clippy::as_conversions)]

/// A number as an index or a length. One that does not fit becomes `usize::MAX`, which lies past
/// the end of every slice.
#[inline(always)]
pub(crate) const fn index(number: u32) -> usize {
    if number as usize as u32 == number { number as usize } else { usize::MAX }
}

/// An index as a number. One that does not fit becomes `u32::MAX`.
#[inline(always)]
pub(crate) const fn number(index: usize) -> u32 {
    if index as u32 as usize == index { index as u32 } else { u32::MAX }
}

/// A byte as an index, which always fits.
#[inline(always)]
pub(crate) const fn byte_index(byte: u8) -> usize {
    byte as usize
}

/// A byte as a number, which always fits.
#[inline(always)]
pub(crate) const fn byte_number(byte: u8) -> u32 {
    byte as u32
}

/// Two bytes as a number, which always fits.
#[inline(always)]
pub(crate) const fn half_number(half: u16) -> u32 {
    half as u32
}

/// Two bytes as an index, which always fits.
#[allow(dead_code, reason = "only debug builds have a use for it")]
#[inline(always)]
pub(crate) const fn half_index(half: u16) -> usize {
    half as usize
}

/// The low 16 bits.
#[allow(dead_code, reason = "only debug builds have a use for it")]
#[inline(always)]
pub(crate) const fn low_quarter(index: usize) -> u16 {
    index as u16
}

/// The low 8 bits.
#[inline(always)]
pub(crate) const fn low_byte(number: u32) -> u8 {
    number as u8
}

/// The low 32 bits.
#[inline(always)]
pub(crate) const fn low_half(word: u64) -> u32 {
    word as u32
}

/// An index as an offset in a stream, which always fits.
#[cfg(feature = "alloc")]
#[inline(always)]
pub(crate) const fn offset(index: usize) -> u64 {
    index as u64
}
