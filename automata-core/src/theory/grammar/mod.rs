//! Regular grammars: a right- or left-linear grammar comes in and a machine goes out, or the other
//! way round, in linear time. Variables are states, and productions are moves.

mod doubts;
pub(crate) mod error;
mod pieces;
mod reader;
mod rules;
mod suspects;
mod writer;

use super::automata::names::Names;
use crate::machine::{Machine, Reads, Transition};
use crate::support::budget::{Budget, LimitError};
use crate::support::ids::StateId;

/// The end of a production at which its variable stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Linearity {
    /// `A -> wB`
    Right,
    /// `A -> Bw`
    Left,
}

/// A right- or left-linear grammar. It prints as text that [`Self::parse`] reads back.
///
/// ```
/// use automata_core::{Budget, Grammar, Linearity};
///
/// let machine = Grammar::parse("S -> aS | bA\nA -> λ")?.to_machine();
/// let left = machine.to_grammar(Linearity::Left, Budget::default())?;
/// assert_eq!(left.to_string(), "A -> S b\nS -> S a | λ\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Grammar {
    linearity: Linearity,
    /// The names of the variables. The first is the start.
    variables: Vec<String>,
    /// The right sides of each variable.
    rules: Vec<Vec<Body>>,
}

/// The right side of a production.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
struct Body {
    terminals: String,
    variable: Option<StateId>,
}

impl Grammar {
    /// Which way the grammar is linear. One that is both counts as right-linear when it is read.
    pub fn linearity(&self) -> Linearity {
        self.linearity
    }

    /// A machine for the language, over the terminals that the grammar mentions. Its states are the
    /// variables, and one more if the productions without a variable need it.
    pub fn to_machine(&self) -> Machine {
        let mut machine = Machine {
            names: self.variables.clone(),
            sigma: self.rules.iter().flatten().flat_map(|body| body.terminals.chars()).collect(),
            transitions: Vec::new(),
            start: StateId(0),
            accepting: vec![false; self.variables.len()],
        };
        let extra = StateId::new(self.variables.len());
        for (head, bodies) in machine.states().zip(&self.rules) {
            for body in bodies {
                let (reads, other) =
                    (body.terminals.as_str().into(), body.variable.unwrap_or(extra));
                match self.linearity {
                    Linearity::Right if *body == Body::default() => {
                        machine.accepting[head.index()] = true;
                    }
                    Linearity::Right => {
                        machine.transitions.push(Transition { from: head, reads, to: other });
                    }
                    Linearity::Left => {
                        machine.transitions.push(Transition { from: other, reads, to: head });
                    }
                }
            }
        }
        let mut names = Names::avoiding(&self.variables);
        if self.linearity == Linearity::Left {
            machine.start = machine.push_state(names.fresh("start"), false);
            machine.accepting[0] = true;
        } else if machine.transitions.iter().any(|transition| transition.to == extra) {
            machine.push_state(names.fresh("end"), true);
        }
        machine
    }
}

impl Machine {
    /// A grammar for the language, with a variable for each state of [`Self::trim`].
    ///
    /// In a right-linear grammar a variable derives the words that lead from its state to a final
    /// one; in a left-linear grammar, those that lead to its state from the start. A move on a class
    /// takes a production for each symbol.
    pub fn to_grammar(&self, linearity: Linearity, budget: Budget) -> Result<Grammar, LimitError> {
        let mut meter = budget.meter();
        let machine = self.trim();
        let mut variables = variable_names(&machine.names);
        let mut rules = vec![Vec::new(); variables.len()];
        for Transition { from, reads, to } in &machine.transitions {
            let (head, other) = if linearity == Linearity::Right { (from, to) } else { (to, from) };
            let body = |terminals| Body { terminals, variable: Some(*other) };
            match reads {
                Reads::Word(word) => rules[head.index()].push(body(word.clone())),
                Reads::AnyOf(symbols) => {
                    meter.spend(32 * symbols.len())?;
                    rules[head.index()].extend(symbols.iter().map(|symbol| body(symbol.into())));
                }
            }
        }

        let finals: Vec<_> = machine.states().filter(|&q| machine.is_accepting(q)).collect();
        let (beginnings, endings) = match linearity {
            Linearity::Right => (vec![machine.start], finals),
            Linearity::Left => (finals, vec![machine.start]),
        };
        endings.iter().for_each(|state| rules[state.index()].push(Body::default()));
        let start = if let [only] = beginnings[..] {
            only.index()
        } else {
            variables.push(Names::avoiding(&variables).fresh("S"));
            let unit = |state| Body { terminals: String::new(), variable: Some(state) };
            rules.push(beginnings.into_iter().map(unit).collect());
            rules.len() - 1
        };
        Ok(Grammar { linearity, variables, rules }.starting_with(start))
    }
}

impl Grammar {
    /// Moves a variable to the front, and keeps the order of the others.
    fn starting_with(mut self, start: usize) -> Self {
        self.variables[..=start].rotate_right(1);
        self.rules[..=start].rotate_right(1);
        for variable in self.rules.iter_mut().flatten().filter_map(|body| body.variable.as_mut()) {
            if variable.index() <= start {
                *variable = StateId::new((variable.index() + 1) % (start + 1));
            }
        }
        self
    }
}

/// The names of the states with a capital first, where that makes a variable, or else numbers.
fn variable_names(states: &[String]) -> Vec<String> {
    let mut names = Names::default();
    let variable = |(number, state): (usize, &String)| {
        let mut name = state.clone();
        name.get_mut(..1).map(str::make_ascii_uppercase);
        // Half the longest name leaves room for the number that settles a clash.
        let fits = pieces::is_variable(&name) && name.len() <= pieces::LONGEST_NAME / 2;
        let fits = fits && name.starts_with(char::is_uppercase);
        names.fresh(&if fits { name } else { format!("Q{number}") })
    };
    states.iter().enumerate().map(variable).collect()
}
