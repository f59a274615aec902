//! What matching does not need: stack in proportion to the input, or the heap.

use automata::{Dfa, Regex, dfa, dfa_match, regex};
use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

thread_local! {
    static ALLOCATIONS: Cell<usize> = const { Cell::new(0) };
    static FREES: Cell<usize> = const { Cell::new(0) };
}

struct Counting;

// SAFETY: every call goes on to the system's allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        // SAFETY: the caller upholds the same contract.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        FREES.set(FREES.get() + 1);
        // SAFETY: the pointer came from `System`, with this layout.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

#[test]
fn a_first_match_allocates_nothing() {
    let text = "naïve 2026-12 01000000000000000000000000000000";
    let before = ALLOCATIONS.get();
    assert!(dfa!(regex(r"[\w -]+")).accepts(text) && dfa!("a").check(text).is_err());
    assert!(dfa_match!(text { "nΣ*" => true, _ => false }));
    assert_eq!(regex!(r"\b\w+\b").find_iter(text).count(), 4);
    assert_eq!(&regex!(r"(\d+)-(?<month>\d+)").captures(text).unwrap()["month"], "12");
    assert_eq!(&regex!("([01]*)1[01]{30}").captures(text).unwrap()[1], "0");
    assert_eq!(ALLOCATIONS.get(), before);
}

#[test]
fn a_small_set_allocates_nothing() {
    let set = automata::regex_set![r"(\w+)@(\w+)", "tea", "(?i)milk", "^a", "^b", r"^\w+"];
    let (text, before) = ("tea for ann@home", ALLOCATIONS.get());
    assert!(set.is_match(text) && set.matches(text).iter().eq([0, 1, 5]));
    assert_eq!(&set.first(text).unwrap().1[2], "home");
    assert_eq!(set.find_iter(text).count(), 2);
    assert_eq!(ALLOCATIONS.get(), before);
}

#[test]
fn what_is_made_at_run_time_frees_all_that_it_took() {
    let text = "ab".repeat(40_000);
    let make_and_drop = || {
        let (regex, rules) =
            (Regex::new(r"(\w*)a[ab]{15}").unwrap(), ["a+b", r"\d", "^a", "^b", "^c"]);
        let (quick, set) =
            (regex.captures("abababababababab"), automata::RegexSet::new(rules).unwrap());
        assert!(regex.clone().is_match(&text) && set.first(&text).is_some());
        drop((regex, set));
        assert!(quick.is_some());
    };
    // The first time also fills the tables of Unicode that all patterns share.
    make_and_drop();
    let held = || ALLOCATIONS.get().wrapping_sub(FREES.get());
    let before = held();
    make_and_drop();
    assert_eq!(held(), before);
}

/// Runs `matcher` on a 128 KiB stack, with ten megabytes that end in `1` and thirty `0`.
fn on_a_small_stack(matcher: fn(&str) -> bool) -> bool {
    let text = "0".repeat(10_000_000) + "1" + &"0".repeat(30);
    let thread = std::thread::Builder::new().stack_size(128 << 10);
    thread.spawn(move || matcher(&text)).unwrap().join().unwrap()
}

#[test]
fn a_dfa_matches_ten_megabytes_on_a_small_stack() {
    static EVEN: Dfa = dfa!("(00)*1(00)*");
    assert!(on_a_small_stack(|text| EVEN.accepts(text)));
    assert!(on_a_small_stack(|text| EVEN.accepts_reader(text.as_bytes()).unwrap()));
}

#[test]
fn a_regex_captures_ten_megabytes_on_a_small_stack() {
    static PAIRS: Regex = regex!("(00)*1(0+)");
    assert!(on_a_small_stack(|text| PAIRS.captures(text).unwrap()[2].len() == 30));
}

#[test]
fn the_nfa_matcher_reads_ten_megabytes_on_a_small_stack() {
    static EXPONENTIAL: Regex = regex!("[01]*1[01]{30}");
    assert!(on_a_small_stack(|text| EXPONENTIAL.find(text).unwrap().len() == text.len()));
}

#[test]
fn a_set_iterates_on_a_stack_of_64_kib() {
    let count = || automata::regex_set!["a+", r"\d+"].find_iter("aa 12 a").count();
    assert_eq!(
        std::thread::Builder::new().stack_size(64 << 10).spawn(count).unwrap().join().unwrap(),
        3
    );
}

#[test]
fn an_iterator_that_could_be_quadratic_allocates_only_where_it_would_be() {
    let (tags, text) = (regex!("<[^>]*>|<"), "<a> < <b>".repeat(1000));
    let before = ALLOCATIONS.get();
    assert_eq!(tags.find_iter(&text).count(), 2000);
    assert_eq!(ALLOCATIONS.get(), before);
    assert_eq!(tags.find_iter(&"<a".repeat(20_000)).count(), 20_000);
}

#[test]
fn a_lazy_dfa_builds_nothing_for_a_text_that_it_has_seen() {
    let (gap, text) = (regex!("a[ab]{20}c"), "ab".repeat(1000));
    assert!(!gap.is_match(&(text.clone() + "c")));
    let (text, before) = (text + "c", ALLOCATIONS.get());
    assert!(!gap.is_match(&text));
    assert_eq!(ALLOCATIONS.get(), before);
}
