//! Hopcroft's minimization: a DFA comes in, and the minimal one in canonical numbering goes out.
//!
//! Moves into dead states are left out, as Valmari and Lehtinen showed they can be, so after one
//! pass over the table the cost is O(m log n) for n states and m remaining moves.

use super::{Dfa, Grid};
use crate::support::budget::{LimitError, Meter};
use crate::support::ids::StateId;
use crate::support::sorting::sort_by_key;

impl Dfa {
    /// The minimal complete DFA, by Hopcroft's algorithm.
    ///
    /// States are numbered breadth first from the start, so two machines over the same classes
    /// give equal results exactly if they have the same language and labels.
    pub fn minimize(&self) -> Dfa {
        self.quotient(&equivalence(&self.grid))
    }

    pub(crate) fn minimize_within(&self, meter: &mut Meter) -> Result<Dfa, LimitError> {
        meter.spend(self.grid.next.len() + 10 * self.state_count())?;
        Ok(self.minimize())
    }

    /// Merges the states of each block and drops those that cannot be reached.
    pub(crate) fn quotient(&self, block_of: &[u32]) -> Dfa {
        let mut start = [self.start];
        let grid = self.grid.quotient(block_of, &mut start);
        Dfa { alphabet: self.alphabet.clone(), start: start[0], grid }
    }
}

impl Grid {
    /// Merges the states of each block, numbering breadth first from `roots`, which it renumbers.
    /// Block numbers go up to the number of states.
    pub fn quotient(&self, block_of: &[u32], roots: &mut [StateId]) -> Grid {
        const UNSEEN: u32 = u32::MAX;
        let numbers = &mut vec![UNSEEN; self.height() + 1][..];
        let mut number = |state: StateId, queue: &mut Vec<StateId>| {
            let block = block_of[state.index()] as usize;
            if numbers[block] == UNSEEN {
                numbers[block] = queue.len() as u32;
                queue.push(state);
            }
            StateId(numbers[block])
        };
        let mut queue = Vec::new();
        for root in roots {
            *root = number(*root, &mut queue);
        }
        let mut grid = Grid::new(self.width);
        while let Some(&state) = queue.get(grid.height()) {
            grid.labels.push(self.labels[state.index()]);
            for &to in self.row(state) {
                grid.next.push(number(to, &mut queue));
            }
        }
        grid
    }
}

/// The block of each state: two share one exactly if no word tells them apart. Block 0 holds the
/// dead states, from which nothing is accepted.
pub fn equivalence(grid: &Grid) -> Vec<u32> {
    let incoming = Incoming::new(grid);
    let mut partition = Partition::by_label(grid, &incoming.live_states(grid));
    let sources = &mut vec![Vec::new(); grid.width][..];
    let mut classes = Vec::new();
    // Every block serves once as a splitter. A split gives the new number to the smaller half, so
    // a state serves O(log n) times.
    let mut splitter = 1;
    while splitter < partition.blocks.len() {
        let Block { start, end, .. } = partition.blocks[splitter];
        for &state in &partition.states[start..end] {
            for &(from, class) in incoming.of(state) {
                if sources[class as usize].is_empty() {
                    classes.push(class as usize);
                }
                sources[class as usize].push(from);
            }
        }
        while let Some(class) = classes.pop() {
            partition.split_off(&sources[class]);
            sources[class].clear();
        }
        splitter += 1;
    }
    partition.block_of
}

/// The moves into each state but the trap, as (source, class).
pub(crate) struct Incoming {
    offsets: Vec<usize>,
    moves: Vec<(u32, u32)>,
}

