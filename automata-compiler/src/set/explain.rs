//! A set comes in, and an account of it goes out: where each pattern went, and what it all costs.

use super::Set;
use crate::search::explain::{Explanation, Part};

/// The most patterns whose `SetMatches` needs no allocation.
const INLINE_PATTERNS: usize = 256;

/// The parts of the sieve, and the sums or the greatest of the figures, with no lists of engines.
pub fn explain(set: &Set) -> (Vec<Part>, Explanation) {
    let (sieve, mut parts) = (&set.sieve, Vec::new());
    for dfa in &sieve.dfas {
        let name = if dfa.is_anchored { "shared anchored DFA" } else { "shared unanchored DFA" };
        let reach = match dfa.is_complete {
            true => "it decides them all",
            false => "it is cut short, and leaves some texts to single patterns",
        };
        let why = format!("{} patterns in {} states; {reach}", dfa.patterns, dfa.states);
        parts.push(Part { name, why });
    }
    parts.extend(sieve.filter.iter().map(|filter| Part {
        name: if filter.has_masks { "nibble masks" } else { "Aho-Corasick" },
        why: format!(
            "{} literals in {} states; {} patterns are tried only if the text has theirs",
            filter.literals, filter.states, filter.patterns
        ),
    }));
    if !sieve.alone.is_empty() {
        let why = format!("patterns {:?} are tried on every text", sieve.alone);
        parts.push(Part { name: "alone", why });
    }
    let mut total = Explanation {
        search: Vec::new(),
        groups: Vec::new(),
        is_match: Vec::new(),
        prefilters: Vec::new(),
        states: sieve.dfas.iter().map(|dfa| dfa.states).sum::<usize>()
            + sieve.filter.as_ref().map_or(0, |filter| filter.states),
        table_bytes: sieve.data().table_bytes(),
        scratch_bytes: 0,
        needs_alloc: set.plans.len() > INLINE_PATTERNS,
    };
    for (plan, pattern) in set.plans.iter().zip(&set.patterns) {
        let own = Explanation::new(plan, pattern);
        total.states += own.states;
        total.table_bytes += own.table_bytes;
        total.scratch_bytes = total.scratch_bytes.max(own.scratch_bytes);
        total.needs_alloc |= own.needs_alloc;
    }
    (parts, total)
}
