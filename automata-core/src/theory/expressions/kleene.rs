//! Kleene's algorithm: a machine comes in, and an expression for its language goes out, with the
//! tables R(i, j, k) that lead to it. O(n³) operations on expressions that can reach length 4ⁿ.

use super::notation::ExprError;
use super::term::{Term, Terms};
use crate::machine::{Machine, Transition};
use crate::support::budget::Budget;
use crate::syntax::expr::Expr;

/// The working of [`Machine::kleene`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Kleene {
    /// `tables[k][i][j]` is R(i, j, k): the words that lead from state i to state j and in between
    /// pass only through the first k states. k goes from 0 to the number of states.
    pub tables: Vec<Vec<Vec<Expr>>>,
    /// The language: the union, over the final states f, of R(start, f) in the last table.
    pub expr: Expr,
}

impl Machine {
    /// An expression for the language by Kleene's algorithm. [`Self::to_expr`] is faster, and its
    /// answer is mostly shorter.
    ///
    /// ```
    /// use automata_core::{Budget, Machine};
    ///
    /// let moves = [("p", 'a', "p"), ("p", 'b', "q")];
    /// let machine = Machine::new(["p", "q"], "ab".chars().collect(), moves, "p", ["q"])?;
    /// let working = machine.kleene(Budget::default())?;
    /// assert_eq!(working.tables[0][0][0].to_textbook()?, "λ+a");
    /// assert_eq!(working.expr.to_textbook()?, "a*b");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn kleene(&self, budget: Budget) -> Result<Kleene, ExprError> {
        let n = self.names.len();
        let mut terms = Terms::new(budget)?;
        terms.meter.spend(n.saturating_pow(3).saturating_mul(4))?;
        let mut table = vec![vec![Term::EMPTY_SET; n]; n];
        (0..n).for_each(|i| table[i][i] = Term::LAMBDA);
        for Transition { from, reads, to } in &self.transitions {
            let (cell, label) = (&mut table[from.index()][to.index()], terms.label(reads)?);
            *cell = terms.union(*cell, label)?;
        }

        let mut tables = vec![table];
        for k in 0..n {
            tables.push(allow_state(&tables[k], k, &mut terms)?);
        }
        let mut language = Term::EMPTY_SET;
        for end in self.states().filter(|&state| self.is_accepting(state)) {
            language = terms.union(language, tables[n][self.start.index()][end.index()])?;
        }

        let expr = terms.export(language)?;
        let mut export = |row: &Vec<Term>| row.iter().map(|&term| terms.export(term)).collect();
        let tables = tables.iter().map(|table| table.iter().map(&mut export).collect());
        Ok(Kleene { tables: tables.collect::<Result<_, _>>()?, expr })
    }
}

/// The next table: R(i, j) + R(i, k) R(k, k)* R(k, j), for the paths that may pass through `k` too.
fn allow_state(r: &[Vec<Term>], k: usize, terms: &mut Terms) -> Result<Vec<Vec<Term>>, ExprError> {
    let loops = terms.star(r[k][k])?;
    let mut cell = |i: usize, j: usize| match (i == k, j == k) {
        // A path that starts or ends at k is a path through k, so the first branch adds nothing.
        (true, true) => Ok(loops),
        (true, false) => terms.concat(&[loops, r[k][j]]),
        (false, true) => terms.concat(&[r[i][k], loops]),
        (false, false) => {
            let through = terms.concat(&[r[i][k], loops, r[k][j]])?;
            terms.union(r[i][j], through)
        }
    };
    (0..r.len()).map(|i| (0..r.len()).map(|j| cell(i, j)).collect()).collect()
}
