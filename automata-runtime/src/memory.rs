//! Memory for plans that are loaded as the program runs. With `simd`, this is all the `unsafe` that there is.

#![allow(unsafe_code)]
#![cfg_attr(
    not(feature = "dynamic"),
    allow(unreachable_pub, reason = "only the fuzzer names these")
)]

use core::cell::{Cell, UnsafeCell};
use core::mem::MaybeUninit;
use core::panic::RefUnwindSafe;
use core::sync::atomic::{AtomicBool, Ordering};

/// The unit of an arena.
pub type Word = MaybeUninit<usize>;

/// Hands out room from the start of a slice. Nothing in it is ever dropped.
pub struct Arena<'a>(Cell<&'a mut [Word]>);

impl<'a> Arena<'a> {
    /// One with all of `words` free.
    pub fn new(words: &'a mut [Word]) -> Self {
        Self(words.into())
    }

    #[inline(never)]
    fn take(&self, bytes: usize) -> Option<&'a mut [Word]> {
        let (taken, rest) =
            self.0.take().split_at_mut_checked(bytes.div_ceil(size_of::<Word>()))?;
        self.0.set(rest);
        Some(taken)
    }

    fn reserve<T: 'a>(&self, count: usize) -> Option<&'a mut [MaybeUninit<T>]> {
        const { assert!(align_of::<T>() <= align_of::<Word>()) };
        let words = self.take(size_of::<T>().checked_mul(count)?)?;
        // SAFETY: the words are borrowed for `'a`, have the size and the alignment, and may hold any bytes.
        Some(unsafe { core::slice::from_raw_parts_mut(words.as_mut_ptr().cast(), count) })
    }

    pub(crate) fn put<T: 'a>(&self, value: T) -> Option<&'a T> {
        Some(self.reserve(1)?[0].write(value))
    }

    pub(crate) fn fill<T: 'a>(
        &self,
        count: usize,
        mut next: impl FnMut() -> Option<T>,
    ) -> Option<&'a [T]> {
        let slots = self.reserve(count)?;
        for slot in &mut *slots {
            slot.write(next()?);
        }
        // SAFETY: every slot has just been written.
        Some(unsafe { core::slice::from_raw_parts(slots.as_ptr().cast(), count) })
    }
}

/// Words that whoever asks first gets as an arena, through a shared reference.
pub(crate) struct Room<W: ?Sized> {
    is_taken: AtomicBool,
    words: UnsafeCell<W>,
}

// SAFETY: only the one thread that sets `is_taken` reaches `words`.
unsafe impl<W: Send + ?Sized> Sync for Room<W> {}
impl<W: ?Sized> RefUnwindSafe for Room<W> {}

impl<W> Room<W> {
    pub(crate) const fn new(words: W) -> Self {
        Self { is_taken: AtomicBool::new(false), words: UnsafeCell::new(words) }
    }
}

impl<W: AsMut<[Word]> + ?Sized> Room<W> {
    /// It is empty after the first time.
    pub(crate) fn arena(&self) -> Arena<'_> {
        if self.is_taken.swap(true, Ordering::Relaxed) {
            return Arena::new(&mut []);
        }
        // SAFETY: this is the only reference that there will ever be, while `self` is shared.
        Arena::new(unsafe { &mut *self.words.get() }.as_mut())
    }
}

/// A lock that is never waited for. A `Mutex` allocates on some systems.
#[cfg(any(test, debug_assertions))]
pub(crate) struct Exclusive<T>(Room<T>);

#[cfg(any(test, debug_assertions))]
impl<T> Exclusive<T> {
    pub(crate) const fn new(value: T) -> Self {
        Self(Room::new(value))
    }

    /// Calls `user`, unless another has the value. After a panic, nobody gets it again.
    #[inline(always)]
    pub(crate) fn try_with(&self, user: impl FnOnce(&mut T)) {
        if !self.0.is_taken.swap(true, Ordering::Acquire) {
            // SAFETY: the flag keeps all others out until the reference is gone.
            user(unsafe { &mut *self.0.words.get() });
            self.0.is_taken.store(false, Ordering::Release);
        }
    }
}

#[cfg(feature = "dynamic")]
pub(crate) use constant::{Counted, Texts};

/// What lets the `const fn`s of a pattern read one that was made at run time.
#[cfg(feature = "dynamic")]
mod constant {
    use alloc::string::String;
    use alloc::sync::Arc;
    use alloc::vec::Vec;
    use core::ptr::NonNull;

    /// An `Arc` that a `const fn` can look into.
    pub(crate) struct Counted<T> {
        value: NonNull<T>,
        owner: Arc<T>,
    }

    // SAFETY: it gives no more than its `Arc` does.
    unsafe impl<T: Send + Sync> Send for Counted<T> {}
    // SAFETY: the same.
    unsafe impl<T: Send + Sync> Sync for Counted<T> {}

    impl<T> Counted<T> {
        pub(crate) fn new(value: T) -> Self {
            let owner = Arc::new(value);
            Self { value: NonNull::from(&*owner), owner }
        }

        #[inline(always)]
        pub(crate) const fn get(&self) -> &T {
            // SAFETY: `owner` keeps it alive and in place, and never lends it mutably.
            unsafe { self.value.as_ref() }
        }
    }

    impl<T> Clone for Counted<T> {
        fn clone(&self) -> Self {
            Self { value: self.value, owner: Arc::clone(&self.owner) }
        }
    }

    /// Strings, which can be lent as a slice of `&str`.
    pub(crate) struct Texts {
        slices: Vec<&'static str>,
        _owners: Vec<String>,
    }

    impl Texts {
        pub(crate) fn new(owners: Vec<String>) -> Self {
            // SAFETY: the strings are never changed, and are dropped after the slices, which are only lent
            // for as long as `self` is.
            let slices = owners.iter().map(|text| unsafe { &*core::ptr::from_ref(text.as_str()) });
            Self { slices: slices.collect(), _owners: owners }
        }

        pub(crate) const fn get(&self) -> &[&str] {
            self.slices.as_slice()
        }
    }
}
