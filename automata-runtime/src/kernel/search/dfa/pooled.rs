//! The DFA of a debug build. Building one ahead would slow every edit, and the lazy DFA takes the heap. So this one
//! builds its states as texts reach them, in a table from a static pool.
//!
//! A state is a set of nodes with no order, and the column that was read last. Read forwards, that only says whether
//! there is a match. Whenever it has no table, or no room in it, the search is left to the engine behind it.

use crate::cast::{byte_index, half_index, low_quarter};
use crate::kernel::search::engine::{Engine, Goal, Search, Span, engines};
use crate::kernel::search::reader::Reader;
use crate::kernel::search::scratch::Scratch;
use crate::memory::Exclusive;
use arrayvec::ArrayVec;
use automata_common::limits::POOLED_NODES;
use automata_common::nodes::{Nodes, Operation};
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// The pool is all zeros, so it takes no room in a binary, and memory only where it is used. A smaller
/// processor may have no such memory to spare.
const TABLES: usize = if cfg!(target_pointer_width = "64") { 256 } else { 1 };
const CELLS: usize = 32 << 10;

static POOL: [Exclusive<Table>; TABLES] =
    [const { Exclusive::new(Table { ticket: 0, used: 0, last: 0, cells: [0; CELLS] }) }; TABLES];

/// What a cell can have in place of a state.
const UNKNOWN: usize = 0;
const MATCH: usize = 1;
const DEAD: usize = 2;
/// The row of the start state after each column.
const STARTS: usize = 3;

/// A state is the offset of its row. After the row come the state that was made before it and its key: the column,
/// the number of nodes, and those in order. The offset is odd if the state is *marked*: forwards if it has no thread,
/// and backwards if a match starts just after the symbol that led to it.
struct Table {
    /// That of the DFA whose states it has.
    ticket: usize,
    used: usize,
    last: usize,
    cells: [u16; CELLS],
}

/// A claim to one of the tables, until a later ticket for the same is used.
pub(crate) struct Ticket(usize);

impl Ticket {
    pub(crate) fn next() -> Self {
        static ISSUED: AtomicUsize = AtomicUsize::new(0);
        Self(ISSUED.fetch_add(1, Relaxed) + 1)
    }
}

/// The engine.
pub(crate) struct PooledDfa<'a> {
    /// The columns of symbols.
    pub(crate) reader: Reader<'a>,
    /// For each column: eight times its kind before a position, and its kind after one.
    pub(crate) kinds: &'a [u8],
    /// For each column, the first that is the same to every test of the symbol that was read last.
    pub(crate) alike: &'a [u8],
    /// The NFA, in the order of reading.
    pub(crate) nodes: Nodes<'a>,
    /// Whether every match lies against the end of the text from which it reads.
    pub(crate) is_anchored: bool,
    /// Whether that is the last, in which case it is anchored.
    pub(crate) reads_backwards: bool,
    /// Its table.
    pub(crate) ticket: Ticket,
    /// Finds a match, from a place before which none starts.
    pub(crate) engine: &'a dyn Engine,
}

/// How a walk ended.
enum Walked {
    Matched(Span),
    Failed,
    /// No match starts before `origin`.
    Undecided {
        origin: usize,
    },
}

type NodeSet = [u64; POOLED_NODES / 64];
type Key = ArrayVec<u16, { 2 + POOLED_NODES }>;

/// Whether `node` is new to the set.
fn insert(set: &mut NodeSet, node: usize) -> bool {
    let is_new = set[node / 64] >> (node % 64) & 1 == 0;
    set[node / 64] |= 1 << (node % 64);
    is_new
}

