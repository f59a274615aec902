//! The tagged DFA, with one symbol of lookahead (Laurikari; Trofimovich). An NFA that saves
//! positions comes in, and an anchored DFA that copies between registers goes out.
//!
//! A state is a list of threads, each with the *version* of every tag that it holds. Threads that
//! got a tag's value from the same place share a version, and versions are numbered as they first
//! appear. So equal states are found by comparing lists, and each (tag, version) is one register.

use super::determinize::attempt;
use super::rows::{Rows, is_worth_scanning};
use crate::search::columns::Columns;
use crate::search::nfa::nodes::NodeTable;
use crate::tables::layout::u16_table;
use crate::tokens::data::{Data, data};
use crate::tokens::part::Account;
use automata_common::closure::{AfterMatch, Closure, Path, grouped};
use automata_common::graph::{Graph, Place};
use automata_common::memo::{Memo, bytes_key};
use automata_common::nodes::Operation;
use automata_core::StateId;
use automata_core::internals::access::*;
use automata_core::internals::{Grid, Interner, Meter};

/// A set of capture slots, from the start of the first group on.
type Tags = u128;
type Register = u8;
/// Holds the current position.
const HERE: Register = 0;
/// Breaks cycles of copies.
const SPARE: Register = 1;
/// The version of a tag that the thread is sure to save again before it matches.
const UNNEEDED: u32 = u32::MAX;

/// Lists of bytes, each stored once, after a first entry that stands for none.
struct Pool {
    bytes: Vec<u8>,
    offsets: Memo<u16>,
}

impl Pool {
    fn new() -> Self {
        Self { bytes: vec![0; 2], offsets: Memo::default() }
    }

    fn offset(&mut self, list: Vec<u8>) -> Option<u16> {
        let end = u16::try_from(self.bytes.len()).ok()?;
        Some(*self.offsets.slot(&bytes_key(&list)).get_or_insert_with(|| {
            self.bytes.extend(list);
            end
        }))
    }
}

struct Builder {
    closure: Closure,
    tags: usize,
    /// For each NFA state, the tags whose values can still reach a match.
    live: Vec<Tags>,
    /// Each is the column of the last symbol, then for each thread its state and its versions.
    states: Interner,
    /// For each tag, the register of each version.
    registers: Vec<Vec<Register>>,
    last_register: Register,
    copies: Pool,
    outcomes: Pool,
}

/// The runtime's `Tagged` for `nfa`, unless that outgrows the format, or the budget of a DFA for `plain`.
pub(crate) fn tagged(
    nfa: &NodeTable,
    plain: &NodeTable,
    columns: &Columns,
    reader: &Data,
    tags: usize,
) -> Option<Data> {
    if tags > Tags::BITS as usize || columns.lacks_context() {
        return None;
    }
    let (graph, meter) = (nfa.graph(columns), &mut attempt(plain));
    let ([befores, afters], start) = (graph.representatives(), graph.start);
    let mut builder = Builder {
        tags,
        live: live_tags(&graph, meter)?,
        closure: Closure::new(graph, AfterMatch::Cut),
        states: Interner::default(),
        registers: vec![Vec::new(); tags],
        last_register: SPARE,
        copies: Pool::new(),
        outcomes: Pool::new(),
    };
    builder.states.intern(&[0]);
    let start_key = |&before: &usize| [&[before as u32, start][..], &vec![0; tags]].concat();
    let starts = Vec::from_iter(
        befores.iter().map(|it| StateId::new(builder.states.intern(&start_key(it)))),
    );

    let (width, groups) = (columns.width(), grouped(&afters));
    let (mut grid, mut actions, mut finals) = (Grid::new(width), Vec::new(), Vec::new());
    let mut lists = vec![Vec::new(); width];
    while grid.height() < builder.states.len() {
        meter.allow_states(builder.states.len()).ok()?;
        let (key, row) = (builder.states.get(grid.height()).to_vec(), grid.next.len());
        let threads: Vec<u32> = key[1..].iter().step_by(1 + tags).copied().collect();
        grid.labels.push(None);
        grid.next.resize(row + width, StateId::new(0));
        actions.resize(row + width, 0);
        finals.resize(row + width, 0);
        for members in &groups {
            builder.closure.run(&threads, Place { before: key[0] as usize, after: members[0] });
            builder.closure.read_each(&mut lists);
            meter.spend(std::mem::take(&mut builder.closure.steps)).ok()?;
            let matched = builder.closure.matches.first().copied();
            let outcome = matched.map_or(Some(0), |path| builder.outcome(&key, path))?;
            for &column in members {
                let paths = &lists[column];
                meter.spend(1 + paths.len() * (4 + tags)).ok()?;
                finals[row + column] = outcome;
                if !paths.is_empty() {
                    (grid.next[row + column], actions[row + column]) =
                        builder.advance(&key, paths, befores[column])?;
                }
            }
        }
    }

    let cell = |state: StateId, column: usize| state.index() * width + column;
    let self_loop = |state: StateId| {
        let stays =
            |column| grid.next[cell(state, column)] == state && actions[cell(state, column)] == 0;
        Some(columns.bytes_where(|class| stays(class.index())))
            .filter(|&bytes| state.number() != 0 && is_worth_scanning(bytes))
    };
    let loops: Vec<_> = (0..grid.height()).map(StateId::new).map(self_loop).collect();
    let (rows, order) =
        Rows::sorted(&grid, &starts, &|state| u32::from(loops[state.index()].is_none()));
    let by_columns =
        |cells: &[u16]| {
            u16_table((0..width).flat_map(|column| {
                order.iter().map(move |&state| cells[cell(state, column)].into())
            }))
        };
    let registers = if builder.last_register < 32 { 32usize } else { 256 };
    let tagged = data!(Tagged[registers] {
        reader,
        rows: &rows,
        actions: by_columns(&actions),
        copies: builder.copies.bytes,
        finals: by_columns(&finals),
        outcomes: builder.outcomes.bytes,
        loops: Vec::from_iter(loops.iter().flatten().flat_map(|bytes| bytes.subset())),
    });
    let why = "it finds the groups of a known span in linear time";
    Some(tagged.explained(Account::with_states("tagged DFA", rows.states, why)))
}

