//! Sets of small numbers, a bit for each.

use crate::cast;

#[inline(always)]
pub(crate) fn insert(words: &mut [u64], number: usize) {
    words[number / 64] |= 1 << (number % 64);
}

#[inline(always)]
pub(crate) fn contains(words: &[u64], number: usize) -> bool {
    words[number / 64] >> (number % 64) & 1 == 1
}

/// The members in `word`, which is at `index`, in rising order.
#[inline(always)]
pub(crate) fn members(index: usize, mut word: u64) -> impl Iterator<Item = usize> {
    core::iter::from_fn(move || {
        let bit = (word != 0).then(|| cast::index(word.trailing_zeros()))?;
        word &= word - 1;
        Some(64 * index + bit)
    })
}