impl PooledDfa<'_> {
    /// This runs unoptimized, where indexing is the one way to read a slice that calls nothing.
    fn walk(&self, table: &mut Table, text: &[u8], from: usize, goal: Goal) -> Walked {
        let (narrow, length) = (self.reader.classes.narrow, text.len());
        let before = if from == 0 { self.reader.edge } else { self.reader.before(text, from).0 };
        let (mut at, mut origin, narrow_end) = (from, from, narrow.len());
        let mut state = self.start(table, before);
        while state > DEAD {
            if state & 1 == 1 {
                origin = at;
            }
            let column = if at == length {
                self.reader.edge
            } else if byte_index(text[at]) < narrow_end {
                at += 1;
                byte_index(narrow[byte_index(text[at - 1])])
            } else {
                let (column, bytes) = self.reader.after(text, at);
                at += bytes;
                column
            };
            state = match half_index(table.cells[state + column]) {
                UNKNOWN => self.step(table, state, column),
                next => next,
            };
        }
        match state {
            MATCH if matches!(goal, Goal::Existence) => Walked::Matched((origin, at)),
            DEAD => Walked::Failed,
            _ => Walked::Undecided { origin },
        }
    }

    /// Every match ends the text, so the one that starts first is the longest.
    fn walk_back(&self, table: &mut Table, text: &[u8], from: usize, goal: Goal) -> Walked {
        let (narrow, length) = (self.reader.classes.narrow, text.len());
        let (mut at, mut walked, narrow_end) = (length, Walked::Failed, narrow.len());
        let mut state = self.start(table, self.reader.edge);
        while state > DEAD {
            let (column, bytes) = if at > 0 && byte_index(text[at - 1]) < narrow_end {
                (byte_index(narrow[byte_index(text[at - 1])]), 1)
            } else {
                self.reader.before(text, at)
            };
            state = match half_index(table.cells[state + column]) {
                UNKNOWN => self.step(table, state, column),
                next => next,
            };
            if state & 1 == 1 {
                walked = Walked::Matched((at, length));
                if !matches!(goal, Goal::Span) {
                    break;
                }
            }
            if at < from + bytes {
                break;
            }
            at -= bytes;
        }
        if state == UNKNOWN { Walked::Undecided { origin: from } } else { walked }
    }

    /// The state of a walk that starts past a symbol of `column`.
    fn start(&self, table: &mut Table, column: usize) -> usize {
        if half_index(table.cells[STARTS + column]) == UNKNOWN {
            let threads = &mut NodeSet::default();
            if self.is_anchored {
                insert(threads, self.nodes.start);
            }
            table.cells[STARTS + column] = low_quarter(self.state(table, column, threads, false));
        }
        half_index(table.cells[STARTS + column])
    }

    /// Fills in a cell: the ε-closure of the state before a symbol of `column`, and then the moves on that.
    fn step(&self, table: &mut Table, state: usize, column: usize) -> usize {
        let (nodes, key) = (&self.nodes, &table.cells[state + self.kinds.len() + 1..]);
        let (last, mut open) = (half_index(key[0]), ArrayVec::<u16, POOLED_NODES>::new());
        let (before, after) = if self.reads_backwards { (column, last) } else { (last, column) };
        let (seen, threads) = (&mut NodeSet::default(), &mut NodeSet::default());
        let mut reach = |node: usize, open: &mut ArrayVec<_, POOLED_NODES>| {
            if insert(seen, node) {
                open.push(low_quarter(node));
            }
        };
        key[2..][..half_index(key[1])].iter().for_each(|&node| reach(half_index(node), &mut open));
        if !self.is_anchored {
            reach(nodes.start, &mut open);
        }
        let kinds = byte_index(self.kinds[before] & 0o70 | self.kinds[after] & 0o07);
        let mut has_matched = false;
        while let Some(node) = open.pop() {
            match nodes.get(half_index(node)) {
                (Operation::Match(_), _) => has_matched = true,
                (Operation::ReadClass(class), next) if class == column => _ = insert(threads, next),
                (Operation::ReadSet(set), next) if nodes.contains(set, column) => {
                    _ = insert(threads, next)
                }
                (Operation::Fork(other), next) => {
                    reach(next, &mut open);
                    reach(other, &mut open);
                }
                (Operation::Assert(set), next) if nodes.contains(set, kinds) => {
                    reach(next, &mut open)
                }
                (Operation::PeekAhead(set), next) if nodes.contains(set, after) => {
                    reach(next, &mut open)
                }
                (Operation::PeekBehind(set), next) if nodes.contains(set, before) => {
                    reach(next, &mut open)
                }
                _ => {}
            }
        }
        let next = match (has_matched, column == self.reader.edge) {
            (true, is_over) if is_over || !self.reads_backwards => MATCH,
            (_, true) => DEAD,
            _ => self.state(table, column, threads, has_matched),
        };
        table.cells[state + column] = low_quarter(next);
        next
    }

    /// The state with these threads after a symbol of `column`, or [`UNKNOWN`] if there is no room for it.
    fn state(
        &self,
        table: &mut Table,
        column: usize,
        threads: &NodeSet,
        has_matched: bool,
    ) -> usize {
        let (width, mut key) = (self.kinds.len(), Key::new());
        key.extend([self.alike[column].into(), 0]);
        for (place, &(mut word)) in threads.iter().enumerate() {
            while word != 0 {
                key.push(low_quarter(64 * place + crate::cast::index(word.trailing_zeros())));
                word &= word - 1;
            }
        }
        key[1] = low_quarter(key.len() - 2);
        let (key, is_idle) = (key.as_slice(), key[1] == 0);
        if is_idle && self.is_anchored {
            return if has_matched { MATCH } else { DEAD };
        }
        // A full table is not searched, or every walk that leaves it would pay for that.
        if table.used == CELLS {
            return UNKNOWN;
        }
        let (mut known, mark) = (table.last, usize::from(is_idle || has_matched));
        while known != UNKNOWN {
            if table.cells[known + width + 2] == key[1]
                && known & 1 == mark
                && table.cells[known + width + 1..].starts_with(key)
            {
                return known;
            }
            known = half_index(table.cells[known + width]);
        }
        let state = table.used.next_multiple_of(2) + mark;
        let Some(cells) = table.cells.get_mut(state..state + width + 1 + key.len()) else {
            table.used = CELLS;
            return UNKNOWN;
        };
        cells[width] = low_quarter(table.last);
        cells[width + 1..].copy_from_slice(key);
        (table.last, table.used) = (state, state + cells.len());
        state
    }
}

impl Search for PooledDfa<'_> {
    #[inline(always)]
    fn find(&self, text: &[u8], from: usize, goal: Goal, scratch: &mut Scratch) -> Option<Span> {
        let Ticket(ticket) = self.ticket;
        let mut walked = Walked::Undecided { origin: from };
        POOL[ticket % TABLES].try_with(|table| {
            if table.ticket < ticket {
                table.cells[..table.used].fill(0);
                (table.ticket, table.used, table.last) =
                    (ticket, STARTS + self.kinds.len(), UNKNOWN);
            }
            if table.ticket == ticket {
                let walk = if self.reads_backwards { Self::walk_back } else { Self::walk };
                walked = walk(self, table, text, from, goal);
            }
        });
        match walked {
            Walked::Failed => None,
            Walked::Matched(span) => Some(span),
            Walked::Undecided { origin } => {
                let (start, end) = self.engine.find(text, origin, goal, scratch)?;
                // As a filter, it must give a place before which no match starts.
                Some((if matches!(goal, Goal::Existence) { origin } else { start }, end))
            }
        }
    }
}

engines!(PooledDfa<'_>);
