//! A plan that is made at once, and a better one that is made when the first has read enough.

use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::OnceLock;

/// What a search costs before it has read anything, in bytes.
const SEARCH_BYTES: usize = 16;

pub(super) struct Stages<T> {
    /// It has `None` if the full plan could not be made.
    full: OnceLock<Option<T>>,
    quick: T,
    /// The bytes that may still be read without the full plan. Nothing is written once that is there.
    allowance: AtomicUsize,
}

impl<T> Stages<T> {
    pub(super) fn new(quick: T, allowance: usize) -> Self {
        Self { full: OnceLock::new(), quick, allowance: allowance.into() }
    }

    pub(super) fn quick(&self) -> &T {
        &self.quick
    }

    /// The plan with which to search so many bytes.
    #[inline(always)]
    pub(super) fn get(&self, bytes: usize, plan: impl FnOnce() -> Option<T>) -> &T {
        match self.full.get() {
            Some(Some(full)) => full,
            _ => self.charge(bytes, plan),
        }
    }

    #[inline(never)]
    fn charge(&self, bytes: usize, plan: impl FnOnce() -> Option<T>) -> &T {
        // Threads may lose each other's charges, which only puts the full plan off a little.
        if let Some(left) =
            self.allowance.load(Relaxed).checked_sub(bytes.saturating_add(SEARCH_BYTES))
        {
            self.allowance.store(left, Relaxed);
            return &self.quick;
        }
        self.full.get_or_init(plan).as_ref().unwrap_or(&self.quick)
    }
}
