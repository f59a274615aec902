//! What one search of a text leaves for the next. An iterator keeps it.
//!
//! A search may read far past the match that it reports, and the next would then read all that again. So
//! engines count what they read, and when that is too much, an iterator turns *careful*: to an engine
//! that is slower for each byte, but remembers what led nowhere.

#[cfg(feature = "alloc")]
use super::nfa::window::Windows;
use core::mem::ManuallyDrop;

/// The nodes of an NFA from which no match can be reached, at one position. Any part of them is as true.
#[cfg(feature = "alloc")]
pub(crate) type Doomed = alloc::vec::Vec<usize>;
#[cfg(not(feature = "alloc"))]
pub(crate) type Doomed = arrayvec::ArrayVec<usize, 32>;

/// A state of a DFA from which no further match can be reached, at one position.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct DeadEnd {
    pub(crate) at: usize,
    pub(crate) state: usize,
}

/// It belongs to one text. It starts as two words, and takes heap only for what it must remember.
#[derive(Clone, Default)]
pub struct Scratch {
    /// The bytes that searches have read. One that cannot read far past its match need not count.
    pub(crate) read: usize,
    #[cfg(feature = "alloc")]
    kept: ManuallyDrop<Option<alloc::boxed::Box<Kept>>>,
    #[cfg(not(feature = "alloc"))]
    kept: Option<Kept>,
}

#[derive(Clone, Default)]
pub(crate) struct Kept {
    pub(crate) is_careful: bool,
    /// The pattern of a set that the last careful search found.
    pub(crate) pattern: usize,
    pub(crate) dead_end: DeadEnd,
    pub(crate) doomed: Doomed,
    pub(crate) doomed_at: usize,
    /// The answers of look-arounds.
    #[cfg(feature = "alloc")]
    windows: Windows,
    /// Room for an NFA that is too large for the stack.
    #[cfg(feature = "alloc")]
    pub(crate) words: alloc::vec::Vec<usize>,
}

/// Nearly every search keeps nothing, and then this is one test.
#[cfg(feature = "alloc")]
impl Drop for Scratch {
    #[inline(always)]
    fn drop(&mut self) {
        #[cold]
        #[inline(never)]
        fn free(_: alloc::boxed::Box<Kept>) {}
        if let Some(kept) = self.kept.take() {
            free(kept);
        }
    }
}

impl Kept {
    /// Notes that `threads`, each of which starts with its node, are doomed at `at`.
    pub(crate) fn doom<'t>(&mut self, at: usize, threads: impl Iterator<Item = &'t [usize]>) {
        if at >= self.doomed_at {
            let room = if cfg!(feature = "alloc") { usize::MAX } else { self.doomed.capacity() };
            self.doomed_at = at;
            self.doomed.clear();
            self.doomed.extend(threads.take(room).map(|thread| thread[0]));
        }
    }
}

impl Scratch {
    /// For a search by itself. Nothing is kept in it, so the caller has nothing to drop, and stays small
    /// enough to be inlined.
    #[inline(always)]
    pub(crate) fn lone() -> ManuallyDrop<Self> {
        ManuallyDrop::new(Self { read: usize::MAX, kept: Default::default() })
    }

    pub(crate) fn is_lone(&self) -> bool {
        self.read == usize::MAX && self.kept.is_none()
    }

    /// Lends it from a place of its own, if it is small, so that the iterator around it can stay in registers.
    #[inline(always)]
    pub(crate) fn lend<T>(&mut self, search: impl FnOnce(&mut Self) -> T) -> T {
        if !cfg!(feature = "alloc") {
            return search(self);
        }
        let mut own = core::mem::take(self);
        let found = search(&mut own);
        *self = own;
        found
    }

    #[inline(always)]
    pub(crate) fn count(&mut self, bytes: usize) {
        self.read = self.read.saturating_add(bytes);
    }

    pub(crate) fn kept(&mut self) -> &mut Kept {
        self.kept.get_or_insert_default()
    }

    #[cfg(feature = "alloc")]
    pub(crate) fn take_windows(&mut self) -> Windows {
        self.kept.as_mut().map(|kept| core::mem::take(&mut kept.windows)).unwrap_or_default()
    }

    #[cfg(feature = "alloc")]
    pub(crate) fn keep_windows(&mut self, windows: Windows) {
        if !windows.is_empty() {
            self.kept().windows = windows;
        }
    }

    pub(crate) fn is_careful(&self) -> bool {
        self.kept.as_ref().is_some_and(|kept| kept.is_careful)
    }
}
