//! Shortcuts decide a short input as a whole, with vectors and without running the machine.

use crate::simd::{self, Routine, Simd};

pub(crate) trait Shortcut {
    /// Whether `input` is a member, or `None` if this cannot tell.
    fn decide<S: Simd>(&self, simd: S, input: &[u8]) -> Option<bool>;
}

/// What the shortcut says of `input` or, where it cannot tell, what `otherwise` says.
///
/// The shortcut comes from a closure so that each gets code of its own, with its fields as constants.
#[inline(always)]
#[allow(private_bounds, reason = "expansions name no instruction set")]
pub fn decide<T: Shortcut>(
    shortcut: impl Fn() -> T,
    otherwise: impl Fn(&[u8]) -> bool,
    input: &[u8],
) -> bool {
    simd::widest(&Attempt { shortcut, otherwise }, input, ())
}

struct Attempt<F, G> {
    shortcut: F,
    otherwise: G,
}

impl<T: Shortcut, F: Fn() -> T, G: Fn(&[u8]) -> bool> Routine for Attempt<F, G> {
    type Argument = ();
    type Output = bool;

    #[inline(always)]
    fn vector<S: Simd>(&self, simd: S, input: &[u8], (): ()) -> bool {
        (self.shortcut)().decide(simd, input).unwrap_or_else(|| self.portable(input, ()))
    }

    #[inline(never)]
    fn portable(&self, input: &[u8], (): ()) -> bool {
        (self.otherwise)(input)
    }
}
