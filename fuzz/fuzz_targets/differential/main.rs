//! A pattern and a text go through the planner and every kernel, and each answer is the `regex`
//! crate's.

#![no_main]

mod case;
#[path = "../../../src/kernel/tests/load.rs"]
mod load;
mod membership;
#[allow(dead_code, reason = "the fuzzer chooses the patterns")]
#[path = "../../../src/kernel/tests/random.rs"]
mod random;
mod search;

use automata::__private;
use automata_core::plan::search::Haystack;
use case::Case;

libfuzzer_sys::fuzz_target!(|case: Case| {
    membership::check(&case);
    search::check(&case, Haystack::Bytes);
    if str::from_utf8(&case.text).is_ok() {
        search::check(&case, Haystack::Str);
    }
});
