//! Removes look-around from an NFA that is to match whole words: a plain ε-NFA goes out.
//!
//! An assertion is a condition on a word and a place in it, and so a regular language of words with
//! one mark: `u#v` if it holds between `u` and `v`. A new state is an old one, the state of each
//! condition's DFA on the word so far, and *obligations*: copies of those DFAs that have been given the
//! mark, and must accept. The condition of `(?=A)` is `Σ*#AΣ*`, and that of `(?<=A)` is `Σ*A#Σ*`, with
//! their own assertions removed in the same way. Each level of nesting can cost an exponential.

use super::thompson::{Groups, construct};
use super::{Move, Nfa, NfaBuilder, Step};
use crate::dfa::{Dfa, Grid};
use crate::support::budget::{LimitError, Meter};
use crate::support::ids::{ClassId, Label, StateId};
use crate::support::interner::Interner;
use crate::support::sorting::distinct;
use crate::symbols::alphabet::Alphabet;
use crate::symbols::look::{self, Look, Neighbour};
use crate::symbols::set::SymbolSet;
use crate::syntax::expr::{Node, Side};

/// A DFA over the classes and, in its last column, the mark.
struct Condition {
    start: StateId,
    grid: Grid,
}

pub(crate) fn without_look_around(
    node: &Node,
    alphabet: &Alphabet,
    meter: &mut Meter,
) -> Result<Nfa, LimitError> {
    product(node, alphabet, None, meter)
}

/// The minimal DFA of the words `u#v` for which `node` matches `u` at the start of `uv`. Its columns are
/// the classes of `alphabet`, and then the mark.
pub fn marked_dfa(node: &Node, alphabet: &Alphabet, meter: &mut Meter) -> Result<Dfa, LimitError> {
    let anchored = Node::Concat(vec![Node::Assert(Look::Start), node.clone()]);
    condition_dfa(&anchored, Side::Behind, alphabet, meter)
}

fn condition_dfa(
    body: &Node,
    side: Side,
    alphabet: &Alphabet,
    meter: &mut Meter,
) -> Result<Dfa, LimitError> {
    product(body, alphabet, Some(side), meter)?.subset_construction(meter)?.minimize_within(meter)
}

impl Condition {
    /// It knows the kind of the last symbol, and after the mark waits for that of the next.
    fn of_assertion(look: Look, alphabet: &Alphabet) -> Self {
        const KINDS: usize = Neighbour::ALL.len();
        let (no, yes) = (2 * KINDS, 2 * KINDS + 1);
        let mut grid = Grid::new(alphabet.class_count() + 1);
        for state in 0..=yes {
            let before = Neighbour::ALL[state % KINDS];
            let on = |after: Neighbour| match state {
                ..KINDS => after as usize,
                _ if state < no => no + usize::from(look::holds(look, before, after)),
                _ => state,
            };
            let row =
                alphabet.classes().map(|class| on(Neighbour::of(alphabet.representative(class))));
            grid.next.extend(
                row.chain([if state < KINDS { state + KINDS } else { no }]).map(StateId::new),
            );
            grid.labels.push((on(Neighbour::Edge) == yes).then_some(Label::ACCEPT));
        }
        Self { start: StateId(Neighbour::Edge as u32), grid }
    }

    fn of_look_around(
        node: &Node,
        alphabet: &Alphabet,
        meter: &mut Meter,
    ) -> Result<Self, LimitError> {
        let Node::Around(body, around) = node else { unreachable!("it is a look-around") };
        let dfa = condition_dfa(body, around.side, alphabet, meter)?;
        let dfa = if around.is_negated { dfa.complement() } else { dfa };
        Ok(Self { start: dfa.start, grid: dfa.grid })
    }

    fn next(&self, state: u32, column: usize) -> u32 {
        self.grid.row(StateId(state))[column].0
    }

    fn accepts(&self, state: u32) -> bool {
        self.grid.labels[state as usize].is_some()
    }

    /// Whether no further symbol can change its answer.
    fn is_settled(&self, state: u32) -> bool {
        self.grid.row(StateId(state))[..self.grid.width - 1].iter().all(|to| to.0 == state)
    }
}

#[derive(Clone)]
struct State {
    /// A state of the old NFA, or one of the two loops over `Σ`.
    old: u32,
    /// The state of each condition on the word so far.
    prefixes: Vec<u32>,
    /// Each is a condition and its state.
    obligations: Vec<[u32; 2]>,
}

impl State {
    /// The words to intern, unless an obligation has failed. Those that are met are dropped.
    fn key(mut self, conditions: &[Condition]) -> Option<Vec<u32>> {
        let mut has_failed = false;
        self.obligations.retain(|&[number, state]| {
            let condition = &conditions[number as usize];
            let is_settled = condition.is_settled(state);
            has_failed |= is_settled && !condition.accepts(state);
            !is_settled
        });
        self.obligations = distinct(self.obligations);
        (!has_failed)
            .then(|| [&[self.old], &self.prefixes[..], self.obligations.as_flattened()].concat())
    }

