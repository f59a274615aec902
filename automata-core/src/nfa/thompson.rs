//! Thompson's inductive construction: an expression comes in and an ε-NFA goes out, in time linear
//! in the expression with its repeats written out.
//!
//! Each part is built in front of the state that follows it, so no moves are spent on gluing. A
//! state has either one reading move or only moves that read nothing, in order of preference.
//! Intersection and complement have no such rule: see [`super::boolean`].

use super::boolean::{Solved, copy_in};
use super::{Nfa, NfaBuilder, Step};
use crate::support::budget::{LimitError, MAX_SYMBOLS, Meter};
use crate::support::ids::{ClassId, Label, StateId};
use crate::support::memo::{Memo, address_key};
use crate::symbols::alphabet::Alphabet;
use crate::symbols::look;
use crate::symbols::set::SymbolSet;
use crate::syntax::expr::{Node, Repeat};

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
    let mut solved = Solved::default();
    construct_with(node, alphabet, groups, meter, &mut |nfa, node, next, meter| {
        copy_in(&*solved.solve(node, &nfa.alphabet, meter)?, nfa, next, meter)
    })
}

/// The same for a tree of regex syntax, which has no intersection or complement, and so needs no DFA.
pub fn construct_regex(
    node: &Node,
    alphabet: Alphabet,
    groups: Groups,
    meter: &mut Meter,
) -> Result<Nfa, LimitError> {
    construct_with(node, alphabet, groups, meter, &mut |_, _, _, _| {
        unreachable!("regex syntax has no Boolean operation")
    })
}

/// Does for an intersection or a complement what [`Thompson::build`] does for the other nodes.
type Boolean<'a> =
    &'a mut dyn FnMut(&mut NfaBuilder, &Node, StateId, &mut Meter) -> Result<StateId, LimitError>;

fn construct_with(
    node: &Node,
    alphabet: Alphabet,
    groups: Groups,
    meter: &mut Meter,
    boolean: Boolean<'_>,
) -> Result<Nfa, LimitError> {
    if node.expanded_size() > MAX_SYMBOLS {
        return Err(LimitError::Symbols { max_symbols: MAX_SYMBOLS });
    }
    let (mut ascii, mut arounds) = ([None; 128], Memo::default());
    for span in alphabet.spans().iter().take_while(|span| span.first.is_ascii()) {
        ascii[span.first as usize..=span.last.min('\x7F') as usize].fill(Some(span.class));
    }
    for (around, number) in node.look_arounds().into_iter().zip(0..) {
        *arounds.slot(&address_key(around)) = Some(number);
    }
    let nfa = NfaBuilder::new(alphabet);
    let mut builder =
        Thompson { nfa, groups, meter, boolean, ascii, arounds, reads: Memo::default() };
    let accept = builder.nfa.add_state(Some(Label::ACCEPT));
    let start = builder.build(node, accept)?;
    Ok(builder.nfa.finish(start))
}

struct Thompson<'a> {
    nfa: NfaBuilder,
    groups: Groups,
    meter: &'a mut Meter,
    boolean: Boolean<'a>,
    /// The class of each ASCII symbol.
    ascii: [Option<ClassId>; 128],
    /// The number of each look-around, by its address.
    arounds: Memo<u32>,
    /// The step that reads each set, by its address, which a repeat would otherwise work out again.
    reads: Memo<Step>,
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
                let number = self.arounds.slot(&address_key(node)).expect("each has been numbered");
                self.before(Step::Around(number), next)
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
                (self.boolean)(&mut self.nfa, node, next, self.meter)?
            }
        })
    }

    fn before(&mut self, step: Step, next: StateId) -> StateId {
        let state = self.nfa.add_state(None);
        self.nfa.add_move(state, step, next);
        state
    }

    fn symbol(&mut self, symbol: char, next: StateId) -> StateId {
        let class = match self.ascii.get(symbol as usize) {
            Some(&class) => class,
            None => self.nfa.alphabet.class_of(symbol),
        };
        match class {
            Some(class) => self.before(NfaBuilder::read_class(class), next),
            None => self.nfa.add_state(None),
        }
    }

    fn set(&mut self, set: &SymbolSet, next: StateId) -> Result<StateId, LimitError> {
        let step = match self.reads.slot(&address_key(set)) {
            Some(step) => *step,
            slot => {
                self.meter.spend(4 * self.nfa.alphabet.class_count())?;
                *slot.insert(self.nfa.read_any(self.nfa.alphabet.classes_in(set)))
            }
        };
        Ok(self.before(step, next))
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
}
