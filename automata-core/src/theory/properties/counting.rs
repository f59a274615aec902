//! Exact counting: a DFA and a length come in, and the number of members of that length goes out.
//! Dynamic programming over the states, in O(length × states × classes) big additions.

use crate::dfa::Dfa;
use crate::support::budget::{Budget, LimitError};
use crate::support::ids::StateId;
use num_bigint::BigUint;
use std::collections::BTreeMap;

/// Adding this many bits takes about as long as one step of any other construction.
const BITS_PER_STEP: u64 = 1024;

impl Dfa {
    /// The number of members with exactly `length` symbols.
    ///
    /// ```
    /// use automata_core::{Budget, Expr, Nfa};
    ///
    /// let budget = Budget::default();
    /// let expr = Expr::parse_textbook("(0+1)*", None)?;
    /// let dfa = Nfa::from_expr(&expr, &expr.symbols(), budget)?.determinize(budget)?;
    /// assert_eq!(dfa.count_words(70, budget)?.to_string(), "1180591620717411303424");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn count_words(&self, length: usize, budget: Budget) -> Result<BigUint, LimitError> {
        let mut meter = budget.meter();
        let live = self.search_from_finals();
        let sizes: Vec<_> =
            self.alphabet.classes().map(|class| self.alphabet.symbols(class).len()).collect();
        // How many words of the length so far lead to each live state.
        let mut counts = BTreeMap::from([(self.start, BigUint::from(1u8))]);
        for _ in 0..length {
            let mut longer = BTreeMap::<StateId, BigUint>::new();
            for (&state, count) in &counts {
                meter.spend(sizes.len())?;
                for (&to, &size) in self.grid.row(state).iter().zip(&sizes) {
                    if live.reached(to) {
                        meter.spend(4 + (count.bits() / BITS_PER_STEP) as usize)?;
                        *longer.entry(to).or_default() += count * size;
                    }
                }
            }
            counts = longer;
            if counts.is_empty() {
                break;
            }
        }
        counts.retain(|&state, _| self.is_accepting(state));
        Ok(counts.into_values().sum())
    }
}
