//! Chooses among the engines. Each states what it would cost, and the cheapest that can be built is taken.
//! One that may give up has the same choice made for its fallback, among those after it in [`ENGINES`].

use super::cost::{self, Cycles};
use super::engines::{ENGINES, LAZY_DFA, LONE_BACKTRACKER, PIKE, pike, two_pass};
use super::materials::Materials;
use crate::tokens::data::Data;
use crate::tokens::part::Account;
use automata_common::sorting::sort_by_key;
use automata_core::LimitError;
use std::fmt;

/// What a search is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Task {
    Existence,
    Span,
    Groups,
}

/// A kind of engine.
pub struct Kind {
    pub name: &'static str,
    /// The one task that it is built for apart, if any. For the others it is built as for spans, and if it
    /// does not find groups itself, a second pass does.
    pub(super) specialty: Option<Task>,
    /// `None` if it does not suit the pattern.
    pub(super) cost: fn(&Materials<'_>, Task) -> Option<Cycles>,
    pub(super) build: fn(&Materials<'_>, Task) -> Built<Engine>,
}

impl fmt::Debug for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}

#[derive(Clone)]
pub(crate) struct Engine {
    /// A reference to the runtime's value.
    pub(crate) data: Data,
    /// About what it spends on a byte of a hard text, which is what a backtracker before it may waste.
    /// The unit is a byte read twice.
    pub(crate) patience: usize,
}

#[derive(Clone)]
pub(crate) enum Unfit {
    /// Another engine will do.
    TooLarge,
    /// The pattern passes its own budget.
    Limit(LimitError),
}

pub(crate) type Built<T> = Result<T, Unfit>;

impl Unfit {
    fn into_limit(self) -> LimitError {
        match self {
            Self::Limit(limit) => limit,
            Self::TooLarge => {
                unreachable!("the Pike VM takes every pattern that is within its budget")
            }
        }
    }
}

impl From<LimitError> for Unfit {
    fn from(limit: LimitError) -> Self {
        Self::Limit(limit)
    }
}

/// An engine that suited a task, and what came of it.
#[derive(Clone, Copy, Debug)]
pub struct Candidate {
    pub kind: &'static Kind,
    pub cost: Cycles,
    /// Whether it was tried, and did not fit.
    pub is_too_large: bool,
}

/// The engines that have been built.
pub(crate) type Chosen = Vec<(&'static Kind, Task, Built<Engine>)>;

impl Materials<'_> {
    /// The engine that a search starts with, and all that were weighed.
    pub(super) fn first(&self, task: Task) -> Result<(Engine, Vec<Candidate>), LimitError> {
        let (engine, mut candidates) = self.cheapest(ENGINES, task).map_err(Unfit::into_limit)?;
        // No gain in speed is worth the heap, where a backtracker needs nothing behind it.
        if let Some(place) =
            candidates.iter().position(|it| std::ptr::eq(it.kind, &LONE_BACKTRACKER))
            && self.choices.preferred.is_empty()
            && engine.data.accounts().into_iter().any(takes_heap)
            && let Ok(lone) = self.engine(&LONE_BACKTRACKER, task)
        {
            let candidate = candidates.remove(place);
            candidates.insert(0, candidate);
            return Ok((lone, candidates));
        }
        Ok((engine, candidates))
    }

    pub(super) fn nfa_engine(&self) -> Result<Engine, LimitError> {
        self.engine(&PIKE, Task::Span).map_err(Unfit::into_limit)
    }

    pub(super) fn is_too_large(&self, kind: &Kind) -> bool {
        self.chosen.borrow().iter().any(|it| std::ptr::eq(it.0, kind) && it.2.is_err())
    }

    pub(super) fn fallback(&self, of: &Kind, task: Task) -> Built<Engine> {
        let place =
            ENGINES.iter().position(|&kind| std::ptr::eq(kind, of)).map_or(0, |place| place + 1);
        Ok(self.cheapest(&ENGINES[place..], task)?.0)
    }

    fn cheapest(&self, kinds: &[&'static Kind], task: Task) -> Built<(Engine, Vec<Candidate>)> {
        let offer = |&kind: &&'static Kind| {
            let second_pass = if task == Task::Groups && kind.specialty != Some(task) {
                cost::second_pass(self)
            } else {
                0.0
            };
            Some(Candidate {
                kind,
                cost: (kind.cost)(self, task)? + second_pass,
                is_too_large: false,
            })
        };
        let mut candidates = Vec::from_iter(kinds.iter().filter_map(offer));
        sort_by_key(&mut candidates, |it| it.cost.to_bits());
        let preferred = self.choices.preferred;
        if !preferred.is_empty() {
            sort_by_key(&mut candidates, |it| {
                preferred.iter().take_while(|&&kind| !std::ptr::eq(kind, it.kind)).count() as u32
            });
        }
        for place in 0..candidates.len() {
            match self.engine(candidates[place].kind, task) {
                Err(Unfit::TooLarge) => candidates[place].is_too_large = true,
                built => return Ok((built?, candidates)),
            }
        }
        Err(Unfit::TooLarge)
    }

    pub(super) fn engine(&self, kind: &'static Kind, task: Task) -> Built<Engine> {
        let task =
            if task == Task::Existence && kind.specialty != Some(task) { Task::Span } else { task };
        if let Some(known) =
            self.chosen.borrow().iter().find(|it| std::ptr::eq(it.0, kind) && it.1 == task)
        {
            return known.2.clone();
        }
        let built = match task {
            Task::Groups if kind.specialty != Some(task) => {
                two_pass::after(self.engine(kind, Task::Span)?, self)
            }
            _ => (kind.build)(self, task),
        };
        self.chosen.borrow_mut().push((kind, task, built.clone()));
        built
    }
}

fn takes_heap(account: &Account) -> bool {
    account.name == LAZY_DFA.name || account.words > pike::STACK_WORDS || account.has_windows
}
