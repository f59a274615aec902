//! A plan as one string of bytes, which the compiler writes and the runtime loads into its structs.
//!
//! It starts with the offset of the root, as a little-endian `u32`. A value is one of the kinds below, a number,
//! and then what the kind says. The number has seven bits in a byte, the lowest first, with the top bit set if more follow.
//! References leave no trace: the type that is being loaded knows where it has them. The format is never stored,
//! since both sides always have the same version.

/// Just the number. A flag is 0 or 1.
pub const NUMBER: u8 = 0;
/// So many bytes follow.
pub const BYTES: u8 = 1;
/// So many values follow.
pub const ARRAY: u8 = 2;
pub const NONE: u8 = 3;
/// One value follows.
pub const SOME: u8 = 4;
/// The number is its tag. An array of its const arguments follows, and then its fields.
pub const STRUCT: u8 = 5;
/// The number is the offset of a value that others may hold too.
pub const LINK: u8 = 6;
/// So many bytes follow, which name a constant or static of the runtime.
pub const NAMED: u8 = 7;
/// The number is that of a lazy DFA's cache.
pub const CACHE: u8 = 8;

/// What a struct is known by: the FNV-1a hash of its name and those of its fields, with spaces between them. So
/// sides that disagree about the fields do not load each other's.
pub const fn tag(names: &str) -> u32 {
    let (mut tag, mut rest) = (0x811C_9DC5u32, names.as_bytes());
    while let [byte, more @ ..] = rest {
        rest = more;
        if *byte != b' ' {
            tag = (tag ^ *byte as u32).wrapping_mul(0x0100_0193);
        }
    }
    tag
}
