//! Storage for the start and end of each group.

use crate::kernel::search::engine::{Span, UNSET};

/// The most groups, the zeroth aside, that need no allocation.
pub const INLINE_GROUPS: usize = 16;

#[derive(Clone)]
pub(super) struct Slots {
    inline: [usize; 2 * (INLINE_GROUPS + 1)],
    /// Used instead, if it is not empty.
    #[cfg(feature = "alloc")]
    spilled: alloc::vec::Vec<usize>,
}

impl Slots {
    #[inline]
    pub(super) const fn new() -> Self {
        Self {
            inline: [UNSET; 2 * (INLINE_GROUPS + 1)],
            #[cfg(feature = "alloc")]
            spilled: alloc::vec::Vec::new(),
        }
    }

    /// The slots of `groups` groups, the zeroth included.
    #[inline]
    pub(super) fn as_mut(&mut self, groups: usize) -> &mut [usize] {
        #[cfg(feature = "alloc")]
        if 2 * groups > self.inline.len() {
            self.spilled.resize(2 * groups, UNSET);
            return &mut self.spilled;
        }
        &mut self.inline[..2 * groups]
    }

    /// The span of a group that has slots.
    #[inline]
    pub(super) fn span(&self, group: usize) -> Option<Span> {
        let slots = &self.inline[..];
        #[cfg(feature = "alloc")]
        let slots = if self.spilled.is_empty() { slots } else { &self.spilled };
        let (start, end) = (slots[2 * group], slots[2 * group + 1]);
        (end != UNSET).then_some((start, end))
    }
}
