//! The moves of a list come in, and its states go out in order of appearance, each as a row with no
//! cells. A list declares a state by naming it, so spellings such as `q0` and `q_0` are made one here.

use crate::machine::table::cells::members;
use crate::machine::table::error::Fault;
use crate::machine::table::row::{Arrows, Marks, Row};
use crate::machine::table::spelling::{is_no_move, key};
use crate::support::ids::StateId;
use crate::typed::warning::quoted;
use std::collections::HashMap;

#[derive(Default)]
pub(super) struct Names {
    pub(super) rows: Vec<Row>,
    ids: HashMap<String, StateId>,
    /// The brackets with which the names of states begin, as after a subset or product construction.
    brackets: Vec<char>,
}

impl Names {
    /// The state that a move leaves, or that a line declares.
    pub(super) fn source(&mut self, line: usize, typed: &str) -> Result<StateId, Fault> {
        let mut marks = Marks::default();
        let name = marks.take(typed.trim(), Arrows::Usual)?;
        let bracket = name.chars().next().filter(|first| "{[(".contains(*first));
        self.brackets.extend(bracket.filter(|bracket| !self.brackets.contains(bracket)));
        let id = *self.ids.entry(identity(name)).or_insert_with(|| {
            let (marks, cells) = (Marks::default(), Vec::new());
            self.rows.push(Row { line, marks, name: name.to_owned(), cells });
            StateId::new(self.rows.len() - 1)
        });
        self.mark(id, marks);
        Ok(id)
    }

    pub(super) fn mark(&mut self, state: StateId, marks: Marks) {
        let own = &mut self.rows[state.index()].marks;
        own.is_start |= marks.is_start;
        own.is_final |= marks.is_final;
    }

    /// The states that a target names. Every source must be known by now.
    pub(super) fn targets(&mut self, line: usize, typed: &str) -> Result<Vec<StateId>, Fault> {
        let is_set = typed.starts_with('{') && !self.brackets.contains(&'{');
        let listed = if is_set { members(typed)? } else { vec![typed] };
        let spaced = |member: &'_ str| is_set && !member.starts_with(['{', '[', '(']);
        let listed = listed.into_iter().flat_map(|member| match spaced(member) {
            true => member.split_whitespace().collect(),
            false => vec![member],
        });
        let mut states = Vec::new();
        for name in listed {
            if is_no_move(name) && !self.ids.contains_key(&identity(name)) {
                continue;
            }
            if name.starts_with(|first| "{[(".contains(first) && !self.brackets.contains(&first)) {
                let help = "write a set as `{p, q}`; the moves of a finite automaton have no stack \
                            and no output";
                return Err(Fault::new(format!("{} is no state", quoted(name)), help));
            }
            states.push(self.source(line, name)?);
        }
        Ok(states)
    }
}

/// What two spellings of a name share. `q1_1` is not `q11`, and `{q}` is not `q`.
fn identity(name: &str) -> String {
    let parts_digits = |three: &[u8]| three[1] == b'_' && three[0].is_ascii_digit();
    match name.as_bytes().windows(3).any(parts_digits) {
        true => name.to_owned(),
        false if name.starts_with('{') => format!("{{{}}}", key(name)),
        false => key(name),
    }
}
