//! The product construction, cut short. Patterns come in, and one DFA goes out whose states are
//! labelled with those that have matched.
//!
//! The whole product can be exponential, so states are expanded, the most useful first, only until
//! a budget is spent. Each of the rest ends a run, and leaves its living patterns undecided.

use super::factors::{DONE, Factors};
use super::traffic::Traffic;
use super::union::{Member, Start, leaves};
use super::{lists, renumbered};
use crate::search::columns::{Columns, Sides};
use crate::search::context::reader;
use crate::search::frequency::Text;
use crate::search::nfa::nodes::{Marks, NodeTable};
use crate::tables::bytes::ByteSet;
use crate::tables::layout::u16_table;
use crate::tokens::data::{Data, data};
use crate::tokens::part::{Account, Storage};
use automata_common::determinizer::Matches;
use automata_common::sorting::sort_by_key;
use automata_core::internals::access::*;
use automata_core::internals::{Interner, Meter, Unit};
use automata_core::{Budget, LimitError};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

const MAX_CELLS: usize = 1 << 18;
const MAX_COLUMNS: usize = 256;
/// States are numbered in 16 bits, and a row may add one for each column.
const MAX_STATES: usize = u16::MAX as usize - MAX_COLUMNS;

#[derive(Clone, Debug)]
pub struct SharedDfa {
    pub is_anchored: bool,
    /// Whether it decides every pattern on every text.
    pub is_complete: bool,
    pub data: Data,
}

struct Product {
    factors: Factors,
    width: usize,
    /// The number of patterns that have just matched, those patterns, and a state of each that lives.
    states: Interner,
    /// Empty for a state that is not expanded.
    rows: Vec<Vec<u32>>,
}

impl SharedDfa {
    /// `None` if the members have too many classes, or are too large.
    pub(super) fn new(
        members: &[Member<'_>],
        unit: Unit,
        start: Start,
        steps: usize,
    ) -> Option<Self> {
        let (first, meter, mode) =
            (members[0].1, &mut Budget::default().meter(), start.mode(Matches::First));
        let columns = &Columns::new(&leaves(members), unit, first.haystack, meter).ok()?;
        if columns.width() > MAX_COLUMNS || columns.lacks_context() {
            return None;
        }
        let (mut graphs, mut size) = (Vec::new(), 0);
        for (_, pattern) in members {
            let nfa = NodeTable::new(&start.tree(pattern), Marks::Nothing, pattern, columns, meter)
                .ok()?;
            graphs.push(nfa.graph(columns));
            size += nfa.states;
        }
        let factors = Factors::new(graphs, columns.reader.edge, mode);
        let mut product = Product {
            factors,
            width: columns.width(),
            states: Interner::default(),
            rows: Vec::new(),
        };
        let mut known = [None; 7];
        let start_state = |column: usize| {
            let Sides { before, after } = columns.sides[column];
            *known[if mode.reads_backwards { after } else { before } as usize].get_or_insert_with(
                || {
                    let states =
                        (0..members.len()).map(|pattern| product.factors.start(pattern, column));
                    product.states.intern(&Vec::from_iter([0].into_iter().chain(states)))
                },
            )
        };
        let starts: Vec<_> = (0..columns.width()).map(start_state).collect();
        let height = (256 + 4 * size).min(MAX_CELLS / columns.width());
        let (living, meter) = (product.parts(starts[columns.reader.edge]).1.to_vec(), || {
            Budget::attempt(height, steps)
        });
        let mut traffic = Traffic::new(&mut product.factors, columns, &living, &mut meter());
        let is_complete = product.explore(&mut traffic, &mut meter()).is_ok();
        let states = product.rows.iter().filter(|row| !row.is_empty()).count();
        let reach = match is_complete {
            true => "it decides them all",
            false => "it is cut short, and leaves some texts to single patterns",
        };
        let why = format!("{} patterns in {states} states; {reach}", members.len());
        let account = Account { states, ..Account::new(start.name(), why) };
        let data = product
            .data(members, columns, &starts, mode.reads_backwards)
            .part(Storage::Inline, Some(account));
        Some(Self { is_anchored: mode.is_anchored, is_complete, data })
    }
}

impl Product {
    /// The patterns that have just matched, and the states of those that live.
    fn parts(&self, state: usize) -> (&[u32], &[u32]) {
        let key = self.states.get(state);
        key[1..].split_at(key[0] as usize)
    }

