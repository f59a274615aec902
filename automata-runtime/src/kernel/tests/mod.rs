//! Pushes random patterns through the real planner and every kernel, at every instruction-set
//! level, and compares the answers with the `regex` crate's.

mod cuts;
mod data;
#[allow(dead_code, reason = "the tests through rustc need more of it")]
mod derived;
mod exhaustive;
mod lazy;
mod look_around;
mod membership;
mod random;
mod runs;
mod search;
mod searcher;
mod seeds;
mod sets;
mod shortcuts;
mod streams;
mod twin;
mod words;

use seeds::cases;

/// Runs `test` at each level, on copies of `input` that lie against unmapped pages.
fn everywhere(input: &[u8], mut test: impl FnMut(&[u8])) {
    #[cfg(unix)]
    {
        use crate::simd::guarded::Guarded;
        std::thread_local!(static MEMORY: core::cell::RefCell<Guarded> = Guarded::new().into());
        MEMORY.with_borrow_mut(|memory| {
            memory.at_both_ends(input, |input| crate::simd::at_each_level(|| test(input)));
        });
    }
    #[cfg(not(unix))]
    crate::simd::at_each_level(|| test(input));
}
