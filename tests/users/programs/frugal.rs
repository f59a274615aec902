//! Prints how often some first searches allocate.

use automata::{dfa, regex};
use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

static ALLOCATIONS: AtomicUsize = AtomicUsize::new(0);

struct Counting;

// SAFETY: every call goes on to the system's allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.fetch_add(1, Relaxed);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn main() {
    let text = "naïve 2026-12 01000000000000000000000000000000";
    let before = ALLOCATIONS.load(Relaxed);
    assert!(dfa!(regex(r"[\w -]+")).accepts(text));
    assert_eq!(regex!(r"\b\w+\b").find_iter(text).count(), 4);
    assert_eq!(&regex!(r"(\d+)-(?<month>\d+)").captures(text).unwrap()["month"], "12");
    assert_eq!(&regex!("([01]*)1[01]{30}").captures(text).unwrap()[1], "0");
    assert_eq!(&regex!(r"([01]*?)0+$").captures(text).unwrap()[1], "01");
    print!("{}", ALLOCATIONS.load(Relaxed) - before);
}
