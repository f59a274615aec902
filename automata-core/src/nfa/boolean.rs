//! Intersection and complement, for which Thompson's construction has no rule. Such a node is solved as a
//! minimal DFA, and that is copied into the NFA.

use super::thompson::{Groups, construct};
use super::{NfaBuilder, Step};
use crate::dfa::Dfa;
use crate::dfa::product::Operation;
use crate::support::budget::{LimitError, Meter};
use crate::support::ids::StateId;
use crate::support::memo::{Memo, address_key};
use crate::symbols::alphabet::Alphabet;
use crate::syntax::expr::Node;
use std::rc::Rc;

/// The DFAs so far, by the addresses of their nodes. A repeat would otherwise build them again.
#[derive(Default)]
pub(super) struct Solved(Memo<Rc<Dfa>>);

impl Solved {
    /// The minimal DFA of any node.
    pub(super) fn solve(
        &mut self,
        node: &Node,
        alphabet: &Alphabet,
        meter: &mut Meter,
    ) -> Result<Rc<Dfa>, LimitError> {
        if let Some(dfa) = self.0.slot(&address_key(node)) {
            return Ok(Rc::clone(dfa));
        }
        let dfa = match node {
            Node::Complement(inner) => Rc::new(self.solve(inner, alphabet, meter)?.complement()),
            Node::Intersection(parts) => {
                let mut dfa = self.solve(&parts[0], alphabet, meter)?;
                for part in &parts[1..] {
                    let other = self.solve(part, alphabet, meter)?;
                    let product = dfa.combine(&other, Operation::Intersection, meter)?;
                    dfa = Rc::new(product.minimize_within(meter)?);
                }
                dfa
            }
            _ => {
                meter.spend(1000 + 4 * alphabet.spans().len())?;
                let nfa = construct(node, alphabet.clone(), Groups::Ignore, meter)?;
                Rc::new(nfa.subset_construction(meter)?.minimize_within(meter)?)
            }
        };
        Ok(Rc::clone(self.0.slot(&address_key(node)).insert(dfa)))
    }
}

/// Adds the states of `dfa`, with an empty move from each final one to `next`, and gives the first.
pub(super) fn copy_in(
    dfa: &Dfa,
    nfa: &mut NfaBuilder,
    next: StateId,
    meter: &mut Meter,
) -> Result<StateId, LimitError> {
    meter.spend(4 * (dfa.grid.next.len() + dfa.state_count()))?;
    let copy: Vec<_> = dfa.states().map(|_| nfa.add_state(None)).collect();
    let trap = dfa.grid.trap();
    for state in dfa.states() {
        for (class, &to) in dfa.alphabet.classes().zip(dfa.grid.row(state)) {
            if Some(to) != trap {
                let step = NfaBuilder::read_class(class);
                nfa.add_move(copy[state.index()], step, copy[to.index()]);
            }
        }
        if dfa.is_accepting(state) {
            nfa.add_move(copy[state.index()], Step::Empty, next);
        }
    }
    Ok(copy[dfa.start.index()])
}
