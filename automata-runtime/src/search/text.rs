//! Searching `str`.

#[path = "api/mod.rs"]
mod api;
pub use api::*;

type Text = str;
#[cfg(feature = "alloc")]
type Owned = alloc::string::String;
/// Whether matches keep to character boundaries.
const IS_UTF8: bool = true;

#[cfg(feature = "alloc")]
fn append(to: &mut Owned, text: &Text) {
    to.push_str(text);
}

impl<'h> Match<'h> {
    /// The text that matched.
    #[inline]
    pub fn as_str(&self) -> &'h str {
        (*self).into()
    }
}