impl Builder {
    fn register(&mut self, tag: usize, version: usize) -> Option<Register> {
        while self.registers[tag].len() <= version {
            self.last_register = self.last_register.checked_add(1)?;
            self.registers[tag].push(self.last_register);
        }
        Some(self.registers[tag][version])
    }

    fn saved(&self, path: &Path) -> Tags {
        self.closure.saves(*path).fold(0, |tags, slot| tags | 1 << (slot - 1))
    }

    /// Where the value of `tag` is for a path out of the state `key`.
    fn source(&mut self, key: &[u32], path: &Path, saved: Tags, tag: usize) -> Option<Register> {
        if saved >> tag & 1 == 1 {
            return Some(HERE);
        }
        self.register(tag, key[2 + path.parent as usize * (1 + self.tags) + tag] as usize)
    }

    fn outcome(&mut self, key: &[u32], path: Path) -> Option<u16> {
        let saved = self.saved(&path);
        let sources =
            (0..self.tags).map(|tag| self.source(key, &path, saved, tag)).collect::<Option<_>>()?;
        self.outcomes.offset(sources)
    }

    /// The state that `paths` make, and the index of the copies that put their tags in place.
    fn advance(&mut self, key: &[u32], paths: &[Path], before: usize) -> Option<(StateId, u16)> {
        let stride = 1 + self.tags;
        let mut next = vec![UNNEEDED; 1 + paths.len() * stride];
        next[0] = before as u32;
        let (mut copies, mut sources) = (Vec::new(), Vec::new());
        let saved = Vec::from_iter(paths.iter().map(|path| self.saved(path)));
        for tag in 0..self.tags {
            sources.clear();
            for (thread, path) in paths.iter().enumerate() {
                next[1 + thread * stride] = path.node;
                if self.live[path.node as usize] >> tag & 1 == 0 {
                    continue;
                }
                let from = self.source(key, path, saved[thread], tag)?;
                let version =
                    sources.iter().position(|&known| known == from).unwrap_or(sources.len());
                if version == sources.len() {
                    sources.push(from);
                    let to = self.register(tag, version)?;
                    copies.extend((to != from).then_some((to, from)));
                }
                next[2 + thread * stride + tag] = version as u32;
            }
        }
        let action =
            if copies.is_empty() { 0 } else { self.copies.offset(in_sequence(copies))? / 2 };
        Some((StateId::new(self.states.intern(&next)), action))
    }
}

/// Orders copies that should happen at once so that none spoils the source of another.
fn in_sequence(mut copies: Vec<(Register, Register)>) -> Vec<u8> {
    let mut sequence = Vec::new();
    while let Some(&(blocked, _)) = copies.first() {
        match copies.iter().position(|&(to, _)| copies.iter().all(|&(_, from)| from != to)) {
            Some(free) => sequence.extend(<[u8; 2]>::from(copies.remove(free))),
            None => {
                sequence.extend([SPARE, blocked]);
                copies.iter_mut().filter(|copy| copy.1 == blocked).for_each(|copy| copy.1 = SPARE);
            }
        }
    }
    sequence.extend([HERE, HERE]);
    sequence
}

/// Liveness, to a fixed point. Most moves lead to lower numbers, so it takes few rounds.
fn live_tags(graph: &Graph, meter: &mut Meter) -> Option<Vec<Tags>> {
    let (mut live, mut changed) = (vec![0; graph.nodes.len()], true);
    while std::mem::take(&mut changed) {
        meter.spend(live.len()).ok()?;
        for (node, &(operation, next)) in graph.nodes.iter().enumerate() {
            let tags = match operation {
                Operation::Fail => 0,
                Operation::Match(_) => Tags::MAX,
                Operation::Fork(other) => live[next as usize] | live[other],
                Operation::Save(slot) => live[next as usize] & !(1 << (slot - 1)),
                _ => live[next as usize],
            };
            changed |= std::mem::replace(&mut live[node], tags) != tags;
        }
    }
    Some(live)
}
