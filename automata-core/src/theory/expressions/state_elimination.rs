//! State elimination: a machine comes in, and an expression for its language goes out.
//!
//! The machine gets a new start, a new final state, and expressions for labels. Then its states are
//! removed one by one, each time the one that adds the least text (the weight of Delgado and
//! Morais). O(n³) operations on expressions at worst, which can reach length 4ⁿ.

use super::notation::ExprError;
use super::term::{Term, Terms};
use crate::machine::{Machine, Transition};
use crate::support::budget::Budget;
use crate::support::ids::StateId;
use crate::syntax::expr::Expr;
use std::collections::{BTreeMap, BTreeSet};

/// A state of the generalized automaton, whose moves read expressions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Vertex {
    /// The new start, which no edge enters.
    Start,
    /// A state of the machine.
    State(StateId),
    /// The new final state, which no edge leaves.
    Accept,
}

/// A move of the generalized automaton.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edge {
    /// The state that it leaves.
    pub from: Vertex,
    /// The words that it reads.
    pub expr: Expr,
    /// The state that it enters.
    pub to: Vertex,
}

/// The removal of one state.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct EliminationStep {
    /// The state, whose edges go with it.
    pub removed: StateId,
    /// The edges that take over its paths, with their new labels. All others stay as they are.
    pub edges: Vec<Edge>,
}

/// The working of [`Machine::eliminate_states`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Elimination {
    /// The edges before any removal. States that no accepted word passes through are left out.
    pub initial: Vec<Edge>,
    /// The removals, in order.
    pub steps: Vec<EliminationStep>,
    /// The language: the label that is left between the new start and the new final state.
    pub expr: Expr,
}

impl Machine {
    /// An expression for the language, by state elimination.
    ///
    /// ```
    /// use automata_core::{Budget, Machine};
    ///
    /// let moves = [("p", 'a', "q"), ("q", 'b', "p")];
    /// let machine = Machine::new(["p", "q"], "ab".chars().collect(), moves, "p", ["p"])?;
    /// assert_eq!(machine.to_expr(Budget::default())?.to_textbook()?, "(ab)*");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn to_expr(&self, budget: Budget) -> Result<Expr, ExprError> {
        let mut automaton = Generalized::new(self, budget)?;
        while let Some(state) = automaton.lightest() {
            automaton.remove(state)?;
        }
        automaton.expr(Vertex::Start, Vertex::Accept)
    }

    /// As [`Self::to_expr`], with the working, which takes more of the budget.
    pub fn eliminate_states(&self, budget: Budget) -> Result<Elimination, ExprError> {
        let mut automaton = Generalized::new(self, budget)?;
        let initial = automaton.edges(automaton.labels.keys().copied().collect())?;
        let mut steps = Vec::new();
        while let Some(removed) = automaton.lightest() {
            let changed = automaton.remove(removed)?;
            steps.push(EliminationStep { removed, edges: automaton.edges(changed)? });
        }
        Ok(Elimination { initial, steps, expr: automaton.expr(Vertex::Start, Vertex::Accept)? })
    }
}

type Ends = (Vertex, Vertex);

/// The edges on one side of a state, its loop apart.
#[derive(Clone, Default)]
struct Fan {
    neighbours: BTreeSet<Vertex>,
    /// The length of all their labels.
    length: usize,
}

struct Generalized {
    terms: Terms,
    labels: BTreeMap<Ends, Term>,
    incoming: Vec<Fan>,
    outgoing: Vec<Fan>,
    /// The states that are left, lightest first, and the weight under which each is filed.
    queue: BTreeSet<(Weight, StateId)>,
    weights: Vec<Weight>,
}

/// The text that a removal adds, then the text that it moves. The second makes a long chain
/// collapse from everywhere at once, in O(n log n).
type Weight = (usize, usize);

impl Generalized {
    fn new(machine: &Machine, budget: Budget) -> Result<Self, ExprError> {
        let count = machine.names.len();
        let mut automaton = Self {
            terms: Terms::new(budget)?,
            labels: BTreeMap::new(),
            incoming: vec![Fan::default(); count],
            outgoing: vec![Fan::default(); count],
            queue: BTreeSet::new(),
            weights: vec![(0, 0); count],
        };
        let useful = machine.useful_states();
        for Transition { from, reads, to } in &machine.transitions {
            if useful[from.index()] && useful[to.index()] {
                let label = automaton.terms.label(reads)?;
                automaton.add(Vertex::State(*from), label, Vertex::State(*to))?;
            }
        }
        for state in machine.states().filter(|state| useful[state.index()]) {
            if state == machine.start {
                automaton.add(Vertex::Start, Term::LAMBDA, Vertex::State(state))?;
            }
            if machine.is_accepting(state) {
                automaton.add(Vertex::State(state), Term::LAMBDA, Vertex::Accept)?;
            }
            automaton.weigh(state);
        }
        Ok(automaton)
    }

