//! Expressions while they are being derived from a machine: labels of moves come in, are combined
//! by union, concatenation and star, and go out as an [`Expr`].
//!
//! Each distinct term is stored once, so comparing two is comparing numbers, and an expression that
//! doubles at every step takes little room until a limit stops it.

mod inclusion;
mod simplify;

use super::notation::ExprError;
use crate::machine::Reads;
use crate::support::budget::{Budget, MAX_NESTING, MAX_PATTERN_BYTES, Meter};
use crate::symbols::set::SymbolSet;
use crate::syntax::expr::{Expr, Node, Repeat};
use std::collections::HashMap;
use std::rc::Rc;
use std::sync::Arc;

/// A class counts as no longer than this, since an [`Expr`] holds it in one node.
const LONGEST_CLASS: usize = 63;

/// An expression among some [`Terms`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Term(usize);

impl Term {
    pub(crate) const EMPTY_SET: Self = Self(0);
    pub(crate) const LAMBDA: Self = Self(1);
}

/// No union has a union for a branch, and no concatenation has a concatenation for a factor.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Shape {
    Class(Arc<SymbolSet>),
    /// ∅ is the union of nothing.
    Union(Rc<[Term]>),
    /// λ is the concatenation of nothing.
    Concat(Rc<[Term]>),
    Star(Term),
}

struct Entry {
    shape: Shape,
    nullable: bool,
    /// About how many characters it prints as.
    length: usize,
    nesting: u32,
}

pub(crate) struct Terms {
    entries: Vec<Entry>,
    known: HashMap<Shape, Term>,
    pub(crate) meter: Meter,
}

type Built = Result<Term, ExprError>;

impl Terms {
    pub(crate) fn new(budget: Budget) -> Result<Self, ExprError> {
        let mut terms = Self { entries: Vec::new(), known: HashMap::new(), meter: budget.meter() };
        terms.intern(Shape::Union(Rc::new([])))?;
        terms.intern(Shape::Concat(Rc::new([])))?;
        Ok(terms)
    }

    /// The words that a move reads.
    pub(crate) fn label(&mut self, reads: &Reads) -> Built {
        match reads {
            Reads::AnyOf(symbols) => self.class(symbols.clone()),
            Reads::Word(word) => {
                let symbols = word.chars().map(|symbol| self.class(symbol.into()));
                let symbols = symbols.collect::<Result<Vec<_>, _>>()?;
                self.concat(&symbols)
            }
        }
    }

    pub(crate) fn length(&self, term: Term) -> usize {
        self.entries[term.0].length
    }

    /// Writes a term out as a tree, which costs its length.
    pub(crate) fn export(&mut self, term: Term) -> Result<Expr, ExprError> {
        self.meter.spend(4 * self.length(term))?;
        Ok(Expr(self.node(term)))
    }

    fn node(&self, term: Term) -> Node {
        let nodes = |parts: &[Term]| parts.iter().map(|&part| self.node(part)).collect();
        match self.shape(term) {
            _ if term == Term::EMPTY_SET => Node::EmptySet,
            _ if term == Term::LAMBDA => Node::EmptyString,
            Shape::Class(symbols) => match symbols.ranges() {
                &[(first, last)] if first == last => Node::Symbol(first),
                _ => Node::Set(Arc::clone(symbols)),
            },
            Shape::Union(branches) => Node::Union(nodes(branches)),
            Shape::Concat(factors) => Node::Concat(nodes(factors)),
            Shape::Star(body) => Node::Repeat(Box::new(self.node(*body)), Repeat::STAR),
        }
    }

    fn shape(&self, term: Term) -> &Shape {
        &self.entries[term.0].shape
    }

    fn is_nullable(&self, term: Term) -> bool {
        self.entries[term.0].nullable
    }

    fn branches(&self, term: Term) -> Rc<[Term]> {
        if let Shape::Union(branches) = self.shape(term) { branches.clone() } else { [term].into() }
    }

    fn factors(&self, term: Term) -> Rc<[Term]> {
        if let Shape::Concat(factors) = self.shape(term) { factors.clone() } else { [term].into() }
    }

    fn class(&mut self, symbols: SymbolSet) -> Built {
        if symbols.is_empty() {
            return Ok(Term::EMPTY_SET);
        }
        self.intern(Shape::Class(Arc::new(symbols)))
    }

    /// `join(parts)`, or the part itself if there is only one.
    fn joined(&mut self, parts: &[Term], join: fn(Rc<[Term]>) -> Shape) -> Built {
        if let [only] = parts { Ok(*only) } else { self.intern(join(parts.into())) }
    }

    fn intern(&mut self, shape: Shape) -> Built {
        self.meter.spend(match &shape {
            Shape::Class(symbols) => 8 + symbols.ranges().len(),
            Shape::Union(parts) | Shape::Concat(parts) => 8 + parts.len(),
            Shape::Star(_) => 8,
        })?;
        if let Some(&term) = self.known.get(&shape) {
            return Ok(term);
        }
        let entry = self.measure(shape.clone());
        if entry.nesting > MAX_NESTING {
            return Err(ExprError::TooDeep);
        }
        if entry.length > MAX_PATTERN_BYTES {
            return Err(ExprError::TooLong);
        }
        let term = Term(self.entries.len());
        self.entries.push(entry);
        self.known.insert(shape, term);
        Ok(term)
    }

    fn measure(&self, shape: Shape) -> Entry {
        let (parts, nullable, own_length): (&[Term], _, _) = match &shape {
            Shape::Class(symbols) => (&[], false, LONGEST_CLASS.min(2 * symbols.len() - 1)),
            Shape::Union(parts) => {
                (parts, parts.iter().any(|&p| self.is_nullable(p)), parts.len().saturating_sub(1))
            }
            Shape::Concat(parts) => (parts, parts.iter().all(|&p| self.is_nullable(p)), 0),
            Shape::Star(body) => (std::slice::from_ref(body), true, 1),
        };
        let is_star = matches!(shape, Shape::Star(_));
        let (mut length, mut nesting) = (own_length, 0);
        for part in parts.iter().map(|part| &self.entries[part.0]) {
            let enclosed = match (&shape, &part.shape) {
                (Shape::Union(_), _) | (_, Shape::Star(_)) => false,
                _ => part.length > 1,
            };
            length = length.saturating_add(part.length + 2 * usize::from(enclosed));
            nesting = nesting.max(part.nesting + u32::from(enclosed) + u32::from(is_star));
        }
        Entry { shape, nullable, length: length.max(1), nesting }
    }
}