    /// Expands first the states that would most often leave the most patterns undecided.
    fn explore(&mut self, traffic: &mut Traffic, meter: &mut Meter) -> Result<(), LimitError> {
        let (mut queue, mut expanded) = (BinaryHeap::new(), 0);
        loop {
            for state in self.rows.len()..self.states.len() {
                let living = self.parts(state).1;
                queue.push((living.len() * (1 + 64 * *traffic.visits(living)), Reverse(state)));
                self.rows.push(Vec::new());
            }
            let Some((1.., Reverse(state))) = queue.pop() else { return Ok(()) };
            expanded += 1;
            meter.allow_states(if self.states.len() > MAX_STATES {
                usize::MAX
            } else {
                expanded
            })?;
            self.rows[state] = self.row(state, meter)?;
        }
    }

    fn row(&mut self, state: usize, meter: &mut Meter) -> Result<Vec<u32>, LimitError> {
        let living = self.parts(state).1.to_vec();
        meter.spend(self.width * (4 + living.len()))?;
        living.iter().try_for_each(|&own| self.factors.expand(own, meter))?;
        let own_row = |&own| (self.factors.pattern(own), &self.factors.rows[own as usize][..]);
        let own_rows: Vec<_> = living.iter().map(own_row).collect();
        let (mut row, mut key, mut next) = (Vec::new(), Vec::new(), Vec::new());
        for column in 0..self.width {
            key.clear();
            key.push(0);
            let mut rest = &own_rows[..];
            while let [(pattern, cells), tail @ ..] = rest {
                if cells[column] % 2 == 1 {
                    key.push(*pattern);
                }
                if cells[column] / 2 != DONE {
                    next.push(cells[column] / 2);
                }
                rest = tail;
            }
            key[0] = key.len() as u32 - 1;
            key.append(&mut next);
            row.push(self.states.intern(&key) as u32);
        }
        Ok(row)
    }

    /// The bytes on which a state stays as it is, if their runs are likely to be long.
    fn long_loop(&self, state: usize, columns: &Columns) -> Option<ByteSet> {
        let row = &self.rows[state];
        let stays = |byte: u8| row[usize::from(columns.reader.classes.narrow[usize::from(byte)])];
        if !b"e /".iter().all(|&byte| stays(byte) as usize == state) {
            return None;
        }
        let bytes = columns.bytes_where(|class| row[class.index()] as usize == state);
        (Text::Ascii.share(!bytes) < 0.1).then_some(bytes)
    }

    fn data(
        &self,
        members: &[Member<'_>],
        columns: &Columns,
        starts: &[usize],
        reads_backwards: bool,
    ) -> Data {
        let number_of = |&place: &u32| members[place as usize].0 as u32;
        let matched = |state| Vec::from_iter(self.parts(state).0.iter().map(number_of));
        let [mut plain, mut looping, mut labelled, mut stops] = [const { Vec::new() }; 4];
        let mut loops = Vec::new();
        for (state, row) in self.rows.iter().enumerate() {
            if row.is_empty() {
                stops.push(state);
            } else if let Some(bytes) = self.long_loop(state, columns).filter(|_| !reads_backwards)
            {
                looping.push(state);
                loops.extend(bytes.subset());
            } else if self.parts(state).0.is_empty() {
                plain.push(state);
            } else {
                labelled.push(state);
            }
        }
        // Most states have one likely move. In this order those moves lie close together in the table.
        let goes_on = |to: &u32| !self.parts(*to as usize).1.is_empty();
        sort_by_key(&mut plain, |&state| {
            self.rows[state].iter().position(goes_on).map_or(0, |column| column as u32 + 1)
        });
        let (mut numbers, mut rows) = (vec![0; self.rows.len()], Vec::new());
        for &state in plain.iter().chain(&looping).chain(&labelled) {
            numbers[state] = rows.len() as u32;
            rows.push(&self.rows[state][..]);
        }

        // Stops that say the same are one.
        let mut labels: Vec<_> = looping.iter().chain(&labelled).map(|&s| matched(s)).collect();
        let (mut distinct, mut undecided) = (Interner::default(), Vec::new());
        for state in stops {
            let living = self.parts(state).1.iter().map(|&own| self.factors.pattern(own));
            let (label, living) = (matched(state), Vec::from_iter(living.map(|p| number_of(&p))));
            let stop = distinct.intern(&[&label[..], &[u32::MAX], &living].concat());
            numbers[state] = (rows.len() + stop) as u32;
            if stop == undecided.len() {
                labels.push(label);
                undecided.push(living);
            }
        }
        data!(SharedDfa {
            reader: reader(columns).0,
            reads_backwards,
            next: renumbered(&rows, &numbers, self.width),
            starts: u16_table(starts.iter().map(|&state| numbers[state] as usize)),
            plain: plain.len(),
            height: rows.len(),
            matched: lists(labels.iter().map(Vec::as_slice)),
            undecided: lists(undecided.iter().map(Vec::as_slice)),
            loops,
        })
    }
}