    fn label(&self, from: Vertex, to: Vertex) -> Term {
        self.labels.get(&(from, to)).copied().unwrap_or(Term::EMPTY_SET)
    }

    /// Gives an edge a new label, of which ∅ means no edge, and returns the old one.
    fn replace(&mut self, from: Vertex, new: Term, to: Vertex) -> Term {
        let is_edge = new != Term::EMPTY_SET;
        let ends = (from, to);
        let old = if is_edge { self.labels.insert(ends, new) } else { self.labels.remove(&ends) };
        for (fans, vertex, other) in
            [(&mut self.outgoing, from, to), (&mut self.incoming, to, from)]
        {
            if let Vertex::State(state) = vertex
                && from != to
            {
                let fan = &mut fans[state.index()];
                fan.length -= old.map_or(0, |old| self.terms.length(old));
                if is_edge {
                    fan.length += self.terms.length(new);
                    fan.neighbours.insert(other);
                } else {
                    fan.neighbours.remove(&other);
                }
            }
        }
        old.unwrap_or(Term::EMPTY_SET)
    }

    fn add(&mut self, from: Vertex, label: Term, to: Vertex) -> Result<(), ExprError> {
        self.terms.meter.spend(16)?;
        let both = self.terms.union(self.label(from, to), label)?;
        self.replace(from, both, to);
        Ok(())
    }

    /// Files a state under its present weight. Removing it copies each label into it once for each
    /// way out, each label out of it once for each way in, and its loop once for each pair.
    fn weigh(&mut self, state: StateId) {
        let (into, out) = (&self.incoming[state.index()], &self.outgoing[state.index()]);
        let (ins, outs) = (into.neighbours.len(), out.neighbours.len());
        let own_loop = self.labels.get(&(Vertex::State(state), Vertex::State(state)));
        let loop_length = own_loop.map_or(0, |&label| self.terms.length(label));
        let copies =
            [(into.length, outs), (out.length, ins), (loop_length, ins.saturating_mul(outs))];
        let added = copies.map(|(length, copies)| length.saturating_mul(copies.saturating_sub(1)));
        let weight = (added.into_iter().fold(0, usize::saturating_add), into.length + out.length);
        self.queue.remove(&(self.weights[state.index()], state));
        self.queue.insert((weight, state));
        self.weights[state.index()] = weight;
    }

    fn lightest(&mut self) -> Option<StateId> {
        self.queue.pop_first().map(|(_, state)| state)
    }

    /// Replaces each path p → state → q by an edge, and returns the ends of those edges.
    fn remove(&mut self, state: StateId) -> Result<Vec<Ends>, ExprError> {
        let (vertex, none) = (Vertex::State(state), Term::EMPTY_SET);
        let own_loop = self.replace(vertex, none, vertex);
        let loops = self.terms.star(own_loop)?;
        let sources = self.incoming[state.index()].neighbours.clone();
        let targets = self.outgoing[state.index()].neighbours.clone();
        let exits: Vec<_> =
            targets.iter().map(|&to| (self.replace(vertex, none, to), to)).collect();
        let mut changed = Vec::new();
        for &from in &sources {
            let entry = self.replace(from, none, vertex);
            for &(exit, to) in &exits {
                let path = self.terms.concat(&[entry, loops, exit])?;
                self.add(from, path, to)?;
                changed.push((from, to));
            }
        }
        for &neighbour in sources.union(&targets) {
            if let Vertex::State(neighbour) = neighbour {
                self.weigh(neighbour);
            }
        }
        Ok(changed)
    }

    fn expr(&mut self, from: Vertex, to: Vertex) -> Result<Expr, ExprError> {
        self.terms.export(self.label(from, to))
    }

    fn edges(&mut self, ends: Vec<Ends>) -> Result<Vec<Edge>, ExprError> {
        ends.into_iter()
            .map(|(from, to)| Ok(Edge { from, expr: self.expr(from, to)?, to }))
            .collect()
    }
}
