//! Processors for which there is no vector code: every routine takes its portable path.

use super::Routine;

#[cfg(test)]
pub(super) const WIDTHS: &[usize] = &[];

#[inline(always)]
pub(crate) fn widest<R: Routine>(routine: &R, input: &[u8], argument: R::Argument) -> R::Output {
    routine.portable(input, argument)
}

pub(crate) use widest as narrowest;
