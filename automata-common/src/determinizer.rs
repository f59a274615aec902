//! The subset construction for searching, a state at a time. It makes the states of every search DFA:
//! built ahead or lazily, for one pattern or a set.
//!
//! A state is a list of threads, with what the tests of the NFA can know of the last symbol. Its closure
//! waits for the next symbol, since tests look at both, and so a match is reported one symbol late.

use crate::closure::{AfterMatch, Closure, Path, grouped};
use crate::graph::{Graph, Place};
use crate::interner::Interner;
use crate::nodes::Operation;
use crate::sorting::sort;
use alloc::vec;
use alloc::vec::Vec;

/// The state with no threads and no match, which is never left.
pub const DEAD: u32 = 0;

/// Which matches a DFA reports.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Matches {
    /// Threads keep their order of preference. A match cuts off those behind it, and the starting of
    /// new ones, which makes the last match reported the leftmost-first.
    Preferred(Origins),
    /// The first to end.
    First,
    /// Every one, with its pattern.
    All,
}

/// Whether states know which threads began at the *origin*: where the DFA last had none. That saves most
/// reverse passes, and can double the states.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origins {
    Track,
    Forget,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mode {
    pub matches: Matches,
    /// Whether it starts one thread, and not one at every position.
    pub is_anchored: bool,
    pub reads_backwards: bool,
}

impl Mode {
    /// From the end of a match to its leftmost start, on a reversed graph.
    pub const REVERSE: Self =
        Self { matches: Matches::All, is_anchored: true, reads_backwards: true };

    pub const fn forward(matches: Matches, is_anchored: bool) -> Self {
        Self { matches, is_anchored, reads_backwards: false }
    }
}

/// What a state says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Report {
    Nothing,
    MatchAtOrigin,
    MatchElsewhere,
    /// No thread is running, but one will start.
    Idle,
}

/// The words of a state, before its patterns and its threads.
const BEHIND: usize = 0;
const IS_SEEDING: usize = 1;
const REPORT: usize = 2;
/// How many of the threads, from the first on, began at the origin.
const FROM_ORIGIN: usize = 3;
const PATTERNS: usize = 4;
const HEAD: usize = 5;

pub struct Determinizer {
    closure: Closure,
    mode: Mode,
    edge: usize,
    /// The representative of each column, when it has been read and when it is about to be.
    behind: Vec<usize>,
    ahead: Vec<usize>,
    groups: Vec<Vec<usize>>,
    states: Interner,
    /// The start of the key of each state that the closure leads to.
    key: Vec<u32>,
    head_length: usize,
    is_seeding: bool,
    from_origin: u32,
    threads: Vec<u32>,
    lists: Vec<Vec<Path>>,
}

impl Determinizer {
    /// `edge` is the column of either end of the text.
    pub fn new(graph: Graph, edge: usize, mode: Mode) -> Self {
        let ([before, after], lists) = (graph.representatives(), vec![Vec::new(); graph.width()]);
        let (behind, ahead) = if mode.reads_backwards { (after, before) } else { (before, after) };
        let after_match =
            if mode.matches == Matches::All { AfterMatch::Keep } else { AfterMatch::Cut };
        let (closure, groups) = (Closure::new(graph, after_match), grouped(&ahead));
        let (mut states, key, threads) = (Interner::default(), vec![0; HEAD], Vec::new());
        states.intern(&key);
        let (head_length, is_seeding, from_origin) = (HEAD, false, 0);
        Self {
            closure,
            mode,
            edge,
            behind,
            ahead,
            groups,
            states,
            key,
            head_length,
            is_seeding,
            from_origin,
            threads,
            lists,
        }
    }

    /// How many states there are so far.
    pub fn count(&self) -> usize {
        self.states.len()
    }

    /// The words that they take.
    pub fn words(&self) -> usize {
        self.states.words()
    }

    /// The work done since the last call.
    pub fn take_steps(&mut self) -> usize {
        core::mem::take(&mut self.closure.steps)
    }

    pub fn report(&self, state: u32) -> Report {
        use Report::*;
        [Nothing, MatchAtOrigin, MatchElsewhere, Idle]
            [self.states.get(state as usize)[REPORT] as usize]
    }

    /// The patterns that have just matched, if all matches are reported.
    pub fn patterns(&self, state: u32) -> &[u32] {
        let key = self.states.get(state as usize);
        &key[HEAD..HEAD + key[PATTERNS] as usize]
    }

