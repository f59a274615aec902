//! Minimization by pair marking (table filling): a DFA comes in, and the minimal one goes out with
//! the round in which each pair of states was told apart.
//!
//! Marks spread backwards along the moves, so each pair is visited once: O(n² × classes).

use super::refinement::blocks;
use crate::dfa::Dfa;
use crate::support::budget::{Budget, LimitError};
use crate::support::ids::StateId;
use std::collections::VecDeque;

/// The working of [`Dfa::minimize_by_marking`]. Its methods panic on a state of a larger automaton.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Marking {
    dfa: Dfa,
    /// The lower triangle of the table, row by row.
    rounds: Vec<Option<u32>>,
}

impl Dfa {
    /// Minimizes by marking pairs. Inaccessible states appear in the working only.
    ///
    /// ```
    /// use automata_core::{Budget, Machine, StateId};
    ///
    /// let moves = [("p", 'a', "q"), ("q", 'a', "r"), ("r", 'a', "r")];
    /// let machine = Machine::new(["p", "q", "r"], 'a'.into(), moves, "p", ["r"])?;
    /// let marking = machine.to_dfa(Budget::default())?.minimize_by_marking(Budget::default())?;
    /// let [p, q] = [0, 1].map(StateId::new);
    /// assert_eq!(marking.round(p, q), Some(1));
    /// assert_eq!(marking.separating_suffix(p, q).as_deref(), Some("a"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn minimize_by_marking(&self, budget: Budget) -> Result<Marking, LimitError> {
        let (states, width) = (self.state_count(), self.grid.width);
        budget.meter().spend(states.saturating_mul(states).saturating_mul(width + 1))?;
        let mut sources = vec![vec![Vec::new(); width]; states];
        for from in self.states() {
            for (class, to) in self.grid.row(from).iter().enumerate() {
                sources[to.index()][class].push(from);
            }
        }

        let mut rounds = vec![None; states * (states + 1) / 2];
        let mut queue = VecDeque::new();
        for p in self.states() {
            for q in self.states().take(p.index()).filter(|&q| self.label(p) != self.label(q)) {
                rounds[cell(p, q)] = Some(0);
                queue.push_back((p, q, 0));
            }
        }
        while let Some((p, q, round)) = queue.pop_front() {
            for (into_p, into_q) in sources[p.index()].iter().zip(&sources[q.index()]) {
                for (&r, &s) in into_p.iter().flat_map(|r| into_q.iter().map(move |s| (r, s))) {
                    if rounds[cell(r, s)].is_none() {
                        rounds[cell(r, s)] = Some(round + 1);
                        queue.push_back((r, s, round + 1));
                    }
                }
            }
        }
        Ok(Marking { dfa: self.clone(), rounds })
    }
}

fn cell(p: StateId, q: StateId) -> usize {
    let (row, column) = (p.max(q).index(), p.min(q).index());
    row * (row + 1) / 2 + column
}

impl Marking {
    /// The round in which a pair was marked, or `None` if the states are equivalent. It is the
    /// length of the shortest word that tells them apart.
    pub fn round(&self, p: StateId, q: StateId) -> Option<usize> {
        self.rounds[cell(p, q)].map(|round| round as usize)
    }

    /// The shortest word that tells two states apart, and of those the first by code point.
    pub fn separating_suffix(&self, mut p: StateId, mut q: StateId) -> Option<String> {
        let (dfa, mut suffix) = (&self.dfa, String::new());
        for round in (0..self.round(p, q)?).rev() {
            let mut classes = dfa.alphabet.classes();
            let class =
                classes.find(|&c| self.round(dfa.next(p, c), dfa.next(q, c)) == Some(round))?;
            suffix.push(dfa.alphabet.representative(class));
            (p, q) = (dfa.next(p, class), dfa.next(q, class));
        }
        Some(suffix)
    }

    /// The blocks of equivalent states, by their first members.
    pub fn blocks(&self) -> Vec<Vec<StateId>> {
        blocks(&self.block_of())
    }

    /// The same machine as [`Dfa::minimize`] gives.
    pub fn minimal(&self) -> Dfa {
        self.dfa.quotient(&self.block_of())
    }

    fn block_of(&self) -> Vec<u32> {
        let mut firsts = Vec::new();
        let block = |state| {
            let known = firsts.iter().position(|&first| self.round(first, state).is_none());
            known.unwrap_or_else(|| {
                firsts.push(state);
                firsts.len() - 1
            }) as u32
        };
        self.dfa.states().map(block).collect()
    }
}
