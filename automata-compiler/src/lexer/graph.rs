//! The two searches of a graph that the checks and the residuals need. Each is linear in the edges that it sees.

use automata_core::LimitError;
use automata_core::internals::Meter;
use std::collections::BTreeSet;

/// What it costs to make a node and look it up, in the steps of a [`Meter`].
const STEPS_PER_EDGE: usize = 8;

/// Breadth-first search: the columns of a shortest path from any of `starts` to a goal, and that goal.
/// `next` gives the edges of a node, each with its column.
pub(super) fn shortest_path<N: Clone + Ord>(
    starts: impl IntoIterator<Item = N>,
    mut next: impl FnMut(&N, &mut Meter) -> Result<Vec<(usize, N)>, LimitError>,
    is_goal: impl Fn(&N) -> bool,
    meter: &mut Meter,
) -> Result<Option<(Vec<usize>, N)>, LimitError> {
    let mut known = BTreeSet::from_iter(starts);
    let mut queue = Vec::from_iter(known.iter().map(|node| (node.clone(), None)));
    let (mut goal, mut done) = (queue.iter().position(|(node, _)| is_goal(node)), 0);
    while goal.is_none() && done < queue.len() {
        let edges = next(&queue[done].0, meter)?;
        meter.spend(STEPS_PER_EDGE * edges.len())?;
        for (column, node) in edges {
            if !known.contains(&node) {
                goal = goal.or(is_goal(&node).then_some(queue.len()));
                known.insert(node.clone());
                queue.push((node, Some((done, column))));
            }
        }
        done += 1;
    }
    let Some(goal) = goal else { return Ok(None) };
    let (mut columns, mut at) = (Vec::new(), goal);
    while let Some((parent, column)) = queue[at].1 {
        columns.push(column);
        at = parent;
    }
    columns.reverse();
    Ok(Some((columns, queue.swap_remove(goal).0)))
}

/// For each node, whether it has a path to one that is marked.
pub(super) fn reaching<I: Iterator<Item = usize>>(
    mut marked: Vec<bool>,
    targets: impl Fn(usize) -> I,
) -> Vec<bool> {
    let mut sources = vec![Vec::new(); marked.len()];
    for node in 0..marked.len() {
        targets(node).for_each(|target| sources[target].push(node));
    }
    let mut open = Vec::from_iter((0..marked.len()).filter(|&node| marked[node]));
    while let Some(node) = open.pop() {
        for &source in &sources[node] {
            if !std::mem::replace(&mut marked[source], true) {
                open.push(source);
            }
        }
    }
    marked
}
