//! Where the groups of a match lie, in few enough bytes that moving them needs no call to `memcpy`.
//! For a short match, that call would cost more than the search.

use super::program::Groups;
use crate::kernel::search::engine::{Span, UNSET};

/// The most groups, the zeroth aside, that need no allocation.
pub const INLINE_GROUPS: usize = 16;
/// Most patterns have no more groups than this.
const FEW: usize = 4;

#[derive(Clone)]
pub(super) struct Slots {
    pub(super) whole: Span,
    inner: Inner,
}

#[derive(Clone)]
enum Inner {
    /// Offsets into a match of under 64 KiB.
    Near([[u16; 2]; INLINE_GROUPS]),
    /// The first groups of a longer match. Each of the others is searched for when it is asked for.
    Far([[usize; 2]; FEW]),
    #[cfg(feature = "alloc")]
    Spilled(alloc::boxed::Box<[[usize; 2]]>),
}

impl Slots {
    /// The first match from `from` on.
    #[inline(always)]
    pub(super) fn search(groups: &Groups, text: &[u8], from: usize) -> Option<Self> {
        if groups.names.len() <= 1 + FEW {
            Self::inline::<FEW>(groups, text, from)
        } else {
            Self::many(groups, text, from)
        }
    }

    #[inline(never)]
    fn many(groups: &Groups, text: &[u8], from: usize) -> Option<Self> {
        #[cfg(feature = "alloc")]
        if groups.names.len() > 1 + INLINE_GROUPS {
            let mut found = alloc::vec![[UNSET; 2]; groups.names.len() - 1];
            let whole = groups.engine.captures(text, from, found.as_flattened_mut())?;
            return Some(Self { whole, inner: Inner::Spilled(found.into()) });
        }
        Self::inline::<INLINE_GROUPS>(groups, text, from)
    }

    #[inline(always)]
    fn inline<const N: usize>(groups: &Groups, text: &[u8], from: usize) -> Option<Self> {
        let (mut found, count) = ([[UNSET; 2]; N], N.min(groups.names.len() - 1));
        let (start, end) = groups.engine.captures(text, from, found[..count].as_flattened_mut())?;
        let near = |at: usize| {
            u16::try_from(if at == UNSET { at } else { at.wrapping_sub(start) }).unwrap_or(u16::MAX)
        };
        let inner = if end - start < u16::MAX.into() {
            let mut offsets = [[0; 2]; INLINE_GROUPS];
            for group in 0..if N == FEW { N } else { count } {
                offsets[group] = [near(found[group][0]), near(found[group][1])];
            }
            Inner::Near(offsets)
        } else {
            Inner::Far(core::array::from_fn(|group| found[group]))
        };
        Some(Self { whole: (start, end), inner })
    }

    /// The span of one of the pattern's groups, if it took part.
    #[inline(always)]
    pub(super) fn span(&self, group: usize, groups: &Groups, text: &[u8]) -> Option<Span> {
        let Some(inner) = group.checked_sub(1) else { return Some(self.whole) };
        let [start, end] = match &self.inner {
            Inner::Near(offsets) => {
                let [start, end] = offsets[inner % INLINE_GROUPS];
                return (end != u16::MAX)
                    .then(|| (self.whole.0 + usize::from(start), self.whole.0 + usize::from(end)));
            }
            Inner::Far(first) => first
                .get(inner)
                .copied()
                .unwrap_or_else(|| search_again(groups, text, self.whole.0, inner)),
            #[cfg(feature = "alloc")]
            Inner::Spilled(all) => all[inner],
        };
        (end != UNSET).then_some((start, end))
    }
}

#[cold]
fn search_again(groups: &Groups, text: &[u8], start: usize, inner: usize) -> [usize; 2] {
    let mut found = [[UNSET; 2]; INLINE_GROUPS];
    groups.engine.captures(text, start, found[..groups.names.len() - 1].as_flattened_mut());
    found[inner]
}
