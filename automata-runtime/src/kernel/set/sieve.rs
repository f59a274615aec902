//! A text comes in, and the patterns that may match it go out. None that matches is left out.

use super::{Literals, SharedDfa, SharedLazyDfa, bits};

/// All that a set does before it turns to single patterns. Each pattern is in one of the four parts.
pub struct Sieve<'a> {
    /// The number of `u64`s that have a bit for each pattern.
    pub words: usize,
    /// The first of those, with the bit set if the pattern must always be tried.
    pub alone: &'a [u8],
    /// For anchored patterns, and those with no literal.
    pub dfas: &'a [SharedDfa<'a>],
    /// For as many of those as would take several.
    pub lazy: &'a [SharedLazyDfa<'a>],
    /// For the others.
    pub literals: Option<&'a Literals<'a>>,
}

/// In what order a caller needs the patterns.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Order {
    Rising,
    /// For one that stops at the first match. It gets each before much more text has been read.
    Soonest,
}

/// What the sieve knows of a pattern that it lets through.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Verdict {
    Matches,
    MayMatch,
}

/// Is told of a pattern, and says whether to stop.
type Visit<'v> = &'v mut dyn FnMut(usize, Verdict) -> bool;

impl Sieve<'_> {
    /// Visits once each pattern that may match from `from` on. Says whether it was stopped.
    pub(crate) fn sift(&self, text: &[u8], from: usize, order: Order, visit: Visit<'_>) -> bool {
        let clauses = self.literals.map_or(0, |literals| literals.clauses);
        // Then nothing is left to any pattern, and no room need be cleared.
        #[cfg(feature = "std")]
        if let (Order::Soonest, Self { alone: [], dfas: [], lazy: [dfa], literals: None, .. }) =
            (order, self)
            && from <= text.len()
            && let Some(found) = dfa.walk(text, from, order, &mut [])
        {
            return found.is_some_and(|pattern| visit(pattern, Verdict::Matches));
        }
        match 3 * self.words + clauses.div_ceil(64) {
            _ if from > text.len() => false,
            0..=20 => self.sift_in(&mut [0; 20], text, from, order, visit),
            21..=128 => self.sift_large::<128>(text, from, order, visit),
            #[cfg(feature = "dynamic")]
            words @ 1025.. => self.sift_in(&mut alloc::vec![0; words], text, from, order, visit),
            // The macro's limit on patterns keeps them within this.
            _ => self.sift_large::<1024>(text, from, order, visit),
        }
    }

    #[inline(never)]
    fn sift_large<const WORDS: usize>(
        &self,
        text: &[u8],
        from: usize,
        order: Order,
        visit: Visit<'_>,
    ) -> bool {
        self.sift_in(&mut [0; WORDS], text, from, order, visit)
    }

    fn sift_in(
        &self,
        scratch: &mut [u64],
        text: &[u8],
        from: usize,
        order: Order,
        visit: Visit<'_>,
    ) -> bool {
        let alone = self.alone.as_chunks().0;
        let (sure, rest) = scratch.split_at_mut(self.words);
        let (likely, rest) = rest.split_at_mut(self.words);
        let (visited, clauses) = rest.split_at_mut(self.words);
        let found = self.dfas.iter().find_map(|dfa| dfa.run(text, from, order, sure, likely));
        if let Some(pattern) = found
            .or_else(|| self.lazy.iter().find_map(|dfa| dfa.run(text, from, order, sure, likely)))
        {
            return visit(pattern, Verdict::Matches);
        }
        let mut visit_new = |likely: &[u64], is_last: bool| {
            for (index, visited) in visited.iter_mut().enumerate() {
                let alone = alone
                    .get(index)
                    .filter(|_| is_last)
                    .map_or(0, |&word| u64::from_le_bytes(word));
                let passed = sure[index] | likely[index] | alone;
                for pattern in bits::members(index, passed & !*visited) {
                    let is_sure = bits::contains(sure, pattern);
                    if visit(pattern, if is_sure { Verdict::Matches } else { Verdict::MayMatch }) {
                        return true;
                    }
                }
                *visited = passed;
            }
            false
        };
        let Some(literals) = self.literals else { return visit_new(likely, true) };
        let (mut start, mut length) = match (order, literals.automaton.skip) {
            (Order::Rising, _) => (from, text.len()),
            (Order::Soonest, Some(_)) => (from, 512),
            (Order::Soonest, None) => (from, 40),
        };
        loop {
            let end = text.len().min(start.saturating_add(length));
            literals.scan(&text[start..end], clauses, likely);
            let is_stopped = visit_new(likely, end == text.len());
            if is_stopped || end == text.len() {
                return is_stopped;
            }
            (start, length) = (end - literals.automaton.overlap, length.saturating_mul(4));
        }
    }
}
