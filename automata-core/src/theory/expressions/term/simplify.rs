//! Union, concatenation and star of terms, simplified as they are built by these laws:
//!
//! ```text
//! r + s = r   if r includes s         ∅r = r∅ = ∅                  ∅* = λ* = λ
//! λ + rr* = λ + r*r = r*              λr = rλ = r                  (λ + r)* = r** = r*
//! prq + psq = p(r + s)q               sr* = r*s = r*               (r* + s)* = (r + s)*
//!     unless that is longer               if s has λ, r* includes s    (r*s*)* = (r + s)*
//! ```

use super::{Built, Shape, Term, Terms};
use crate::theory::expressions::notation::ExprError;

/// How many unions deep common factors are looked for, which bounds the recursion.
const FACTORING_DEPTH: u32 = 16;

impl Terms {
    pub(crate) fn union(&mut self, first: Term, second: Term) -> Built {
        self.union_to_depth(first, second, FACTORING_DEPTH)
    }

    pub(crate) fn concat(&mut self, parts: &[Term]) -> Built {
        if parts.contains(&Term::EMPTY_SET) {
            return Ok(Term::EMPTY_SET);
        }
        let mut factors = Vec::new();
        for &part in parts {
            // Each part is simplified already, which leaves the seam.
            let more = self.factors(part);
            let mut more = &more[..];
            while let (Some(&last), [next, rest @ ..]) = (factors.last(), more) {
                if self.absorbs(last, *next)? {
                    more = rest;
                } else if self.absorbs(*next, last)? {
                    factors.pop();
                } else {
                    break;
                }
            }
            factors.extend(more);
        }
        self.joined(&factors, Shape::Concat)
    }

    pub(crate) fn star(&mut self, term: Term) -> Built {
        let (mut body, mut pending) = (Term::EMPTY_SET, vec![term]);
        while let Some(part) = pending.pop() {
            self.meter.spend(1)?;
            match self.shape(part).clone() {
                Shape::Star(inner) => pending.push(inner),
                Shape::Union(parts) | Shape::Concat(parts) if self.is_nullable(part) => {
                    pending.extend(parts.iter().rev());
                }
                _ => match self.as_one_or_more(part) {
                    Some(star) => pending.push(star),
                    None => body = self.union(body, part)?,
                },
            }
        }
        if body == Term::EMPTY_SET { Ok(Term::LAMBDA) } else { self.intern(Shape::Star(body)) }
    }

    /// Whether `star` is a star that is the same with `neighbour` on either side.
    fn absorbs(&mut self, star: Term, neighbour: Term) -> Result<bool, ExprError> {
        let may = matches!(self.shape(star), Shape::Star(_)) && self.is_nullable(neighbour);
        Ok(may && self.includes(star, neighbour)?)
    }

    /// r*, if the term is rr* or r*r.
    fn as_one_or_more(&self, term: Term) -> Option<Term> {
        let factors = self.factors(term);
        let repeats = |&(star, rest): &(&Term, &[Term])| matches!(self.shape(*star), Shape::Star(body) if *self.factors(*body) == *rest);
        factors.split_first().filter(repeats).or(factors.split_last().filter(repeats)).map(|s| *s.0)
    }

    fn union_to_depth(&mut self, first: Term, second: Term, depth: u32) -> Built {
        if first == Term::EMPTY_SET {
            return Ok(second);
        }
        let mut branches = self.branches(first).to_vec();
        for mut new in self.branches(second).iter().copied() {
            let mut at = 0;
            while let Some(&old) = branches.get(at) {
                at += 1;
                if let Some(merged) = self.merge(old, new, depth)? {
                    branches.remove(at - 1);
                    (new, at) = (merged, 0);
                }
            }
            branches.extend(self.branches(new).iter());
        }
        branches.sort_by_key(|&branch| (self.length(branch), branch.0));
        self.joined(&branches, Shape::Union)
    }

    /// One branch that does the work of two, if a law gives one.
    fn merge(&mut self, old: Term, new: Term, depth: u32) -> Result<Option<Term>, ExprError> {
        if let (Shape::Class(first), Shape::Class(second)) = (self.shape(old), self.shape(new)) {
            return self.class(first.union(second)).map(Some);
        }
        for (one, other) in [(old, new), (new, old)] {
            if self.includes(one, other)? {
                return Ok(Some(one));
            }
            if one == Term::LAMBDA
                && let Some(star) = self.as_one_or_more(other)
            {
                return Ok(Some(star));
            }
        }
        if depth == 0 { Ok(None) } else { self.factor_out(old, new, depth - 1) }
    }

    /// prq + psq as p(r + s)q.
    fn factor_out(&mut self, old: Term, new: Term, depth: u32) -> Result<Option<Term>, ExprError> {
        let (left, right) = (self.factors(old), self.factors(new));
        let prefix = left.iter().zip(right.iter()).take_while(|(a, b)| a == b).count();
        let from_the_end = left[prefix..].iter().rev().zip(right[prefix..].iter().rev());
        let suffix = from_the_end.take_while(|(a, b)| a == b).count();
        if prefix + suffix == 0 {
            return Ok(None);
        }
        let r = self.joined(&left[prefix..left.len() - suffix], Shape::Concat)?;
        let s = self.joined(&right[prefix..right.len() - suffix], Shape::Concat)?;
        let middle = self.union_to_depth(r, s, depth)?;
        let factored =
            self.concat(&[&left[..prefix], &[middle], &left[left.len() - suffix..]].concat())?;
        // One character more is allowed, for `a(b+c)`: it needs no parentheses of its own.
        Ok((self.length(factored) <= self.length(old) + self.length(new) + 2).then_some(factored))
    }
}
