//! A set comes in, and an account of it goes out: where each pattern went, and what it all costs.

use super::Set;
use crate::search::explain::{Costs, Line, tree};
use automata_common::limits::INLINE_PATTERNS;

/// The parts of the sieve, and the sums or the greatest of the figures.
pub fn explain(set: &Set) -> (Vec<Line>, Costs) {
    let (sieve, alone) = (set.sieve.data(), &set.sieve.alone);
    let mut lines = tree(&sieve, &mut Vec::new());
    let why = format!("patterns {alone:?} are tried on every text");
    lines.extend((!alone.is_empty()).then_some(Line { depth: 0, name: "alone", why }));
    let mut total = Costs {
        states: sieve.accounts().iter().map(|account| account.states).sum(),
        table_bytes: sieve.table_bytes(),
        scratch_bytes: 0,
        needs_alloc: set.plans.len() > INLINE_PATTERNS,
    };
    for (plan, pattern) in set.plans.iter().zip(&set.patterns) {
        let own = Costs::new(plan, pattern);
        total.states += own.states;
        total.table_bytes += own.table_bytes;
        total.scratch_bytes = total.scratch_bytes.max(own.scratch_bytes);
        total.needs_alloc |= own.needs_alloc;
    }
    (lines, total)
}
