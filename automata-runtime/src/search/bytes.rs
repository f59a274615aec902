//! Searching `[u8]`.

#[path = "api/mod.rs"]
mod api;
pub use api::*;

type Text = [u8];
#[cfg(feature = "alloc")]
type Owned = alloc::vec::Vec<u8>;
/// Whether matches keep to character boundaries.
const IS_UTF8: bool = false;

#[cfg(feature = "alloc")]
fn append(to: &mut Owned, text: &Text) {
    to.extend_from_slice(text);
}

impl<'h> Match<'h> {
    /// The bytes that matched.
    #[inline]
    pub fn as_bytes(&self) -> &'h [u8] {
        (*self).into()
    }
}

#[cfg(feature = "alloc")]
api::replace::templates!([const N: usize] [u8; N], [const N: usize] &[u8; N]);

/// Wraps a program that was planned for bytes.
pub const fn new_regex(program: super::Program<'static>) -> Regex {
    Regex { compiled: super::Compiled::Printed(program) }
}
