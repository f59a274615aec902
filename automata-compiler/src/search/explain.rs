//! A plan comes in, and an account of it goes out. It is the tree itself, as its parts describe themselves.

use super::engines::pike::STACK_WORDS;
use super::pattern::Pattern;
use super::plan::Plan;
use crate::tokens::data::Data;
use automata_common::limits::{INLINE_GROUPS, STACK_FRAMES};

/// On a 64-bit processor.
const WORD_BYTES: usize = 8;

#[derive(Clone, Debug, PartialEq)]
pub struct Line {
    /// How many parts it is inside. Those of one part come in the order in which it runs them.
    pub depth: usize,
    pub name: &'static str,
    pub why: String,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Costs {
    /// The states of all the automata.
    pub states: usize,
    /// Without the Unicode tables that patterns share.
    pub table_bytes: usize,
    pub scratch_bytes: usize,
    pub needs_alloc: bool,
}

/// The trees that start at each kind of search, and the prefilters that their engines share.
pub fn lists(plan: &Plan, pattern: &Pattern) -> Vec<(&'static str, Vec<Line>)> {
    let mut prefilters = Vec::new();
    let groups =
        if pattern.groups.len() > 1 { tree(&plan.groups, &mut prefilters) } else { Vec::new() };
    let mut lists = vec![("search", tree(&plan.finder, &mut prefilters)), ("groups", groups)];
    let (shared, own) = (prefilters.len(), tree(&plan.recognizer, &mut prefilters));
    prefilters[shared..].iter_mut().for_each(|line| line.why += "; only for `is_match`");
    lists.extend((own != lists[0].1).then_some(("is_match", own)));
    lists.extend(plan.careful.as_ref().map(|both| ("iterators", tree(&both[1], &mut Vec::new()))));
    lists.insert(2, ("prefilters", prefilters));
    lists
}

/// The parts of `data`, but for the prefilters, which are added to `prefilters`.
pub(crate) fn tree(data: &Data, prefilters: &mut Vec<Line>) -> Vec<Line> {
    let mut lines = Vec::new();
    list(data, 0, &mut lines, prefilters);
    lines
}

fn list(data: &Data, mut depth: usize, lines: &mut Vec<Line>, prefilters: &mut Vec<Line>) {
    if let Data::Part(part) = data
        && let Some(account) = &part.account
    {
        let line = Line { depth, name: account.name, why: account.why.clone() };
        if part.value.name() == Some("Prefilter") {
            let is_new = prefilters.iter().all(|known| known.why != line.why);
            return prefilters.extend(is_new.then_some(Line { depth: 0, ..line }));
        }
        lines.push(line);
        depth += 1;
    }
    data.children().iter().for_each(|child| list(child, depth, lines, prefilters));
}

/// Every engine that suited each task, the cheapest first.
pub fn candidates(plan: &Plan) -> Vec<Line> {
    let mut lines = Vec::new();
    for (task, candidates) in &plan.candidates {
        let each = candidates.iter().map(|it| {
            format!(
                "{} {:.0}{}",
                it.kind.name,
                it.cost,
                if it.is_too_large { " (too large)" } else { "" }
            )
        });
        let name = ["is_match", "search", "groups"][*task as usize];
        lines.push(Line { depth: 0, name, why: Vec::from_iter(each).join(", ") });
    }
    lines
}

impl Costs {
    pub fn new(plan: &Plan, pattern: &Pattern) -> Self {
        let all = Data::array([plan.engines(), Data::array(plan.careful.iter().flatten())]);
        let frame_words = if plan.listing.is_some() { 3 * STACK_FRAMES } else { 0 };
        Self {
            states: all.accounts().iter().map(|account| account.states).sum(),
            table_bytes: all.table_bytes(),
            scratch_bytes: WORD_BYTES * plan.scratch_words().max(frame_words),
            needs_alloc: pattern.groups.len() - 1 > INLINE_GROUPS
                || plan.scratch_words() > STACK_WORDS
                || plan.has_windows(),
        }
    }
}
