//! Concatenation, star and reversal: NFAs come in, and an NFA goes out, made of copies of them and
//! some empty moves, in linear time. Unequal alphabets are joined first.

use crate::nfa::{Move, Nfa, NfaBuilder, Step};
use crate::support::budget::{Budget, LimitError};
use crate::support::ids::{ClassId, Label, StateId};

impl Nfa {
    /// A word of this language followed by one of `other`, over both alphabets.
    ///
    /// ```
    /// use automata_core::{Budget, Machine};
    ///
    /// let budget = Budget::default();
    /// let just = |s: char| Machine::new(["p", "q"], s.into(), [("p", s, "q")], "p", ["q"]);
    /// let (a, b) = (just('a')?.to_nfa(budget)?, just('b')?.to_nfa(budget)?);
    /// let dfa = a.concat(&b, budget)?.star().reverse().determinize(budget)?;
    /// assert!(dfa.words().take(3).eq(["", "ba", "baba"]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn concat(&self, other: &Nfa, budget: Budget) -> Result<Nfa, LimitError> {
        let mut meter = budget.meter();
        let mut nfa = NfaBuilder::new(self.alphabet.joint(&other.alphabet, &mut meter)?);
        for part in [self, other] {
            let pieces = part.pieces_in(&nfa);
            meter.spend(part.state_count() + part.moves.len())?;
            for set in &part.sets {
                meter.spend(set.iter().map(|class| pieces[class.index()].len()).sum())?;
            }
        }
        let first = self.copy_into(&mut nfa, Orientation::Forward);
        let second = other.copy_into(&mut nfa, Orientation::Forward);
        for state in self.finals() {
            nfa.add_move(first(state), Step::Empty, second(other.start));
        }
        for state in other.finals() {
            nfa.labels[second(state).index()] = other.labels[state.index()];
        }
        Ok(nfa.finish(first(self.start)))
    }

    /// Any number of words of this language, one after the other.
    pub fn star(&self) -> Nfa {
        let mut nfa = NfaBuilder::new(self.alphabet.clone());
        // The start is fresh: making the old one final would let `(a*b)*` accept `a`.
        let start = nfa.add_state(Some(Label::ACCEPT));
        let copy = self.copy_into(&mut nfa, Orientation::Forward);
        nfa.add_move(start, Step::Empty, copy(self.start));
        self.finals().for_each(|state| nfa.add_move(copy(state), Step::Empty, start));
        nfa.finish(start)
    }

    /// The words of this language, read backwards.
    pub fn reverse(&self) -> Nfa {
        let mut nfa = NfaBuilder::new(self.alphabet.clone());
        let start = nfa.add_state(None);
        let copy = self.copy_into(&mut nfa, Orientation::Backward);
        self.finals().for_each(|state| nfa.add_move(start, Step::Empty, copy(state)));
        nfa.labels[copy(self.start).index()] = Some(Label::ACCEPT);
        nfa.finish(start)
    }

    fn finals(&self) -> impl Iterator<Item = StateId> {
        self.states().filter(|&state| self.is_accepting(state))
    }

    /// For each class, the classes of the finer alphabet of `nfa` that make it up.
    fn pieces_in(&self, nfa: &NfaBuilder) -> Vec<Vec<ClassId>> {
        let mut pieces = vec![Vec::new(); self.alphabet.class_count()];
        for piece in nfa.alphabet.classes() {
            if let Some(class) = self.alphabet.class_of(nfa.alphabet.representative(piece)) {
                pieces[class.index()].push(piece);
            }
        }
        pieces
    }

    /// Adds the states, none of them final, and the moves. Returns the way to a state's copy.
    fn copy_into(
        &self,
        nfa: &mut NfaBuilder,
        orientation: Orientation,
    ) -> impl Fn(StateId) -> StateId + use<> {
        let offset = nfa.labels.len();
        let copy = move |state: StateId| StateId::new(offset + state.index());
        nfa.labels.resize(offset + self.state_count(), None);
        let pieces = self.pieces_in(nfa);
        let mut steps = Vec::new();
        for set in &self.sets {
            let mut classes: Vec<_> =
                set.iter().flat_map(|c| &pieces[c.index()]).copied().collect();
            classes.sort_unstable();
            steps.push(nfa.read_any(classes));
        }
        for from in self.states() {
            for &Move { step, to } in self.moves_of(from) {
                let step = if let Step::Read(set) = step { steps[set.0 as usize] } else { step };
                match orientation {
                    Orientation::Forward => nfa.add_move(copy(from), step, copy(to)),
                    Orientation::Backward => nfa.add_move(copy(to), step, copy(from)),
                }
            }
        }
        copy
    }
}

#[derive(Clone, Copy)]
enum Orientation {
    Forward,
    Backward,
}
