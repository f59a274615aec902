//! Memory between two unmapped pages, where a read past either end of an input is a crash.

pub(crate) struct Guarded {
    /// The first usable byte. A guard lies on each side of the `SIZE` bytes from here.
    start: *mut u8,
}

/// A multiple of every page size in use.
const SIZE: usize = 1 << 16;

impl Guarded {
    pub(crate) fn new() -> Self {
        let flags = libc::MAP_PRIVATE | libc::MAP_ANON;
        // SAFETY: a fresh anonymous mapping overlaps nothing, and its middle third is within it.
        unsafe {
            let all = libc::mmap(core::ptr::null_mut(), 3 * SIZE, libc::PROT_NONE, flags, -1, 0);
            assert_ne!(all, libc::MAP_FAILED);
            let start = all.byte_add(SIZE);
            assert_eq!(libc::mprotect(start, SIZE, libc::PROT_READ | libc::PROT_WRITE), 0);
            Self { start: start.cast() }
        }
    }

    /// Runs `test` on a copy of `input` that starts at a guard, and on one that ends at a guard.
    pub(crate) fn at_both_ends(&mut self, input: &[u8], mut test: impl FnMut(&[u8])) {
        // SAFETY: these bytes are mapped, initialized, and borrowed through `self` alone.
        let memory = unsafe { core::slice::from_raw_parts_mut(self.start, SIZE) };
        for start in [0, SIZE - input.len()] {
            let copy = &mut memory[start..][..input.len()];
            copy.copy_from_slice(input);
            test(copy);
        }
    }
}

impl Drop for Guarded {
    fn drop(&mut self) {
        // SAFETY: this is the mapping that `new` made, and no borrow of it is left.
        unsafe { libc::munmap(self.start.sub(SIZE).cast(), 3 * SIZE) };
    }
}
