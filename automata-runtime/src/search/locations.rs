//! [`CaptureLocations`]: the offsets of groups, in space that one search after another can use.

use super::program::Groups;
use super::slots::INLINE_GROUPS;
use crate::kernel::search::engine::{Span, UNSET};
use core::fmt;

/// The offsets of the groups of a match, which [`Regex::captures_read`](crate::Regex::captures_read)
/// fills in. It borrows no haystack, and allocates only for a pattern with more than 16 groups.
///
/// ```
/// let pair = automata::regex!("([a-z]+)=([0-9]+)?");
/// let mut locations = pair.capture_locations();
/// assert!(pair.captures_read(&mut locations, "; key=").is_some());
/// assert_eq!([1, 2].map(|group| locations.get(group)), [Some((2, 5)), None]);
/// ```
#[derive(Clone)]
pub struct CaptureLocations {
    groups: usize,
    /// `None` unless the last search found a match.
    whole: Option<Span>,
    inner: Inner,
}

#[derive(Clone)]
#[allow(clippy::large_enum_variant, reason = "the large one is there to spare an allocation")]
enum Inner {
    Inline([[usize; 2]; INLINE_GROUPS]),
    #[cfg(feature = "alloc")]
    Spilled(alloc::boxed::Box<[[usize; 2]]>),
}

impl CaptureLocations {
    pub(super) fn new(groups: usize) -> Self {
        let inner = match groups - 1 {
            #[cfg(feature = "alloc")]
            inner if inner > INLINE_GROUPS => Inner::Spilled(alloc::vec![[UNSET; 2]; inner].into()),
            _ => Inner::Inline([[UNSET; 2]; INLINE_GROUPS]),
        };
        Self { groups, whole: None, inner }
    }

    /// Takes the groups of the first match from `from` on, which is `None` if there can be none.
    #[inline]
    pub(super) fn read(
        &mut self,
        groups: &Groups<'_>,
        text: &[u8],
        from: Option<usize>,
    ) -> Option<Span> {
        if self.groups != groups.names.len() {
            *self = Self::new(groups.names.len());
        }
        let slots = match &mut self.inner {
            Inner::Inline(slots) => &mut slots[..self.groups - 1],
            #[cfg(feature = "alloc")]
            Inner::Spilled(slots) => slots,
        };
        self.whole = from.and_then(|from| {
            if !slots.is_empty() {
                slots.fill([UNSET; 2]);
            }
            groups.find(text, from, slots.as_flattened_mut(), None)
        });
        self.whole
    }

    /// The start and end of group `i`, if the last search found a match and the group took part.
    #[inline]
    pub fn get(&self, i: usize) -> Option<(usize, usize)> {
        let whole = self.whole.filter(|_| i < self.groups)?;
        let Some(inner) = i.checked_sub(1) else { return Some(whole) };
        let [start, end] = match &self.inner {
            Inner::Inline(slots) => slots[inner],
            #[cfg(feature = "alloc")]
            Inner::Spilled(slots) => slots[inner],
        };
        (end != UNSET).then_some((start, end))
    }

    /// The number of groups in the pattern, the whole match included.
    #[inline]
    #[allow(clippy::len_without_is_empty, reason = "there is always group 0")]
    pub fn len(&self) -> usize {
        self.groups
    }
}

impl fmt::Debug for CaptureLocations {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("CaptureLocations")?;
        f.debug_list().entries((0..self.groups).map(|group| self.get(group))).finish()
    }
}
