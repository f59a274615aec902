//! The rows come in, and a way to find the states that a cell names goes out.
//!
//! A name is looked up as it is spelled, and only then loosely, so that no leniency can take a cell
//! away from the state that it names exactly.

use super::cells::members;
use super::error::{Fault, TableError};
use super::row::{Arrows, Marks, Row};
use super::spelling::{self, NO_MOVE, enclosed, is_no_move, key};
use crate::support::ids::StateId;
use crate::typed::warning::quoted;
use std::collections::{BTreeMap, BTreeSet};

/// The states that the rows declare.
pub(super) struct States<'a> {
    rows: &'a [Row],
    pub(super) names: Vec<String>,
    ids: BTreeMap<String, StateId>,
    /// The state with each [`key`], or `None` if several have it.
    by_key: BTreeMap<String, Option<StateId>>,
}

impl<'a> States<'a> {
    pub(super) fn new(rows: &'a [Row]) -> Result<Self, TableError> {
        let (mut names, mut ids, mut by_key) = (Vec::new(), BTreeMap::new(), BTreeMap::new());
        for row in rows {
            let name = spelling::row_name(&row.name).map_err(|fault| fault.at(row.line))?;
            let id = StateId::new(names.len());
            if let Some(first) = ids.insert(name.clone(), id) {
                let (name, line) = (quoted(&row.name), rows[first.index()].line);
                let message = format!("the state {name} already has a row, on line {line}");
                return Err(Fault::new(message, "join the two rows, or rename one").at(row.line));
            }
            by_key.entry(key(&row.name)).and_modify(|id| *id = None).or_insert(Some(id));
            names.push(name);
        }
        Ok(Self { rows, names, ids, by_key })
    }

    /// The states that a cell leads to.
    pub(super) fn targets(&self, cell: &str) -> Result<BTreeSet<StateId>, Fault> {
        let named = |name: &str| self.find(name).ok().filter(|_| name != NO_MOVE);
        if is_no_move(cell) && enclosed(cell).and_then(named).is_none() {
            return Ok(named(cell).into_iter().collect());
        }
        let listed = members(cell)?.into_iter().map(|member| self.find(member)).collect();
        match (self.find(cell).ok().filter(|&id| cell.starts_with('{') && self.is_set(id)), listed)
        {
            (None, Ok(listed)) => Ok(listed),
            (None, Err(fault)) => self.loose_targets(cell).ok_or(fault),
            (Some(named), Err(_)) => Ok(BTreeSet::from([named])),
            (Some(_), Ok(_)) => Err(Fault::new(
                format!("{} is both the name of a state and a set of states", quoted(cell)),
                "rename that state",
            )),
        }
    }

    fn is_set(&self, state: StateId) -> bool {
        self.rows[state.index()].name.starts_with('{')
    }

    fn find(&self, cell: &str) -> Result<StateId, Fault> {
        if cell.is_empty() {
            let help = "put a state on each side of a comma, and braces around a set: `{p, q}`";
            return Err(Fault::new("a list of states has a gap", help));
        }
        self.ids.get(&spelling::name(cell)?).copied().ok_or_else(|| {
            let message = format!("the state {} has no row", quoted(cell));
            Fault::new(message, "check its spelling, or add a row for it")
        })
    }

    fn loose_targets(&self, cell: &str) -> Option<BTreeSet<StateId>> {
        let members = members(cell).ok().filter(|members| !members.contains(&""))?;
        if let Some(state) = self.find_loosely(cell) {
            return Some(BTreeSet::from([state]));
        }
        // Where `{p}` is a state, `{p, q}` is one whose row is missing.
        let find = |name: &str| {
            let state = self.find(name).ok().or_else(|| self.find_loosely(name))?;
            (name.starts_with('{') == self.is_set(state)).then_some(state)
        };
        let mut targets = BTreeSet::new();
        for member in members {
            match find(member) {
                Some(state) => targets.extend([state]),
                None if cell.starts_with('{') && is_no_move(member) => {}
                None => {
                    targets.extend(member.split_whitespace().map(find).collect::<Option<Vec<_>>>()?)
                }
            }
        }
        Some(targets)
    }

    /// A cell may repeat the markers of a row, but not add to them.
    fn find_loosely(&self, name: &str) -> Option<StateId> {
        let mut marks = Marks::default();
        let state = (*self.by_key.get(&key(marks.take(name, Arrows::Usual).ok()?))?)?;
        let own = self.rows[state.index()].marks;
        (marks.is_start <= own.is_start && marks.is_final <= own.is_final).then_some(state)
    }
}
