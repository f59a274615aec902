//! The ε-closure of a list of threads, depth first, so that the order of preference is kept. It is
//! what the Pike VM does at one position, done once for a DFA state.

use crate::graph::{Graph, Place};
use crate::nodes::{Operation, set_bytes};
use alloc::vec;
use alloc::vec::Vec;

/// A path through the closure.
#[derive(Clone, Copy)]
pub struct Path {
    pub node: u32,
    /// The place in the list of the thread that it comes from.
    pub parent: u32,
    /// The last of its saves, counting from 1.
    saved: u32,
}

/// What becomes of the paths that are less preferred than a match.
#[derive(Clone, Copy, PartialEq)]
pub enum AfterMatch {
    Cut,
    Keep,
}

pub struct Closure {
    pub graph: Graph,
    after_match: AfterMatch,
    marks: Vec<u64>,
    round: u64,
    stack: Vec<Path>,
    /// Each is a slot, and the save before it on its path.
    saves: Vec<(usize, u32)>,
    /// The paths that have come to a reading node, and those that have come to a match, in order.
    readers: Vec<Path>,
    pub matches: Vec<Path>,
    /// The members of each set, once they have been needed.
    members: Vec<Vec<usize>>,
    /// A count of the work done.
    pub steps: usize,
}

impl Closure {
    pub fn new(graph: Graph, after_match: AfterMatch) -> Self {
        let (marks, [stack, readers, matches]) =
            (vec![0; graph.nodes.len()], [const { Vec::new() }; 3]);
        let (saves, members) = Default::default();
        Self {
            graph,
            after_match,
            marks,
            round: 0,
            stack,
            saves,
            readers,
            matches,
            members,
            steps: 0,
        }
    }

    /// Follows `threads` as far as they go at `place` without reading.
    pub fn run(&mut self, threads: &[u32], place: Place) {
        self.round += 1;
        self.readers.clear();
        self.matches.clear();
        self.saves.clear();
        let (nodes, marks, round) = (&self.graph.nodes[..], &mut self.marks[..], self.round);
        let mut parent = 0;
        while parent < threads.len() || !self.stack.is_empty() {
            let mut path = self.stack.pop().unwrap_or_else(|| {
                parent += 1;
                Path { node: threads[parent - 1], parent: parent as u32 - 1, saved: 0 }
            });
            while marks[path.node as usize] != round {
                marks[path.node as usize] = round;
                self.steps += 1;
                let (operation, next) = nodes[path.node as usize];
                match operation {
                    Operation::Fork(other) => self.stack.push(Path { node: other as u32, ..path }),
                    Operation::ReadClass(_) | Operation::ReadSet(_) => {
                        self.readers.push(path);
                        break;
                    }
                    Operation::Match(_) => {
                        self.matches.push(path);
                        if self.after_match == AfterMatch::Cut {
                            return self.stack.clear();
                        }
                        break;
                    }
                    Operation::Save(slot) => {
                        self.saves.push((slot, path.saved));
                        path.saved = self.saves.len() as u32;
                    }
                    _ if self.graph.passes(operation, place) => {}
                    _ => break,
                }
                path.node = next;
            }
        }
    }

    /// The slots in which `path` has saved the position.
    pub fn saves(&self, path: Path) -> impl Iterator<Item = usize> {
        let save = |link: u32| self.saves.get((link as usize).wrapping_sub(1));
        core::iter::successors(save(path.saved), move |last| save(last.1)).map(|save| save.0)
    }

    /// Puts in `paths` those that read `column`, each where it is after that. No two end alike.
    pub fn read(&mut self, column: usize, paths: &mut Vec<Path>) {
        paths.clear();
        for &path in &self.readers {
            match self.graph.nodes[path.node as usize] {
                (Operation::ReadClass(class), _) if class != column => {}
                (Operation::ReadSet(set), _) if !self.graph.contains(set, column) => {}
                (_, node) => paths.push(Path { node, ..path }),
            }
        }
        self.keep_first(paths);
    }

    /// [`Self::read`] for all columns at once, in time that grows only with the moves.
    pub fn read_each(&mut self, lists: &mut [Vec<Path>]) {
        let (graph, stride) = (&self.graph, set_bytes(lists.len()));
        self.members.resize(graph.sets.len() / stride, Vec::new());
        self.steps += lists.len() / 4;
        for paths in lists.iter_mut() {
            paths.clear();
        }
        let mut readers = &self.readers[..];
        while let [path, rest @ ..] = readers {
            readers = rest;
            let (operation, node) = graph.nodes.as_slice()[path.node as usize];
            let mut columns: &[usize] = match &operation {
                Operation::ReadClass(class) => core::slice::from_ref(class),
                &Operation::ReadSet(set) => {
                    let members = &mut self.members.as_mut_slice()[set / stride];
                    if members.is_empty() {
                        members
                            .extend((0..lists.len()).filter(|&column| graph.contains(set, column)));
                    }
                    members
                }
                _ => &[],
            };
            self.steps += columns.len();
            while let [column, rest @ ..] = columns {
                lists[*column].push(Path { node, ..*path });
                columns = rest;
            }
        }
        for paths in lists {
            if paths.len() > 1 {
                self.keep_first(paths);
            }
        }
    }

    fn keep_first(&mut self, paths: &mut Vec<Path>) {
        self.round += 1;
        let (marks, round) = (&mut self.marks[..], self.round);
        paths.retain(|path| core::mem::replace(&mut marks[path.node as usize], round) != round);
    }
}

/// The columns, in groups that have one representative.
pub fn grouped(representatives: &[usize]) -> Vec<Vec<usize>> {
    let all = || 0..representatives.len();
    let members = |first| all().filter(|&column| representatives[column] == first).collect();
    all().filter(|&column| representatives[column] == column).map(members).collect()
}
