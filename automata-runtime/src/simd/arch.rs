//! Processors for which there is no vector code: every routine takes its portable path.

use super::Routine;

pub(super) const HAS_VECTORS: bool = false;
#[cfg(test)]
pub(super) const WIDTHS: &[usize] = &[];

#[inline(always)]
pub(crate) fn widest<R: Routine>(routine: &R, input: &[u8], argument: R::Argument) -> R::Output {
    routine.portable(input, argument)
}

pub(super) use widest as baseline;
pub(crate) use widest as narrowest;