    fn after(&self, class: ClassId, old: u32, conditions: &[Condition]) -> Self {
        let next = |number: usize, state| conditions[number].next(state, class.index());
        Self {
            old,
            prefixes: self
                .prefixes
                .iter()
                .enumerate()
                .map(|(number, &state)| next(number, state))
                .collect(),
            obligations: self
                .obligations
                .iter()
                .map(|&[number, state]| [number, next(number as usize, state)])
                .collect(),
        }
    }
}

/// The NFA of `node`, or with a `side`, that of the condition of looking for `node` on that side.
fn product(
    node: &Node,
    alphabet: &Alphabet,
    side: Option<Side>,
    meter: &mut Meter,
) -> Result<Nfa, LimitError> {
    let nfa = construct(node, alphabet.clone(), Groups::Ignore, meter)?;
    let (arounds, looks) = (node.look_arounds(), Vec::from_iter(node.looks().iter()));
    let conditions =
        arounds.iter().map(|around| Condition::of_look_around(around, alphabet, meter));
    let mut conditions = conditions.collect::<Result<Vec<_>, _>>()?;
    conditions.extend(looks.iter().map(|&look| Condition::of_assertion(look, alphabet)));

    let (mark, before, after) =
        (alphabet.class_count(), nfa.state_count() as u32, nfa.state_count() as u32 + 1);
    let mut plain =
        NfaBuilder::new(if side.is_some() { numbered(mark + 1, meter)? } else { alphabet.clone() });
    let mut states = Interner::default();
    let first = if side.is_some() { before } else { nfa.start.0 };
    states.intern(&Vec::from_iter(
        [first].into_iter().chain(conditions.iter().map(|condition| condition.start.0)),
    ));
    let on_mark = NfaBuilder::read_class(ClassId::new(mark));
    while plain.labels.len() < states.len() {
        meter.allow_states(states.len())?;
        let key = states.get(plain.labels.len());
        let (prefixes, obligations) = key[1..].split_at(conditions.len());
        let state = State {
            old: key[0],
            prefixes: prefixes.into(),
            obligations: obligations.as_chunks().0.into(),
        };
        let is_final = state.old < before && nfa.is_accepting(StateId(state.old));
        let is_met = state
            .obligations
            .iter()
            .all(|&[number, state]| conditions[number as usize].accepts(state));
        let accepts = is_met && if side.is_some() { state.old == after } else { is_final };
        let from = plain.add_state(accepts.then_some(Label::ACCEPT));

        let mut moves = Vec::new();
        let at = |old| State { old, ..state.clone() };
        let reading =
            |class, old| (NfaBuilder::read_class(class), state.after(class, old, &conditions));
        let is_ahead = side == Some(Side::Ahead);
        if state.old >= before {
            moves.extend(alphabet.classes().map(|class| reading(class, state.old)));
            moves.extend(
                (state.old == before)
                    .then(|| (if is_ahead { on_mark } else { Step::Empty }, at(nfa.start.0))),
            );
        } else if is_final && side.is_some() {
            moves.push((if is_ahead { Step::Empty } else { on_mark }, at(after)));
        }
        for &Move { step, to } in
            if state.old < before { nfa.moves_of(StateId(state.old)) } else { &[] }
        {
            let mut next = at(to.0);
            let condition = match step {
                Step::Read(set) => {
                    moves.extend(nfa.classes(set).iter().map(|&class| reading(class, to.0)));
                    continue;
                }
                Step::Around(number) => Some(number as usize),
                Step::Assert(look) => {
                    looks.iter().position(|&known| known == look).map(|at| arounds.len() + at)
                }
                Step::Empty | Step::Save(_) => None,
            };
            next.obligations.extend(
                condition.map(|at| [at as u32, conditions[at].next(state.prefixes[at], mark)]),
            );
            moves.push((Step::Empty, next));
        }
        meter.spend(moves.len() * (20 + 4 * key.len()))?;
        for (step, key) in
            moves.into_iter().filter_map(|(step, next)| Some((step, next.key(&conditions)?)))
        {
            plain.add_move(from, step, StateId::new(states.intern(&key)));
        }
    }
    Ok(plain.finish(StateId(0)))
}

/// An alphabet of `count` classes, of which only the numbers matter.
fn numbered(count: usize, meter: &mut Meter) -> Result<Alphabet, LimitError> {
    let symbols = Vec::from_iter(('\0'..=char::MAX).take(count).map(SymbolSet::from));
    let sigma = SymbolSet::from_iter(('\0'..=char::MAX).take(count));
    Alphabet::separating(&sigma, &Vec::from_iter(&symbols), meter)
}
