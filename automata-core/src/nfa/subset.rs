//! The subset construction: an ε-NFA comes in, and a DFA goes out whose states are the ε-closed
//! subsets that can be reached from the start, ∅ among them.
//!
//! Each DFA move costs the size of the subset that it leads to. There can be 2^n subsets.

use super::{Nfa, Step};
use crate::dfa::{Dfa, Grid};
use crate::support::budget::{Budget, LimitError, Meter};
use crate::support::ids::{Label, StateId};
use crate::support::interner::{Interner, scramble};

impl Nfa {
    /// The DFA of the reachable subsets, numbered breadth first.
    pub fn determinize(&self, budget: Budget) -> Result<Dfa, LimitError> {
        self.subset_construction(&mut budget.meter())
    }

    pub(crate) fn subset_construction(&self, meter: &mut Meter) -> Result<Dfa, LimitError> {
        Ok(self.subsets(meter)?.0)
    }

    /// The DFA, and the members of each of its states in no particular order.
    pub(crate) fn subsets(&self, meter: &mut Meter) -> Result<(Dfa, Interner), LimitError> {
        let width = self.alphabet.class_count();
        let mut subsets = Subsets::new(self);
        let mut grid = Grid::new(width);
        let start = subsets.close(&mut vec![self.start.0], meter)?;
        let mut targets = vec![Vec::new(); width];
        let mut empty = None;
        while grid.height() < subsets.known.len() {
            meter.allow_states(subsets.known.len())?;
            meter.spend(width)?;
            let members = subsets.known.get(grid.height());
            grid.labels.push(self.scatter(members, &mut targets, meter)?);
            for seeds in &mut targets {
                let to = match empty {
                    Some(empty) if seeds.is_empty() => empty,
                    None if seeds.is_empty() => *empty.insert(subsets.close(seeds, meter)?),
                    _ => subsets.close(seeds, meter)?,
                };
                grid.next.push(to);
            }
        }
        Ok((Dfa { alphabet: self.alphabet.clone(), start, grid }, subsets.known))
    }

    /// Files the targets of the members' moves by class, and returns their lowest label.
    fn scatter(
        &self,
        mut members: &[u32],
        targets: &mut [Vec<u32>],
        meter: &mut Meter,
    ) -> Result<Option<Label>, LimitError> {
        let labels = self.labels.as_slice();
        let mut lowest = None;
        while let [member, rest @ ..] = members {
            members = rest;
            if let Some(label) = labels[*member as usize] {
                lowest = Some(lowest.map_or(label, |other: Label| other.min(label)));
            }
            let mut moves = self.moves_of(StateId(*member));
            while let [edge, rest @ ..] = moves {
                moves = rest;
                if let Step::Read(set) = edge.step {
                    let classes = self.classes(set);
                    meter.spend(classes.len())?;
                    for class in classes {
                        targets[class.index()].push(edge.to.0);
                    }
                }
            }
        }
        Ok(lowest)
    }
}

/// The subsets found so far. Marks on the members compare two of them without sorting either.
struct Subsets<'a> {
    nfa: &'a Nfa,
    known: Interner,
    /// The closure being built, whose members are those with `marks[state] == round`.
    members: Vec<u32>,
    marks: Vec<u64>,
    round: u64,
}

impl<'a> Subsets<'a> {
    fn new(nfa: &'a Nfa) -> Self {
        let (members, marks) = (vec![0; nfa.state_count()], vec![0; nfa.state_count()]);
        Self { nfa, known: Interner::default(), members, marks, round: 0 }
    }

    /// The DFA state for the ε-closure of `seeds`, which it empties.
    fn close(&mut self, seeds: &mut Vec<u32>, meter: &mut Meter) -> Result<StateId, LimitError> {
        self.round += 1;
        let (round, marks, members) = (self.round, &mut self.marks[..], &mut self.members[..]);
        let (mut size, mut hash, mut steps) = (0, 0, 4);
        while let Some(state) = seeds.pop() {
            if marks[state as usize] == round {
                continue;
            }
            marks[state as usize] = round;
            members[size] = state;
            size += 1;
            hash ^= scramble(state);
            let mut moves = self.nfa.moves_of(StateId(state));
            steps += 1 + moves.len();
            while let [edge, rest @ ..] = moves {
                moves = rest;
                if let Step::Empty = edge.step {
                    seeds.push(edge.to.0);
                }
            }
        }
        meter.spend(steps)?;
        let is_same = |known: &[u32]| {
            known.len() == size && known.iter().all(|&state| marks[state as usize] == round)
        };
        Ok(StateId::new(self.known.intern_by(&members[..size], hash, is_same)))
    }
}
