//! Thompson's inductive construction: an expression comes in and an ε-NFA goes out, in time linear
//! in the expression with its repeats written out.
//!
//! Each part is built in front of the state that follows it, so no moves are spent on gluing. A
//! state has either one reading move or only moves that read nothing, in order of preference.
//! Intersection and complement have no such rule: they are solved as DFAs, which are copied in.

use super::{Nfa, NfaBuilder, Step};
use crate::dfa::Dfa;
use crate::dfa::product::Operation;
use crate::support::budget::{LimitError, MAX_SYMBOLS, Meter};
use crate::support::ids::{Label, StateId};
use crate::symbols::alphabet::Alphabet;
use crate::symbols::look;
use crate::symbols::set::SymbolSet;
use crate::syntax::expr::{Node, Repeat};
use std::collections::BTreeMap;
use std::rc::Rc;
use std::sync::Arc;

/// The classes of `sigma` that the expression and its assertions tell apart.
pub fn alphabet_of(
    node: &Node,
    sigma: &SymbolSet,
    meter: &mut Meter,
) -> Result<Alphabet, LimitError> {
    let mut sets = node.sets();
    sets.extend(look::sets_to_separate(node.looks()));
    Alphabet::separating(sigma, &sets.iter().collect::<Vec<_>>(), meter)
}

/// Whether capture groups leave `Save` moves in the NFA.
#[derive(Clone, Copy, PartialEq)]
#[doc(hidden)]
pub enum Groups {
    Ignore,
    Save,
}

/// The construction itself. Assertions stay, as moves.
pub fn construct(
    node: &Node,
    alphabet: Alphabet,
    groups: Groups,
    meter: &mut Meter,
) -> Result<Nfa, LimitError> {
    if node.expanded_size() > MAX_SYMBOLS {
        return Err(LimitError::Symbols { max_symbols: MAX_SYMBOLS });
    }
    let ascii = ('\0'..='\x7F').map(|s| alphabet.class_of(s).map(NfaBuilder::read_class)).collect();
    let nfa = NfaBuilder::new(alphabet);
    let arounds = node.look_arounds().into_iter().map(std::ptr::from_ref).zip(0..).collect();
    let mut builder = Thompson {
        nfa,
        groups,
        meter,
        ascii,
        arounds,
        reads: BTreeMap::new(),
        solved: BTreeMap::new(),
    };
    let accept = builder.nfa.add_state(Some(Label::ACCEPT));
    let start = builder.build(node, accept)?;
    Ok(builder.nfa.finish(start))
}

struct Thompson<'a> {
    nfa: NfaBuilder,
    groups: Groups,
    meter: &'a mut Meter,
    /// The step that reads each ASCII symbol.
    ascii: Vec<Option<Step>>,
    /// The number of each look-around, by its address.
    arounds: BTreeMap<*const Node, u32>,
    /// Work that a repeat would otherwise do again, by the address of what it was done for.
    reads: BTreeMap<*const SymbolSet, Step>,
    solved: BTreeMap<*const Node, Rc<Dfa>>,
}

