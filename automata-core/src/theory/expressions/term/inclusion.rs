//! A quick test for inclusion: two terms come in, and a yes goes out only if their shapes show that
//! the first has every word of the second. It looks at a bounded number of subterms, so a no proves
//! nothing.

use super::{Shape, Term, Terms};
use crate::support::budget::LimitError;

/// The pairs of subterms that one test may look at.
const FUEL: usize = 48;

impl Terms {
    pub(super) fn includes(&mut self, large: Term, small: Term) -> Result<bool, LimitError> {
        let mut fuel = FUEL;
        let answer = self.covers(large, small, &mut fuel);
        self.meter.spend(1 + FUEL - fuel)?;
        Ok(answer)
    }

    fn covers(&self, large: Term, small: Term, fuel: &mut usize) -> bool {
        if *fuel == 0 {
            return false;
        }
        *fuel -= 1;
        if large == small || small == Term::LAMBDA {
            return large == small || self.is_nullable(large);
        }
        let mut covers = |large, small| self.covers(large, small, fuel);
        match (self.shape(large), self.shape(small)) {
            (Shape::Class(large), Shape::Class(small)) => {
                // Most pairs of classes are disjoint, which the first symbol shows at once.
                small.first().is_some_and(|first| large.contains(first))
                    && small.difference(large).is_empty()
            }
            (_, Shape::Union(branches)) => branches.iter().all(|&branch| covers(large, branch)),
            (Shape::Union(branches), _) => branches.iter().take(FUEL).any(|&b| covers(b, small)),
            // A star is closed under star and concatenation.
            (Shape::Star(_), Shape::Star(body)) => covers(large, *body),
            (Shape::Star(body), Shape::Concat(factors)) => {
                covers(*body, small) || factors.iter().all(|&factor| covers(large, factor))
            }
            (Shape::Star(body), _) => covers(*body, small),
            // Each factor of the large term covers the next of the small one, or matches nothing.
            (Shape::Concat(factors), _) if factors.len() <= FUEL => {
                let wanted = self.factors(small);
                let mut wanted = wanted.iter().peekable();
                let mut fits = |&factor: &Term| {
                    wanted.next_if(|&&next| covers(factor, next)).is_some()
                        || self.is_nullable(factor)
                };
                factors.iter().all(&mut fits) && wanted.next().is_none()
            }
            _ => false,
        }
    }
}
