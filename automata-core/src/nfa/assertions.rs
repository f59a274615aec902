//! Removes assertions from an NFA that is to match whole words: a plain ε-NFA goes out.
//!
//! Each new state is an old one together with the kind of the last symbol and the kinds that the
//! next may have. An assertion is then an empty move that narrows the second. The growth is bounded
//! by a constant factor.

use super::{Move, Nfa, NfaBuilder, Step};
use crate::support::budget::{LimitError, Meter};
use crate::support::ids::StateId;
use crate::support::interner::Interner;
use crate::symbols::look::{self, ANY, Kinds, Neighbour};

impl Nfa {
    pub(crate) fn resolve_assertions(&self, meter: &mut Meter) -> Result<Nfa, LimitError> {
        let alphabet = &self.alphabet;
        let kinds: Vec<_> =
            alphabet.classes().map(|c| Neighbour::of(alphabet.representative(c))).collect();
        let mut plain = NfaBuilder::new(alphabet.clone());
        // For each set that moves read, its part of each kind.
        let mut parts: Vec<Vec<(Neighbour, Step)>> = Vec::new();
        for set in &self.sets {
            let part = |kind| {
                let classes: Vec<_> =
                    set.iter().copied().filter(|class| kinds[class.index()] == kind).collect();
                (!classes.is_empty()).then(|| (kind, plain.read_any(classes)))
            };
            parts.push(Neighbour::ALL.into_iter().filter_map(part).collect());
        }

        let mut states = Interner::default();
        states.intern(&[self.start.0, Neighbour::Edge as u32, ANY]);
        while plain.labels.len() < states.len() {
            let key = states.get(plain.labels.len());
            let (old, before, allowed) = (StateId(key[0]), Neighbour::ALL[key[1] as usize], key[2]);
            let allows = |kind: Neighbour| allowed & kind.bit() != 0;
            let from =
                plain.add_state(self.labels[old.index()].filter(|_| allows(Neighbour::Edge)));
            for &Move { step, to } in self.moves_of(old) {
                meter.spend(20)?;
                let mut add = |step, before: Neighbour, allowed: Kinds| {
                    let to = states.intern(&[to.0, before as u32, allowed]);
                    plain.add_move(from, step, StateId::new(to));
                };
                match step {
                    Step::Empty | Step::Save(_) => add(Step::Empty, before, allowed),
                    Step::Around(_) => unreachable!("look-around has a construction of its own"),
                    Step::Assert(look) => {
                        let narrowed = allowed & look::followers(look, before);
                        if narrowed != 0 {
                            add(Step::Empty, before, narrowed);
                        }
                    }
                    Step::Read(set) => {
                        for &(kind, step) in &parts[set.0 as usize] {
                            if allows(kind) {
                                add(step, kind, ANY);
                            }
                        }
                    }
                }
            }
        }
        Ok(plain.finish(StateId(0)))
    }
}