impl Thompson<'_> {
    /// A state from which exactly the words of `node` lead to `next`.
    fn build(&mut self, node: &Node, next: StateId) -> Result<StateId, LimitError> {
        self.meter.spend(4)?;
        Ok(match node {
            Node::EmptySet => self.nfa.add_state(None),
            Node::EmptyString => next,
            Node::Symbol(symbol) => self.symbol(*symbol, next),
            Node::Set(set) => self.set(set, next)?,
            Node::Assert(look) => self.before(Step::Assert(*look), next),
            Node::Around(..) => {
                self.before(Step::Around(self.arounds[&std::ptr::from_ref(node)]), next)
            }
            Node::Concat(parts) => {
                let mut start = next;
                for part in parts.iter().rev() {
                    start = self.build(part, start)?;
                }
                start
            }
            Node::Union(branches) => {
                let fork = self.nfa.add_state(None);
                for branch in branches {
                    let start = self.build(branch, next)?;
                    self.nfa.add_move(fork, Step::Empty, start);
                }
                fork
            }
            Node::Repeat(body, repeat) => self.repeat(body, *repeat, next)?,
            Node::Group(body, _) if self.groups == Groups::Ignore => self.build(body, next)?,
            Node::Group(body, number) => {
                let close = self.before(Step::Save(2 * number + 1), next);
                let start = self.build(body, close)?;
                self.before(Step::Save(2 * number), start)
            }
            Node::Intersection(_) | Node::Complement(_) => {
                let dfa = self.solve(node)?;
                self.copy_in(&dfa, next)?
            }
        })
    }

    fn before(&mut self, step: Step, next: StateId) -> StateId {
        let state = self.nfa.add_state(None);
        self.nfa.add_move(state, step, next);
        state
    }

    fn symbol(&mut self, symbol: char, next: StateId) -> StateId {
        let step = match self.ascii.get(symbol as usize) {
            Some(&step) => step,
            None => self.nfa.alphabet.class_of(symbol).map(NfaBuilder::read_class),
        };
        match step {
            Some(step) => self.before(step, next),
            None => self.nfa.add_state(None),
        }
    }

    fn set(&mut self, set: &Arc<SymbolSet>, next: StateId) -> Result<StateId, LimitError> {
        let key = Arc::as_ptr(set);
        if !self.reads.contains_key(&key) {
            self.meter.spend(4 * self.nfa.alphabet.class_count())?;
            let step = self.nfa.read_any(self.nfa.alphabet.classes_in(set));
            self.reads.insert(key, step);
        }
        Ok(self.before(self.reads[&key], next))
    }

    fn repeat(
        &mut self,
        body: &Node,
        repeat: Repeat,
        next: StateId,
    ) -> Result<StateId, LimitError> {
        let Repeat { min, max, greedy } = repeat;
        let choose = |nfa: &mut NfaBuilder, fork, more| {
            for to in if greedy { [more, next] } else { [next, more] } {
                nfa.add_move(fork, Step::Empty, to);
            }
            fork
        };
        let mut start = next;
        let mut copies = min;
        if let Some(max) = max {
            for _ in min..max {
                let more = self.build(body, start)?;
                let fork = self.nfa.add_state(None);
                start = choose(&mut self.nfa, fork, more);
            }
        } else {
            // The loop returns to a fresh state. Reusing the body's would let `(a*b)*` accept `a`.
            let fork = self.nfa.add_state(None);
            let more = self.build(body, fork)?;
            start = choose(&mut self.nfa, fork, more);
            if min > 0 {
                (start, copies) = (more, min - 1);
            } else if body.is_nullable() {
                // As `(x+)?`, so that an empty pass through the body keeps its rank in a search.
                let entry = self.nfa.add_state(None);
                start = choose(&mut self.nfa, entry, more);
            }
        }
        for _ in 0..copies {
            start = self.build(body, start)?;
        }
        Ok(start)
    }

    /// The minimal DFA of any node.
    fn solve(&mut self, node: &Node) -> Result<Rc<Dfa>, LimitError> {
        let key = std::ptr::from_ref(node);
        if let Some(dfa) = self.solved.get(&key) {
            return Ok(Rc::clone(dfa));
        }
        let dfa = match node {
            Node::Complement(inner) => Rc::new(self.solve(inner)?.complement()),
            Node::Intersection(parts) => {
                let mut dfa = self.solve(&parts[0])?;
                for part in &parts[1..] {
                    let other = self.solve(part)?;
                    let product = dfa.combine(&other, Operation::Intersection, self.meter)?;
                    dfa = Rc::new(product.minimize_within(self.meter)?);
                }
                dfa
            }
            _ => {
                self.meter.spend(1000 + 4 * self.nfa.alphabet.spans().len())?;
                let nfa = construct(node, self.nfa.alphabet.clone(), Groups::Ignore, self.meter)?;
                Rc::new(nfa.subset_construction(self.meter)?.minimize_within(self.meter)?)
            }
        };
        self.solved.insert(key, Rc::clone(&dfa));
        Ok(dfa)
    }

    /// Adds the states of `dfa`, with an empty move from each final one to `next`.
    fn copy_in(&mut self, dfa: &Dfa, next: StateId) -> Result<StateId, LimitError> {
        self.meter.spend(4 * (dfa.grid.next.len() + dfa.state_count()))?;
        let copy: Vec<_> = dfa.states().map(|_| self.nfa.add_state(None)).collect();
        let trap = dfa.grid.trap();
        for state in dfa.states() {
            for (class, &to) in dfa.alphabet.classes().zip(dfa.grid.row(state)) {
                if Some(to) != trap {
                    let step = NfaBuilder::read_class(class);
                    self.nfa.add_move(copy[state.index()], step, copy[to.index()]);
                }
            }
            if dfa.is_accepting(state) {
                self.nfa.add_move(copy[state.index()], Step::Empty, next);
            }
        }
        Ok(copy[dfa.start.index()])
    }
}
