//! What a lexer has learnt by reading past its tokens, so that it never reads that far in vain again.
//!
//! A scan that overshoots has shown the fate of each (state, position) on its way. Reps's algorithm
//! keeps them all. Here only those of one position are kept, as *facts*, and are stepped beside later
//! scans. A scan that overshoots adds a fact at each position that it reads, so all of them together
//! read each position at most once for each fact.

use crate::cast;
use automata_common::limits::LEXER_FACTS;

/// A set of facts about one position, each a number that the table gives a meaning.
#[derive(Clone, Copy)]
pub(super) struct Facts<const WORDS: usize>([u64; WORDS]);

impl<const WORDS: usize> Facts<WORDS> {
    pub(super) const NONE: Self = Self([0; WORDS]);

    pub(super) fn is_empty(&self) -> bool {
        self.0.iter().all(|&word| word == 0)
    }

    pub(super) fn contains(&self, fact: usize) -> bool {
        self.0.get(fact / 64).is_some_and(|word| word >> (fact % 64) & 1 == 1)
    }

    pub(super) fn insert(&mut self, fact: usize) {
        if let Some(word) = self.0.get_mut(fact / 64) {
            *word |= 1 << (fact % 64);
        }
    }

    #[inline(always)]
    pub(super) fn for_each(&self, mut visit: impl FnMut(usize)) {
        for (index, mut word) in self.0.into_iter().enumerate() {
            while word != 0 {
                visit(64 * index + cast::index(word.trailing_zeros()));
                word &= word - 1;
            }
        }
    }
}

/// The facts that a lexer keeps from one token to the next.
#[derive(Clone, Copy, Default)]
pub(super) struct Memo {
    /// No fact lives past this position.
    horizon: usize,
    kept: Option<Kept>,
}

#[derive(Clone, Copy)]
struct Kept {
    /// The address of the table that numbers the facts, since a lexer may morph.
    owner: usize,
    at: usize,
    /// A bit for each fact, if the table has that few. Otherwise the first of them, each plus one.
    cells: [u16; LEXER_FACTS],
}

impl Memo {
    /// Whether a fact may stop a scan that has come to `at`.
    #[inline(always)]
    pub(super) fn reaches(&self, at: usize) -> bool {
        at < self.horizon
    }

    /// The facts that `owner` has kept and their position, unless none of them lives to `start`.
    pub(super) fn recall<const WORDS: usize>(
        &self,
        owner: usize,
        start: usize,
    ) -> Option<(Facts<WORDS>, usize)> {
        let kept = self.kept.as_ref().filter(|kept| kept.owner == owner && self.reaches(start))?;
        let mut facts = Facts::NONE;
        if 4 * WORDS <= LEXER_FACTS {
            for (word, cells) in facts.0.iter_mut().zip(kept.cells.as_chunks::<4>().0) {
                *word = cells.iter().rev().fold(0, |word, &cell| word << 16 | u64::from(cell));
            }
        } else {
            let numbers = kept.cells.iter().filter_map(|&cell| usize::from(cell).checked_sub(1));
            numbers.for_each(|fact| facts.insert(fact));
        }
        Some((facts, kept.at))
    }

    /// Keeps `facts` about the position `at`, of which the newest live up to `horizon`.
    pub(super) fn keep<const WORDS: usize>(
        &mut self,
        owner: usize,
        facts: &Facts<WORDS>,
        at: usize,
        horizon: usize,
    ) {
        let mut cells = [0; LEXER_FACTS];
        if 4 * WORDS <= LEXER_FACTS {
            for (word, cells) in facts.0.iter().zip(cells.as_chunks_mut::<4>().0) {
                let bytes = word.to_le_bytes();
                *cells = core::array::from_fn(|at| u16::from_le_bytes(bytes.as_chunks().0[at]));
            }
        } else {
            let mut free = cells.iter_mut();
            facts.for_each(|fact| {
                if let Some(cell) = free.next() {
                    *cell = u16::try_from(fact + 1).unwrap_or(0);
                }
            });
        }
        let is_own = self.kept.as_ref().is_some_and(|kept| kept.owner == owner);
        self.horizon = if is_own { self.horizon.max(horizon) } else { horizon };
        self.kept = Some(Kept { owner, at, cells });
    }
}
