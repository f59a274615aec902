//! Strict UTF-8 decoding, one character at a time.

use crate::cast;

pub(crate) enum Decoded {
    /// A code point and its length.
    Char(u32, usize),
    /// The bytes run out inside what may yet be a character.
    Incomplete,
    Invalid,
}

#[inline(always)]
pub(crate) const fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}

#[inline(always)]
const fn bits(continuation: u8) -> u32 {
    cast::byte_number(continuation & 0x3F)
}

/// The code point of a two-byte character.
#[inline(always)]
pub(crate) const fn decode_two(first: u8, second: u8) -> Option<u32> {
    match (first, second) {
        (0xC2..=0xDF, 0x80..=0xBF) => Some((bits(first) & 0x1F) << 6 | bits(second)),
        _ => None,
    }
}

/// The character at the start of `bytes`.
#[inline(always)]
pub(crate) const fn decode(bytes: &[u8]) -> Decoded {
    if let [a, b, ..] = *bytes
        && let Some(point) = decode_two(a, b)
    {
        return Decoded::Char(point, 2);
    }
    match *bytes {
        [a @ 0..=0x7F, ..] => Decoded::Char(cast::byte_number(a), 1),
        [a @ 0xE0..=0xEF, b, c @ 0x80..=0xBF, ..] if may_follow(a, b) => {
            Decoded::Char((bits(a) & 0x0F) << 12 | bits(b) << 6 | bits(c), 3)
        }
        [a @ 0xF0..=0xF4, b, c @ 0x80..=0xBF, d @ 0x80..=0xBF, ..] if may_follow(a, b) => {
            Decoded::Char((bits(a) & 0x07) << 18 | bits(b) << 12 | bits(c) << 6 | bits(d), 4)
        }
        [] | [0xC2..=0xF4] => Decoded::Incomplete,
        [a @ 0xE0..=0xF4, b] | [a @ 0xF0..=0xF4, b, 0x80..=0xBF] if may_follow(a, b) => {
            Decoded::Incomplete
        }
        _ => Decoded::Invalid,
    }
}

/// The second byte rules out overlong forms, surrogates and code points past the last.
#[inline(always)]
const fn may_follow(first: u8, second: u8) -> bool {
    match first {
        0xE0 => matches!(second, 0xA0..=0xBF),
        0xED => matches!(second, 0x80..=0x9F),
        0xF0 => matches!(second, 0x90..=0xBF),
        0xF4 => matches!(second, 0x80..=0x8F),
        _ => is_continuation(second),
    }
}

/// Where the last character of `bytes` would start: before up to three continuation bytes.
#[inline(always)]
pub(crate) fn last_start(bytes: &[u8]) -> usize {
    let mut start = bytes.len().saturating_sub(1);
    while start > 0 && bytes.len() - start < 4 && is_continuation(bytes[start]) {
        start -= 1;
    }
    start
}

/// The first position from `at` on that is not inside a character.
#[inline(always)]
pub(crate) fn next_boundary(bytes: &[u8], mut at: usize) -> usize {
    while bytes.get(at).is_some_and(|&byte| is_continuation(byte)) {
        at += 1;
    }
    at
}

/// How many of `bytes` are not continuation bytes.
#[inline]
pub(crate) fn count_starts(bytes: &[u8]) -> usize {
    if bytes.is_ascii() {
        return bytes.len();
    }
    bytes.iter().filter(|&&byte| !is_continuation(byte)).count()
}
