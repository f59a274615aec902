//! Where the groups of a match lie, in few enough bytes that moving them needs no call to `memcpy`.
//! For a short match, that call would cost more than the search.

use super::program::Groups;
use crate::kernel::Scratch;
use crate::kernel::search::engine::{Span, UNSET};
pub use automata_common::limits::INLINE_GROUPS;

/// Most patterns have no more groups than this, and their positions are kept as they are.
pub(super) const FEW: usize = 4;
/// The offsets that fit in a word, and the one that stands for a group that took no part.
const PER_WORD: usize = size_of::<usize>() / 2;
const ABSENT: usize = 0xFFFF;
const WORDS: usize = 2 * INLINE_GROUPS / PER_WORD;

/// This is no enum, since moving one that overlays offsets and positions takes several times as long.
#[derive(Clone)]
pub(super) struct Slots {
    pub(super) whole: Span,
    /// The start and end of each of the first [`FEW`] groups. If there are more, and all lie within 64 KiB,
    /// it has those of all as 16-bit offsets from `origin`. Otherwise that is unset, and each of the later
    /// groups is searched for when it is asked for.
    origin: usize,
    words: [usize; WORDS],
    /// Those of a pattern with more than [`INLINE_GROUPS`], or where searching again could be quadratic.
    spilled: Spilled,
}

#[cfg(feature = "alloc")]
type Spilled = Option<alloc::boxed::Box<[[usize; 2]]>>;
#[cfg(not(feature = "alloc"))]
type Spilled = Option<&'static [[usize; 2]]>;

impl Slots {
    /// The first match from `from` on.
    #[inline(always)]
    pub(super) fn search(
        groups: &Groups<'_>,
        text: &[u8],
        from: usize,
        scratch: Option<&mut Scratch>,
    ) -> Option<Self> {
        let (mut words, count) = ([UNSET; WORDS], groups.names.len() - 1);
        let (mut origin, mut spilled) = (UNSET, Spilled::default());
        let whole = match count {
            ..=FEW => groups.find(text, from, &mut words[..2 * count], scratch)?,
            #[cfg(feature = "alloc")]
            _ if count > INLINE_GROUPS => {
                search_spilling(groups, text, from, &mut spilled, scratch)?
            }
            _ => search_packing(
                groups,
                text,
                from,
                (&mut origin, &mut words, &mut spilled),
                scratch,
            )?,
        };
        Some(Self { whole, origin, words, spilled })
    }

    /// The span of one of the pattern's groups, if it took part.
    #[inline(always)]
    pub(super) fn span(&self, group: usize, groups: &Groups<'_>, text: &[u8]) -> Option<Span> {
        let Some(inner) = group.checked_sub(1) else { return Some(self.whole) };
        let (origin, slots) = (self.origin, [2 * inner, 2 * inner + 1]);
        let [start, end] = match self {
            _ if groups.names.len() <= 1 + FEW => slots.map(|slot| self.words[slot % WORDS]),
            Self { spilled: Some(all), .. } => all[inner],
            _ if origin != UNSET => {
                let [start, end] = slots.map(|slot| {
                    self.words[slot / PER_WORD % WORDS] >> (16 * (slot % PER_WORD)) & ABSENT
                });
                return (end != ABSENT).then(|| (origin + start, origin + end));
            }
            _ if inner < FEW => slots.map(|slot| self.words[slot]),
            _ => search_again(groups, text, self.whole.0, inner),
        };
        (end != UNSET).then_some((start, end))
    }
}

#[inline(never)]
#[cfg_attr(not(feature = "alloc"), allow(clippy::needless_option_as_deref))]
fn search_packing(
    groups: &Groups<'_>,
    text: &[u8],
    from: usize,
    (origin, words, _spilled): (&mut usize, &mut [usize; WORDS], &mut Spilled),
    mut scratch: Option<&mut Scratch>,
) -> Option<Span> {
    let (mut found, count) = ([UNSET; 2 * INLINE_GROUPS], 2 * (groups.names.len() - 1));
    let span = groups.find(text, from, &mut found[..count], scratch.as_deref_mut())?;
    let set = found.iter().copied().filter(|&at| at != UNSET);
    let (start, end) = match groups.may_lie_outside {
        true => set.fold(span, |(low, high), at| (low.min(at), high.max(at))),
        false => span,
    };
    if end - start >= ABSENT {
        words[..2 * FEW].copy_from_slice(&found[..2 * FEW]);
        #[cfg(feature = "alloc")]
        if groups.may_lie_outside || scratch.is_some_and(|scratch| scratch.is_careful()) {
            *_spilled = Some(found[..count].as_chunks().0.into());
        }
        return Some(span);
    }
    *origin = start;
    let offset = |at: usize| if at == UNSET { ABSENT } else { at.wrapping_sub(start) & ABSENT };
    let chunks = found.as_chunks::<PER_WORD>().0.iter().take(count.div_ceil(PER_WORD));
    for (word, chunk) in words.iter_mut().zip(chunks) {
        *word = (0..PER_WORD).fold(0, |word, place| word | offset(chunk[place]) << (16 * place));
    }
    Some(span)
}

#[cfg(feature = "alloc")]
#[inline(never)]
fn search_spilling(
    groups: &Groups<'_>,
    text: &[u8],
    from: usize,
    spilled: &mut Spilled,
    scratch: Option<&mut Scratch>,
) -> Option<Span> {
    let found = spilled.insert(alloc::vec![[UNSET; 2]; groups.names.len() - 1].into());
    groups.find(text, from, found.as_flattened_mut(), scratch)
}

#[cold]
fn search_again(groups: &Groups<'_>, text: &[u8], start: usize, inner: usize) -> [usize; 2] {
    let mut found = [[UNSET; 2]; INLINE_GROUPS];
    let slots = found[..groups.names.len() - 1].as_flattened_mut();
    groups.find(text, start, slots, None);
    found[inner]
}