    /// The state to start in, next to a symbol of `column`.
    pub fn start(&mut self, column: usize) -> u32 {
        let Mode { matches, is_anchored, .. } = self.mode;
        let report = if is_anchored { Report::Nothing } else { Report::Idle };
        let from_origin = is_anchored && matches == Matches::Preferred(Origins::Track);
        let (behind, start) = (self.behind[column] as u32, self.closure.graph.start);
        let key = [behind, !is_anchored as u32, report as u32, from_origin as u32, 0, start];
        self.states.intern(&key[..HEAD + is_anchored as usize]) as u32
    }

    /// The transition function.
    pub fn step(&mut self, state: u32, column: usize) -> u32 {
        self.close(state, self.ahead[column]);
        let mut paths = core::mem::take(&mut self.lists[0]);
        self.closure.read(column, &mut paths);
        let next = self.successor(column, &paths);
        self.lists[0] = paths;
        next
    }

    /// The same for every column, with one closure for all those that look alike.
    pub fn row(&mut self, state: u32, row: &mut [u32]) {
        let (groups, mut lists) =
            (core::mem::take(&mut self.groups), core::mem::take(&mut self.lists));
        for members in &groups {
            self.close(state, members[0]);
            self.closure.read_each(&mut lists);
            self.closure.steps += members.len();
            // Most columns leave no thread, and those that look alike then share their target.
            let mut threadless: Vec<(usize, u32)> = Vec::new();
            for &column in members {
                let (paths, behind) =
                    (lists.as_slice()[column].as_slice(), self.behind.as_slice()[column]);
                let mut known =
                    if paths.is_empty() && column != self.edge { &threadless[..] } else { &[] };
                while let [first, rest @ ..] = known
                    && first.0 != behind
                {
                    known = rest;
                }
                if let [(_, target), ..] = known {
                    row[column] = *target;
                    continue;
                }
                row[column] = self.successor(column, paths);
                if paths.is_empty() && column != self.edge {
                    threadless.push((behind, row[column]));
                }
            }
        }
        (self.groups, self.lists) = (groups, lists);
    }

    /// Runs the closure of `state` before a symbol of `column`.
    fn close(&mut self, state: u32, column: usize) {
        let (key, matches) = (self.states.get(state as usize), self.mode.matches);
        self.threads.clear();
        self.threads.extend_from_slice(&key[HEAD + key[PATTERNS] as usize..]);
        let is_origin = self.threads.is_empty() && matches == Matches::Preferred(Origins::Track);
        self.from_origin = if is_origin { 1 } else { key[FROM_ORIGIN] };
        if key[IS_SEEDING] == 1 {
            self.threads.push(self.closure.graph.start);
        }
        let behind = key[BEHIND] as usize;
        let (before, after) =
            if self.mode.reads_backwards { (column, behind) } else { (behind, column) };
        self.closure.run(&self.threads, Place { before, after });

        self.key.truncate(HEAD);
        let report = match self.closure.matches.first() {
            Some(path) if path.parent < self.from_origin => Report::MatchAtOrigin,
            Some(_) => Report::MatchElsewhere,
            None => Report::Nothing,
        };
        if matches == Matches::All {
            for path in &self.closure.matches {
                if let (Operation::Match(pattern), _) = self.closure.graph.nodes[path.node as usize]
                {
                    self.key.push(pattern as u32);
                }
            }
            sort(&mut self.key[HEAD..]);
        }
        self.is_seeding =
            key[IS_SEEDING] == 1 && (report == Report::Nothing || matches == Matches::All);
        self.head_length = self.key.len();
        (self.key[REPORT], self.key[PATTERNS]) = (report as u32, (self.key.len() - HEAD) as u32);
    }

    /// The state that the closure leads to, if `paths` read a symbol of `column`.
    fn successor(&mut self, column: usize, mut paths: &[Path]) -> u32 {
        let has_matched = !self.closure.matches.is_empty();
        if has_matched && self.mode.matches == Matches::First {
            paths = &[];
        }
        let (is_empty, is_seeding) = (paths.is_empty(), self.is_seeding && column != self.edge);
        self.closure.steps += 6 + paths.len();
        self.key.truncate(self.head_length);
        let mut from_origin = 0;
        while let [path, rest @ ..] = paths {
            self.key.push(path.node);
            from_origin += (path.parent < self.from_origin) as u32;
            paths = rest;
        }
        let key = self.key.as_mut_slice();
        if !matches!(self.mode.matches, Matches::Preferred(_)) {
            sort(&mut key[self.head_length..]);
        }
        key[BEHIND] =
            if is_empty && !is_seeding { 0 } else { self.behind.as_slice()[column] as u32 };
        (key[IS_SEEDING], key[FROM_ORIGIN]) = (is_seeding as u32, from_origin);
        if !has_matched {
            key[REPORT] =
                if is_empty && is_seeding { Report::Idle } else { Report::Nothing } as u32;
        }
        self.states.intern(key) as u32
    }
}
