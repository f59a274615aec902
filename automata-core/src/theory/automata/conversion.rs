//! Between the three forms of an automaton: a [`Dfa`] or [`Nfa`] comes in, and a [`Machine`] with
//! the states `q0`, `q1`, … goes out, or the DFA goes out as an NFA. Each is linear in its result.

use super::graph::Graph;
use crate::dfa::Dfa;
use crate::machine::{Machine, Reads, Transition};
use crate::nfa::{Nfa, NfaBuilder};
use crate::support::budget::{Budget, LimitError};
use crate::support::ids::{ClassId, StateId};
use crate::symbols::alphabet::Alphabet;
use crate::symbols::set::SymbolSet;
use std::collections::BTreeMap;

impl Dfa {
    /// The five parts, with the trap. States keep their numbers.
    ///
    /// ```
    /// use automata_core::{Budget, Expr, Nfa};
    ///
    /// let budget = Budget::default();
    /// let expr = Expr::parse_textbook("ab*", None)?;
    /// let dfa = Nfa::from_expr(&expr, &expr.symbols(), budget)?.determinize(budget)?.minimize();
    /// assert_eq!(dfa.to_machine(budget)?.states().len(), 3);
    /// assert_eq!(dfa.to_partial_machine(budget)?.states().len(), 2);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn to_machine(&self, budget: Budget) -> Result<Machine, LimitError> {
        self.nfa_of_moves_into(|_| true).machine_in_order(&Vec::from_iter(self.states()), budget)
    }

    /// The five parts, without the trap or any other state that no accepted word passes through.
    /// The start always stays.
    pub fn to_partial_machine(&self, budget: Budget) -> Result<Machine, LimitError> {
        let live = self.search_from_finals();
        let mut order = self.breadth_first_tree().order;
        order.retain(|&state| state == self.start || live.reached(state));
        self.nfa_of_moves_into(|state| live.reached(state)).machine_in_order(&order, budget)
    }

    /// The same states as an NFA, without the moves that can lead to no final state.
    pub fn to_nfa(&self) -> Nfa {
        let live = self.search_from_finals();
        self.nfa_of_moves_into(|state| live.reached(state))
    }

    fn nfa_of_moves_into(&self, wanted: impl Fn(StateId) -> bool) -> Nfa {
        let mut nfa = NfaBuilder::new(self.alphabet.clone());
        for from in self.states() {
            nfa.add_state(self.label(from));
            for (class, &to) in self.alphabet.classes().zip(self.grid.row(from)) {
                if wanted(to) {
                    nfa.add_move(from, NfaBuilder::read_class(class), to);
                }
            }
        }
        nfa.finish(self.start)
    }
}

impl Nfa {
    /// The five parts. States are renumbered breadth first, so the start is `q0`.
    pub fn to_machine(&self, budget: Budget) -> Result<Machine, LimitError> {
        let edges = |from| self.moves(from).map(move |(_, to)| (from, to));
        let graph = Graph::new(self.state_count(), self.states().flat_map(edges));
        let search = graph.search([self.start]);
        let inaccessible = self.states().filter(|&state| !search.reached(state));
        let order: Vec<_> = search.order.iter().copied().chain(inaccessible).collect();
        self.machine_in_order(&order, budget)
    }

    /// Names the states of `order`, which no move leaves, and joins parallel reading moves.
    fn machine_in_order(&self, order: &[StateId], budget: Budget) -> Result<Machine, LimitError> {
        let mut meter = budget.meter();
        meter.allow_states(order.len())?;
        let mut number = vec![StateId(0); self.state_count()];
        for (new, old) in order.iter().enumerate() {
            number[old.index()] = StateId::new(new);
        }
        let mut transitions = Vec::new();
        for &state in order {
            let from = number[state.index()];
            let mut parallel = BTreeMap::<StateId, Vec<ClassId>>::new();
            for (classes, to) in self.moves(state) {
                let to = number[to.index()];
                match classes {
                    None => transitions.push(Transition { from, reads: "".into(), to }),
                    Some(classes) => {
                        let ranges = |&class| self.alphabet.symbols(class).ranges().len();
                        meter.spend(1 + classes.iter().map(ranges).sum::<usize>())?;
                        parallel.entry(to).or_default().extend(classes);
                    }
                }
            }
            for (to, classes) in parallel.into_iter().filter(|(_, classes)| !classes.is_empty()) {
                meter.spend(4)?;
                let reads = Reads::one_of(symbols_of(&self.alphabet, &classes));
                transitions.push(Transition { from, reads, to });
            }
        }
        Ok(Machine {
            names: (0..order.len()).map(|number| format!("q{number}")).collect(),
            sigma: self.alphabet.sigma(),
            transitions,
            start: number[self.start.index()],
            accepting: order.iter().map(|&state| self.is_accepting(state)).collect(),
        })
    }
}

fn symbols_of(alphabet: &Alphabet, classes: &[ClassId]) -> SymbolSet {
    SymbolSet::from_ranges(classes.iter().flat_map(|&c| alphabet.symbols(c).ranges()).copied())
}
