//! A pattern and a text go through the planner and every kernel, and each answer is the `regex`
//! crate's or, in Perl's dialect, a plain backtracker's.

#![no_main]

mod case;
#[path = "../../../automata-runtime/src/kernel/tests/data.rs"]
mod data;
mod membership;
mod perl;
#[allow(dead_code, reason = "the fuzzer chooses the patterns")]
#[path = "../../../automata-runtime/src/kernel/tests/random.rs"]
mod random;
mod search;
#[allow(dead_code, reason = "the fuzzer makes its own choices")]
#[path = "../../../automata-runtime/src/kernel/tests/searcher.rs"]
mod searcher;
#[allow(dead_code, reason = "the fuzzer chooses the patterns")]
#[path = "../../../automata-runtime/src/kernel/tests/twin.rs"]
mod twin;

use automata::__private;
use case::{Case, Task};

libfuzzer_sys::fuzz_target!(|case: Case| {
    match case.task {
        Task::Membership => membership::check(&case),
        Task::Search(haystack, choices) => search::check(&case, haystack, choices),
    }
});
