//! The diagram of a finite automaton comes in, and a machine goes out. An arrow that carries an
//! expression gives way to a copy of that expression's minimal DFA, between two empty moves.

use super::diagram::{Diagram, Names};
use super::label::{Meaning, meanings};
use crate::error::Result;
use automata_core::{Budget, Dfa, LimitError, Machine, Nfa, Reads, SymbolSet};

pub(super) fn machine(
    diagram: &Diagram,
    budget: Budget,
    warnings: &mut Vec<String>,
) -> Result<Machine> {
    let mut arrows = Vec::new();
    for arrow in &diagram.arrows {
        arrows.extend(
            meanings(arrow, diagram.version, warnings)?.into_iter().map(|meaning| (arrow, meaning)),
        );
    }
    let mut ranges: Vec<_> = diagram.declared.chars().map(|symbol| (symbol, symbol)).collect();
    for (_, meaning) in &arrows {
        match meaning {
            Meaning::Reads(Reads::Word(word)) => ranges.extend(word.chars().map(|c| (c, c))),
            Meaning::Reads(Reads::AnyOf(symbols)) => ranges.extend(symbols.ranges()),
            Meaning::Expression(expr) => ranges.extend(expr.symbols().ranges()),
        }
    }
    let sigma = SymbolSet::from_ranges(ranges);

    let names: Vec<_> = diagram.states.iter().map(|state| state.name.clone()).collect();
    let mut parts = Parts { supply: Names::new(names.clone()), names, moves: Vec::new() };
    for (arrow, meaning) in arrows {
        match meaning {
            Meaning::Reads(reads) => parts.moves.push((arrow.from, reads, arrow.to)),
            Meaning::Expression(expr) => {
                let dfa = Nfa::from_expr(&expr, &sigma, budget)?.determinize(budget)?.minimize();
                parts.splice(arrow.from, &dfa, arrow.to);
                if parts.names.len() > budget.max_states() {
                    return Err(LimitError::States { max_states: budget.max_states() }.into());
                }
            }
        }
    }

    let name = |state: usize| parts.names[state].as_str();
    let moves = parts.moves.into_iter().map(|(from, reads, to)| (name(from), reads, name(to)));
    let finals = diagram.states.iter().filter(|state| state.is_final).map(|s| s.name.as_str());
    Ok(Machine::new((0..parts.names.len()).map(name), sigma, moves, name(diagram.start), finals)?)
}

/// The states and moves of a machine under construction.
struct Parts {
    names: Vec<String>,
    supply: Names,
    moves: Vec<(usize, Reads, usize)>,
}

impl Parts {
    /// Lets the members of `dfa` lead from one state to another.
    fn splice(&mut self, from: usize, dfa: &Dfa, to: usize) {
        let copies: Vec<_> = dfa
            .states()
            .map(|state| {
                (!dfa.is_trap(state)).then(|| {
                    self.names.push(self.supply.fresh(&self.names[from]));
                    self.names.len() - 1
                })
            })
            .collect();
        self.moves.extend(copies[dfa.start().index()].map(|start| (from, "".into(), start)));
        for state in dfa.states() {
            let Some(copy) = copies[state.index()] else { continue };
            for class in dfa.alphabet().classes() {
                let reads = Reads::AnyOf(dfa.alphabet().symbols(class).clone());
                let next = copies[dfa.next(state, class).index()];
                self.moves.extend(next.map(|next| (copy, reads, next)));
            }
            if dfa.is_accepting(state) {
                self.moves.push((copy, "".into(), to));
            }
        }
    }
}