impl Incoming {
    pub(crate) fn new(grid: &Grid) -> Self {
        let trap = grid.trap().map_or(u32::MAX, |state| state.0);
        let (next, cells) = (&grid.next[..], grid.next.len());
        let mut offsets = vec![0; grid.height() + 1];
        let ends = &mut offsets[..];
        for to in next {
            ends[to.index()] += (to.0 != trap) as usize;
        }
        for state in 1..ends.len() {
            ends[state] += ends[state - 1];
        }
        let mut moves = vec![(0, 0); ends[grid.height()]];
        let (sorted, mut cell) = (&mut moves[..], 0);
        while cell < cells {
            let to = next[cell];
            if to.0 != trap {
                ends[to.index()] -= 1;
                sorted[ends[to.index()]] = ((cell / grid.width) as u32, (cell % grid.width) as u32);
            }
            cell += 1;
        }
        Self { offsets, moves }
    }

    fn of(&self, state: u32) -> &[(u32, u32)] {
        &self.moves[self.offsets[state as usize]..self.offsets[state as usize + 1]]
    }

    /// For each state, whether a final state can be reached from it.
    pub(crate) fn live_states(&self, grid: &Grid) -> Vec<bool> {
        let mut live: Vec<bool> = grid.labels.iter().map(Option::is_some).collect();
        let mut stack: Vec<u32> = (0..live.len() as u32).filter(|&s| live[s as usize]).collect();
        let seen = &mut live[..];
        while let Some(state) = stack.pop() {
            for &(from, _) in self.of(state) {
                if !seen[from as usize] {
                    seen[from as usize] = true;
                    stack.push(from);
                }
            }
        }
        live
    }
}

/// The live states, ordered so that each block is a range of them.
struct Partition {
    states: Vec<u32>,
    position: Vec<usize>,
    block_of: Vec<u32>,
    blocks: Vec<Block>,
    touched: Vec<usize>,
}

/// `start..marked` holds the states that the current splitter has picked.
#[derive(Clone, Copy)]
struct Block {
    start: usize,
    marked: usize,
    end: usize,
}

impl Partition {
    fn by_label(grid: &Grid, live: &[bool]) -> Self {
        let label = |state: u32| grid.labels[state as usize];
        let mut states: Vec<u32> = (0..live.len() as u32).filter(|&s| live[s as usize]).collect();
        sort_by_key(&mut states, |&state| label(state).map_or(0, |label| label.0 + 1));
        let (mut position, mut block_of) = (vec![0; live.len()], vec![0; live.len()]);
        let mut blocks = vec![Block { start: 0, marked: 0, end: 0 }];
        let mut start = 0;
        for members in states.chunk_by(|&a, &b| label(a) == label(b)) {
            for (offset, &state) in members.iter().enumerate() {
                position[state as usize] = start + offset;
                block_of[state as usize] = blocks.len() as u32;
            }
            blocks.push(Block { start, marked: start, end: start + members.len() });
            start += members.len();
        }
        Self { states, position, block_of, blocks, touched: Vec::new() }
    }

    /// Splits every block into its part among the distinct states `picked` and the rest.
    fn split_off(&mut self, picked: &[u32]) {
        let (states, position) = (&mut self.states[..], &mut self.position[..]);
        let (block_of, blocks) = (&mut self.block_of[..], &mut self.blocks[..]);
        for &state in picked {
            let number = block_of[state as usize] as usize;
            let block = &mut blocks[number];
            if block.marked == block.start {
                self.touched.push(number);
            }
            let (from, displaced) = (position[state as usize], states[block.marked]);
            (states[from], position[displaced as usize]) = (displaced, from);
            (states[block.marked], position[state as usize]) = (state, block.marked);
            block.marked += 1;
        }
        while let Some(number) = self.touched.pop() {
            let Block { start, marked, end } = self.blocks[number];
            let whole = |start, end| Block { start, marked: start, end };
            let (mut small, mut large) = (whole(start, marked), whole(marked, end));
            if marked - start > end - marked {
                (small, large) = (large, small);
            }
            self.blocks[number] = large;
            if small.start < small.end {
                let new = self.blocks.len() as u32;
                for &state in &states[small.start..small.end] {
                    block_of[state as usize] = new;
                }
                self.blocks.push(small);
            }
        }
    }
}
