//! The searches of a graph that the passes share. Each is linear in the edges that it sees.

use automata_common::sorting::distinct;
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
    let (mut known, mut queue) = (BTreeSet::new(), Vec::new());
    for start in distinct(Vec::from_iter(starts)) {
        known.insert(start.clone());
        queue.push((start, None));
    }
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

/// For each node, whether one that is marked has a path to it.
pub(super) fn reached<I: Iterator<Item = usize>>(
    mut marked: Vec<bool>,
    targets: impl Fn(usize) -> I,
) -> Vec<bool> {
    let mut open = Vec::from_iter((0..marked.len()).filter(|&node| marked[node]));
    while let Some(node) = open.pop() {
        open.extend(targets(node).filter(|&to| !std::mem::replace(&mut marked[to], true)));
    }
    marked
}

/// For each node, whether it has a path to one that is marked.
pub(super) fn reaching<I: Iterator<Item = usize>>(
    marked: Vec<bool>,
    targets: impl Fn(usize) -> I,
) -> Vec<bool> {
    let sources = sources(marked.len(), targets);
    reached(marked, |node| sources[node].iter().copied())
}

/// For each node, whether it has a path to a cycle: Kahn's algorithm takes out all that have none.
pub(super) fn reaching_cycles<I: Iterator<Item = usize>>(
    nodes: usize,
    targets: impl Fn(usize) -> I,
) -> Vec<bool> {
    let mut degrees = Vec::from_iter((0..nodes).map(|node| targets(node).count()));
    let sources = sources(nodes, targets);
    let mut sinks = Vec::from_iter((0..nodes).filter(|&node| degrees[node] == 0));
    while let Some(sink) = sinks.pop() {
        for &source in &sources[sink] {
            degrees[source] -= 1;
            sinks.extend((degrees[source] == 0).then_some(source));
        }
    }
    degrees.into_iter().map(|degree| degree > 0).collect()
}

fn sources<I: Iterator<Item = usize>>(
    nodes: usize,
    targets: impl Fn(usize) -> I,
) -> Vec<Vec<usize>> {
    let mut sources = vec![Vec::new(); nodes];
    for node in 0..nodes {
        targets(node).for_each(|target| sources[target].push(node));
    }
    sources
}
