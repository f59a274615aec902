//! How each backtracker has fared lately against the DFA behind it. A pattern cannot know its texts, so
//! one that keeps losing steps aside, and is then tried on only a sample of them.
//!
//! The scores are hints in one small table, by the engine's address: a clash or a race costs speed, and
//! never a match. They are seldom written, so threads do not fight over them. Without `std` there are none.

#[cfg(feature = "std")]
pub(crate) use shared::Record;

#[cfg(feature = "std")]
mod shared {
    use core::cell::Cell;
    use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

    /// One search in so many is a sample.
    const SAMPLING: u8 = 16;
    /// A win takes off half of what a loss adds, so the score rises if a third of the searches lose.
    const WIN: u8 = SAMPLING / 2;
    const LOSING: u8 = 2 * SAMPLING;

    /// The score of one engine, for one search.
    pub(crate) struct Record {
        place: &'static AtomicU8,
        score: u8,
    }

    /// By a linear congruential generator, so that no round of patterns falls into step with it.
    fn is_sample() -> bool {
        std::thread_local!(static SEED: Cell<u32> = const { Cell::new(0) });
        SEED.set(SEED.get().wrapping_mul(1_664_525).wrapping_add(1_013_904_223));
        SEED.get() < u32::MAX / u32::from(SAMPLING)
    }

    impl Record {
        /// `None` if this search should go straight to the DFA.
        #[inline(always)]
        pub(crate) fn of<T>(engine: &T) -> Option<Self> {
            static SCORES: [AtomicU8; 4096] = [const { AtomicU8::new(0) }; 4096];
            let place = &SCORES[core::ptr::from_ref(engine).addr() / 32 % SCORES.len()];
            // The tests choose their engines.
            let score = if cfg!(test) { 0 } else { place.load(Relaxed) };
            (score < LOSING || is_sample()).then_some(Self { place, score })
        }

        #[inline(always)]
        pub(crate) fn note(self, has_lost: bool) {
            if has_lost || self.score > 0 {
                self.update(has_lost);
            }
        }

        /// A sample stands for all the searches that were not.
        #[inline(never)]
        fn update(self, has_lost: bool) {
            let score = match has_lost {
                _ if self.score < LOSING && !is_sample() => return,
                true => (self.score + SAMPLING).min(2 * LOSING),
                false => self.score.saturating_sub(WIN),
            };
            if score != self.score {
                self.place.store(score, Relaxed);
            }
        }
    }
}

#[cfg(not(feature = "std"))]
pub(crate) struct Record;

#[cfg(not(feature = "std"))]
impl Record {
    pub(crate) fn of<T>(_: &T) -> Option<Self> {
        Some(Self)
    }

    pub(crate) fn note(self, _: bool) {}
}
